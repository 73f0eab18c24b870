/* What a rule is written against.
 *
 * A rule is one function and one row in its family's table, in analyzer/lint/rules/:
 *
 *     static void check_scissor(lint_context *lint, void *state)
 *     {
 *         if (!is_empty(lint->step->state))
 *             return;
 *         lint_finding *finding = lint_raise(lint, &(lint_claim){.blame = lint_setter(lint, op)});
 *         if (!finding)
 *             return;
 *         lint_say(finding, "the scissor is empty");
 *         lint_hint(finding, "pass a width and a height");
 *     }
 *
 * Rules see a step before the renderer does, so before its effect on memory. */
#ifndef GESCOPE_ANALYZER_LINT_RULE_H
#define GESCOPE_ANALYZER_LINT_RULE_H

#include "analyzer/ge/replay.h"
#include "analyzer/lint/buffers.h"
#include "analyzer/lint/finding.h"
#include "analyzer/program/program.h"
#include "analyzer/render/render.h"

/* When something happened: a draw, another command, or just a frame. */
typedef struct {
    uint32_t frame, draw, command;
    bool is_draw, is_command;
} lint_moment;

/* A draw that the renderer has taken. */
typedef struct {
    lint_moment moment;
    uint32_t word;
    ge_call *call;
    ge_regs regs;
    ge_buffer display;
    render_stats stats;
    bool finished; /* the statistics are complete: this is LINT_ON_DRAWN */
} lint_drawn;

typedef struct {
    const ge_step *step;
    const lint_drawn *drawn; /* during LINT_ON_STARTED and LINT_ON_DRAWN; else NULL */
    const ge_replay *replay; /* in the CPU's view, with coherence unless the input is a dump */
    const trace_summary *input;
    struct program *program; /* NULL if there is none, or it is not the one that was recorded */
    renderer *gpu;
    const lint_buffers *buffers;
    bool wants_pictures;
    bool ended; /* during LINT_ON_END */
} lint_context;

/* The occasions on which a function is called: LINT_ON(GE_STEP_DRAW) | LINT_ON_DRAWN. */
#define LINT_ON(step_kind) (1U << (step_kind))
#define LINT_ON_EVERY_STEP (LINT_ON(GE_STEP_FRAME + 1) - 1U)
/* The renderer has just taken the draw that `step` still is. Its counts of primitives, its areas
 * and its bounds are known; the rest of its statistics would take a lint_settle(). */
#define LINT_ON_STARTED (1U << 16)
/* The renderer has finished a draw, and `step` is a later one. In draw order, and all before their
 * frame's GE_STEP_FRAME. */
#define LINT_ON_DRAWN (1U << 17)
/* Once, after the last step, which `step` still is. */
#define LINT_ON_END (1U << 18)

typedef void lint_check(lint_context *lint, void *state);

typedef struct {
    lint_rule_info info;
    unsigned occasions;
    lint_check *check; /* NULL if the family's `follow`, or another rule's check, raises it */
} lint_rule;

/* Rules that share a subject and a state. A family does not run if none of its rules does. */
typedef struct {
    const char *title;
    const lint_rule *rules;
    size_t rule_count;
    size_t state_size; /* the state starts zeroed, and must not grow with the number of frames */
    unsigned occasions;
    lint_check *follow;           /* keeps the state; called before the checks; may be NULL */
    void (*release)(void *state); /* frees what the state points to; may be NULL */
} lint_family;

/* ---- Raising findings ---- */

/* Claims are the same mistake if they agree in rule, key and the source line of the blamed call. */
typedef struct {
    const char *rule;       /* NULL: the one whose check is running */
    lint_severity severity; /* LINT_UNGRADED: the rule's */
    lint_evidence evidence;
    ge_call *blame;         /* NULL: lint_call() */
    uint64_t key;           /* must not change from frame to frame, as a heap address may */
    bool by_key_alone;      /* one mistake whichever calls trip over it; the first is blamed */
    uint32_t address, size; /* 0: none. An address of a dump's data is left out. */
    const lint_moment *at;  /* NULL: lint_now() */
} lint_claim;

/* Gives a finding to put into words, or NULL if the rule is off or the mistake is already known, in
 * which case the draw or frame is added to it. A known one is given again, with its words wiped,
 * if this claim is more severe. The pointer lasts for the run. */
lint_finding *lint_raise(lint_context *lint, const lint_claim *claim);

/* The same, but gives the finding every time in its first frame, for rules that add up a size. */
lint_finding *lint_tally(lint_context *lint, const lint_claim *claim);

/* Whether lint_raise() would give NULL, to spare costly work. It adds nothing to the finding. */
bool lint_is_known(lint_context *lint, const lint_claim *claim);

/* Whether an error or a warning already touches this draw, and so explains its other symptoms. */
bool lint_is_accused(const lint_context *lint, const lint_moment *draw);

/* Keeps the present draw from the renderer, and so from LINT_ON_STARTED and LINT_ON_DRAWN: its
 * vertices are garbage, and a finding says why. */
void lint_skip_draw(lint_context *lint);

/* Hides the rest of the running list from every rule: it is garbage, and a finding says why. */
void lint_ignore_list(lint_context *lint);

/* Whether a rule runs on this input and is switched on. */
bool lint_is_running(const lint_context *lint, const char *rule);

/* Tells the user, once, about a limit of the check. A sentence with no capital or full stop. */
void lint_remark(lint_context *lint, const char *format, ...) PRINTF_LIKE(2, 3);

/* ---- Putting a finding into words ---- */

/* The first two replace what was said before. */
void lint_say(lint_finding *finding, const char *format, ...) PRINTF_LIKE(2, 3);
void lint_hint(lint_finding *finding, const char *format, ...) PRINTF_LIKE(2, 3);
void lint_detail(lint_finding *finding, const char *format, ...) PRINTF_LIKE(2, 3);

/* Names another call that is involved, as in "the last writeback". Does nothing for NULL, for the
 * blamed call, or for a role that is already filled. */
void lint_cite(lint_context *lint, lint_finding *finding, const char *role, const ge_call *call);

/* Adds to a measured size, and returns its total. `name` must be a literal. */
uint64_t lint_measure_add(lint_finding *finding, const char *name, uint64_t amount);

/* Takes over the picture. Make one only if `wants_pictures`. */
void lint_show(lint_finding *finding, const char *caption, image picture);

/* ---- Questions ---- */

static inline bool lint_is_dump(const lint_context *lint)
{
    return lint->input->kind == TRACE_KIND_PPDMP;
}

lint_moment lint_now(const lint_context *lint);

/* The call behind the step or the finished draw: the one that emitted its command or else, in a
 * list that no hooked call wrote, the one that released it. NULL if unknown. */
ge_call *lint_call(const lint_context *lint);

/* The call that last set a register, as of the step or the finished draw; NULL if unknown. */
ge_call *lint_setter(const lint_context *lint, uint32_t op);

/* "main.c:31", or "draw_scene+0x4c" or "0x08804a10" where less is known; "" for NULL. */
lint_words lint_where(lint_context *lint, const ge_call *call);

/* A number for the user's source line behind a call, to use in a key; 0 for NULL. */
uint64_t lint_site_key(lint_context *lint, const ge_call *call);

/* The call as the program's queries take it. It points into `call`. */
struct program_call lint_program_call(const ge_call *call);

/* Waits for the renderer, so that VRAM holds all that was drawn before this step. It costs the
 * renderer its head start: call it only when about to read pixels that the GE may have drawn. */
void lint_settle(lint_context *lint);

#endif
