/* What the files of the texture family share. texture.c has the rules' rows, and runs the checks
 * below on each draw in an order that lets the first cause found explain the other symptoms. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_TEXTURE_FAMILY_H
#define GESCOPE_ANALYZER_LINT_RULES_TEXTURE_FAMILY_H

#include "analyzer/base/text.h"
#include "analyzer/lint/rule.h"
#include "analyzer/lint/rules/texel_judge.h"

enum {
    TEXTURE_VERDICTS = 4096,
    TEXTURE_PAGES = 4096,
    TEXTURE_TARGETS = 16,
};

typedef struct {
    uint32_t address, size, row_bytes;
    uint16_t format;
    uint16_t swizzled;
} texture_identity;

typedef struct {
    texture_identity of;
    uint32_t written_at; /* the newest write to its pages when it was judged */
    texel_verdict verdict;
    uint32_t doubted_rows; /* the verdict was found not to hold for this many first rows */
    uint32_t upheld_rows;  /* or to hold */
} texture_verdict;

/* A colour buffer that the GE has drawn into. */
typedef struct {
    uint32_t address, row_bytes, size;
    bool overwritten; /* by the CPU or a transfer, since it was last drawn into */
    ge_call *call;    /* that made it the target */
} texture_target;

/* Which level 0 a mip level was first drawn with, after the command that set it. */
typedef struct {
    uint32_t frame, command, base_address;
} texture_chain_link;

typedef struct {
    texture_verdict verdicts[TEXTURE_VERDICTS];
    uint32_t page_written_at[TEXTURE_PAGES];
    uint32_t writes;
    bool transfers_pending;
    texture_target targets[TEXTURE_TARGETS];
    uint32_t next_target;
    ge_buffer current_target;

    texture_chain_link chain[GE_LEVEL_COUNT];
    bool palette_load_seen;
    uint32_t findings;
    uint32_t measures_left; /* in this frame; rehearsing a draw is costly */
} texture_state;

/* Texel coordinates, before wrapping. It is empty if nothing is drawn. */
typedef struct {
    float left, top, right, bottom;
} texture_reach;

/* One level of one draw's texture, as the checks see it. */
typedef struct {
    lint_context *lint;
    texture_state *state;
    uint32_t index;
    ge_texture_level level; /* with the address at which ge_memory has it */
    uint32_t row_bytes;
    lint_buffer buffer;
    uint32_t room; /* bytes from the level's address to its buffer's end; 0 if unknown */
    bool reach_known;
    texture_reach reach; /* of level 0; see texture_reach_of() */
} texture_use;

/* ---- texture_use.c ---- */

/* Takes every write, transfer and draw, the last after the checks. */
void texture_follow_memory(texture_state *state, const lint_context *lint);
void texture_release(void *state);

/* The count of writes at the last one that may have touched the range. */
uint32_t texture_written_at(const texture_state *state, uint32_t address, uint32_t size);

/* A target that holds the address and was not overwritten, or NULL. */
const texture_target *texture_target_at(const texture_state *state, uint32_t address);

/* The level's bytes, after waiting for the renderer if it may still be writing them. */
ge_texture texture_read(texture_use *use);

/* Transforms the draw when first asked, so ask only once something is suspect. */
texture_reach texture_reach_of(texture_use *use);

/* The texels that the draw surely samples, after wrapping. False if there are none. */
bool texture_sampled_box(texture_use *use, render_box *box);

/* The recorded sceGuTexImage that set the level, or NULL. */
ge_call *texture_image_call(const texture_use *use);

/* Raises a finding on the level, against the call that set register `op` or, for GE_NOP, against
 * the draw. It cites the other calls and says which texture it is. */
lint_finding *texture_raise(texture_use *use, const char *rule, lint_severity severity,
                            uint32_t op);

/* Shows the level as the GE reads it, beside `meant` read in `order`. */
void texture_show(texture_use *use, lint_finding *finding, const ge_texture *meant,
                  texel_order order);

/* ---- The checks. Each says whether it found the level at fault. ---- */

bool texture_check_alignment(texture_use *use);
bool texture_check_size(texture_use *use);
bool texture_check_stride(texture_use *use);
bool texture_check_overrun(texture_use *use);
bool texture_check_content(texture_use *use);
bool texture_check_level(texture_use *use);
bool texture_check_palette(texture_use *use);

void texture_check_palette_load(lint_context *lint);

#endif
