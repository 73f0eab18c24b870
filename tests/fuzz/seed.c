/* Usage: seed getrace|list|ppdmp FILE > SEED
 * Cuts one of our own recordings down to a small input in the form that a fuzz target takes. */
#include "analyzer/base/alloc.h"
#include "analyzer/base/input.h"
#include "analyzer/base/limits.h"
#include "analyzer/ge/listing.h"
#include "analyzer/ge/replay.h"
#include "analyzer/trace/ppdmp.h"
#include "analyzer/trace/writer.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

enum { MAX_PIECE = 2048, BLOCK = 512, MAX_STACK = 48, SEED_FRAMES = 2 };

/* Pixels are what makes a run slow, so a scissor of the whole screen becomes its middle. */
static void narrow_scissors(uint8_t *words, size_t size)
{
    const uint32_t screen = (GE_SCREEN_HEIGHT - 1) << 10 | (GE_SCREEN_WIDTH - 1);
    for (uint8_t *at = words; at + 4 <= words + size; at += 4) {
        if (bytes_u32(at) == ge_word(GE_SCISSOR_MIN, 0))
            bytes_put_u32(at, ge_word(GE_SCISSOR_MIN, 124 << 10 | 228));
        else if (bytes_u32(at) == ge_word(GE_SCISSOR_MAX, screen))
            bytes_put_u32(at, ge_word(GE_SCISSOR_MAX, 147 << 10 | 251));
    }
}

/* The blocks that hold a command, or the start of something that a command reads. */
static void mark_used_blocks(ge_replay *replay, bool *used)
{
    for (const ge_step *step;
         (step = ge_replay_next(replay)) != NULL && step->frame < SEED_FRAMES;) {
        if (ge_step_is_command(step))
            used[ge_address(step->address) / BLOCK] = true;
        for (uint32_t i = 0; i < step->read_count; i++)
            used[ge_address(step->reads[i].address) / BLOCK] = true;
    }
    ge_replay_rewind(replay);
}

static void add_used_memory(trace_writer *writer, const trace_event *event, const bool *used)
{
    uint8_t block[BLOCK];
    trace_event piece = *event;
    piece.data = block;
    for (uint32_t at = 0; at < event->size; at += piece.size) {
        piece.memory.address = ge_address(event->memory.address + at);
        piece.size = MIN(event->size - at, BLOCK - piece.memory.address % BLOCK);
        memcpy(block, event->data + at, piece.size);
        narrow_scissors(block, piece.size);
        if (used[piece.memory.address / BLOCK])
            trace_writer_add(writer, &piece);
    }
}

/* Without the pictures, the unused memory and the stacks, a trace is small. */
static void seed_getrace(ge_replay *replay)
{
    bool *used = alloc_zeroed(GE_ADDRESS_MASK / BLOCK + 1, sizeof *used);
    mark_used_blocks(replay, used);
    trace_writer *writer = trace_writer_new(stdout, false);
    for (const ge_step *step;
         (step = ge_replay_next(replay)) != NULL && step->frame < SEED_FRAMES;) {
        trace_event event = step->event ? *step->event : (trace_event){0};
        if (event.type == TRACE_MEMORY) {
            add_used_memory(writer, &event, used);
        } else if (event.type != 0 && event.type != TRACE_FILL &&
                   (event.type != TRACE_PICTURE || event.picture.first_row == 0)) {
            event.size = MIN(event.size, event.type == TRACE_CALL ? MAX_STACK : BLOCK);
            trace_writer_add(writer, &event);
        }
    }
    trace_writer_finish(writer);
    free(used);
}

static bool names_an_address(uint32_t op)
{
    return op == GE_VERTEX_ADDRESS || op == GE_INDEX_ADDRESS || (op >= GE_JUMP && op <= GE_BASE) ||
           (op >= GE_TEXTURE_ADDRESS_0 && op <= GE_PALETTE_ADDRESS_HIGH);
}

/* The first commands, with each draw pointed at a copy of its vertices. */
static void seed_list(ge_replay *replay)
{
    static uint8_t seed[2 * FUZZ_LIST_DATA_OFFSET];
    uint32_t list = 0;
    uint32_t data = FUZZ_LIST_DATA_OFFSET;
    for (const ge_step *step;
         (step = ge_replay_next(replay)) != NULL && list + 8 < FUZZ_LIST_DATA_OFFSET;) {
        if (!ge_step_is_command(step) || names_an_address(ge_op_of(step->word)) ||
            (ge_argument_of(step->word) == 0 && ge_op_of(step->word) != GE_SCISSOR_MIN))
            continue;
        if (step->kind == GE_STEP_DRAW && step->vertices.data) {
            uint32_t size = MIN((step->vertices.highest + 1) * step->vertices.layout.stride,
                                (uint32_t)(sizeof seed - data) / 2) &
                            ~3U;
            memcpy(seed + data, step->vertices.data, size);
            bytes_put_u32(seed + list, ge_word(GE_VERTEX_ADDRESS, FUZZ_LIST_ADDRESS + data));
            list += 4;
            data += size;
        }
        bytes_put_u32(seed + list, step->word);
        list += 4;
    }
    narrow_scissors(seed, list);
    fwrite(seed, 1, data, stdout);
}

static bool seed_ppdmp(const char *path, failure *why)
{
    size_t size = 0;
    ppdmp dump;
    uint8_t *bytes = input_read(path, LIMIT_UNPACKED_SIZE, &size, why);
    bool unpacked = bytes && ppdmp_unpack(&dump, bytes, size, why);
    free(bytes);
    if (!unpacked)
        return false;
    uint8_t *data = alloc_zeroed(dump.record_count, MAX_PIECE);
    uint32_t length = 0;
    uint8_t head[3] = {(uint8_t)dump.record_count};
    bytes_put_u16(head + 1, (uint16_t)dump.record_count);
    fwrite(head, sizeof head, 1, stdout);
    for (size_t i = 0; i < dump.record_count; i++) {
        uint8_t *record = dump.records + i * PPDMP_RECORD_SIZE;
        uint32_t kept =
            MIN(bytes_u32(record + 1), record[0] <= PPDMP_COMMANDS ? MAX_PIECE : MAX_PIECE / 4);
        memcpy(data + length, dump.data + bytes_u32(record + 5), kept);
        bytes_put_u32(record + 1, kept);
        bytes_put_u32(record + 5, length);
        fwrite(record, PPDMP_RECORD_SIZE, 1, stdout);
        length += kept;
    }
    narrow_scissors(data, length);
    fwrite(data, 1, length, stdout);
    free(data);
    ppdmp_free(&dump);
    return true;
}

static bool seed_from_replay(const char *path, void (*write_seed)(ge_replay *), failure *why)
{
    trace *recording = trace_open(path, NULL, why);
    if (!recording)
        return false;
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){.every_command = true});
    write_seed(replay);
    ge_replay_free(replay);
    trace_close(recording);
    return true;
}

int main(int argc, char **argv)
{
    failure why = {"usage: seed getrace|list|ppdmp FILE"};
    if (argc == 3 &&
        (strcmp(argv[1], "ppdmp") == 0
             ? seed_ppdmp(argv[2], &why)
             : seed_from_replay(argv[2], strcmp(argv[1], "list") == 0 ? seed_list : seed_getrace,
                                &why)))
        return EXIT_SUCCESS;
    fprintf(stderr, "%s\n", why.message);
    return EXIT_FAILURE;
}
