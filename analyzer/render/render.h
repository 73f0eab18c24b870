/* The software GE. It is fed every step of a replay, and draws into the replay's memory:
 *
 *     while ((step = ge_replay_next(replay)) != NULL)
 *         if (!render_step(gpu, step, NULL, why)) ...
 *
 * Drawing goes on in other threads after render_step() returns. Call render_flush() before you
 * read VRAM or statistics yourself, and before the replay is copied, rewound or freed. The end of
 * a frame flushes, and so does every function here that reads pixels.
 * analyzer/render/examine.h has what can be asked about one draw or one pixel. */
#ifndef GESCOPE_ANALYZER_RENDER_RENDER_H
#define GESCOPE_ANALYZER_RENDER_RENDER_H

#include "analyzer/base/image.h"
#include "analyzer/ge/step.h"
#include "analyzer/render/fate.h"

typedef struct renderer renderer;

/* The most drawing that one frame may ask for, in pixels: about 2,000 full screens. A primitive, a
 * vertex, and a pixel that is copied count too, each by what it costs. */
#define RENDER_WORK_LIMIT (UINT64_C(1) << 28)

enum { RENDER_MAX_THREADS = 16, RENDER_TARGET_SIDE = 1024 };

/* A PSP and PPSSPP place a triangle about a sixteenth of a pixel apart, and round its colours
 * differently. docs/rendering.md says what each choice gains. */
typedef enum {
    /* PPSSPP's way for most triangles and sprites, so that a frame recorded there is rebuilt as it
     * was shown; the PSP's way for lines, points and flat 2D shapes. */
    RENDER_ROUNDING_EMULATOR,
    RENDER_ROUNDING_PSP,
} render_rounding;

/* Zeroed options are the fastest. Neither `threads` nor `portable` changes a pixel. */
typedef struct {
    uint32_t threads;    /* counting the caller's; 0 for one on each core */
    bool portable;       /* use no instructions that only some processors have */
    uint64_t work_limit; /* 0 for RENDER_WORK_LIMIT */
    render_rounding rounding;
} render_options;

/* Threads start when there is first enough work for them, so a checkpoint is cheap. */
renderer *render_new(render_options options);
void render_free(renderer *gpu);

/* "AVX2" or "portable". */
const char *render_instruction_set(const renderer *gpu);

/* Flushes, and forgets all that earlier steps left behind: for a replay that starts again. */
void render_reset(renderer *gpu);

/* Flushes both, and gives `to` what `from` remembers beside the replay's state: the vertices of an
 * unfinished primitive, and the frame's work so far. It goes with ge_replay_copy(). */
void render_copy(renderer *to, renderer *from);

/* Carries out a draw, an immediate vertex or a transfer, and gets ready for any other step.
 *
 * `stats` may be NULL, which is faster. Otherwise it is zeroed and must stay where it is until the
 * next flush. Its counts of primitives, its areas and its `bounds` are complete on return, and the
 * rest after that flush.
 *
 * Fails when a frame goes past the work limit; the message does not name the file. A caller that
 * goes on regardless gets no more drawing, and the same failure, until the next frame. */
bool render_step(renderer *gpu, const ge_step *step, render_stats *stats, failure *why);

void render_flush(renderer *gpu);

typedef enum {
    RENDER_COLOR,   /* opaque */
    RENDER_RGBA,    /* with the stencil as alpha; 0 in a 5650 buffer */
    RENDER_STENCIL, /* as opaque grey */
    RENDER_DEPTH,   /* each pixel is the 16-bit value itself, not a colour */
} render_plane;

/* A buffer's top left corner, as an image for the caller to free. */
image render_read(renderer *gpu, const ge_memory *memory, ge_buffer buffer, render_plane plane,
                  uint32_t width, uint32_t height);

/* The 480x272 picture on the display, or in the colour buffer if no display was ever set. */
image render_read_display(renderer *gpu, const ge_step *step);

/* The pixels that a draw may touch: inside both the scissor and the region. */
render_box render_scissor(const ge_regs *regs);

#endif
