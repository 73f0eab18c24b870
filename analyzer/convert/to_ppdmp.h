/* Writes one frame as a PPSSPP dump, which has the commands and their data but no calls, no
 * addresses in RAM and no cache evidence. */
#ifndef GESCOPE_ANALYZER_CONVERT_TO_PPDMP_H
#define GESCOPE_ANALYZER_CONVERT_TO_PPDMP_H

#include "analyzer/ge/step.h"
#include "analyzer/render/render.h"

#include <stdio.h>

typedef struct ppdmp_builder ppdmp_builder;

ppdmp_builder *ppdmp_builder_new(void);
void ppdmp_builder_free(ppdmp_builder *builder);

/* Takes every step of the frame, commands too, before `gpu` does. */
void ppdmp_builder_add(ppdmp_builder *builder, renderer *gpu, const ge_step *step);

/* Fails if the frame holds more than a dump may. Write errors show on `stream`. */
bool ppdmp_builder_write(const ppdmp_builder *builder, const char *game_id, FILE *stream,
                         failure *why);

#endif
