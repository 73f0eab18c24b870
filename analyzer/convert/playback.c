#include "analyzer/convert/playback.h"

void playback_open(playback *play, const trace *recording, ge_replay_options options)
{
    *play = (playback){.recording = recording,
                       .replay = ge_replay_new(recording, options),
                       .gpu = render_new((render_options){0})};
}

void playback_close(playback *play)
{
    render_flush(play->gpu);
    render_free(play->gpu);
    ge_replay_free(play->replay);
}

const ge_step *playback_next(playback *play)
{
    if (play->step && !render_step(play->gpu, play->step, NULL, &play->cause))
        play->over_limit = true;
    play->step = play->over_limit ? NULL : ge_replay_next(play->replay);
    for (uint32_t i = 0; play->step && i < play->step->read_count; i++) {
        if (ge_address_is_vram(play->step->reads[i].address))
            render_flush(play->gpu);
    }
    return play->step;
}

bool playback_succeeded(const playback *play, failure *why)
{
    if (play->over_limit)
        return failure_set(why, "%s: %s", trace_summarize(play->recording)->name,
                           play->cause.message);
    return ge_replay_succeeded(play->replay, why);
}
