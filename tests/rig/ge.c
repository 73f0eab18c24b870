/*
 * The GE and its driver. It reads physical memory, never the cache, and draws with the analyzer's
 * renderer. A list that breaks stops it for good, as on a PSP, so the next sync hangs.
 */
#include "tests/rig/machine.h"

#include "analyzer/base/alloc.h"
#include "analyzer/ge/bbox.h"
#include "analyzer/render/render.h"

#include <stdlib.h>
#include <string.h>

#define ERROR_ALREADY 0x80000020U

enum { FIRST_LIST_ID = 0x35000000, CALLBACK_SLOTS = 16 };
enum { LIST_DONE, LIST_QUEUED, LIST_DRAWING, LIST_STALLED };

typedef struct callbacks {
    uint32_t on_signal, signal_argument, on_finish, finish_argument;
} callbacks;

struct rig_ge {
    renderer *gpu;
    ge_queue queue;
    ge_state state, saved; /* `saved` is for the running list, if it was given a context */
    callbacks slots[CALLBACK_SLOTS];
    bool slot_used[CALLBACK_SLOTS];
    uint32_t slot_of_list[GE_QUEUE_LENGTH];
    uint32_t next_list, last_signal;
    bool awaits_handler, broken;
};

rig_ge *rig_ge_new(void)
{
    rig_ge *ge = alloc_zeroed(1, sizeof *ge);
    ge->gpu = render_new((render_options){.threads = 1});
    return ge;
}

void rig_ge_free(rig_ge *ge)
{
    render_free(ge->gpu);
    free(ge);
}

void rig_ge_reset(rig *machine)
{
    rig_ge *ge = machine->ge;
    *ge = (rig_ge){.gpu = ge->gpu};
    ge_state_reset(&ge->state);
    render_reset(ge->gpu);
}

image rig_screen(const rig *machine)
{
    ge_buffer shown = machine->now.display;
    shown.address = ge_address(shown.address);
    return render_read(machine->ge->gpu, machine->memory, shown, RENDER_COLOR, GE_SCREEN_WIDTH,
                       GE_SCREEN_HEIGHT);
}

static void report_stale_vertices(rig *machine, const ge_step *step, const ge_read *read)
{
    const ge_vertices *vertices = &step->vertices;
    uint32_t stride = vertices->layout.stride;
    if (!vertices->indices) {
        rig_report_stale(machine, RIG_STALE_VERTICES, read->address, read->size);
        return;
    }
    for (uint32_t i = 0; i < vertices->count; i++) {
        uint32_t index = ge_index_at(vertices->indices, vertices->layout.index_size, i);
        rig_report_stale(machine, RIG_STALE_VERTICES,
                         read->address + (index - vertices->lowest) * stride, stride);
    }
}

static void report_stale_reads(rig *machine, const ge_step *step)
{
    for (const ge_read *read = step->reads; read < step->reads + step->read_count; read++) {
        if (read->kind == GE_READ_VERTICES)
            report_stale_vertices(machine, step, read);
        else if (read->kind == GE_READ_INDICES)
            rig_report_stale(machine, RIG_STALE_INDICES, read->address, read->size);
        else if (read->kind == GE_READ_TEXTURE)
            rig_report_stale(machine, RIG_STALE_TEXTURE, read->address, read->size);
        else if (read->kind == GE_READ_PALETTE)
            rig_report_stale(machine, RIG_STALE_PALETTE, read->address, read->size);
    }
}

static uint32_t row_address(const ge_transfer *transfer, const ge_transfer_side *side, uint32_t row)
{
    return side->address + ((side->y + row) * side->stride + side->x) * transfer->pixel_size;
}

static void copy_block(rig *machine)
{
    ge_transfer transfer = ge_regs_transfer(&machine->ge->state.regs);
    uint32_t size = transfer.width * transfer.pixel_size;
    for (uint32_t row = 0; row < transfer.height; row++) {
        uint32_t from = row_address(&transfer, &transfer.source, row);
        const uint8_t *bytes = rig_memory(machine, from, size);
        rig_report_stale(machine, RIG_STALE_SOURCE, from, size);
        if (bytes)
            rig_device_write(machine, row_address(&transfer, &transfer.destination, row), bytes,
                             size);
    }
}

static void execute(rig *machine, ge_list *list, uint32_t word)
{
    rig_ge *ge = machine->ge;
    ge_step step = {.address = list->pc, .list = list};
    ge_state_write(&ge->state, word, list->pc);
    ge_step_describe(&step, &ge->state, machine->memory, word);
    report_stale_reads(machine, &step);
    failure why;
    if (machine->now.options.draw && !render_step(ge->gpu, &step, NULL, &why))
        rig_end(machine, RIG_HUNG, "%s", why.message);
    if (step.kind == GE_STEP_TRANSFER && !machine->now.options.draw)
        copy_block(machine);
    if (step.kind == GE_STEP_BOX)
        list->box_hidden = !ge_bbox_visible(&step);
    machine->now.result.draws += step.kind == GE_STEP_DRAW;
    ge_step_finish(&step, &ge->state);
}

static void interrupt(rig *machine, uint32_t list_id, bool finished, uint32_t word)
{
    rig_ge *ge = machine->ge;
    uint32_t slot = ge->slot_of_list[list_id - FIRST_LIST_ID];
    if (slot >= CALLBACK_SLOTS)
        return;
    const callbacks *handlers = &ge->slots[slot];
    rig_handler handler = {
        finished ? handlers->on_finish : handlers->on_signal,
        {word & UINT16_MAX, finished ? handlers->finish_argument : handlers->signal_argument},
        true};
    if (!handler.function)
        return;
    rig_raise(machine, handler);
    ge->awaits_handler = true;
}

static void run_command(rig *machine, ge_list *list)
{
    rig_ge *ge = machine->ge;
    const uint8_t *bytes = rig_memory(machine, list->pc, sizeof(uint32_t));
    if (!bytes) {
        ge->broken = true;
        return;
    }
    if (!list->started && list->restores_state)
        ge->saved = ge->state;
    uint32_t word = bytes_u32(bytes), previous = list->previous_word;
    rig_report_stale(machine, RIG_STALE_COMMANDS, list->pc, sizeof word);
    execute(machine, list, word);
    if (ge_op_of(word) == GE_SIGNAL)
        ge->last_signal = word;

    ge_flow flow = ge_queue_step(&ge->queue, &ge->state.regs, word);
    if (flow == GE_FLOW_SIGNAL || flow == GE_FLOW_PAUSED)
        interrupt(machine, list->id, false, ge->last_signal);
    if (flow == GE_FLOW_FINISHED) {
        interrupt(machine, list->id, true, previous);
        if (list->restores_state)
            ge->state = ge->saved;
    }
    ge->broken = flow > GE_FLOW_FINISHED;
}

bool rig_ge_run(rig *machine)
{
    rig_ge *ge = machine->ge;
    bool ran = false;
    for (ge_list *list; !ge->broken && !ge->awaits_handler && !machine->now.ended &&
                        (list = ge_queue_ready(&ge->queue));
         ran = true)
        run_command(machine, list);
    /* This finishes the drawing, and starts the renderer's allowance of work anew. */
    failure why;
    if (ran && machine->now.options.draw)
        render_step(
            ge->gpu,
            &(ge_step){.kind = GE_STEP_FRAME, .state = &ge->state, .memory = machine->memory}, NULL,
            &why);
    return ran;
}

static void run_if_prompt(rig *machine)
{
    if (!machine->now.options.lagging)
        rig_ge_run(machine);
}

void rig_ge_handlers_done(rig *machine)
{
    machine->ge->awaits_handler = false;
    run_if_prompt(machine);
}

bool rig_ge_list_done(const rig *machine, uint32_t list)
{
    return !machine->ge->broken && !ge_queue_find(&machine->ge->queue, list);
}

bool rig_ge_done(const rig *machine)
{
    return !machine->ge->broken && machine->ge->queue.count == 0;
}

static uint32_t change_queue(rig *machine, trace_kick kick, uint32_t result)
{
    if (!ge_queue_kick(&machine->ge->queue, &kick))
        return ERROR_ALREADY;
    run_if_prompt(machine);
    return result;
}

static uint32_t enqueue(rig *machine, uint32_t kind, const uint32_t *arguments)
{
    rig_ge *ge = machine->ge;
    struct {
        uint32_t size, context;
    } options = {0};
    if ((arguments[0] | arguments[1]) % 4 != 0)
        return RIG_ERROR_INVALID_POINTER;
    if (ge->queue.count == GE_QUEUE_LENGTH ||
        (arguments[3] && !rig_read(machine, arguments[3], &options, sizeof options)))
        return RIG_ERROR_NO_MEMORY;
    uint32_t id;
    do {
        id = FIRST_LIST_ID + ge->next_list++ % GE_QUEUE_LENGTH;
    } while (ge_queue_find(&ge->queue, id));
    ge->slot_of_list[id - FIRST_LIST_ID] = arguments[2];
    return change_queue(machine,
                        (trace_kick){.kind = kind,
                                     .list = id,
                                     .start = arguments[0],
                                     .stall = arguments[1],
                                     .flags = options.context ? TRACE_KICK_RESTORES_STATE : 0},
                        id);
}

RIG_CALL(sceGeListEnQueue)
{
    return enqueue(machine, TRACE_KICK_ENQUEUE, arguments);
}

RIG_CALL(sceGeListEnQueueHead)
{
    return enqueue(machine, TRACE_KICK_ENQUEUE_HEAD, arguments);
}

RIG_CALL(sceGeListUpdateStallAddr)
{
    return change_queue(
        machine,
        (trace_kick){.kind = TRACE_KICK_STALL, .list = arguments[0], .stall = arguments[1]}, 0);
}

RIG_CALL(sceGeListDeQueue)
{
    const ge_list *list = ge_queue_find(&machine->ge->queue, arguments[0]);
    if (list && list->started)
        return RIG_ERROR_BUSY;
    return change_queue(machine, (trace_kick){.kind = TRACE_KICK_DEQUEUE, .list = arguments[0]}, 0);
}

RIG_CALL(sceGeBreak)
{
    const ge_list *head = ge_queue_head(&machine->ge->queue);
    machine->ge->broken &= arguments[0] == 0;
    return change_queue(machine,
                        (trace_kick){.kind = arguments[0] ? TRACE_KICK_RESET : TRACE_KICK_BREAK},
                        head && !arguments[0] ? head->id : 0);
}

RIG_CALL(sceGeContinue)
{
    return rig_ge_done(machine)
               ? 0
               : change_queue(machine, (trace_kick){.kind = TRACE_KICK_CONTINUE}, 0);
}

/* A lagging GE answers one poll as busy, and has caught up by the next. */
static uint32_t poll(rig *machine, const ge_list *list)
{
    rig_ge *ge = machine->ge;
    uint32_t status = LIST_DRAWING;
    if (!list && !ge->broken)
        status = LIST_DONE;
    else if (list && list != ge_queue_head(&ge->queue))
        status = LIST_QUEUED;
    else if (list && list->pc == list->stall)
        status = LIST_STALLED;
    rig_ge_run(machine);
    return status;
}

RIG_CALL(sceGeListSync)
{
    if (arguments[0] - FIRST_LIST_ID >= GE_QUEUE_LENGTH)
        return RIG_ERROR_INVALID_ID;
    if (arguments[1])
        return poll(machine, ge_queue_find(&machine->ge->queue, arguments[0]));
    return rig_wait_for(machine, RIG_WAIT_LIST, arguments[0], 0);
}

RIG_CALL(sceGeDrawSync)
{
    return arguments[0] ? poll(machine, ge_queue_head(&machine->ge->queue))
                        : rig_wait_for(machine, RIG_WAIT_GE, 0, 0);
}

RIG_CALL(sceGeSetCallback)
{
    rig_ge *ge = machine->ge;
    for (uint32_t slot = 0; slot < CALLBACK_SLOTS; slot++) {
        if (!ge->slot_used[slot]) {
            ge->slot_used[slot] =
                rig_read(machine, arguments[0], &ge->slots[slot], sizeof ge->slots[slot]);
            return slot;
        }
    }
    return RIG_ERROR_NO_MEMORY;
}

RIG_CALL(sceGeUnsetCallback)
{
    if (arguments[0] >= CALLBACK_SLOTS)
        return RIG_ERROR_INVALID_ID;
    machine->ge->slots[arguments[0]] = (callbacks){0};
    machine->ge->slot_used[arguments[0]] = false;
    return 0;
}

RIG_CALL(sceGeEdramGetAddr)
{
    return GE_VRAM_START;
}

RIG_CALL(sceGeEdramGetSize)
{
    return GE_VRAM_SIZE;
}

RIG_CALL(sceGeEdramSetAddrTranslation)
{
    uint32_t previous = machine->ge->state.translation;
    machine->ge->state.translation = arguments[0];
    return previous;
}

RIG_CALL(sceGeGetCmd)
{
    uint32_t op = arguments[0];
    return op < GE_OP_COUNT - 1 ? ge_word(op, machine->ge->state.regs.value[op])
                                : RIG_ERROR_INVALID_INDEX;
}

RIG_CALL(sceGeGetMtx)
{
    const ge_state *state = &machine->ge->state;
    const float *others[] = {state->world, state->view, state->projection, state->texture_matrix};
    size_t type = arguments[0];
    if (type >= GE_BONE_COUNT + COUNT_OF(others))
        return RIG_ERROR_INVALID_INDEX;
    const float *cells =
        type < GE_BONE_COUNT ? state->bones + type * GE_MATRIX_4X3 : others[type - GE_BONE_COUNT];
    uint32_t words[GE_MATRIX_4X4],
        count = cells == state->projection ? GE_MATRIX_4X4 : GE_MATRIX_4X3;
    for (uint32_t i = 0; i < count; i++)
        words[i] = bytes_u32(&cells[i]) >> 8;
    rig_write(machine, arguments[1], words, count * 4);
    return 0;
}

/* A context is opaque to programs. Ours is the commands that restore it. */
RIG_CALL(sceGeSaveContext)
{
    uint32_t words[GE_STATE_MAX_WORDS] = {0};
    ge_state_save(&machine->ge->state, words);
    rig_write(machine, arguments[0], words, sizeof words);
    return 0;
}

RIG_CALL(sceGeRestoreContext)
{
    uint32_t words[GE_STATE_MAX_WORDS] = {0};
    rig_read(machine, arguments[0], words, sizeof words);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        ge_state_write(&machine->ge->state, words[i], 0);
    return 0;
}
