/* Makes a random program of writes, cache calls, draws and syncs. Half of the seeds give one that
 * takes care to follow the rules, and half one that is careless now and then. */
#ifndef GESCOPE_TESTS_RANDOM_GENERATE_H
#define GESCOPE_TESTS_RANDOM_GENERATE_H

#include "tests/random/model.h"

/* `state` must be zeroed. */
void generate_program(model *state, uint32_t seed);

#endif
