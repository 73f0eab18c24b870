/* Reading .getrace files: whole, cut, damaged, and from later versions. */
#include "analyzer/base/bytes.h"
#include "analyzer/base/text.h"
#include "analyzer/trace/chunks.h"
#include "tests/support/recording.h"
#include "tests/support/unit.h"

#include <stdlib.h>

enum { BLOCKS = 12, CHUNKS = BLOCKS + 2 };

/* A trace whose chunks are INFO, a block of memory at each address below BLOCKS, and END. */
static recording numbered_blocks(bool compress)
{
    static recording made; /* open_memstream keeps pointers into it */
    uint32_t seed = 1;
    recording_start(&made, compress);
    for (uint32_t block = 0; block < BLOCKS; block++) {
        uint8_t bytes[40];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)(test_random(&seed) % 4);
        recording_memory(&made, block, bytes, block * 3);
    }
    recording_finish(&made);
    return made;
}

static void find_chunk_ends(const recording *made, size_t ends[CHUNKS])
{
    chunk_reader *reader =
        chunk_reader_new((chunk_source){(const uint8_t *)made->bytes, -1, made->size}, false);
    trace_event event;
    for (size_t i = 0; i < CHUNKS; i++) {
        assert_true(chunk_reader_next(reader, &event));
        ends[i] = (size_t)chunk_reader_offset(reader);
    }
    chunk_reader_free(reader);
}

/* One bit for each block that can be read. */
static uint32_t blocks_in(const trace *opened)
{
    uint32_t found = 0;
    trace_cursor *cursor = trace_cursor_new(opened);
    for (trace_event event; trace_cursor_next(cursor, &event);) {
        if (event.type == TRACE_MEMORY) {
            assert_int_equal(event.size, event.memory.address * 3);
            found |= 1U << event.memory.address;
        }
    }
    trace_cursor_free(cursor);
    return found;
}

static void assert_warns(const trace *opened, const char *words)
{
    const trace_summary *summary = trace_summarize(opened);
    assert_true(summary->warning_count > 0);
    assert_non_null(strstr(summary->warnings[0], words));
}

static void append_raw_chunk(text *file, uint8_t type, const uint32_t *head, uint8_t head_words)
{
    size_t start = file->length;
    trace_chunk_header header = {type, head_words, trace_chunk_guard(type, head_words, 0), 0};
    text_append(file, &header, sizeof header);
    text_append(file, head, (size_t)head_words * 4);
    uint32_t checksum = chunk_checksum((const uint8_t *)file->bytes + start, file->length - start);
    text_append(file, &checksum, sizeof checksum);
}

static text file_header(uint32_t version, uint32_t oldest_reader)
{
    text file = {0};
    text_append(&file, TRACE_MAGIC, TRACE_MAGIC_SIZE);
    text_append(&file, (uint32_t[]){version, oldest_reader}, 8);
    return file;
}

TEST(whole_trace_opens_with_no_warning_packed_or_not)
{
    for (int compress = 0; compress < 2; compress++) {
        failure why;
        recording made = numbered_blocks(compress);
        assert_int_equal(made.bytes[sizeof(trace_file_header)],
                         compress ? TRACE_PACKED : TRACE_INFO);
        trace *opened = trace_open_bytes("whole", made.bytes, made.size, &why);
        assert_non_null(opened);
        assert_int_equal(trace_summarize(opened)->warning_count, 0);
        assert_string_equal(trace_summarize(opened)->title, "test");
        assert_int_equal(blocks_in(opened), (1U << BLOCKS) - 1);
        trace_close(opened);
        free(made.bytes);
    }
}

TEST(trace_cut_at_any_byte_gives_its_whole_chunks_and_says_so)
{
    recording made = numbered_blocks(false);
    size_t ends[CHUNKS];
    find_chunk_ends(&made, ends);
    for (size_t size = 1; size < made.size; size++) {
        failure why;
        trace *opened = trace_open_bytes("cut", made.bytes, size, &why);
        if (size < ends[0]) {
            assert_null(opened);
            assert_non_null(strstr(why.message, "cut: the trace is cut short"));
            continue;
        }
        uint32_t whole = 0;
        while (whole < BLOCKS && ends[whole + 1] <= size)
            whole++;
        assert_non_null(opened);
        assert_int_equal(blocks_in(opened), (1U << whole) - 1);
        assert_warns(opened, "cut short");
        assert_false(trace_summarize(opened)->has_gaps);
        trace_close(opened);
    }
    free(made.bytes);
}

TEST(damage_to_any_byte_loses_only_that_chunk_and_says_so)
{
    recording made = numbered_blocks(false);
    size_t ends[CHUNKS];
    find_chunk_ends(&made, ends);
    uint32_t seed = 7;
    size_t chunk = 0;
    for (size_t at = sizeof(trace_file_header); at < made.size; at++) {
        failure why;
        chunk += at == ends[chunk];
        char sound = made.bytes[at];
        made.bytes[at] = (char)((uint8_t)sound ^ (1 + test_random(&seed) % 255));
        trace *opened = trace_open_bytes("damaged", made.bytes, made.size, &why);
        made.bytes[at] = sound;
        assert_non_null(opened);
        assert_int_equal(blocks_in(opened), ((1U << BLOCKS) - 1) & ~(1U << chunk >> 1));
        assert_warns(opened, "damaged in 1 place");
        assert_true(trace_summarize(opened)->has_gaps);
        trace_close(opened);
    }
    free(made.bytes);
}

TEST(later_version_opens_if_it_says_that_this_reader_can)
{
    failure why;
    text file = file_header(TRACE_VERSION + 5, TRACE_VERSION);
    append_raw_chunk(&file, 250, (uint32_t[]){1, 2, 3}, 3);
    append_raw_chunk(&file, TRACE_TRANSLATION, (uint32_t[]){0x800, 7, 8, 9}, 4);
    append_raw_chunk(&file, TRACE_DISPLAY, (uint32_t[]){GE_VRAM_START}, 1);
    trace *opened = trace_open_bytes("later", file.bytes, file.length, &why);
    assert_non_null(opened);

    trace_event event;
    trace_cursor *cursor = trace_cursor_new(opened);
    assert_true(trace_cursor_next(cursor, &event) && event.type == TRACE_NOTHING);
    assert_true(trace_cursor_next(cursor, &event) && event.translation.width == 0x800);
    assert_true(trace_cursor_next(cursor, &event) && event.display.address == GE_VRAM_START);
    assert_int_equal(event.display.stride, 0);
    trace_cursor_free(cursor);
    trace_close(opened);

    bytes_put_u32(file.bytes + offsetof(trace_file_header, oldest_reader), TRACE_VERSION + 1);
    assert_null(trace_open_bytes("later", file.bytes, file.length, &why));
    assert_non_null(strstr(why.message, "newer than this gescope reads"));
    free(file.bytes);
}

TEST(repeat_reads_earlier_chunks_again_but_never_itself)
{
    failure why;
    text file = file_header(TRACE_VERSION, TRACE_VERSION);
    uint32_t start = (uint32_t)file.length;
    append_raw_chunk(&file, TRACE_TRANSLATION, (uint32_t[]){0x200}, 1);
    append_raw_chunk(&file, TRACE_REPEAT, (uint32_t[]){start, (uint32_t)file.length - start}, 2);
    append_raw_chunk(&file, TRACE_REPEAT, (uint32_t[]){start, (uint32_t)file.length + 20 - start},
                     2);
    append_raw_chunk(&file, TRACE_REPEAT, (uint32_t[]){start, 1U << 30}, 2);
    trace *opened = trace_open_bytes("repeats", file.bytes, file.length, &why);
    assert_non_null(opened);
    assert_warns(opened, "damaged in 1 place");

    int seen = 0;
    trace_cursor *cursor = trace_cursor_new(opened);
    for (trace_event event; trace_cursor_next(cursor, &event);)
        seen += event.type == TRACE_TRANSLATION;
    assert_int_equal(seen, 3);
    trace_cursor_free(cursor);
    trace_close(opened);
    free(file.bytes);
}

TEST(copied_cursor_goes_on_inside_a_packed_chunk)
{
    failure why;
    recording made = numbered_blocks(true);
    trace *opened = trace_open_bytes("packed", made.bytes, made.size, &why);
    trace_cursor *first = trace_cursor_new(opened);
    trace_cursor *second = trace_cursor_new(opened);
    trace_event event = {0};
    while (event.type != TRACE_MEMORY || event.memory.address != 4)
        assert_true(trace_cursor_next(first, &event));
    trace_cursor_copy(second, first);
    trace_cursor_free(first);
    assert_true(trace_cursor_next(second, &event));
    assert_int_equal(event.memory.address, 5);
    trace_cursor_free(second);
    trace_close(opened);
    free(made.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_trace_opens_with_no_warning_packed_or_not),
        cmocka_unit_test(trace_cut_at_any_byte_gives_its_whole_chunks_and_says_so),
        cmocka_unit_test(damage_to_any_byte_loses_only_that_chunk_and_says_so),
        cmocka_unit_test(later_version_opens_if_it_says_that_this_reader_can),
        cmocka_unit_test(repeat_reads_earlier_chunks_again_but_never_itself),
        cmocka_unit_test(copied_cursor_goes_on_inside_a_packed_chunk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
