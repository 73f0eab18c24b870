/* Writes some frames of a trace as a compressed trace of their own. */
#ifndef GESCOPE_ANALYZER_CONVERT_TO_GETRACE_H
#define GESCOPE_ANALYZER_CONVERT_TO_GETRACE_H

#include "analyzer/convert/playback.h"
#include "analyzer/trace/writer.h"

/* Takes a step before the first frame to keep, and writes it if it still matters later: what names
 * the program, its heap blocks, its buffers and its groups. */
void getrace_carry_over(trace_writer *writer, const ge_step *step, uint32_t first_frame);

/* At the end of the last frame to leave out, writes the memory and the state that the next one
 * starts from. `play` keeps coherence, so that unwritten bytes stay unwritten. */
void getrace_snapshot(trace_writer *writer, playback *play);

#endif
