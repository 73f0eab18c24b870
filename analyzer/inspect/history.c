#include "analyzer/inspect/history.h"

#include "analyzer/inspect/internal.h"
#include "analyzer/render/examine.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    inspect_session *session;
    inspect_history history;
    ge_buffer target;
    uint32_t x, y;
    ge_buffer pixel; /* a buffer that starts at the pixel */
    uint32_t action; /* the one that is running */
    uint32_t color;  /* what the pixel should hold by now */
    /* A transfer or a write that covers the pixel has been seen; its effect shows one step on. */
    const char *pending;
    uint32_t pending_action;
} tracer;

static uint32_t read_pixel(const tracer *t, const ge_step *step)
{
    renderer *gpu = inspect_cursor_renderer(inspect_cursor_of(t->session));
    image one = render_read(gpu, step->memory, t->pixel, RENDER_RGBA, 1, 1);
    uint32_t color = one.pixels[0];
    image_free(&one);
    return color;
}

static void add_touch(tracer *t, const inspect_touch *touch)
{
    if (t->history.touches.count < INSPECT_MAX_TOUCHES)
        *ARRAY_PUSH(&t->history.touches) = *touch;
    else
        t->history.left_out++;
    t->color = touch->after;
}

static void add_other(tracer *t, const char *title, uint32_t action, uint32_t after)
{
    inspect_touch touch = {
        .kind = INSPECT_TOUCH_OTHER, .action = action, .before = t->color, .after = after};
    snprintf(touch.title, sizeof touch.title, "%s", title);
    snprintf(touch.verdict, sizeof touch.verdict, "written");
    add_touch(t, &touch);
}

/* A draw into a colour or depth buffer at another address can land on the same bytes. */
static void account_for(tracer *t, uint32_t color)
{
    if (color != t->color)
        add_other(t, "A draw into an overlapping buffer", t->action, color);
}

static void describe_fragment(const ge_step *step, const render_fragment *fragment,
                              inspect_touch *touch)
{
    text detail = {0};
    const ge_regs *regs = &step->state->regs;
    if (touch->has_fragment && !(regs->value[GE_CLEAR_MODE] & GE_CLEAR_ON) &&
        ge_regs_enabled(regs, GE_DEPTH_TEST_ENABLE))
        text_add(&detail, "z %u vs %u", fragment->depth, fragment->depth_before);
    else if (fragment->depth_after != fragment->depth_before)
        text_add(&detail, "z %u → %u", fragment->depth_before, fragment->depth_after);
    if (touch->has_fragment && fragment->textured)
        text_add(&detail, "%stexel %08x at %.0f, %.0f", detail.length ? ", " : "", fragment->texel,
                 floor((double)fragment->u), floor((double)fragment->v));
    else if (fragment->fate == RENDER_FRAGMENT_WRITTEN)
        text_add(&detail, "%sfragment %08x", detail.length ? ", " : "", fragment->color);
    snprintf(touch->detail, sizeof touch->detail, "%s", text_string(&detail));
    free(detail.bytes);

    if (fragment->fate == RENDER_FRAGMENT_WRITTEN)
        snprintf(touch->verdict, sizeof touch->verdict, "written");
    else if (fragment->fate == RENDER_FRAGMENT_BACK_FACE)
        snprintf(touch->verdict, sizeof touch->verdict, "culled as a back face");
    else
        snprintf(touch->verdict, sizeof touch->verdict, "failed %s",
                 render_fragment_fate_text(fragment->fate));
}

static void name_draw(const tracer *t, inspect_touch *touch)
{
    inspect_label label = inspect_label_of(t->session, t->action);
    if (label.is_draw)
        snprintf(touch->title, sizeof touch->title, "Draw %u: %s", label.draw, label.name);
    else
        snprintf(touch->title, sizeof touch->title, "%s", label.name);
}

static void add_fragment(void *context, const ge_step *step, const render_fragment *fragment)
{
    tracer *t = context;
    if (ge_regs_color_buffer(&step->state->regs).format == t->pixel.format)
        account_for(t, fragment->color_before);
    inspect_touch touch = {
        .kind = fragment->fate == RENDER_FRAGMENT_WRITTEN ? INSPECT_TOUCH_WRITTEN
                                                          : INSPECT_TOUCH_REJECTED,
        .action = t->action,
        .before = fragment->color_before,
        .after = fragment->color_after,
        .primitive = fragment->primitive,
        .fragment = fragment->color,
        .has_fragment = fragment->fate != RENDER_FRAGMENT_BACK_FACE,
    };
    name_draw(t, &touch);
    describe_fragment(step, fragment, &touch);
    add_touch(t, &touch);
}

static bool covers(const inspect_face *face, double x, double y)
{
    int sides = 0;
    for (int i = 0; i < face->count; i++) {
        const float *a = face->corners[i];
        const float *b = face->corners[(i + 1) % face->count];
        double side = ((double)b[0] - a[0]) * (y - a[1]) - ((double)b[1] - a[1]) * (x - a[0]);
        sides += (side > 0) - (side < 0);
    }
    return face->count >= 3 && abs(sides) == face->count;
}

/* A triangle that is dropped whole has no fragments, yet it is why the pixel shows a hole. */
static void add_lost_triangles(tracer *t, const ge_step *step)
{
    const inspect_action *action = &inspect_frame_of(t->session)->actions[t->action];
    if (action->stats.lost_in_view == 0 || !inspect_same_buffer(action->target, t->target))
        return;
    const render_geometry *geometry =
        render_examine_geometry(inspect_cursor_renderer(inspect_cursor_of(t->session)), step);
    for (uint32_t i = 0; i < geometry->primitive_count; i++) {
        const render_primitive *primitive = &geometry->primitives[i];
        inspect_face face = {0};
        if (primitive->lost_in_view)
            inspect_add_screen_corners(&face, geometry, primitive, step->state);
        if (!covers(&face, t->x + 0.5, t->y + 0.5))
            continue;
        inspect_touch touch = {.kind = INSPECT_TOUCH_REJECTED,
                               .action = t->action,
                               .before = t->color,
                               .after = t->color,
                               .primitive = i,
                               .verdict = "dropped whole"};
        snprintf(touch.detail, sizeof touch.detail, "%s",
                 render_primitive_fate_text(primitive->fate));
        name_draw(t, &touch);
        add_touch(t, &touch);
    }
}

/* How far the pixel is from `address`; a huge number if it is before it or in another memory. */
static uint32_t distance_from(const tracer *t, uint32_t address)
{
    if (ge_address_is_vram(address) && ge_address_is_vram(t->pixel.address))
        return t->pixel.address % GE_VRAM_SIZE - address % GE_VRAM_SIZE;
    return t->pixel.address - address;
}

static const char *other_writer(const tracer *t, const ge_step *step)
{
    if (step->kind == GE_STEP_WRITE)
        return step->event && distance_from(t, step->write.address) < step->write.size
                   ? "The CPU or DMA"
                   : NULL;
    if (step->kind != GE_STEP_TRANSFER)
        return NULL;
    ge_transfer transfer = ge_regs_transfer(&step->state->regs);
    ge_range span = ge_transfer_span(&transfer, &transfer.destination);
    uint32_t distance = distance_from(t, span.address);
    uint32_t row = MAX(transfer.destination.stride, 1) * transfer.pixel_size;
    return distance < span.size && distance % row < transfer.width * transfer.pixel_size
               ? "Transfer"
               : NULL;
}

static void follow(void *context, const ge_step *step, uint32_t action)
{
    tracer *t = context;
    t->action = action;
    if (t->pending) {
        add_other(t, t->pending, t->pending_action, read_pixel(t, step));
        t->pending = NULL;
    }
    if (step->kind == GE_STEP_COMMAND)
        return;
    if (step->kind == GE_STEP_DRAW)
        add_lost_triangles(t, step);
    t->pending = other_writer(t, step);
    t->pending_action = action;
    if (t->pending || step->kind == GE_STEP_FRAME)
        account_for(t, read_pixel(t, step));
}

inspect_history inspect_history_of(inspect_session *session, uint32_t action, uint32_t x,
                                   uint32_t y)
{
    const inspect_frame *frame = inspect_frame_of(session);
    inspect_cursor *cursor = inspect_cursor_of(session);
    renderer *gpu = inspect_cursor_renderer(cursor);
    ge_buffer target = frame->actions[action].target;
    tracer t = {.session = session, .target = target, .x = x, .y = y, .pixel = target};
    t.pixel.address += (y * target.stride + x) * ge_format_bits(target.format) / 8;

    inspect_cursor_before(cursor, 0);
    uint32_t first = read_pixel(&t, ge_replay_current(inspect_cursor_replay(cursor)));
    add_touch(&t, &(inspect_touch){.kind = INSPECT_TOUCH_START,
                                   .action = INSPECT_NO_ACTION,
                                   .before = first,
                                   .after = first,
                                   .title = "Before the frame"});
    render_set_watch(gpu,
                     &(render_watch){target.address, (int32_t)x, (int32_t)y, add_fragment, &t});
    inspect_cursor_walk(cursor, 0, frame->action_count - 1, follow, &t);
    render_set_watch(gpu, NULL);
    return t.history;
}

void inspect_history_free(inspect_history *history)
{
    free(history->touches.items);
    *history = (inspect_history){0};
}
