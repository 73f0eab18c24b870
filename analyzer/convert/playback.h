/* A replay with a renderer behind it, for the tools that need what the GE drew and copied. */
#ifndef GESCOPE_ANALYZER_CONVERT_PLAYBACK_H
#define GESCOPE_ANALYZER_CONVERT_PLAYBACK_H

#include "analyzer/ge/replay.h"
#include "analyzer/render/render.h"

typedef struct {
    const trace *recording;
    ge_replay *replay;
    renderer *gpu;
    const ge_step *step; /* the latest; NULL before the first and after the last */
    bool over_limit;
    failure cause;
} playback;

void playback_open(playback *play, const trace *recording, ge_replay_options options);
void playback_close(playback *play);

/* Draws the previous step, and gives the next, which is not drawn yet. Memory that it reads is up
 * to date. NULL at the end or past a limit. */
const ge_step *playback_next(playback *play);

/* False if a limit stopped it. The message names the file. */
bool playback_succeeded(const playback *play, failure *why);

#endif
