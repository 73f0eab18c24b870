/* gescope info: what a file holds, and what it can prove. */
#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/cli/cli.h"
#include "analyzer/ge/names.h"
#include "analyzer/ge/replay.h"
#include "analyzer/report/json_value.h"

#include <inttypes.h>
#include <stdlib.h>

enum { FRAMES_IN_TEXT = 20 };

typedef struct {
    uint32_t draws, commands, vertices, transfers, calls;
    ge_buffer display;
    bool has_picture;
} frame_facts;

typedef struct {
    const trace_summary *summary;
    ARRAY(frame_facts) frames;
} trace_facts;

static bool gather(trace_facts *facts, const trace *recording, failure *why)
{
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){0});
    cli_progress progress = cli_progress_start(facts->summary->name);
    frame_facts frame = {0};
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;) {
        frame.vertices += step->kind == GE_STEP_DRAW ? step->vertices.count : 0;
        frame.transfers += step->kind == GE_STEP_TRANSFER;
        frame.calls += step->event && step->event->type == TRACE_CALL;
        frame.has_picture |= step->event && step->event->type == TRACE_PICTURE;
        if (step->kind == GE_STEP_FRAME) {
            frame.draws = step->draw;
            frame.commands = step->command;
            frame.display = step->state->display;
            *ARRAY_PUSH(&facts->frames) = frame;
            frame = (frame_facts){0};
            cli_progress_update(&progress, ge_replay_progress(replay));
        }
    }
    cli_progress_end(&progress);
    bool whole = ge_replay_succeeded(replay, why);
    ge_replay_free(replay);
    return whole;
}

static void print_capture(const trace_info *info)
{
    printf("  capture   from the program's frame %" PRIu32 "%s, with the recorder %s\n",
           info->first_frame, info->flags & TRACE_INFO_FROM_START ? " (before main)" : "",
           info->flags & TRACE_INFO_INJECTED ? "injected" : "linked in");
    printf("  machine   %s\n",
           info->flags & TRACE_INFO_HAS_CACHE
               ? "has a data cache, so stale bytes can be observed"
               : "has no data cache (an emulator), so stale bytes are inferred");
    printf("  checking  %s\n",
           info->flags & TRACE_INFO_DEEP ? "deep" : "normal: memory that the GE has read");
    printf("  hooks     the kernel's%s%s\n", info->flags & TRACE_INFO_GU_HOOKED ? ", sceGu" : "",
           info->flags & TRACE_INFO_HEAP_HOOKED ? ", the allocator" : "");
}

static void print_frame(size_t number, const frame_facts *frame)
{
    printf("  %5zu %7" PRIu32 " %9" PRIu32 " %9" PRIu32 " %10" PRIu32 " %7" PRIu32 "  ", number,
           frame->draws, frame->commands, frame->vertices, frame->transfers, frame->calls);
    if (frame->display.address != 0)
        printf("0x%08" PRIx32 " %s\n", frame->display.address,
               ge_format_name(frame->display.format));
    else
        puts("not set");
}

static void print_text(const trace_facts *facts)
{
    const trace_summary *summary = facts->summary;
    bool is_dump = summary->kind == TRACE_KIND_PPDMP;
    text_print_safe(stdout, summary->name);
    printf("\n  format    %s, version %" PRIu32 ", %" PRIu64 " bytes\n",
           is_dump ? "PPSSPP dump" : "gescope trace", summary->version, summary->size);
    if (*summary->title)
        printf("  %-10s%s\n", is_dump ? "game" : "program", summary->title);
    if (is_dump)
        puts("  evidence  none: a dump has no cache calls, no syncs and no call sites");
    else
        print_capture(&summary->info);

    size_t count = facts->frames.count;
    printf("  frames    %zu\n", count);
    if (count > 0)
        puts("\n  frame   draws  commands  vertices  transfers   calls  display");
    for (size_t i = 0; i < count; i++) {
        if (i < FRAMES_IN_TEXT || i == count - 1)
            print_frame(i, &facts->frames.items[i]);
        else if (i == FRAMES_IN_TEXT)
            puts("    ...   (--format json lists them all)");
    }
}

static json_t *frame_json(size_t number, const frame_facts *frame)
{
    return json_pack("{sI sI sI sI sI sI sb}", "frame", (json_int_t)number, "draws",
                     (json_int_t)frame->draws, "commands", (json_int_t)frame->commands, "vertices",
                     (json_int_t)frame->vertices, "transfers", (json_int_t)frame->transfers,
                     "calls", (json_int_t)frame->calls, "has_picture", frame->has_picture);
}

static json_t *facts_json(const trace_facts *facts)
{
    const trace_summary *summary = facts->summary;
    json_t *frames = json_array();
    for (size_t i = 0; i < facts->frames.count; i++)
        json_array_append_new(frames, frame_json(i, &facts->frames.items[i]));
    json_t *warnings = json_array();
    for (size_t i = 0; i < summary->warning_count; i++)
        json_array_append_new(warnings, json_value_text(summary->warnings[i]));

    json_t *object =
        json_pack("{so ss sI sI so so so}", "file", json_value_text(summary->name), "format",
                  summary->kind == TRACE_KIND_PPDMP ? "ppdmp" : "getrace", "version",
                  (json_int_t)summary->version, "size", (json_int_t)summary->size, "title",
                  json_value_text(summary->title), "warnings", warnings, "frames", frames);
    uint32_t flags = summary->info.flags;
    if (summary->kind == TRACE_KIND_GETRACE)
        json_object_set_new(object, "capture",
                            json_pack("{sI sb sb sb sb sb}", "first_frame",
                                      (json_int_t)summary->info.first_frame, "cache",
                                      (int)(flags & TRACE_INFO_HAS_CACHE), "deep",
                                      (int)(flags & TRACE_INFO_DEEP), "injected",
                                      (int)(flags & TRACE_INFO_INJECTED), "gu_hooked",
                                      (int)(flags & TRACE_INFO_GU_HOOKED), "heap_hooked",
                                      (int)(flags & TRACE_INFO_HEAP_HOOKED)));
    return object;
}

/* Adds to `files` or, if that is NULL, prints text. */
static bool describe(const char *path, const char *member, json_t *files, failure *why)
{
    trace *recording = cli_open_trace(path, member, why);
    if (!recording)
        return false;
    trace_facts facts = {.summary = trace_summarize(recording)};
    bool gathered = gather(&facts, recording, why);
    if (gathered && files)
        json_array_append_new(files, facts_json(&facts));
    else if (gathered)
        print_text(&facts);
    free(facts.frames.items);
    trace_close(recording);
    return gathered;
}

static bool describe_file(const char *path, const char *member, json_t *files, failure *why)
{
    if (member)
        return describe(path, member, files, why);
    trace_members members;
    bool fine = trace_list_members(path, &members, why);
    for (size_t i = 0; fine && i < members.count; i++) {
        if (i > 0 && !files)
            putchar('\n');
        fine = describe(path, members.names[i], files, why);
    }
    trace_members_free(&members);
    return fine;
}

static cli_status run(const cli_args *args, failure *why)
{
    json_t *files = cli_is(args, "format", "json") ? json_array() : NULL;
    bool fine = true;
    for (size_t i = 0; fine && i < args->operand_count; i++) {
        if (i > 0 && !files)
            putchar('\n');
        fine = describe_file(args->operands[i], cli_value(args, "member"), files, why);
    }
    if (fine && files) {
        json_t *root = json_pack("{sO}", "files", files);
        json_dumpf(root, stdout, JSON_INDENT(2));
        putchar('\n');
        json_decref(root);
    }
    json_decref(files);
    return fine ? CLI_CLEAN : CLI_FAILED;
}

static const cli_option options[] = {
    {"format", 0, "text|json", "how to print it (default text)"},
    CLI_MEMBER_OPTION,
    {0},
};

const cli_command cli_info = {
    "info", "FILE... [OPTIONS]", "say what a file holds", options, 1, SIZE_MAX, run,
};
