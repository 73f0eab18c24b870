#include "analyzer/trace/ppdmp.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/base/limits.h"
#include "analyzer/trace/trace.h"
#include "recorder/common/ge_ops.h"

#include <inttypes.h>
#include <snappy-c.h>
#include <stdlib.h>
#include <zstd.h>

typedef struct {
    const uint8_t *at;
    size_t left;
} reader;

static const uint8_t *take(reader *from, size_t size, const char *what, failure *why)
{
    if (size > from->left) {
        failure_set(why, "the dump is cut short in its %s", what);
        return NULL;
    }
    from->at += size;
    from->left -= size;
    return from->at - size;
}

static bool take_u32(reader *from, uint32_t *value, const char *what, failure *why)
{
    const uint8_t *at = take(from, sizeof *value, what, why);
    if (at)
        *value = bytes_u32(at);
    return at != NULL;
}

static bool decompress(uint32_t version, const uint8_t *packed, size_t packed_size, uint8_t *to,
                       size_t size)
{
    if (version >= PPDMP_FIRST_WITH_ZSTD)
        return ZSTD_decompress(to, size, packed, packed_size) == size;
    size_t length = size;
    return snappy_uncompress((const char *)packed, packed_size, (char *)to, &length) == SNAPPY_OK &&
           length == size;
}

static bool take_block(reader *from, uint32_t version, size_t size, uint8_t **block,
                       const char *what, failure *why)
{
    uint32_t packed_size = 0;
    if (!take_u32(from, &packed_size, what, why))
        return false;
    const uint8_t *packed = take(from, packed_size, what, why);
    if (!packed)
        return false;
    *block = alloc_zeroed(size + TRACE_DUMP_DATA_SLACK, 1);
    if (!decompress(version, packed, packed_size, *block, size))
        return failure_set(why, "the dump is damaged: the block with its %s does not unpack", what);
    return true;
}

static bool take_header(reader *from, ppdmp *dump, failure *why)
{
    if (!take(from, PPDMP_MAGIC_SIZE, "header", why) ||
        !take_u32(from, &dump->version, "header", why))
        return false;
    if (dump->version < PPDMP_OLDEST_VERSION || dump->version > PPDMP_NEWEST_VERSION)
        return failure_set(why,
                           "is a PPSSPP dump of version %" PRIu32
                           ", which is %s than this gescope reads (versions %d to %d)",
                           dump->version, dump->version < PPDMP_OLDEST_VERSION ? "older" : "newer",
                           PPDMP_OLDEST_VERSION, PPDMP_NEWEST_VERSION);
    if (dump->version >= PPDMP_FIRST_WITH_ID) {
        const uint8_t *id = take(from, PPDMP_ID_SIZE, "header", why);
        if (!id)
            return false;
        memcpy(dump->game_id, id, PPDMP_ID_SIZE);
    }
    if (!take_u32(from, &dump->record_count, "header", why) ||
        !take_u32(from, &dump->data_size, "header", why))
        return false;
    uint64_t total = (uint64_t)dump->record_count * PPDMP_RECORD_SIZE + dump->data_size;
    if (total > LIMIT_UNPACKED_SIZE)
        return failure_set(
            why, "the dump claims to unpack to %" PRIu64 " MiB, and the limit is %" PRIu64,
            total / MIB, LIMIT_UNPACKED_SIZE / MIB);
    return true;
}

static uint32_t smallest_size(uint32_t type)
{
    switch (type) {
    case PPDMP_CONTEXT:
        return PPDMP_CONTEXT_WORDS * 4;
    case PPDMP_FILL:
    case PPDMP_DISPLAY:
        return 3 * 4;
    case PPDMP_PALETTE_ADDRESS:
        return 2 * 4;
    case PPDMP_COPY_DESTINATION:
    case PPDMP_TRANSLATION:
        return 4;
    default:
        return type >= PPDMP_VRAM_TEXTURE_0 ? sizeof(ppdmp_vram_texture) : 0;
    }
}

static bool check_records(const ppdmp *dump, failure *why)
{
    for (uint32_t i = 0; i < dump->record_count; i++) {
        ppdmp_record entry = ppdmp_record_at(dump, i);
        const char *fault = NULL;
        if (entry.type >= PPDMP_TYPE_END ||
            (entry.type > PPDMP_TRANSLATION && entry.type < PPDMP_RAM_TEXTURE_0))
            fault = "has an unknown type";
        else if (entry.offset > dump->data_size || entry.size > dump->data_size - entry.offset)
            fault = "points outside the data";
        else if (entry.size < smallest_size(entry.type))
            fault = "is too short for its type";
        if (fault)
            return failure_set(why, "the dump is damaged: record %" PRIu32 " %s", i, fault);
    }
    return true;
}

bool ppdmp_unpack(ppdmp *dump, const uint8_t *bytes, size_t size, failure *why)
{
    reader from = {bytes, size};
    *dump = (ppdmp){0};
    if (take_header(&from, dump, why) &&
        take_block(&from, dump->version, (size_t)dump->record_count * PPDMP_RECORD_SIZE,
                   &dump->records, "records", why) &&
        take_block(&from, dump->version, dump->data_size, &dump->data, "data", why) &&
        check_records(dump, why))
        return true;
    ppdmp_free(dump);
    return false;
}

void ppdmp_free(ppdmp *dump)
{
    free(dump->records);
    free(dump->data);
    *dump = (ppdmp){0};
}

static uint32_t word_at(const uint8_t *data, uint32_t index)
{
    return bytes_u32(data + (size_t)index * 4);
}

/* Newer contexts hold the matrices as commands. Older ones have a palette load if there is a
 * palette, the five matrix cursors, and then plain floats. Returns the number of words. */
static uint32_t context_commands(const uint8_t *context, uint32_t *words)
{
    static const struct {
        uint8_t index_op, count;
    } matrices[] = {{GE_BONE_MATRIX_INDEX, 96},
                    {GE_WORLD_MATRIX_INDEX, 12},
                    {GE_VIEW_MATRIX_INDEX, 12},
                    {GE_PROJECTION_MATRIX_INDEX, 16},
                    {GE_TEXTURE_MATRIX_INDEX, 12}};
    uint32_t count = 0;
    uint32_t at = PPDMP_CONTEXT_REGISTERS;
    while (count < PPDMP_CONTEXT_REGISTER_COUNT)
        words[count++] = word_at(context, at++);

    bool plain = ge_op_of(word_at(context, at + 1)) != GE_BONE_MATRIX_DATA;
    if (plain && ge_op_of(word_at(context, at)) == GE_PALETTE_LOAD)
        at++;
    uint32_t plain_cursors = at;
    at += plain ? (uint32_t)COUNT_OF(matrices) : 0;
    for (size_t m = 0; m < COUNT_OF(matrices); m++) {
        words[count++] = ge_word(matrices[m].index_op, 0);
        at += plain ? 0 : 1;
        for (uint32_t i = 0; i < matrices[m].count; i++)
            words[count++] =
                ge_word(matrices[m].index_op + 1U, word_at(context, at++) >> (plain ? 8 : 0));
    }
    for (uint32_t m = 0; m < COUNT_OF(matrices); m++)
        words[count++] =
            ge_word(matrices[m].index_op, word_at(context, (plain ? plain_cursors : at) + m));
    return count;
}

static trace_event state_event(ppdmp_cursor *cursor, const uint8_t *context)
{
    return (trace_event){
        .type = TRACE_STATE,
        .state = {word_at(context, PPDMP_CONTEXT_VERTEX_ADDRESS) & GE_ADDRESS_MASK,
                  word_at(context, PPDMP_CONTEXT_INDEX_ADDRESS) & GE_ADDRESS_MASK,
                  word_at(context, PPDMP_CONTEXT_OFFSET)},
        .data = (const uint8_t *)cursor->state_words,
        .size = context_commands(context, cursor->state_words) * 4,
    };
}

static trace_event bind_event(trace_bind_target target, uint32_t level, ppdmp_record entry)
{
    return (trace_event){.type = TRACE_BIND,
                         .bind = {target, level, TRACE_DUMP_DATA_START + entry.offset, entry.size}};
}

static trace_event memory_event(uint32_t address, const uint8_t *data, uint32_t size)
{
    return (trace_event){
        .type = TRACE_MEMORY,
        .memory = {.address = address & GE_ADDRESS_MASK, .flags = TRACE_MEMORY_FIRST},
        .data = data,
        .size = size};
}

/* Data that lives in VRAM is bound there, and copied there unless the GE drew it. */
static trace_event bind_in_vram(ppdmp_cursor *cursor, trace_bind bind, const uint8_t *data,
                                bool copy)
{
    bind.source &= GE_ADDRESS_MASK;
    cursor->second = (trace_event){.type = TRACE_BIND, .bind = bind};
    cursor->has_second = copy;
    return copy ? memory_event(bind.source, data, bind.size) : cursor->second;
}

static trace_event texture_event(const ppdmp *dump, ppdmp_record entry)
{
    if (entry.type < PPDMP_VRAM_TEXTURE_0)
        return bind_event(TRACE_BIND_TEXTURE, entry.type - PPDMP_RAM_TEXTURE_0, entry);
    return (trace_event){.type = TRACE_BIND,
                         .bind = {TRACE_BIND_TEXTURE, entry.type - PPDMP_VRAM_TEXTURE_0,
                                  ppdmp_vram_texture_of(dump, entry).address & GE_ADDRESS_MASK,
                                  entry.size - (uint32_t)sizeof(ppdmp_vram_texture)}};
}

static trace_event copy_event(const ppdmp *dump, ppdmp_record entry)
{
    uint32_t head = sizeof(ppdmp_vram_texture);
    return memory_event(ppdmp_vram_texture_of(dump, entry).address,
                        dump->data + entry.offset + head, entry.size - head);
}

static trace_event palette_event(const ppdmp *dump, ppdmp_cursor *cursor, ppdmp_record entry)
{
    const uint8_t *data = dump->data + entry.offset;
    if (cursor->palette_address != 0) {
        trace_bind bind = {TRACE_BIND_PALETTE, 0, cursor->palette_address, entry.size};
        cursor->palette_address = 0;
        return bind_in_vram(cursor, bind, data, !(cursor->palette_flags & PPDMP_IS_TARGET));
    }
    /* Straight after the context comes the palette that the GE already held. */
    trace_event bind = bind_event(TRACE_BIND_PALETTE, 0, entry);
    if (cursor->next_record != 2 || ppdmp_record_at(dump, 0).type != PPDMP_CONTEXT)
        return bind;
    cursor->second = bind;
    cursor->has_second = true;
    return (trace_event){.type = TRACE_PALETTE, .data = data, .size = entry.size};
}

/* An event of type 0 stands for none. */
static trace_event event_of(const ppdmp *dump, ppdmp_cursor *cursor, ppdmp_record entry)
{
    const uint8_t *data = dump->data + entry.offset;
    switch (entry.type) {
    case PPDMP_CONTEXT:
        return state_event(cursor, data);
    case PPDMP_COMMANDS:
        return (trace_event){.type = TRACE_COMMANDS, .data = data, .size = entry.size};
    case PPDMP_VERTICES:
        return bind_event(TRACE_BIND_VERTICES, 0, entry);
    case PPDMP_INDICES:
        return bind_event(TRACE_BIND_INDICES, 0, entry);
    case PPDMP_TRANSFER_SOURCE:
        return bind_event(TRACE_BIND_TRANSFER, 0, entry);
    case PPDMP_PALETTE:
        return palette_event(dump, cursor, entry);
    case PPDMP_FILL:
        return (trace_event){.type = TRACE_FILL,
                             .fill = {.address = word_at(data, 0) & GE_ADDRESS_MASK,
                                      .size = word_at(data, 2),
                                      .value = word_at(data, 1)}};
    case PPDMP_COPY_DESTINATION:
        cursor->copy_destination = word_at(data, 0);
        return (trace_event){0};
    case PPDMP_COPY_DATA:
        return memory_event(cursor->copy_destination, data, entry.size);
    case PPDMP_DISPLAY:
        return (trace_event){.type = TRACE_DISPLAY,
                             .display = {.address = word_at(data, 0),
                                         .stride = word_at(data, 1),
                                         .format = word_at(data, 2)}};
    case PPDMP_PALETTE_ADDRESS:
        cursor->palette_address = word_at(data, 0);
        cursor->palette_flags = word_at(data, 1);
        return (trace_event){0};
    case PPDMP_TRANSLATION:
        return (trace_event){.type = TRACE_TRANSLATION, .translation = {word_at(data, 0)}};
    default:
        return texture_event(dump, entry);
    }
}

bool ppdmp_next(const ppdmp *dump, ppdmp_cursor *cursor, trace_event *event)
{
    if (cursor->has_second) {
        cursor->has_second = false;
        *event = cursor->second;
        return true;
    }
    while (cursor->next_record < dump->record_count) {
        ppdmp_record early;
        if (ppdmp_scout_next(&cursor->scout, dump, cursor->next_record, &early)) {
            *event = copy_event(dump, early);
            return true;
        }
        *event = event_of(dump, cursor, ppdmp_record_at(dump, cursor->next_record++));
        if (event->type != 0)
            return true;
    }
    return false;
}
