#include "tests/support/dump_file.h"

#include "analyzer/base/alloc.h"

#include <snappy-c.h>
#include <stdlib.h>
#include <zstd.h>

void dump_add(dump_parts *dump, uint8_t type, const void *bytes, uint32_t size)
{
    text_append(&dump->records, &type, 1);
    text_append(&dump->records, (uint32_t[]){size, (uint32_t)dump->data.length}, 8);
    text_append(&dump->data, bytes, size);
}

static void append_block(text *file, uint32_t version, text *block)
{
    size_t size =
        MAX(ZSTD_compressBound(block->length), snappy_max_compressed_length(block->length));
    char *packed = alloc_resize(NULL, size, 1);
    if (version >= PPDMP_FIRST_WITH_ZSTD)
        size = ZSTD_compress(packed, size, block->bytes, block->length, 1);
    else
        snappy_compress(block->bytes, block->length, packed, &size);
    text_append(file, &(uint32_t){(uint32_t)size}, 4);
    text_append(file, packed, size);
    free(packed);
    free(block->bytes);
}

text dump_file_of(dump_parts dump, uint32_t version)
{
    text file = {0};
    text_append(&file, PPDMP_MAGIC, PPDMP_MAGIC_SIZE);
    text_append(&file, &version, 4);
    if (version >= PPDMP_FIRST_WITH_ID)
        text_append(&file, "TEST12345\0\0", PPDMP_ID_SIZE);
    uint32_t sizes[] = {(uint32_t)dump.records.length / PPDMP_RECORD_SIZE,
                        (uint32_t)dump.data.length};
    text_append(&file, sizes, sizeof sizes);
    append_block(&file, version, &dump.records);
    append_block(&file, version, &dump.data);
    return file;
}
