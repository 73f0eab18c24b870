#include "tests/random/generate.h"

#include "analyzer/base/alloc.h"
#include "tests/support/unit.h"

enum {
    VERTEX_COUNT = 64,
    MAX_WRITES = VERTEX_COUNT - 1, /* so that no index is written twice with one value */
    RESERVED_OPS = 32,             /* more than one action and the program's end can take */
};

typedef struct {
    uint32_t place, size;
} object;

/* Most objects share their first and last lines with a neighbour. Those that are written uncached
 * or by a device may not, and those that no draw reads are used once, so that a finding's address
 * tells which read it is about. */
typedef struct {
    model *state;
    uint32_t random;
    bool careless;
    bool list_open;
    uint32_t next_place;
    object vertices[3], indices[2], textures[4], palettes[2], variables[4];
    object destination, sources[2], commands;
    bool used[3]; /* the sources and the commands */
    bool destination_spoilt;
} generator;

static uint32_t below(generator *g, uint32_t limit)
{
    return (test_random(&g->random) >> 4) % limit;
}

static bool slips(generator *g)
{
    return g->careless && below(g, 3) == 0;
}

#define ANY(g, array) ((array)[below(g, COUNT_OF(array))])

static void add(generator *g, script_kind kind, uint32_t place, uint32_t size, uint32_t other)
{
    model_add(g->state, (script_op){kind, place, size, other});
}

/* ---- Layout ---- */

static uint32_t round_up(uint32_t value, uint32_t alignment)
{
    return (value + alignment - 1) / alignment * alignment;
}

static object place(generator *g, uint32_t size, uint32_t alignment)
{
    object placed = {round_up(g->next_place + below(g, 24), alignment), size};
    g->next_place = placed.place + size;
    return placed;
}

static object place_alone(generator *g, uint32_t size, uint32_t alias)
{
    object placed = place(g, size, MODEL_LINE);
    g->next_place = round_up(g->next_place, MODEL_LINE);
    placed.place |= alias;
    return placed;
}

static void lay_out(generator *g)
{
    const uint32_t vertex_bytes = VERTEX_COUNT * SCRIPT_VERTEX_SIZE;
    for (size_t i = 0; i < 2; i++) {
        g->vertices[i] = place(g, vertex_bytes, 4);
        g->variables[2 * i] = place(g, 4, 4);
        g->indices[i] = place(g, 40, 1);
        g->palettes[i] = place(g, SCRIPT_PALETTE_ENTRIES * 4, 16);
        g->textures[i] = place(g, SCRIPT_TEXTURE_SIZE, 16);
        g->variables[2 * i + 1] = place(g, 4, 4);
    }
    g->vertices[2] = place_alone(g, vertex_bytes, SCRIPT_UNCACHED);
    g->textures[2] = place_alone(g, SCRIPT_TEXTURE_SIZE, SCRIPT_UNCACHED);
    g->commands = place_alone(g, SCRIPT_COMMAND_BYTES, 0);
    for (size_t i = 0; i < COUNT_OF(g->sources); i++)
        g->sources[i] = place_alone(g, SCRIPT_TEXTURE_SIZE, 0);
    g->destination = place_alone(g, SCRIPT_TEXTURE_SIZE, 0);
    g->next_place = SCRIPT_RAM;
    g->textures[3] = place(g, SCRIPT_TEXTURE_SIZE, 16);
    if (below(g, 2) == 0)
        g->destination = place_alone(g, SCRIPT_TEXTURE_SIZE, 0);
}

/* ---- Cache calls ---- */

static void write_back(generator *g, object range)
{
    uint32_t end = range.place + range.size;
    /* Any size that reaches into the last line will do. */
    uint32_t spare = MIN((end - 1) % MODEL_LINE, range.size - 1);
    uint32_t form = below(g, 10);
    if (form < 2)
        add(g, form == 0 ? SCRIPT_WRITEBACK_ALL : SCRIPT_WRITEBACK_INVALIDATE_ALL, 0, 0, 0);
    else
        add(g, form < 4 ? SCRIPT_WRITEBACK_INVALIDATE : SCRIPT_WRITEBACK, range.place,
            range.size - (form % 3 == 0 ? below(g, spare + 1) : 0), 0);
}

static void invalidate_lines(generator *g, object range)
{
    uint32_t from = range.place / MODEL_LINE * MODEL_LINE;
    add(g, SCRIPT_INVALIDATE, from, round_up(range.place + range.size, MODEL_LINE) - from, 0);
}

/* Returns whether the writeback is to follow the read. */
static bool botch_writeback(generator *g, object range)
{
    switch (below(g, 8)) {
    case 0:
        add(g, SCRIPT_WRITEBACK, range.place, 1 + below(g, range.size / 2 + 1), 0);
        return false;
    case 1:
        add(g, SCRIPT_WRITEBACK, range.place + range.size / 2, (range.size + 1) / 2, 0);
        return false;
    case 2:
        invalidate_lines(g, range);
        return below(g, 2) == 0;
    case 3:
        if (below(g, 2) == 0)
            add(g, SCRIPT_WRITEBACK, range.place, -range.size, 0);
        else
            add(g, SCRIPT_INVALIDATE, range.place, range.size | 1U, 0);
        return false;
    case 4:
    case 5:
        return true;
    default:
        return false;
    }
}

/* Writes back what is about to be read, arena by arena, or fails to. Returns a range to write back
 * too late, or an empty one. */
static object prepare(generator *g, const model_places *reads)
{
    static const uint32_t bounds[] = {0, SCRIPT_RAM, SCRIPT_PLACES};
    object late = {0};
    for (size_t arena = 0; arena < 2; arena++) {
        object range = {0};
        for (uint32_t at = bounds[arena]; at < bounds[arena + 1]; at++) {
            if (!reads->at[at] || !g->state->dirty.at[at])
                continue;
            if (range.size == 0)
                range.place = at;
            range.size = at + 1 - range.place;
        }
        if (range.size == 0)
            continue;
        if (!slips(g))
            write_back(g, range);
        else if (botch_writeback(g, range))
            late = range;
    }
    return late;
}

/* ---- Lists ---- */

static void release(generator *g, script_op op, const model_places *reads)
{
    object late = prepare(g, reads);
    model_add(g->state, op);
    if (late.size != 0)
        write_back(g, late);
}

static void close_list(generator *g)
{
    if (!g->list_open)
        return;
    g->list_open = false;
    add(g, SCRIPT_FINISH, 0, 0, 0);
    const model *state = g->state;
    if (state->list_kind == MODEL_DIRECT)
        return;
    model_places reads = {0};
    for (uint32_t i = state->list_start; i < state->program.count; i++)
        model_mark_reads(state, &state->program.ops[i], &reads);
    release(g, (script_op){.kind = SCRIPT_SEND}, &reads);
}

static void sync_lists(generator *g)
{
    close_list(g);
    add(g, SCRIPT_SYNC, 0, 0, below(g, 2));
}

static void open_list(generator *g, uint32_t kind)
{
    if (!g->list_open)
        add(g, SCRIPT_START, 0, 0, kind);
    g->list_open = true;
}

static void use(generator *g, script_op op)
{
    static const uint32_t kinds[] = {MODEL_DIRECT, MODEL_DIRECT, MODEL_CALL, MODEL_SEND};
    if (op.kind != SCRIPT_DMA)
        open_list(g, ANY(g, kinds));
    model_places reads = {0};
    model_mark_reads(g->state, &op, &reads);
    if (op.kind == SCRIPT_DMA || g->state->list_kind == MODEL_DIRECT)
        release(g, op, &reads);
    else
        model_add(g->state, op);
}

/* ---- Actions ---- */

static object part_of(generator *g, object whole)
{
    if (below(g, 2) == 0)
        return whole;
    uint32_t offset = below(g, whole.size);
    uint32_t most = whole.size - offset;
    return (object){whole.place + offset, 1 + below(g, below(g, 2) == 0 ? most : MIN(most, 16))};
}

static void write(generator *g, object range, uint32_t limit)
{
    if (model_any(&g->state->busy, range.place, range.size) && !slips(g))
        sync_lists(g);
    add(g, SCRIPT_WRITE, range.place, range.size, limit);
}

static void maybe_write(generator *g, object whole, uint32_t limit)
{
    if (below(g, 4) != 0)
        write(g, part_of(g, whole), limit);
}

static void draw_vertices(generator *g)
{
    object vertices = ANY(g, g->vertices);
    maybe_write(g, vertices, UINT8_MAX);
    if (below(g, 2) == 0) {
        object indices = ANY(g, g->indices);
        maybe_write(g, indices, MAX_WRITES);
        use(g, (script_op){SCRIPT_DRAW_INDEXED, vertices.place, 1 + below(g, indices.size),
                           indices.place});
        return;
    }
    uint32_t first = below(g, 2) * below(g, VERTEX_COUNT);
    use(g, (script_op){SCRIPT_DRAW_POINTS, vertices.place + first * SCRIPT_VERTEX_SIZE,
                       1 + below(g, VERTEX_COUNT - first), 0});
}

static void sample(generator *g, object texture)
{
    script_box box = {.width = SCRIPT_SIDE, .height = SCRIPT_SIDE};
    if (below(g, 2) == 0) {
        box.left = (uint8_t)below(g, SCRIPT_SIDE);
        box.top = (uint8_t)below(g, SCRIPT_SIDE);
        box.width = (uint8_t)(1 + below(g, SCRIPT_SIDE - box.left));
        box.height = (uint8_t)(1 + below(g, SCRIPT_SIDE - box.top));
    }
    use(g, (script_op){SCRIPT_DRAW_TEXTURE, texture.place, 0, box.word});
}

static void draw_texture(generator *g)
{
    object texture = ANY(g, g->textures);
    maybe_write(g, texture, UINT8_MAX);
    sample(g, texture);
}

static void draw_palette(generator *g)
{
    object palette = ANY(g, g->palettes);
    maybe_write(g, palette, UINT8_MAX);
    use(g,
        (script_op){SCRIPT_DRAW_PALETTE, palette.place, 1 + below(g, SCRIPT_PALETTE_ENTRIES), 0});
}

static void draw_list_memory(generator *g)
{
    use(g, (script_op){SCRIPT_DRAW_LIST_MEMORY, 0, 1 + below(g, 8), 0});
}

/* A read that is no draw has a list to itself, and is waited for. */
static bool begin_once(generator *g, size_t which)
{
    if (g->used[which])
        return false;
    g->used[which] = true;
    sync_lists(g);
    return true;
}

static void copy(generator *g)
{
    size_t by_dma = below(g, 2);
    if (g->destination_spoilt || !begin_once(g, by_dma))
        return;
    object source = g->sources[by_dma];
    if (below(g, 3) == 0) {
        write(g, g->destination, UINT8_MAX);
        g->destination_spoilt = slips(g);
        if (!g->destination_spoilt && by_dma)
            invalidate_lines(g, g->destination);
        else if (!g->destination_spoilt)
            write_back(g, g->destination);
    }
    write(g, part_of(g, source), UINT8_MAX);
    use(g, by_dma ? (script_op){SCRIPT_DMA, source.place, source.size, g->destination.place}
                  : (script_op){SCRIPT_COPY, source.place, 1 + below(g, SCRIPT_SIDE),
                                g->destination.place});
    /* Nothing sound can be said of what is read from under dirty lines. */
    if (!g->destination_spoilt && below(g, 2) == 0 && g->state->list_kind == MODEL_DIRECT)
        sample(g, g->destination);
    sync_lists(g);
    if (!g->destination_spoilt)
        sample(g, g->destination);
}

static void call_commands(generator *g)
{
    if (!begin_once(g, 2))
        return;
    add(g, SCRIPT_WRITE_COMMANDS, g->commands.place, g->commands.size, 0);
    write_back(g, g->commands);
    add(g, SCRIPT_WRITE_COMMANDS, g->commands.place, 4 * (1 + below(g, g->commands.size / 4 - 1)),
        0);
    use(g, (script_op){SCRIPT_CALL, g->commands.place, 0, 0});
    sync_lists(g);
}

static void write_unread(generator *g)
{
    write(g, below(g, 2) == 0 ? ANY(g, g->variables) : part_of(g, g->textures[below(g, 2)]),
          UINT8_MAX);
}

static void evict(generator *g)
{
    add(g, SCRIPT_EVICT, 0, 1024 + below(g, 20 << 10), below(g, 8 << 10));
}

/* A cache call that no read asks for, and that does no harm. */
static void idle_cache_call(generator *g)
{
    object range = part_of(g, g->vertices[below(g, 2)]);
    uint32_t from = range.place / MODEL_LINE * MODEL_LINE;
    if (model_any(&g->state->dirty, from, round_up(range.place + range.size, MODEL_LINE) - from))
        write_back(g, range);
    else
        invalidate_lines(g, range);
}

static void flip(generator *g)
{
    sync_lists(g);
    add(g, SCRIPT_FLIP, 0, 0, 0);
}

void generate_program(model *state, uint32_t seed)
{
    static void (*const actions[])(generator *) = {
        draw_vertices, draw_vertices,   draw_vertices, draw_vertices, draw_texture,
        draw_texture,  draw_texture,    draw_palette,  draw_palette,  draw_list_memory,
        copy,          call_commands,   write_unread,  write_unread,  evict,
        evict,         idle_cache_call, close_list,    close_list,    sync_lists,
        flip,
    };
    generator g = {.state = state, .random = (seed + 1) * 0x9E3779B1U, .careless = seed % 2 != 0};
    lay_out(&g);
    uint32_t length = 40 + below(&g, SCRIPT_MAX_OPS - RESERVED_OPS - 40);
    while (state->program.count < length && state->writes + 4 < MAX_WRITES)
        ANY(&g, actions)(&g);
    sync_lists(&g);
}
