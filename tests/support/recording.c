#include "tests/support/recording.h"

#include <stdlib.h>
#include <string.h>

void recording_start(recording *made, bool compress)
{
    static const char name[] = "test";
    made->stream = alloc_checked(open_memstream(&made->bytes, &made->size));
    made->writer = trace_writer_new(made->stream, compress);
    recording_add(made, (trace_event){.type = TRACE_INFO,
                                      .info = {.ram_end = 0x0A000000},
                                      .data = (const uint8_t *)name,
                                      .size = sizeof name - 1});
}

void recording_add(recording *made, trace_event event)
{
    trace_writer_add(made->writer, &event);
}

void recording_memory(recording *made, uint32_t address, const void *bytes, size_t size)
{
    recording_add(made, (trace_event){.type = TRACE_MEMORY,
                                      .memory = {address, TRACE_MEMORY_FIRST},
                                      .data = bytes,
                                      .size = (uint32_t)size});
}

void recording_run(recording *made, const uint32_t *words, size_t count)
{
    const uint32_t end[] = {ge_word(GE_FINISH, 0), ge_word(GE_END, 0)};
    recording_memory(made, RECORDING_LIST, words, count * 4);
    recording_memory(made, RECORDING_LIST + (uint32_t)count * 4, end, sizeof end);
    recording_add(made,
                  (trace_event){.type = TRACE_KICK, .kick = {.list = 1, .start = RECORDING_LIST}});
}

void recording_end_frame(recording *made)
{
    recording_add(made, (trace_event){.type = TRACE_FRAME});
}

void recording_finish(recording *made)
{
    recording_add(made, (trace_event){.type = TRACE_END});
    trace_writer_finish(made->writer);
    fclose(made->stream);
}

trace *recording_open(recording *made)
{
    failure why;
    recording_finish(made);
    trace *opened = trace_open_bytes("test.getrace", made->bytes, made->size, &why);
    free(made->bytes);
    return opened;
}
