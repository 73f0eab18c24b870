#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/trace/archive.h"
#include "recorder/common/ge_ops.h"
#include "tests/heuristics/experiment.h"
#include "tests/support/dump_file.h"

#include <stdlib.h>

static lint_result *lint_with_every_rule(const trace *recording, failure *why)
{
    return recording ? lint_run(recording, &(lint_options){0}, why) : NULL;
}

bool frame_open(frame *opened, const char *path, const char *member, failure *why)
{
    *opened = (frame){0};
    size_t size = 0;
    char *name = NULL;
    uint8_t *bytes = archive_read(path, member, &size, &name, why);
    if (bytes && ppdmp_unpack(&opened->dump, bytes, size, why))
        opened->original = trace_open_bytes(path, bytes, size, why);
    free(bytes);
    free(name);
    opened->findings = lint_with_every_rule(opened->original, why);
    if (opened->findings && opened->findings->is_partial)
        return failure_set(why, "%s: lint stopped at a limit", path);
    return opened->findings != NULL;
}

void frame_close(frame *opened)
{
    lint_result_free(opened->findings);
    if (opened->original)
        trace_close(opened->original);
    ppdmp_free(&opened->dump);
}

static void edit_commands(char *words, size_t count, command_edit edit)
{
    for (char *at = words; at < words + 4 * count; at += 4) {
        if (ge_op_of(bytes_u32(at)) == edit.op)
            bytes_put_u32(at, ge_word(edit.op, edited_argument(edit, bytes_u32(at))));
    }
}

/* Records share their bytes, so those with commands get copies of their own. */
static dump_parts edited_parts(const ppdmp *dump, command_edit edit)
{
    dump_parts parts = {0};
    text_append(&parts.data, dump->data, dump->data_size);
    for (uint32_t i = 0; i < dump->record_count; i++) {
        const uint8_t *record = dump->records + (size_t)i * PPDMP_RECORD_SIZE;
        uint32_t size = bytes_u32(record + 1);
        if (record[0] != PPDMP_COMMANDS && record[0] != PPDMP_CONTEXT) {
            text_append(&parts.records, record, PPDMP_RECORD_SIZE);
            continue;
        }
        dump_add(&parts, record[0], dump->data + bytes_u32(record + 5), size);
        char *copy = parts.data.bytes + parts.data.length - size;
        if (record[0] == PPDMP_COMMANDS)
            edit_commands(copy, size / 4, edit);
        else
            edit_commands(copy + 4 * PPDMP_CONTEXT_REGISTERS, PPDMP_CONTEXT_REGISTER_COUNT, edit);
    }
    return parts;
}

lint_result *frame_lint_edited(const frame *opened, command_edit edit, failure *why)
{
    text file = dump_file_of(edited_parts(&opened->dump, edit), opened->dump.version);
    trace *edited = trace_open_bytes("the edited frame", file.bytes, file.length, why);
    free(file.bytes);
    lint_result *result = lint_with_every_rule(edited, why);
    if (edited)
        trace_close(edited);
    return result;
}

bool *accused_draws(const frame *opened, const lint_result *result, const char *prefix,
                    const char *other_prefix)
{
    bool *accused = alloc_zeroed(opened->findings->draws + 1, sizeof *accused);
    for (size_t i = 0; i < result->finding_count; i++) {
        const lint_finding *finding = result->findings[i];
        const char *name = finding->rule->name;
        bool counts = finding->severity >= LINT_WARNING &&
                      (strstr(name, prefix) == name || strstr(name, other_prefix) == name);
        for (size_t n = 0; counts && n < finding->draw_count; n++)
            accused[finding->draws[n]] = true;
    }
    return accused;
}
