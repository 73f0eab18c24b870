#include "analyzer/inspect/frame.h"

#include "analyzer/ge/picture.h"

#include <stdlib.h>

inspect_frame *inspect_frame_new(uint32_t number, uint32_t capacity)
{
    inspect_frame *frame = alloc_zeroed(1, sizeof *frame);
    frame->number = number;
    frame->actions = alloc_zeroed(capacity, sizeof *frame->actions);
    frame->action_capacity = capacity;
    return frame;
}

void inspect_frame_free(inspect_frame *frame)
{
    if (!frame)
        return;
    for (uint32_t i = 0; i < frame->action_count; i++)
        ge_call_release(frame->actions[i].call);
    for (size_t i = 0; i < frame->moments.count; i++)
        ge_call_release(frame->moments.items[i].call);
    for (size_t i = 0; i < frame->groups.count; i++)
        free(frame->groups.items[i]);
    for (size_t i = 0; i < frame->regions.count; i++)
        free(frame->regions.items[i].actions.items);
    free(frame->actions);
    free(frame->moments.items);
    free(frame->groups.items);
    free(frame->regions.items);
    image_free(&frame->device_picture);
    free(frame->problem);
    free(frame);
}

static const char *keep_group(inspect_frame *frame, const char *group)
{
    size_t count = frame->groups.count;
    if (count == 0 || strcmp(frame->groups.items[count - 1], group) != 0)
        *ARRAY_PUSH(&frame->groups) = alloc_string(group);
    return frame->groups.items[frame->groups.count - 1];
}

/* A copy into a colour buffer is shown in that buffer's format. */
static void describe_transfer(const inspect_frame *frame, inspect_action *action,
                              const ge_regs *regs)
{
    ge_transfer transfer = ge_regs_transfer(regs);
    action->kind = INSPECT_TRANSFER;
    action->width = transfer.width;
    action->height = transfer.height;
    if (!ge_address_is_vram(transfer.destination.address))
        return;
    action->target = (ge_buffer){transfer.destination.address, transfer.destination.stride,
                                 transfer.pixel_size == 4 ? GE_FORMAT_8888 : GE_FORMAT_5650};
    for (uint32_t format = GE_FORMAT_5551; format <= GE_FORMAT_4444; format++) {
        ge_buffer known = {action->target.address, action->target.stride, format};
        if (transfer.pixel_size == 2 && inspect_target_region(frame, known))
            action->target = known;
    }
}

static void describe_drawing(inspect_action *action, const ge_step *step)
{
    const ge_regs *regs = &step->state->regs;
    action->kind = regs->value[GE_CLEAR_MODE] & GE_CLEAR_ON ? INSPECT_CLEAR : INSPECT_DRAW;
    action->textured = ge_regs_sampled_levels(regs) > 0;
    action->texture = ge_regs_texture_level(regs, 0).address;
    action->through = step->kind == GE_STEP_IMMEDIATE || step->vertices.layout.through;
    if (step->kind == GE_STEP_IMMEDIATE) {
        action->kind = INSPECT_IMMEDIATE;
        action->width = 1;
    }
}

/* The state knows only that some bone changed. */
static void compare_bones(inspect_frame *frame, inspect_action *action, const ge_step *step)
{
    const uint8_t *before = (const uint8_t *)frame->bones;
    const uint8_t *now = (const uint8_t *)step->state->bones;
    size_t size = sizeof frame->bones[0];
    for (size_t i = 0; frame->draw_count > 0 && i < GE_BONE_COUNT; i++)
        action->same_bones |=
            (uint8_t)((memcmp(before + i * size, now + i * size, size) == 0) << i);
    if (step->kind == GE_STEP_DRAW)
        memcpy(frame->bones, now, sizeof frame->bones);
}

static inspect_action *add_action(inspect_frame *frame, const ge_step *step)
{
    inspect_action *action = &frame->actions[frame->action_count++];
    *action = (inspect_action){.draw = step->draw,
                               .command = step->command,
                               .word = step->word,
                               .target = ge_regs_color_buffer(&step->state->regs),
                               .group = keep_group(frame, step->group),
                               .call = ge_call_retain(step->call)};
    if (step->kind == GE_STEP_TRANSFER) {
        describe_transfer(frame, action, &step->state->regs);
    } else if (step->kind != GE_STEP_FRAME) {
        describe_drawing(action, step);
    } else if (step->state->display.address) {
        action->target = step->state->display;
    }
    compare_bones(frame, action, step);
    frame->draw_count += step->kind == GE_STEP_DRAW;
    return action;
}

inspect_action *inspect_frame_add(inspect_frame *frame, const ge_step *step)
{
    const inspect_action *end = frame->actions + frame->action_count;
    if (step->kind == GE_STEP_IMMEDIATE && end > frame->actions &&
        end[-1].kind == INSPECT_IMMEDIATE) {
        inspect_action *run = &frame->actions[frame->action_count - 1];
        run->command = step->command;
        run->width++;
        return run;
    }
    /* The last place is the display's. A list that lies in what the GE draws can run differently
     * from how it did in the survey. */
    bool has_room = frame->action_count + (step->kind != GE_STEP_FRAME) < frame->action_capacity;
    if (inspect_step_is_action(step) && !has_room)
        return NULL;
    inspect_moments_add(frame, step, frame->action_count);
    if (step->kind == GE_STEP_EVENT)
        ge_picture_add(&frame->device_picture, step->event);
    if (!inspect_step_is_action(step))
        return NULL;
    inspect_action *action = add_action(frame, step);
    if (step->kind == GE_STEP_FRAME) {
        action->kind = INSPECT_DISPLAY;
        action->command = UINT32_MAX;
        action->group = "";
    }
    return action;
}

void inspect_frame_finish(inspect_frame *frame)
{
    if (frame->action_count == 0 || frame->actions[frame->action_count - 1].kind != INSPECT_DISPLAY)
        frame->actions[frame->action_count++] =
            (inspect_action){.kind = INSPECT_DISPLAY, .command = UINT32_MAX, .group = ""};
}
