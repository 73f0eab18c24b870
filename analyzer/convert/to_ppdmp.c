#include "analyzer/convert/to_ppdmp.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/hash_map.h"
#include "analyzer/base/limits.h"
#include "analyzer/base/text.h"
#include "analyzer/ge/listing.h"
#include "analyzer/trace/ppdmp_format.h"

#include <inttypes.h>
#include <stdlib.h>
#include <xxhash.h>
#include <zstd.h>

enum { DATA_ALIGNMENT = 16, COMPRESSION_LEVEL = 9, WHOLE_PALETTE_BLOCKS = 32 };

struct ppdmp_builder {
    text records, data;
    hash_map stored;          /* offsets in `data`, by content */
    ARRAY(uint32_t) commands; /* not yet in a record */
    ge_state sent;            /* as a player of the dump will have it */
    bool started, too_large;
};

static void add_record_now(ppdmp_builder *builder, uint32_t type, const void *bytes, uint32_t size)
{
    static const uint8_t padding[DATA_ALIGNMENT] = {0};
    builder->too_large |=
        builder->data.length + builder->records.length + size + DATA_ALIGNMENT + PPDMP_RECORD_SIZE >
        LIMIT_UNPACKED_SIZE;
    if (builder->too_large)
        return;
    bool is_new = false;
    uint32_t *offset = hash_map_at(&builder->stored, XXH3_64bits(bytes, size), &is_new);
    if (is_new) {
        *offset = (uint32_t)builder->data.length;
        text_append(&builder->data, bytes, size);
        text_append(&builder->data, padding, -size % DATA_ALIGNMENT);
    }
    uint8_t record[PPDMP_RECORD_SIZE] = {(uint8_t)type};
    bytes_put_u32(record + 1, size);
    bytes_put_u32(record + 5, *offset);
    text_append(&builder->records, record, sizeof record);
}

static void flush_commands(ppdmp_builder *builder)
{
    if (builder->commands.count > 0)
        add_record_now(builder, PPDMP_COMMANDS, builder->commands.items,
                       (uint32_t)builder->commands.count * 4);
    builder->commands.count = 0;
}

static void add_record(ppdmp_builder *builder, uint32_t type, const void *bytes, uint32_t size)
{
    flush_commands(builder);
    add_record_now(builder, type, bytes, size);
}

/* Stores as much of the range as exists. */
static void add_memory(ppdmp_builder *builder, uint32_t type, const ge_memory *memory,
                       ge_range range)
{
    uint32_t available = 0;
    const uint8_t *bytes = ge_memory_at(memory, range.address, &available);
    if (bytes)
        add_record(builder, type, bytes, MIN(range.size, available));
}

static void send(ppdmp_builder *builder, uint32_t word)
{
    enum { MAX_RUN = 4096 }; /* PPSSPP plays a record from a list buffer of its own */
    if (builder->commands.count == MAX_RUN)
        flush_commands(builder);
    *ARRAY_PUSH(&builder->commands) = word;
    ge_state_write(&builder->sent, word, 0);
}

/* A dump is flat, and its player supplies the addresses. */
static bool is_left_out(uint32_t op)
{
    return op == GE_VERTEX_ADDRESS || op == GE_INDEX_ADDRESS ||
           (op >= GE_BOUNDING_BOX && op <= GE_BASE) || op == GE_OFFSET || op == GE_ORIGIN;
}

static void send_palette(ppdmp_builder *builder, const ge_state *state)
{
    add_record(builder, PPDMP_PALETTE, state->palette, GE_PALETTE_BYTES);
    send(builder, ge_word(GE_PALETTE_LOAD, WHOLE_PALETTE_BLOCKS));
    memcpy(builder->sent.palette, state->palette, GE_PALETTE_BYTES);
}

static void copy_to_vram(ppdmp_builder *builder, uint32_t address, const uint8_t *bytes,
                         uint32_t size)
{
    add_record(builder, PPDMP_COPY_DESTINATION, &address, sizeof address);
    add_record(builder, PPDMP_COPY_DATA, bytes, size);
}

static void start(ppdmp_builder *builder, const ge_step *step)
{
    uint32_t context[PPDMP_CONTEXT_REGISTERS + GE_STATE_MAX_WORDS] = {0};
    uint32_t *words = context + PPDMP_CONTEXT_REGISTERS;
    uint32_t count = ge_state_save(step->state, words);
    ge_state_reset(&builder->sent);
    for (uint32_t i = 0; i < count; i++) {
        if (is_left_out(ge_op_of(words[i])))
            words[i] = ge_word(ge_op_of(words[i]), 0);
        ge_state_write(&builder->sent, words[i], 0);
    }
    words[count] = ge_word(GE_END, 0);
    add_record(builder, PPDMP_CONTEXT, context, PPDMP_CONTEXT_WORDS * 4);
    if (step->state->palette_known > 0)
        send_palette(builder, step->state);
    /* PPSSPP forgets the buffer widths of the context. */
    for (uint32_t op = GE_TEXTURE_WIDTH_0; op < GE_TEXTURE_WIDTH_0 + GE_LEVEL_COUNT; op++)
        send(builder, ge_word(op, step->state->regs.value[op]));
    copy_to_vram(builder, GE_VRAM_START, ge_memory_vram(step->memory), GE_VRAM_SIZE);
    builder->started = true;
}

/* Sends whatever changed without a command, as when a context is restored. */
static void catch_up(ppdmp_builder *builder, const ge_state *state)
{
    uint32_t wanted[GE_STATE_MAX_WORDS];
    uint32_t present[GE_STATE_MAX_WORDS];
    uint32_t count = ge_state_save(state, wanted);
    ge_state_save(&builder->sent, present);
    size_t matrix_bytes = sizeof(uint32_t) * (count - PPDMP_CONTEXT_REGISTER_COUNT);
    bool matrices_differ = memcmp(wanted + PPDMP_CONTEXT_REGISTER_COUNT,
                                  present + PPDMP_CONTEXT_REGISTER_COUNT, matrix_bytes) != 0;
    for (uint32_t i = 0; i < count; i++) {
        bool differs = i < PPDMP_CONTEXT_REGISTER_COUNT ? wanted[i] != present[i] : matrices_differ;
        if (differs && !is_left_out(ge_op_of(wanted[i])))
            send(builder, wanted[i]);
    }
    if (memcmp(builder->sent.palette, state->palette, GE_PALETTE_BYTES) != 0)
        send_palette(builder, state);
    if (builder->sent.translation != state->translation)
        add_record(builder, PPDMP_TRANSLATION, &state->translation, sizeof state->translation);
    builder->sent.translation = state->translation;
}

static void add_texture(ppdmp_builder *builder, const ge_step *step, const ge_read *read)
{
    if (!ge_address_is_vram(read->address)) {
        add_memory(builder, PPDMP_RAM_TEXTURE_0 + read->level, step->memory,
                   (ge_range){read->address, read->size});
        return;
    }
    ppdmp_vram_texture texture = {
        read->address, ge_state_texture_level(step->state, read->level).stride, PPDMP_UNCHANGED, 0};
    add_record(builder, PPDMP_VRAM_TEXTURE_0 + read->level, &texture, sizeof texture);
}

static void add_draw(ppdmp_builder *builder, const ge_step *step)
{
    const ge_vertices *vertices = &step->vertices;
    for (const ge_read *read = step->reads; read < step->reads + step->read_count; read++) {
        if (read->kind == GE_READ_TEXTURE)
            add_texture(builder, step, read);
    }
    if (step->kind == GE_STEP_DRAW && !vertices->data) {
        send(builder, ge_word(GE_PRIM, 0)); /* it draws nothing, but keeps its number */
        return;
    }
    if (step->kind == GE_STEP_DRAW && vertices->indices)
        add_record(builder, PPDMP_INDICES, vertices->indices,
                   vertices->count * vertices->layout.index_size);
    if (step->kind == GE_STEP_DRAW)
        add_record(builder, PPDMP_VERTICES, vertices->data,
                   (vertices->highest + 1) * vertices->layout.stride);
    send(builder, step->word);
}

/* What is copied to RAM reaches the dump as the data of whichever command reads it. */
static void add_transfer(ppdmp_builder *builder, const ge_step *step)
{
    ge_transfer transfer = ge_state_transfer(step->state);
    ge_range span = ge_transfer_span(&transfer, &transfer.source);
    if (!ge_address_is_vram(transfer.destination.address))
        return;
    add_memory(
        builder, PPDMP_TRANSFER_SOURCE, step->memory,
        (ge_range){transfer.source.address, span.address + span.size - transfer.source.address});
    send(builder, step->word);
}

static void add_palette_load(ppdmp_builder *builder, const ge_step *step)
{
    if (step->read_count == 0)
        return;
    ge_memory_read(step->memory, step->reads[0].address, builder->sent.palette,
                   step->reads[0].size);
    add_record(builder, PPDMP_PALETTE, builder->sent.palette, step->reads[0].size);
    send(builder, step->word);
}

static void add_write(ppdmp_builder *builder, const ge_write *write)
{
    if (!ge_address_is_vram(write->address))
        return;
    uint32_t size = MIN(write->size, GE_VRAM_SIZE - write->address % GE_VRAM_SIZE);
    uint32_t fill[] = {write->address, write->fill, size};
    if (write->bytes)
        copy_to_vram(builder, write->address, write->bytes, size);
    else
        add_record(builder, PPDMP_FILL, fill, sizeof fill);
}

void ppdmp_builder_add(ppdmp_builder *builder, renderer *gpu, const ge_step *step)
{
    /* Until the first command, writes are simply part of the VRAM that the dump starts with. */
    if (!builder->started && !ge_step_is_command(step) && step->kind != GE_STEP_FRAME)
        return;
    if (!builder->started) {
        render_flush(gpu);
        start(builder, step);
        if (step->kind == GE_STEP_COMMAND)
            return; /* the context already has its effect */
    }
    if (ge_step_is_action(step))
        catch_up(builder, step->state);

    if (step->kind == GE_STEP_DRAW || step->kind == GE_STEP_IMMEDIATE) {
        add_draw(builder, step);
    } else if (step->kind == GE_STEP_TRANSFER) {
        add_transfer(builder, step);
    } else if (step->kind == GE_STEP_PALETTE) {
        add_palette_load(builder, step);
    } else if (step->kind == GE_STEP_WRITE) {
        add_write(builder, &step->write);
    } else if (step->kind == GE_STEP_FRAME) {
        ge_buffer shown = step->state->display.address ? step->state->display
                                                       : ge_regs_color_buffer(&step->state->regs);
        uint32_t display[] = {shown.address, shown.stride, shown.format};
        add_record(builder, PPDMP_DISPLAY, display, sizeof display);
    } else if (step->kind == GE_STEP_COMMAND && !is_left_out(ge_op_of(step->word))) {
        send(builder, step->word);
    }
}

static void write_block(const text *block, FILE *stream)
{
    size_t room = ZSTD_compressBound(block->length);
    uint8_t *packed = alloc_resize(NULL, room, 1);
    size_t result = ZSTD_compress(packed, room, block->bytes, block->length, COMPRESSION_LEVEL);
    if (ZSTD_isError(result))
        alloc_checked(NULL);
    uint32_t size = (uint32_t)result;
    fwrite(&size, sizeof size, 1, stream);
    fwrite(packed, 1, size, stream);
    free(packed);
}

bool ppdmp_builder_write(const ppdmp_builder *builder, const char *game_id, FILE *stream,
                         failure *why)
{
    enum { ID_CHARACTERS = 9 };
    if (builder->too_large)
        return failure_set(why,
                           "the frame reads more than the %" PRIu64 " MiB that a dump may hold",
                           LIMIT_UNPACKED_SIZE / MIB);
    uint32_t version = PPDMP_NEWEST_VERSION;
    char id[PPDMP_ID_SIZE] = {0};
    memcpy(id, game_id, strnlen(game_id, ID_CHARACTERS));
    uint32_t sizes[] = {(uint32_t)(builder->records.length / PPDMP_RECORD_SIZE),
                        (uint32_t)builder->data.length};
    fwrite(PPDMP_MAGIC, 1, PPDMP_MAGIC_SIZE, stream);
    fwrite(&version, sizeof version, 1, stream);
    fwrite(id, sizeof id, 1, stream);
    fwrite(sizes, sizeof sizes, 1, stream);
    write_block(&builder->records, stream);
    write_block(&builder->data, stream);
    return true;
}

ppdmp_builder *ppdmp_builder_new(void)
{
    return alloc_zeroed(1, sizeof(ppdmp_builder));
}

void ppdmp_builder_free(ppdmp_builder *builder)
{
    free(builder->records.bytes);
    free(builder->data.bytes);
    free(builder->commands.items);
    hash_map_free(&builder->stored);
    free(builder);
}
