#include "analyzer/trace/trace.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/input.h"
#include "analyzer/base/limits.h"
#include "analyzer/base/text.h"
#include "analyzer/trace/archive.h"
#include "analyzer/trace/chunks.h"
#include "analyzer/trace/ppdmp.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_NOTICES = 16, MAX_TEXT = 400 };

struct trace {
    trace_summary summary;
    char *name, *title;
    ARRAY(char *) warnings;
    struct gescope_fingerprint fingerprint;
    chunk_source source;
    uint8_t *owned_bytes;
    ppdmp dump;
};

struct trace_cursor {
    const trace *recording;
    chunk_reader *chunks; /* NULL for a dump */
    ppdmp_cursor dump;
};

static char *safe_text_of(const trace_event *event)
{
    return text_safe(event->data, strnlen((const char *)event->data, MIN(event->size, MAX_TEXT)));
}

static void add_warning(trace *recording, char *warning)
{
    for (size_t i = 0; i < recording->warnings.count; i++) {
        if (strcmp(recording->warnings.items[i], warning) == 0) {
            free(warning);
            return;
        }
    }
    *ARRAY_PUSH(&recording->warnings) = warning;
}

static void warn_of_damage(trace *recording, const chunk_tally *tally, bool ended)
{
    recording->summary.has_gaps |= tally->damaged_places > 0;
    if (tally->damaged_places > 0)
        add_warning(recording,
                    text_format("the trace is damaged in %" PRIu32
                                " place%s, first near byte %" PRIu64 "; %" PRIu64
                                " bytes are skipped, so pictures and findings from "
                                "there on may be wrong",
                                tally->damaged_places, text_plural(tally->damaged_places),
                                tally->first_damage, tally->damaged_bytes));
    if (tally->cut_at != 0)
        add_warning(recording, text_format("the trace is cut short in the chunk at byte %" PRIu64
                                           "; everything before it is used",
                                           tally->cut_at));
    else if (!ended)
        add_warning(recording,
                    alloc_string("the trace has no end mark: the program hung or crashed "
                                 "during the capture, or the file is cut short; "
                                 "everything in it is used"));
}

static void take_note(trace *recording, const trace_event *event)
{
    if (event->type == TRACE_NOTICE && event->notice.code == TRACE_NOTICE_GAP)
        recording->summary.has_gaps = true;
    if (event->type == TRACE_INFO && !recording->title) {
        recording->summary.info = event->info;
        recording->title = safe_text_of(event);
    } else if (event->type == TRACE_PROGRAM && event->size >= sizeof recording->fingerprint) {
        memcpy(&recording->fingerprint, event->data, sizeof recording->fingerprint);
        recording->summary.fingerprint = &recording->fingerprint;
    } else if (event->type == TRACE_NOTICE && recording->warnings.count < MAX_NOTICES) {
        char *notice = safe_text_of(event);
        add_warning(recording, text_format("the recorder says: %s", notice));
        free(notice);
    }
}

/* One pass over the file, so that all that is wrong with it is known before any of it is used. */
static bool survey(trace *recording, failure *why)
{
    chunk_reader *reader = chunk_reader_new(recording->source, false);
    const chunk_tally *tally = chunk_reader_tally(reader);
    uint64_t limit = LIMIT_PACKED_TOTAL(recording->source.size);
    bool any = false;
    bool ended = false;
    trace_event event;
    while (tally->unpacked_bytes <= limit && chunk_reader_next(reader, &event)) {
        any = true;
        ended |= event.type == TRACE_END;
        take_note(recording, &event);
    }
    bool usable = any && tally->unpacked_bytes <= limit;
    if (usable)
        warn_of_damage(recording, tally, ended);
    else if (any)
        failure_set(why, "the trace unpacks to more than %" PRIu64 " MiB, the limit for its size",
                    limit / MIB);
    else
        failure_set(why, "the trace is %s before its first whole chunk",
                    tally->damaged_places > 0 ? "damaged, and ends" : "cut short");
    chunk_reader_free(reader);
    return usable;
}

static bool open_getrace(trace *recording, const uint8_t *start, size_t size, failure *why)
{
    trace_file_header header;
    if (size < sizeof header)
        return failure_set(why, "the trace is cut short in its header");
    memcpy(&header, start, sizeof header);
    if (header.oldest_reader > TRACE_VERSION)
        return failure_set(why,
                           "is a trace of format version %" PRIu32 ", which is newer than this "
                           "gescope reads (version %d): update gescope",
                           header.version, TRACE_VERSION);
    recording->summary.kind = TRACE_KIND_GETRACE;
    recording->summary.version = header.version;
    return survey(recording, why);
}

static bool open_ppdmp(trace *recording, failure *why)
{
    chunk_source *source = &recording->source;
    if (source->size > LIMIT_UNPACKED_SIZE)
        return failure_set(why, "the dump is larger than the limit of %" PRIu64 " MiB",
                           LIMIT_UNPACKED_SIZE / MIB);
    size_t size = (size_t)source->size;
    if (!recording->owned_bytes) {
        recording->owned_bytes = alloc_resize(NULL, size, 1);
        size = input_read_at(source->descriptor, 0, recording->owned_bytes, size);
    }
    bool unpacked = ppdmp_unpack(&recording->dump, recording->owned_bytes, size, why);
    free(recording->owned_bytes);
    source->bytes = recording->owned_bytes = NULL;
    recording->summary.kind = TRACE_KIND_PPDMP;
    recording->summary.version = recording->dump.version;
    recording->title = text_safe(recording->dump.game_id, strlen(recording->dump.game_id));
    return unpacked;
}

/* A file that ends inside the magic counts, so that it is called cut and not foreign. */
static bool starts_like(const uint8_t *start, size_t size, const char *magic)
{
    return memcmp(start, magic, MIN(size, strlen(magic))) == 0;
}

static bool open_by_content(trace *recording, const uint8_t *start, size_t size, failure *why)
{
    if (size == 0)
        return failure_set(why, "is empty");
    if (starts_like(start, size, TRACE_MAGIC))
        return open_getrace(recording, start, size, why);
    if (starts_like(start, size, PPDMP_MAGIC))
        return open_ppdmp(recording, why);
    if (size >= 4 && (memcmp(start, "\177ELF", 4) == 0 || memcmp(start, "\0PBP", 4) == 0))
        return failure_set(why, "is a program, not a trace: run it with the recorder first, and "
                                "pass the program with --elf");
    return failure_set(why, "is not a .getrace, a .ppdmp or a zip of either");
}

/* Takes over `name`, `bytes` and the source's descriptor. */
static trace *open_source(char *name, uint8_t *bytes, chunk_source source, failure *why)
{
    trace *recording = alloc_zeroed(1, sizeof *recording);
    recording->name = name;
    recording->owned_bytes = bytes;
    recording->source = source;

    uint8_t start[sizeof(trace_file_header)];
    size_t size = (size_t)MIN(source.size, sizeof start);
    if (bytes)
        memcpy(start, bytes, size);
    else
        size = input_read_at(source.descriptor, 0, start, size);
    if (!open_by_content(recording, start, size, why)) {
        failure_prefix(why, name);
        trace_close(recording);
        return NULL;
    }
    trace_summary *summary = &recording->summary;
    summary->name = name;
    summary->title = recording->title ? recording->title : "";
    summary->size = source.size;
    summary->warnings = (const char *const *)recording->warnings.items;
    summary->warning_count = recording->warnings.count;
    return recording;
}

trace *trace_open_bytes(const char *name, const void *bytes, size_t size, failure *why)
{
    uint8_t *copy = alloc_copy(bytes, size);
    return open_source(alloc_string(name), copy, (chunk_source){copy, -1, size}, why);
}

static bool is_zip(int descriptor)
{
    uint8_t start[4];
    return archive_has_magic(start, input_read_at(descriptor, 0, start, sizeof start));
}

static trace *open_member(const char *path, const char *member, failure *why)
{
    size_t size = 0;
    char *chosen = NULL;
    uint8_t *bytes = archive_read(path, member, &size, &chosen, why);
    trace *recording = NULL;
    if (bytes)
        recording = open_source(text_format("%s:%s", path, chosen), bytes,
                                (chunk_source){bytes, -1, size}, why);
    else
        failure_prefix(why, path);
    free(chosen);
    return recording;
}

trace *trace_open(const char *path, const char *member, failure *why)
{
    uint64_t size = 0;
    int descriptor = input_open(path, LIMIT_FILE_SIZE, &size, why);
    if (descriptor < 0)
        return NULL;
    bool zipped = is_zip(descriptor);
    if (!zipped && !member)
        return open_source(alloc_string(path), NULL, (chunk_source){NULL, descriptor, size}, why);
    close(descriptor);
    if (zipped)
        return open_member(path, member, why);
    failure_set(why, "%s: is not a zip, so it has no member '%s'", path, member);
    return NULL;
}

void trace_close(trace *recording)
{
    if (!recording)
        return;
    if (recording->source.descriptor >= 0)
        close(recording->source.descriptor);
    for (size_t i = 0; i < recording->warnings.count; i++)
        free(recording->warnings.items[i]);
    free(recording->warnings.items);
    ppdmp_free(&recording->dump);
    free(recording->owned_bytes);
    free(recording->name);
    free(recording->title);
    free(recording);
}

bool trace_list_members(const char *path, trace_members *members, failure *why)
{
    uint64_t size = 0;
    int descriptor = input_open(path, LIMIT_FILE_SIZE, &size, why);
    *members = (trace_members){0};
    if (descriptor < 0)
        return false;
    bool zipped = is_zip(descriptor);
    close(descriptor);
    if (zipped)
        return archive_list(path, members, why) || failure_prefix(why, path);
    *members = (trace_members){alloc_zeroed(1, sizeof(char *)), 1};
    return true;
}

void trace_members_free(trace_members *members)
{
    for (size_t i = 0; i < members->count; i++)
        free(members->names[i]);
    free(members->names);
    *members = (trace_members){0};
}

const trace_summary *trace_summarize(const trace *recording)
{
    return &recording->summary;
}

const uint8_t *trace_dump_data(const trace *recording, uint32_t *size)
{
    *size = recording->dump.data_size;
    return recording->dump.data;
}

trace_cursor *trace_cursor_new(const trace *recording)
{
    trace_cursor *cursor = alloc_zeroed(1, sizeof *cursor);
    cursor->recording = recording;
    if (recording->summary.kind == TRACE_KIND_GETRACE)
        cursor->chunks = chunk_reader_new(recording->source, true);
    return cursor;
}

void trace_cursor_free(trace_cursor *cursor)
{
    if (cursor)
        chunk_reader_free(cursor->chunks);
    free(cursor);
}

void trace_cursor_rewind(trace_cursor *cursor)
{
    if (cursor->chunks)
        chunk_reader_rewind(cursor->chunks);
    cursor->dump = (ppdmp_cursor){0};
}

void trace_cursor_copy(trace_cursor *to, const trace_cursor *from)
{
    if (to->chunks)
        chunk_reader_copy(to->chunks, from->chunks);
    to->dump = from->dump;
}

bool trace_cursor_next(trace_cursor *cursor, trace_event *event)
{
    if (!cursor->chunks)
        return ppdmp_next(&cursor->recording->dump, &cursor->dump, event);
    if (!chunk_reader_next(cursor->chunks, event))
        return false;
    if (event->type == TRACE_PACKED || event->type == TRACE_REPEAT ||
        chunk_head_size(event->type) == 0)
        *event = (trace_event){.type = TRACE_NOTHING, .nothing = {event->size}};
    return true;
}

double trace_cursor_progress(const trace_cursor *cursor)
{
    const trace *recording = cursor->recording;
    if (cursor->chunks)
        return (double)chunk_reader_offset(cursor->chunks) / (double)recording->source.size;
    return (double)cursor->dump.next_record / MAX(recording->dump.record_count, 1);
}
