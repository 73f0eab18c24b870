/* Writes the textures of some draws as PNG files and their meshes as Wavefront OBJ. Every name is
 * made of numbers, so nothing in a trace decides where a file goes. */
#ifndef GESCOPE_ANALYZER_CONVERT_EXPORT_H
#define GESCOPE_ANALYZER_CONVERT_EXPORT_H

#include "analyzer/render/render.h"

typedef struct exporter exporter;

typedef struct {
    uint32_t textures, meshes;
} export_counts;

/* The folder is made when there is first something to put in it. */
exporter *export_new(const char *folder);

/* Takes a draw before `gpu` does. All draws are of one frame. */
bool export_draw(exporter *to, renderer *gpu, const ge_step *step, failure *why);
bool export_finish(exporter *to, export_counts *counts, failure *why);

/* Removes whatever is unfinished. */
void export_free(exporter *to);

#endif
