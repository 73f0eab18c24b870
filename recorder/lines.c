#include "recorder/lines.h"

enum {
    NO_BREAK_SPACE = 0xa0,
    LEFT_QUOTE = 0x201c,
    RIGHT_QUOTE = 0x201d,
    IDEOGRAPHIC_SPACE = 0x3000,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_BITS = 0x3ff,
    BYTE_ORDER_MARK = 0xfeff,
    /* Marks a byte that is not UTF-8. It is passed on, as a path may be in a local code page. */
    RAW_BYTE = 0x200000,
};

void lines_open(lines *reader, const uint8_t *bytes, uint32_t size)
{
    reader->next = bytes;
    reader->end = bytes + size;
    reader->number = 0;
    reader->encoding = LINES_UTF8;
    if (size < 2)
        return;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
        reader->encoding = LINES_UTF16_LE;
    else if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
        reader->encoding = LINES_UTF16_BE;
    if (reader->encoding != LINES_UTF8)
        reader->end -= size & 1;
}

static uint32_t peek_unit(const lines *reader)
{
    const uint8_t *at = reader->next;
    if (at == reader->end)
        return 0;
    if (reader->encoding == LINES_UTF8)
        return at[0];
    return (uint32_t)(reader->encoding == LINES_UTF16_LE ? at[0] | at[1] << 8 : at[0] << 8 | at[1]);
}

static uint32_t take_unit(lines *reader)
{
    uint32_t unit = peek_unit(reader);
    reader->next += reader->encoding == LINES_UTF8 ? 1 : 2;
    return unit;
}

static uint32_t finish_utf8(lines *reader, uint32_t first)
{
    const uint8_t *start = reader->next;
    uint32_t more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
    uint32_t code = first & (0x3FU >> more);

    if (first < 0xc2 || first > 0xf4)
        return RAW_BYTE | first;
    for (; more; more--) {
        if ((peek_unit(reader) & 0xc0) != 0x80) {
            reader->next = start;
            return RAW_BYTE | first;
        }
        code = code << 6 | (take_unit(reader) & 0x3f);
    }
    return code;
}

static uint32_t take_character(lines *reader)
{
    uint32_t unit = take_unit(reader);
    if (reader->encoding == LINES_UTF8)
        return unit < 0x80 ? unit : finish_utf8(reader, unit);
    if (unit >> 10 == HIGH_SURROGATE >> 10 && peek_unit(reader) >> 10 == LOW_SURROGATE >> 10)
        return 0x10000 + ((unit & SURROGATE_BITS) << 10 | (take_unit(reader) & SURROGATE_BITS));
    return unit;
}

static void append(lines *reader, uint32_t code)
{
    static const uint8_t lead_bits[] = {0, 0xc0, 0xe0, 0xf0};
    uint32_t more = code < 0x80 || code & RAW_BYTE ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;

    if (reader->length + more >= LINES_MAX_LENGTH) {
        reader->too_long |= code != ' ';
        return;
    }
    reader->text[reader->length++] = (char)(lead_bits[more] | code >> 6 * more);
    while (more--)
        reader->text[reader->length++] = (char)(0x80 | (code >> 6 * more & 0x3f));
}

bool lines_next(lines *reader)
{
    if (reader->next == reader->end)
        return false;
    reader->number++;
    reader->length = 0;
    reader->too_long = false;
    while (reader->next != reader->end) {
        uint32_t code = take_character(reader);
        if (code == '\r' && peek_unit(reader) == '\n')
            take_unit(reader);
        if (code == '\r' || code == '\n')
            break;
        if (code < ' ' || code == NO_BREAK_SPACE || code == (RAW_BYTE | NO_BREAK_SPACE) ||
            code == IDEOGRAPHIC_SPACE)
            code = ' ';
        if (code == LEFT_QUOTE || code == RIGHT_QUOTE)
            code = '"';
        if (code != BYTE_ORDER_MARK && (code != ' ' || reader->length))
            append(reader, code);
    }
    reader->text[reader->length] = '\0';
    return true;
}
