#include "recorder/snapshot.h"

#include "recorder/bytes.h"
#include "recorder/hold.h"

enum {
    WAIT_MICROSECONDS = 500,
    MAX_WAITS = 400,
    MATRIX_WORDS = 12,
    PROJECTION_WORDS = 16,
    PICTURE_BAND_ROWS = 4,
};

/* sceGeGetMtx's numbers; the bones come first. */
enum { MATRIX_WORLD = GE_BONE_COUNT, MATRIX_VIEW, MATRIX_PROJECTION, MATRIX_TEXTURE, MATRIX_COUNT };

int snapshot_wait_for_ge(const recorder *state)
{
    for (uint32_t waits = 0;; waits++) {
        int status = __real_sceGeDrawSync(SYNC_PEEK);
        if (ge_is_at_rest(status) || status < 0 || waits == MAX_WAITS || !state->out.may_block)
            return status;
        bool held = hold_release();
        bool waited = sceKernelDelayThread(WAIT_MICROSECONDS) >= 0;
        hold_resume(held);
        if (!waited)
            return status;
    }
}

static uint32_t index_op_of(uint32_t matrix)
{
    if (matrix < MATRIX_WORLD)
        return GE_BONE_MATRIX_INDEX;
    return GE_WORLD_MATRIX_INDEX + 2 * (matrix - MATRIX_WORLD);
}

static uint32_t words_in(uint32_t matrix)
{
    return matrix == MATRIX_PROJECTION ? PROJECTION_WORDS : MATRIX_WORDS;
}

/* Whether an opcode only sets a register. The others do something, or feed a matrix. */
static bool is_state(uint32_t op)
{
    for (uint32_t matrix = 0; matrix < MATRIX_COUNT; matrix++) {
        if (op == index_op_of(matrix) + 1)
            return false;
    }
    return op >= GE_BASE && op < GE_IMMEDIATE_X && op != GE_OFFSET && op != GE_ORIGIN &&
           op != GE_PALETTE_LOAD && op != GE_TEXTURE_FLUSH && op != GE_TEXTURE_SYNC &&
           op != GE_TRANSFER_START;
}

static uint32_t *put_matrix(uint32_t *word, uint32_t matrix)
{
    uint32_t values[PROJECTION_WORDS];
    uint32_t op = index_op_of(matrix);

    bytes_clear(values, sizeof values);
    sceGeGetMtx(matrix, values);
    *word++ = ge_word(op, matrix < MATRIX_WORLD ? matrix * MATRIX_WORDS : 0);
    for (uint32_t i = 0; i < words_in(matrix); i++)
        *word++ = ge_word(op + 1, values[i]);
    return word;
}

void snapshot_registers(recorder *state)
{
    ge_regs *regs = &state->walk->regs;
    uint32_t count = 0;

    for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
        regs->value[op] = ge_argument_of(sceGeGetCmd(op));
        count += is_state(op);
    }
    for (uint32_t matrix = 0; matrix < MATRIX_COUNT; matrix++)
        count += 1 + words_in(matrix);
    regs->offset = regs->value[GE_OFFSET] << 8;
    regs->vertex_address = ge_regs_resolve(regs, regs->value[GE_VERTEX_ADDRESS]);
    regs->index_address = ge_regs_resolve(regs, regs->value[GE_INDEX_ADDRESS]);

    trace_state *head = output_begin(&state->out, TRACE_STATE, sizeof *head, 4 * count);
    if (!head)
        return;
    head->vertex_address = regs->vertex_address;
    head->index_address = regs->index_address;
    head->offset = regs->offset;
    uint32_t *word = (uint32_t *)(head + 1);
    for (uint32_t matrix = 0; matrix < MATRIX_COUNT; matrix++)
        word = put_matrix(word, matrix);
    for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
        if (is_state(op))
            *word++ = ge_word(op, regs->value[op]);
    }
    output_end(&state->out);
}

void snapshot_palette(recorder *state)
{
    ge_range palette = ge_regs_palette(&state->walk->regs);
    uint32_t size = areas_readable(&state->map, palette.address, palette.size);

    if (size)
        OUTPUT_DATA(&state->out, PALETTE, palette, uncached(palette.address), size, .offset = 0);
}

void snapshot_display(recorder *state)
{
    uint32_t address = 0;
    uint32_t stride = 0;
    uint32_t format = 0;

    sceDisplayGetFrameBuf(&address, &stride, &format, DISPLAY_NEXT_FRAME);
    state->display = (trace_display){address, stride, format, DISPLAY_NEXT_FRAME};
    if (address)
        output_chunk(&state->out, TRACE_DISPLAY, &state->display, sizeof state->display, NULL, 0);
}

static void store_band(recorder *state, uint32_t first_row, uint32_t pixel_size)
{
    const trace_display *display = &state->display;
    uint32_t row_size = GE_SCREEN_WIDTH * pixel_size;
    trace_picture *head =
        output_begin(&state->out, TRACE_PICTURE, sizeof *head, PICTURE_BAND_ROWS * row_size);

    if (!head)
        return;
    head->format = display->format;
    head->first_row = first_row;
    for (uint32_t i = 0; i < PICTURE_BAND_ROWS; i++) {
        uint32_t address = display->address + (first_row + i) * display->stride * pixel_size;
        uint32_t readable = align_down(areas_readable(&state->map, address, row_size), 4);
        uint8_t *row = (uint8_t *)(head + 1) + i * row_size;
        bytes_copy(row, uncached(address), readable);
        bytes_clear(row + readable, row_size - readable);
    }
    output_end(&state->out);
}

void snapshot_picture(recorder *state)
{
    const trace_display *display = &state->display;
    uint32_t pixel_size = ge_format_bits(display->format) / 8;

    if (state->memory->busy.count && ge_is_at_rest(snapshot_wait_for_ge(state)))
        flight_end_writes(&state->transit, FLIGHT_EVERY_WRITER);
    if (!display->address || display->format > GE_FORMAT_8888)
        return;
    uint32_t pixels = (GE_SCREEN_HEIGHT - 1) * display->stride + GE_SCREEN_WIDTH;
    watch_look(state->memory, extent_of(display->address, pixels * pixel_size));

    /* An interrupt could store only as much as the buffer holds. */
    for (uint32_t row = 0; row < GE_SCREEN_HEIGHT && state->out.may_block; row += PICTURE_BAND_ROWS)
        store_band(state, row, pixel_size);
}
