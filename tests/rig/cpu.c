/* The CPU: runs whichever thread the scheduler picks, and passes system calls to the kernel. */
#include "tests/rig/machine.h"

#include "analyzer/base/alloc.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum {
    SYSCALL_EXCEPTION = 17,
    OP_SYSCALL = 0x0000000c,
    OP_JR_RA = 0x03e00008,
    FIRST_FUNCTION_ENTRY = RIG_ENTRY_UNKNOWN + RIG_ENTRY_SIZE,
    REGISTERS = 32,
    ARGUMENT_REGISTERS = 8,
    SLICE = 200000, /* instructions between looks at whether the program is going in circles */
    REMEMBERED_SLICES = 16,
    MAX_VBLANKS = 60 * 60 * 10,
};
#define DEFAULT_MAX_INSTRUCTIONS 4000000000U

static const struct {
    uint32_t nid;
    uint32_t (*call)(rig *machine, const uint32_t *arguments);
} functions[] = {
#define FUNCTION(nid, name) {nid, rig_call_##name},
#include "tests/rig/sdk/imports.def"
};
enum { FUNCTIONS = sizeof functions / sizeof functions[0] };

uint32_t rig_entry_for(uint32_t nid)
{
    for (uint32_t i = 0; i < FUNCTIONS; i++) {
        if (functions[i].nid == nid)
            return FIRST_FUNCTION_ENTRY + i * RIG_ENTRY_SIZE;
    }
    return RIG_ENTRY_UNKNOWN;
}

void rig_end(rig *machine, rig_outcome outcome, const char *format, ...)
{
    if (machine->now.ended)
        return;
    machine->now.ended = true;
    machine->now.result.outcome = outcome;
    va_list values;
    va_start(values, format);
    vsnprintf(machine->now.result.message, RIG_MESSAGE_SIZE, format, values);
    va_end(values);
}

static uint32_t get(const rig *machine, int name)
{
    uint64_t value = 0;
    uc_reg_read(machine->cpu, name, &value);
    return (uint32_t)value;
}

static void set(const rig *machine, int name, uint64_t value)
{
    uc_reg_write(machine->cpu, name, &value);
}

static void call_kernel(rig *machine, uint32_t entry)
{
    uint32_t arguments[ARGUMENT_REGISTERS];
    for (int i = 0; i < ARGUMENT_REGISTERS; i++)
        arguments[i] = get(machine, UC_MIPS_REG_A0 + i);
    machine->now.result_high = 0;
    uint32_t index = (entry - FIRST_FUNCTION_ENTRY) / RIG_ENTRY_SIZE;
    set(machine, UC_MIPS_REG_V0, functions[index].call(machine, arguments));
    set(machine, UC_MIPS_REG_V1, machine->now.result_high);
    rig_pass_time(machine, 1);
}

static void on_exception(uc_engine *cpu, uint32_t number, void *user)
{
    rig *machine = user;
    rig_thread *caller = machine->now.scheduler.current;
    caller->pc = get(machine, UC_MIPS_REG_PC);
    uint32_t entry = caller->pc - 4;
    if (number != SYSCALL_EXCEPTION || entry - RIG_KERNEL >= RIG_PAGE)
        rig_end(machine, RIG_FAULTED, "CPU exception %u near 0x%08x", number, caller->pc);
    else if (entry == RIG_ENTRY_RETURN)
        rig_thread_returned(machine);
    else if (entry == RIG_ENTRY_UNKNOWN)
        rig_end(machine, RIG_FAULTED,
                "the call that returns to 0x%08x is to an import that the rig does not have",
                get(machine, UC_MIPS_REG_RA));
    else
        call_kernel(machine, entry);
    if (machine->now.ended || rig_schedule(machine) != caller || caller->fresh) {
        machine->now.slice_end = 0;
        uc_emu_stop(cpu);
    }
}

static bool on_bad_access(uc_engine *cpu, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *user)
{
    (void)cpu, (void)size, (void)value;
    bool writes = type == UC_MEM_WRITE_UNMAPPED || type == UC_MEM_WRITE_PROT;
    bool reads = type == UC_MEM_READ_UNMAPPED || type == UC_MEM_READ_PROT;
    rig_end(user, RIG_FAULTED, "%s 0x%08x, which is not user memory, near 0x%08x",
            writes  ? "write to"
            : reads ? "read of"
                    : "jump to",
            (uint32_t)address, get(user, UC_MIPS_REG_PC));
    return false;
}

/* A block can begin in a delay slot, where the CPU cannot be stopped and started again. */
static bool may_follow_branch(const rig *machine, uint32_t address)
{
    enum { FUNCTION_JR = 8, FUNCTION_JALR = 9, BRANCH_OPCODES = 0x00f200fe };
    const uint8_t *before = rig_memory(machine, address - 4, 4);
    uint32_t word = 0;
    if (before)
        memcpy(&word, before, sizeof word);
    uint32_t opcode = word >> 26, function = word & 0x3f;
    if (opcode == 0)
        return function == FUNCTION_JR || function == FUNCTION_JALR;
    return opcode < 32 && (BRANCH_OPCODES >> opcode & 1);
}

static void on_block(uc_engine *cpu, uint64_t address, uint32_t size, void *user)
{
    rig_state *now = &((rig *)user)->now;
    if (now->result.instructions >= now->slice_end && !may_follow_branch(user, (uint32_t)address)) {
        now->scheduler.current->pc = (uint32_t)address;
        uc_emu_stop(cpu);
        return;
    }
    now->result.instructions += size / 4;
    if (address >= now->options.count_from && address < now->options.count_to)
        now->result.instructions_in_range += size / 4;
}

static bool map_kernel(rig *machine)
{
    uint32_t page[RIG_PAGE / 4] = {0};
    for (size_t at = 0; at < RIG_PAGE / 4; at += RIG_ENTRY_SIZE / 4) {
        page[at] = OP_SYSCALL;
        page[at + 1] = OP_JR_RA;
    }
    _Static_assert(FUNCTIONS + 3 < RIG_PAGE / RIG_ENTRY_SIZE, "the entries fit in one page");
    return !uc_mem_map(machine->cpu, RIG_KERNEL, RIG_PAGE, UC_PROT_EXEC) &&
           !uc_mem_write(machine->cpu, RIG_KERNEL, page, sizeof page);
}

static bool build(rig *machine)
{
    if (uc_open(UC_ARCH_MIPS, UC_MODE_MIPS32 | UC_MODE_LITTLE_ENDIAN, &machine->cpu))
        return false;
    uc_engine *cpu = machine->cpu;
    uc_hook hook;
    if (!rig_memory_map(machine) || !map_kernel(machine) ||
        uc_hook_add(cpu, &hook, UC_HOOK_INTR, __extension__(void *) on_exception, machine, 1, 0) ||
        uc_hook_add(cpu, &hook, UC_HOOK_MEM_INVALID, __extension__(void *) on_bad_access, machine,
                    1, 0) ||
        uc_hook_add(cpu, &hook, UC_HOOK_BLOCK, __extension__(void *) on_block, machine,
                    GE_USER_RAM_START, UINT32_MAX) ||
        uc_context_alloc(cpu, &machine->blank) || uc_context_save(cpu, machine->blank))
        return false;
    for (int i = 0; i <= RIG_MAX_THREADS; i++) {
        if (uc_context_alloc(cpu, &machine->contexts[i]))
            return false;
    }
    return true;
}

rig *rig_open(const char *path, const rig_hardware *hardware, failure *why)
{
    rig *machine = alloc_zeroed(1, sizeof *machine);
    machine->hardware = *hardware;
    machine->memory = ge_memory_new();
    machine->ge = rig_ge_new();
    if (!build(machine))
        failure_set(why, "Unicorn cannot build the machine");
    else if (rig_load(&machine->program, path, machine->areas[RIG_AREA_RAM].size, why))
        return machine;
    rig_close(machine);
    return NULL;
}

void rig_close(rig *machine)
{
    if (!machine)
        return;
    for (int i = 0; i <= RIG_MAX_THREADS && machine->contexts[i]; i++)
        uc_context_free(machine->contexts[i]);
    if (machine->blank)
        uc_context_free(machine->blank);
    if (machine->cpu)
        uc_close(machine->cpu);
    rig_ge_free(machine->ge);
    rig_memory_unmap(machine);
    ge_memory_free(machine->memory);
    free(machine->program.bytes);
    free(machine);
}

static void run_thread(rig *machine, rig_thread *thread)
{
    uc_context *context = machine->contexts[thread - machine->now.scheduler.threads];
    uc_context_restore(machine->cpu, thread->fresh ? machine->blank : context);
    if (thread->fresh) {
        set(machine, UC_MIPS_REG_A0, thread->arguments[0]);
        set(machine, UC_MIPS_REG_A1, thread->arguments[1]);
        set(machine, UC_MIPS_REG_SP, thread->sp);
        set(machine, UC_MIPS_REG_GP, machine->program.gp);
        set(machine, UC_MIPS_REG_RA, RIG_ENTRY_RETURN);
        thread->pc = thread->entry;
        thread->fresh = false;
    }
    machine->now.slice_end = machine->now.result.instructions + SLICE;
    uc_err error = uc_emu_start(machine->cpu, thread->pc, RIG_KERNEL + RIG_PAGE - 4, 0, 0);
    if (error)
        rig_end(machine, RIG_FAULTED, "%s near 0x%08x", uc_strerror(error),
                get(machine, UC_MIPS_REG_PC));
    uc_context_save(machine->cpu, context);
}

typedef struct history {
    uint64_t digests[REMEMBERED_SLICES];
    unsigned next;
} history;

static bool repeats(history *seen, uint64_t digest)
{
    for (int i = 0; i < REMEMBERED_SLICES; i++) {
        if (seen->digests[i] == digest)
            return true;
    }
    seen->digests[seen->next++ % REMEMBERED_SLICES] = digest;
    return false;
}

typedef struct spin_detector {
    history registers, with_memory;
} spin_detector;

/* A thread is in a wait loop if it ends two slices in the same state, with no time between.
 * Memory takes long to compare, so the registers go first. */
static bool spins(spin_detector *detector, const rig *machine, const rig_thread *thread)
{
    uint32_t registers[REGISTERS];
    for (int i = 0; i < REGISTERS; i++)
        registers[i] = get(machine, UC_MIPS_REG_0 + i);
    uint64_t digest =
        XXH64(registers, sizeof registers, machine->now.scheduler.now << 32 | thread->pc);
    const rig_area *ram = &machine->areas[RIG_AREA_RAM];
    return repeats(&detector->registers, digest) &&
           repeats(&detector->with_memory, XXH64(ram->view, ram->size, digest));
}

static void take_turn(rig *machine, spin_detector *detector)
{
    rig_state *now = &machine->now;
    rig_thread *thread = rig_schedule(machine);
    if (!thread) {
        if (!rig_idle(machine))
            rig_end(machine, RIG_HUNG, "every thread waits, %s",
                    rig_ge_done(machine) ? "and nothing can wake one"
                                         : "and the GE cannot finish its lists");
    } else {
        run_thread(machine, thread);
        if (now->slice_end && spins(detector, machine, thread) && !rig_idle(machine))
            rig_end(machine, RIG_HUNG, "the program loops for ever at 0x%08x", thread->pc);
    }
    if (now->result.instructions > now->options.max_instructions ||
        now->result.vblanks > MAX_VBLANKS)
        rig_end(machine, RIG_HUNG, "the program ran past the rig's limit");
}

rig_result rig_run(rig *machine, const rig_options *options)
{
    rig_state *now = &machine->now;
    *now = (rig_state){.options = *options};
    if (!now->options.max_instructions)
        now->options.max_instructions = DEFAULT_MAX_INSTRUCTIONS;
    if (!now->options.argv0)
        now->options.argv0 = "ms0:/EBOOT.PBP";
    rig_ge_reset(machine);
    rig_memory_reset(machine);
    rig_files_reset(machine);
    if (!rig_threads_start(machine))
        rig_end(machine, RIG_FAULTED, "the program does not fit in memory");
    spin_detector detector = {0};
    while (!now->ended)
        take_turn(machine, &detector);
    rig_files_close(machine);
    return now->result;
}

RIG_CALL(sceKernelExitGame)
{
    rig_end(machine, RIG_EXITED, "exited");
    return 0;
}

RIG_CALL(rigExit)
{
    machine->now.result.status = (int)arguments[0];
    return rig_call_sceKernelExitGame(machine, arguments);
}

RIG_CALL(rigInstructions)
{
    return (uint32_t)machine->now.result.instructions;
}
