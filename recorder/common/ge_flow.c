#include "recorder/common/ge_flow.h"

#include <stddef.h>

static uint32_t command_address(uint32_t address)
{
    return address & GE_ADDRESS_MASK & ~3U;
}

static void remove_at(ge_queue *queue, uint32_t position)
{
    queue->used[queue->order[position]] = false;
    queue->count--;
    for (uint32_t i = position; i < queue->count; i++)
        queue->order[i] = queue->order[i + 1];
    queue->jumps = 0;
}

static uint32_t position_of(const ge_queue *queue, uint32_t id)
{
    uint32_t position = 0;
    while (position < queue->count && queue->lists[queue->order[position]].id != id)
        position++;
    return position;
}

static bool dequeue(ge_queue *queue, uint32_t id)
{
    uint32_t position = position_of(queue, id);
    if (position == queue->count)
        return false;
    remove_at(queue, position);
    return true;
}

static bool enqueue(ge_queue *queue, const trace_kick *kick)
{
    /* The kernel hands out an id again only when it is done with the list that had it. */
    dequeue(queue, kick->list);
    if (queue->count == GE_QUEUE_LENGTH)
        return false;

    uint8_t slot = 0;
    while (queue->used[slot])
        slot++;
    bool at_head = kick->kind == TRACE_KICK_ENQUEUE_HEAD;
    ge_list *list = &queue->lists[slot];
    list->id = kick->list;
    list->start = list->pc = command_address(kick->start);
    list->stall = command_address(kick->stall);
    list->previous_word = list->finish_signal = list->zero_words = list->depth = 0;
    list->started = list->box_hidden = false;
    list->paused = at_head; /* such a list waits for sceGeContinue */
    list->restores_state = (kick->flags & TRACE_KICK_RESTORES_STATE) != 0;

    uint32_t position = queue->count++;
    if (at_head && position > 0)
        queue->lists[queue->order[0]].paused = false;
    for (; at_head && position > 0; position--)
        queue->order[position] = queue->order[position - 1];
    queue->order[position] = slot;
    queue->used[slot] = true;
    return true;
}

bool ge_queue_kick(ge_queue *queue, const trace_kick *kick)
{
    ge_list *list = NULL;
    queue->jumps = 0;
    switch (kick->kind) {
    case TRACE_KICK_ENQUEUE:
    case TRACE_KICK_ENQUEUE_HEAD:
        return enqueue(queue, kick);
    case TRACE_KICK_STALL:
        list = ge_queue_find(queue, kick->list);
        if (list)
            list->stall = command_address(kick->stall);
        return list != NULL;
    case TRACE_KICK_DEQUEUE:
        return dequeue(queue, kick->list);
    case TRACE_KICK_BREAK:
    case TRACE_KICK_CONTINUE:
        list = ge_queue_head(queue);
        if (list)
            list->paused = kick->kind == TRACE_KICK_BREAK;
        return list != NULL;
    case TRACE_KICK_RESET:
        while (queue->count > 0)
            ge_queue_drop(queue);
        return true;
    default:
        return false;
    }
}

ge_list *ge_queue_find(ge_queue *queue, uint32_t id)
{
    uint32_t position = position_of(queue, id);
    return position < queue->count ? &queue->lists[queue->order[position]] : NULL;
}

ge_list *ge_queue_head(ge_queue *queue)
{
    return queue->count > 0 ? &queue->lists[queue->order[0]] : NULL;
}

ge_list *ge_queue_ready(ge_queue *queue)
{
    ge_list *list = ge_queue_head(queue);
    if (!list || list->paused || (list->stall != 0 && list->pc == list->stall))
        return NULL;
    return list;
}

void ge_queue_drop(ge_queue *queue)
{
    if (queue->count > 0)
        remove_at(queue, 0);
}

/* A list does not change between two kicks, so one that takes the same jump twice with the same
 * calls pending never ends. Marking every 2^n-th jump finds a cycle of any length. */
static ge_flow jump(ge_queue *queue, ge_list *list, const ge_regs *regs, uint32_t target)
{
    uint32_t digest = trace_checksum_step(regs->offset, target);
    for (uint32_t i = 0; i < list->depth; i++)
        digest = trace_checksum_step(digest, list->stack[i].pc);
    if (queue->jumps > 0 && list->pc == queue->marked_pc && digest == queue->marked_jump)
        return GE_FLOW_LOOPS;

    queue->jumps++;
    if ((queue->jumps & (queue->jumps - 1)) == 0) {
        queue->marked_pc = list->pc;
        queue->marked_jump = digest;
    }
    list->pc = command_address(target);
    return GE_FLOW_NEXT;
}

static ge_flow call(ge_list *list, const ge_regs *regs, uint32_t target)
{
    if (list->depth == GE_CALL_DEPTH)
        return GE_FLOW_TOO_DEEP;
    list->stack[list->depth++] = (ge_return){list->pc, regs->offset, regs->value[GE_BASE]};
    list->pc = command_address(target);
    return GE_FLOW_NEXT;
}

static ge_flow return_from_call(ge_list *list, ge_regs *regs, bool restore_base)
{
    if (list->depth == 0)
        return GE_FLOW_STRAY_RETURN;
    const ge_return *caller = &list->stack[--list->depth];
    list->pc = caller->pc;
    regs->offset = caller->offset;
    if (restore_base)
        regs->value[GE_BASE] = caller->base;
    return GE_FLOW_NEXT;
}

static ge_flow end_signal(ge_queue *queue, ge_list *list, ge_regs *regs, uint32_t end_word)
{
    uint32_t behavior = ge_bits(list->previous_word, 16, 8);
    uint32_t target = list->previous_word << 16 | ge_bits(end_word, 0, 16);
    uint32_t signal_address = list->pc - 8;
    switch (behavior) {
    case GE_SIGNAL_PAUSE:
    case GE_SIGNAL_SYNC:
        list->finish_signal = behavior;
        return GE_FLOW_NEXT;
    case GE_SIGNAL_JUMP:
        return jump(queue, list, regs, target);
    case GE_SIGNAL_RELATIVE_JUMP:
        return jump(queue, list, regs, signal_address + target);
    case GE_SIGNAL_OFFSET_JUMP:
        return jump(queue, list, regs, regs->offset + target);
    case GE_SIGNAL_CALL:
        return call(list, regs, target);
    case GE_SIGNAL_RELATIVE_CALL:
        return call(list, regs, signal_address + target);
    case GE_SIGNAL_OFFSET_CALL:
        return call(list, regs, regs->offset + target);
    case GE_SIGNAL_RETURN:
        return return_from_call(list, regs, true);
    default:
        return GE_FLOW_SIGNAL;
    }
}

static ge_flow end_finish(ge_list *list)
{
    uint32_t signal = list->finish_signal;
    list->finish_signal = 0;
    if (signal == GE_SIGNAL_SYNC)
        return GE_FLOW_NEXT;
    list->paused = signal == GE_SIGNAL_PAUSE;
    return list->paused ? GE_FLOW_PAUSED : GE_FLOW_FINISHED;
}

static ge_flow follow(ge_queue *queue, ge_list *list, ge_regs *regs, uint32_t word)
{
    switch (ge_op_of(word)) {
    case GE_BOX_JUMP:
        if (!list->box_hidden)
            return GE_FLOW_NEXT;
        return jump(queue, list, regs, ge_regs_resolve(regs, word));
    case GE_JUMP:
        return jump(queue, list, regs, ge_regs_resolve(regs, word));
    case GE_CALL:
        return call(list, regs, ge_regs_resolve(regs, word));
    case GE_RETURN:
        return return_from_call(list, regs, false);
    case GE_END:
        if (ge_op_of(list->previous_word) == GE_SIGNAL)
            return end_signal(queue, list, regs, word);
        return ge_op_of(list->previous_word) == GE_FINISH ? end_finish(list) : GE_FLOW_STRAY_END;
    default:
        return list->zero_words < GE_RUNAWAY_WORDS ? GE_FLOW_NEXT : GE_FLOW_RUNAWAY;
    }
}

ge_flow ge_queue_step(ge_queue *queue, ge_regs *regs, uint32_t word)
{
    ge_list *list = &queue->lists[queue->order[0]];
    list->started = true;
    list->pc += 4;
    list->zero_words = word == 0 ? list->zero_words + 1 : 0;
    ge_flow flow = follow(queue, list, regs, word);
    list->previous_word = word;
    if (flow >= GE_FLOW_FINISHED)
        ge_queue_drop(queue);
    return flow;
}
