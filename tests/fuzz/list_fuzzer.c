/* Display lists, replayed and drawn. The input runs after commands that set up a small target and
 * point the vertices, indices, texture and palette at the input itself. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/recording.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint32_t at = FUZZ_LIST_ADDRESS + FUZZ_LIST_DATA_OFFSET;
    const uint32_t setup[] = {
        RECORDING_TARGET,
        ge_word(GE_SCISSOR_MAX, 63 << 10 | 63),
        ge_word(GE_VERTEX_ADDRESS, at),
        ge_word(GE_INDEX_ADDRESS, at),
        ge_word(GE_TEXTURE_ADDRESS_0, at),
        ge_word(GE_TEXTURE_WIDTH_0, at >> 24 << 16 | 16),
        ge_word(GE_PALETTE_ADDRESS, at),
        ge_word(GE_PALETTE_ADDRESS_HIGH, at >> 24 << 16),
    };
    uint32_t length = (uint32_t)MIN(size, TRACE_MAX_DATA);
    recording made;
    recording_start(&made, false);
    recording_run(&made, setup, COUNT_OF(setup));
    recording_memory(&made, FUZZ_LIST_ADDRESS, data, length);
    recording_memory(&made, GE_VRAM_START + GE_VRAM_SIZE - length, data, length);
    trace_kick kick = {.start = FUZZ_LIST_ADDRESS,
                       .stall = FUZZ_LIST_ADDRESS + MIN(length & ~3U, FUZZ_LIST_DATA_OFFSET)};
    recording_add(&made, (trace_event){.type = TRACE_KICK, .kick = kick});
    recording_finish(&made);
    fuzz_recording(made.bytes, made.size);
    free(made.bytes);
    return 0;
}
