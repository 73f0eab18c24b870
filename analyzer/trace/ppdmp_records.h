/* An unpacked PPSSPP frame dump, and its records. */
#ifndef GESCOPE_ANALYZER_TRACE_PPDMP_RECORDS_H
#define GESCOPE_ANALYZER_TRACE_PPDMP_RECORDS_H

#include "analyzer/base/bytes.h"
#include "analyzer/trace/ppdmp_format.h"

typedef struct {
    uint32_t version;
    char game_id[PPDMP_ID_SIZE + 1];
    uint8_t *records;
    uint32_t record_count;
    uint8_t *data;
    uint32_t data_size;
} ppdmp;

typedef struct {
    uint32_t type, size, offset;
} ppdmp_record;

static inline ppdmp_record ppdmp_record_at(const ppdmp *dump, uint32_t index)
{
    const uint8_t *at = dump->records + (size_t)index * PPDMP_RECORD_SIZE;
    return (ppdmp_record){at[0], bytes_u32(at + 1), bytes_u32(at + 5)};
}

static inline ppdmp_vram_texture ppdmp_vram_texture_of(const ppdmp *dump, ppdmp_record entry)
{
    ppdmp_vram_texture texture;
    memcpy(&texture, dump->data + entry.offset, sizeof texture);
    return texture;
}

#endif
