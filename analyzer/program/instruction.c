#include "analyzer/program/instruction.h"

#include <capstone/capstone.h>
#include <stdio.h>
#include <stdlib.h>

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"

enum {
    OP_SPECIAL = 0x00,
    OP_J = 0x02,
    OP_JAL = 0x03,
    OP_ADDI = 0x08,
    OP_LUI = 0x0f,
    OP_COP0 = 0x10,
    OP_COP2 = 0x12,
    OP_SPECIAL2 = 0x1c,
    OP_SPECIAL3 = 0x1f,
    OP_LB = 0x20,
    OP_LWR = 0x26,
    OP_LL = 0x30,
    OP_SC = 0x38,
    FUNCTION_BIT_SHUFFLE = 0x20, /* of OP_SPECIAL3 */
    FUNCTION_MFIC = 0x24,        /* of OP_SPECIAL2 */
    COPROCESSOR_FIRST_MOVE_TO = 4,
};

#define OPCODE(op) 0xfc000000u, (uint32_t)(op) << 26
#define SPECIAL(function) 0xfc00003fu, (function)

/* What the Allegrex has in place of MIPS32's instructions, or in its gaps. */
static const struct extension {
    uint32_t mask, bits;
    const char *name;
    enum instruction_kind kind;
} extensions[] = {
    {SPECIAL(0x16), "clz", INSTRUCTION_OTHER},
    {SPECIAL(0x17), "clo", INSTRUCTION_OTHER},
    {SPECIAL(0x1c), "madd", INSTRUCTION_OTHER},
    {SPECIAL(0x1d), "maddu", INSTRUCTION_OTHER},
    {SPECIAL(0x2c), "max", INSTRUCTION_OTHER},
    {SPECIAL(0x2d), "min", INSTRUCTION_OTHER},
    {SPECIAL(0x2e), "msub", INSTRUCTION_OTHER},
    {SPECIAL(0x2f), "msubu", INSTRUCTION_OTHER},
    {0xfc0007ffu, 0x7c0000e0u, "wsbw", INSTRUCTION_OTHER},
    {0xfc0007ffu, 0x7c000520u, "bitrev", INSTRUCTION_OTHER},
    {OPCODE(OP_SPECIAL2), "interrupt control", INSTRUCTION_OTHER},
    {0xffe00000u, 0x49000000u, "VFPU branch", INSTRUCTION_BRANCH},
    {0xffe00000u, 0x48e00000u, "mtv", INSTRUCTION_TO_FLOAT},
    {OPCODE(OP_COP2), "mfv", INSTRUCTION_OTHER},
    {OPCODE(0x32), "lv.s", INSTRUCTION_LOAD},
    {OPCODE(0x35), "ulv.q", INSTRUCTION_LOAD},
    {OPCODE(0x36), "lv.q", INSTRUCTION_LOAD},
    {OPCODE(0x3a), "sv.s", INSTRUCTION_STORE},
    {OPCODE(0x3d), "usv.q", INSTRUCTION_STORE},
    {OPCODE(0x3e), "sv.q", INSTRUCTION_STORE},
    {0xf0000000u, 0x60000000u, "VFPU", INSTRUCTION_OTHER},
    {0xdc000000u, 0xd0000000u, "VFPU", INSTRUCTION_OTHER},
    {0xdc000000u, 0xdc000000u, "VFPU", INSTRUCTION_OTHER},
};

enum { MEMO_BITS = 12 };

struct decoder {
    csh handle;
    cs_insn *scratch;
    /* capstone is slow, and code repeats its words. Zeroed, this is right about `nop`. */
    struct memo {
        uint32_t word;
        enum instruction_kind kind;
    } memo[1 << MEMO_BITS];
};

struct decoder *decoder_create(void)
{
    struct decoder *decoder = alloc_zeroed(1, sizeof *decoder);
    if (cs_open(CS_ARCH_MIPS, CS_MODE_MIPS32, &decoder->handle) != CS_ERR_OK) {
        free(decoder);
        return NULL;
    }
    decoder->scratch = alloc_checked(cs_malloc(decoder->handle));
    return decoder;
}

void decoder_destroy(struct decoder *decoder)
{
    if (!decoder)
        return;
    cs_free(decoder->scratch, 1);
    cs_close(&decoder->handle);
    free(decoder);
}

static const struct extension *find_extension(uint32_t word)
{
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if ((word & extensions[i].mask) == extensions[i].bits)
            return &extensions[i];
    return NULL;
}

static const cs_insn *disassemble(struct decoder *decoder, uint32_t pc, uint32_t word)
{
    uint8_t bytes[4];
    const uint8_t *code = bytes;
    size_t size = sizeof bytes;
    uint64_t address = pc;
    bytes_put_u32(bytes, word);
    return cs_disasm_iter(decoder->handle, &code, &size, &address, decoder->scratch)
               ? decoder->scratch
               : NULL;
}

static enum instruction_kind kind_of(const cs_insn *decoded)
{
    switch (decoded->id) {
    case MIPS_INS_JAL:
    case MIPS_INS_JALR:
    case MIPS_INS_BAL:
    case MIPS_INS_BGEZAL:
        return INSTRUCTION_CALL;
    case MIPS_INS_J:
    case MIPS_INS_JR:
    case MIPS_INS_B:
        return INSTRUCTION_JUMP;
    case MIPS_INS_BREAK:
        return INSTRUCTION_OTHER;
    case MIPS_INS_LUI:
        return INSTRUCTION_LOAD_UPPER;
    case MIPS_INS_ADDI:
    case MIPS_INS_ADDIU:
        return INSTRUCTION_ADD_IMMEDIATE;
    case MIPS_INS_ORI:
        return INSTRUCTION_OR_IMMEDIATE;
    case MIPS_INS_MOVE:
        return INSTRUCTION_MOVE;
    case MIPS_INS_ADD:
    case MIPS_INS_ADDU:
        return INSTRUCTION_ADD;
    case MIPS_INS_SUB:
    case MIPS_INS_SUBU:
        return INSTRUCTION_SUBTRACT;
    case MIPS_INS_OR:
        return INSTRUCTION_OR;
    case MIPS_INS_AND:
        return INSTRUCTION_AND;
    case MIPS_INS_LW:
        return INSTRUCTION_LOAD_WORD;
    case MIPS_INS_LB:
    case MIPS_INS_LBU:
    case MIPS_INS_LH:
    case MIPS_INS_LHU:
    case MIPS_INS_LWC1:
        return INSTRUCTION_LOAD;
    case MIPS_INS_SW:
        return INSTRUCTION_STORE_WORD;
    case MIPS_INS_SB:
    case MIPS_INS_SH:
    case MIPS_INS_SWL:
    case MIPS_INS_SWR:
    case MIPS_INS_SWC1:
        return INSTRUCTION_STORE;
    case MIPS_INS_MTC1:
        return INSTRUCTION_TO_FLOAT;
    case MIPS_INS_CACHE:
        return INSTRUCTION_CACHE;
    default:
        return decoded->mnemonic[0] == 'b' ? INSTRUCTION_BRANCH : INSTRUCTION_OTHER;
    }
}

/* Goes by the encoding, which holds for the Allegrex's own instructions too. */
static uint8_t written_register(uint32_t word)
{
    uint32_t op = word >> 26;
    uint32_t function = word & 0x3f;
    uint8_t rs = word >> 21 & 0x1f;
    uint8_t rt = word >> 16 & 0x1f;
    uint8_t rd = word >> 11 & 0x1f;

    if (op == OP_SPECIAL || (op == OP_SPECIAL3 && function == FUNCTION_BIT_SHUFFLE))
        return rd;
    if ((op >= OP_ADDI && op <= OP_LUI) || (op >= OP_LB && op <= OP_LWR) || op == OP_LL ||
        op == OP_SC || op == OP_SPECIAL3 || (op == OP_SPECIAL2 && function == FUNCTION_MFIC) ||
        (op >= OP_COP0 && op <= OP_COP2 && rs < COPROCESSOR_FIRST_MOVE_TO))
        return rt;
    return REGISTER_ZERO;
}

static uint32_t target_of(uint32_t pc, uint32_t word)
{
    uint32_t op = word >> 26;
    if (op == OP_SPECIAL)
        return 0;
    if (op == OP_J || op == OP_JAL)
        return (pc & 0xf0000000u) | (word & INSTRUCTION_TARGET_MASK) << 2;
    return pc + 4 + (instruction_signed_half(word) << 2);
}

static enum instruction_kind classify(struct decoder *decoder, uint32_t word)
{
    struct memo *memo = &decoder->memo[word * 0x9e3779b1u >> (32 - MEMO_BITS)];
    if (memo->word == word)
        return memo->kind;
    const struct extension *extension = find_extension(word);
    const cs_insn *decoded = extension ? NULL : disassemble(decoder, 0, word);
    enum instruction_kind kind = extension ? extension->kind
                                 : decoded ? kind_of(decoded)
                                           : INSTRUCTION_OTHER;
    /* capstone gives an FPU sum the id of an integer one. */
    if ((kind == INSTRUCTION_ADD || kind == INSTRUCTION_SUBTRACT) && word >> 26 != OP_SPECIAL)
        kind = INSTRUCTION_OTHER;
    *memo = (struct memo){word, kind};
    return kind;
}

struct instruction decoder_decode(struct decoder *decoder, uint32_t pc, uint32_t word)
{
    enum instruction_kind kind = classify(decoder, word);
    struct instruction instruction = {
        .kind = kind,
        .rs = word >> 21 & 0x1f,
        .rt = word >> 16 & 0x1f,
        .written = written_register(word),
        .immediate = instruction_signed_half(word),
    };
    if (kind == INSTRUCTION_OR_IMMEDIATE)
        instruction.immediate = word & UINT16_MAX;
    if (kind == INSTRUCTION_CALL || kind == INSTRUCTION_JUMP || kind == INSTRUCTION_BRANCH)
        instruction.target = target_of(pc, word);
    return instruction;
}

void decoder_print(struct decoder *decoder, uint32_t pc, uint32_t word, char *text, size_t size)
{
    const struct extension *extension = find_extension(word);
    const cs_insn *decoded = extension ? NULL : disassemble(decoder, pc, word);
    if (decoded)
        (void)snprintf(text, size, "%.16s%s%.64s", decoded->mnemonic, decoded->op_str[0] ? " " : "",
                       decoded->op_str);
    else
        (void)snprintf(text, size, ".word 0x%08x%s%s", word, extension ? " # " : "",
                       extension ? extension->name : "");
}
