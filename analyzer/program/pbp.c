#include "analyzer/program/pbp.h"

#include <string.h>

#include "analyzer/base/bytes.h"

enum { PART_OFFSETS = 8, PART_PROGRAM = 6, PART_ARCHIVE = 7 };

static uint32_t part_offset(const uint8_t *file, size_t part)
{
    return bytes_u32(file + PART_OFFSETS + 4 * part);
}

bool pbp_find_program(const uint8_t *file, size_t size, const char *name, struct pbp_span *program,
                      failure *why)
{
    *program = (struct pbp_span){0, size};
    if (size < 4 || memcmp(file, "\0PBP", 4) != 0)
        return true;
    if (size < PBP_HEADER_SIZE)
        return failure_set(why, "%s: malformed: the PBP header is cut short", name);

    uint32_t start = part_offset(file, PART_PROGRAM);
    uint32_t end = part_offset(file, PART_ARCHIVE);
    if (start < PBP_HEADER_SIZE || start > end)
        return failure_set(why, "%s: malformed: the PBP's parts are out of order", name);
    if (end > size)
        return failure_set(why, "%s: malformed: the PBP is cut short (%zu of at least %u bytes)",
                           name, size, end);
    if (start == end)
        return failure_set(why, "%s: this PBP holds no program (DATA.PSP is empty)", name);
    *program = (struct pbp_span){start, end - start};
    return true;
}

void pbp_resize_program(uint8_t *file, size_t program_size)
{
    uint32_t end = part_offset(file, PART_PROGRAM) + (uint32_t)program_size;
    bytes_put_u32(file + PART_OFFSETS + 4 * (size_t)PART_ARCHIVE, end);
}
