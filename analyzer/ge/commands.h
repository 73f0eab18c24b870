/* The one table of all GE commands: what each is called, what its argument means, and when it has
 * an effect. Dumps, diffs, findings and the viewer all take their words from here. */
#ifndef GESCOPE_ANALYZER_GE_COMMANDS_H
#define GESCOPE_ANALYZER_GE_COMMANDS_H

#include "analyzer/ge/names.h"
#include "analyzer/ge/state.h"

typedef enum {
    GE_TOPIC_NONE, /* not state: draws, flow, flushes, matrix uploads and undefined opcodes */
    GE_TOPIC_TARGET,
    GE_TOPIC_VERTICES,
    GE_TOPIC_TRANSFORM,
    GE_TOPIC_RASTER,
    GE_TOPIC_LIGHTING,
    GE_TOPIC_TEXTURE,
    GE_TOPIC_FOG,
    GE_TOPIC_TESTS,
    GE_TOPIC_BLENDING,
    GE_TOPIC_TRANSFER,
    GE_TOPIC_IMMEDIATE,
    GE_TOPIC_COUNT,
} ge_topic;

const char *ge_topic_name(ge_topic topic);

/* "texture_format"; "undefined" for an opcode that does nothing. */
const char *ge_command_name(uint32_t op);
bool ge_command_is_defined(uint32_t op);
ge_topic ge_command_topic(uint32_t op);

/* Whether a saved context holds the register. None that it holds starts anything when written. */
bool ge_command_is_saved(uint32_t op);

/* Adds the meaning of a command's argument to `out`, in pspsdk's names where it has them. `state`
 * supplies the other half of an address. */
void ge_command_describe(text *out, const ge_state *state, uint32_t word);

/* As ge_command_describe() for the register's value, but with the vertex and index addresses where
 * the draws so far have left them. */
void ge_register_describe(text *out, const ge_state *state, uint32_t op);

/* Whether register `op` has any effect on `action`, the word of a draw, an immediate vertex or a
 * transfer. A matrix goes by its _DATA opcode. */
bool ge_command_has_effect(const ge_state *state, uint32_t action, uint32_t op);

/* The matrices, to list them: world, view, projection, texture, then the eight bones. */
enum { GE_NAMED_MATRIX_COUNT = 4 + GE_BONE_COUNT };

typedef struct {
    const char *name;
    const float *values; /* four columns */
    uint32_t rows;       /* 3 or 4 */
    uint32_t op;         /* its _DATA opcode */
    bool has_effect;
} ge_named_matrix;

ge_named_matrix ge_matrix_at(const ge_state *state, uint32_t action, uint32_t index);

#endif
