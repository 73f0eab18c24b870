/* .getrace files. Checksums would stop nearly every mutation at the door, so they are made right
 * first, unless the input's size says that this one is about damage. */
#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/trace/chunks.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

static void seal_chunks(uint8_t *bytes, size_t size)
{
    trace_chunk_header header;
    for (size_t at = sizeof(trace_file_header); at + sizeof header <= size;) {
        memcpy(&header, bytes + at, sizeof header);
        size_t checked = sizeof header + (size_t)header.head_words * 4 +
                         (((size_t)header.data_size + 3) & ~(size_t)3);
        if (checked + 4 > size - at)
            return;
        header.guard = trace_chunk_guard(header.type, header.head_words, header.data_size);
        memcpy(bytes + at, &header, sizeof header);
        bytes_put_u32(bytes + at + checked, chunk_checksum(bytes + at, checked));
        at += checked + 4;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *bytes = alloc_copy(data, size);
    if (size % 4 != 3)
        seal_chunks(bytes, size);
    fuzz_recording(bytes, size);
    free(bytes);
    return 0;
}
