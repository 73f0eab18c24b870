/* .ppdmp files. An input that starts with the magic is a file as it is. Any other is a dump before
 * compression, so that mutations reach the records: a version, a record count, records, then data.
 */
#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/base/text.h"
#include "analyzer/trace/ppdmp_format.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/dump_file.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { HEAD = 3, VERSIONS = PPDMP_NEWEST_VERSION - PPDMP_OLDEST_VERSION + 1 };
    if (size < PPDMP_MAGIC_SIZE || memcmp(data, PPDMP_MAGIC, PPDMP_MAGIC_SIZE) == 0) {
        fuzz_recording(data, size);
        return 0;
    }
    size_t count = MIN(bytes_u16(data + 1), (size - HEAD) / PPDMP_RECORD_SIZE);
    size_t records_end = HEAD + count * PPDMP_RECORD_SIZE;
    dump_parts parts = {0};
    text_append(&parts.records, data + HEAD, records_end - HEAD);
    text_append(&parts.data, data + records_end, size - records_end);
    text file = dump_file_of(parts, PPDMP_OLDEST_VERSION + data[0] % (uint32_t)VERSIONS);
    fuzz_recording(file.bytes, file.length);
    free(file.bytes);
    return 0;
}
