#include "analyzer/lint/rule.h"

#include "analyzer/base/text.h"
#include "analyzer/lint/engine.h"
#include "analyzer/lint/site.h"

#include <stdlib.h>
#include <xxhash.h>

/* A list of garbage can break a rule in a new way at every command. */
enum { MAX_FINDINGS_PER_RULE = 500, MAX_LINES = 32 };

static lint_engine *engine_of(lint_context *lint)
{
    return (lint_engine *)lint;
}

static lint_rule_status *find_rule(const lint_context *lint, const char *name)
{
    const lint_engine *engine = (const lint_engine *)lint;
    if (!name)
        return engine->checking;
    for (size_t i = 0; i < engine->rules.count; i++)
        if (strcmp(engine->rules.items[i].info->name, name) == 0)
            return &engine->rules.items[i];
    return NULL;
}

bool lint_is_running(const lint_context *lint, const char *rule)
{
    const lint_rule_status *status = find_rule(lint, rule);
    return status && status->running;
}

lint_moment lint_now(const lint_context *lint)
{
    if (lint->drawn)
        return lint->drawn->moment;
    const ge_step *step = lint->step;
    return (lint_moment){
        .frame = step->frame,
        .draw = step->draw,
        .command = step->command,
        .is_draw = step->kind == GE_STEP_DRAW,
        .is_command = ge_step_is_command(step),
    };
}

ge_call *lint_call(const lint_context *lint)
{
    if (lint->drawn)
        return lint->drawn->call;
    return lint->step->call ? lint->step->call : lint->step->kick;
}

ge_call *lint_setter(const lint_context *lint, uint32_t op)
{
    const lint_pending_draw *finished = ((const lint_engine *)lint)->finished;
    if (finished)
        return finished->setters ? finished->setters[op] : NULL;
    return lint->step->setters[op].call;
}

uint64_t lint_site_key(lint_context *lint, const ge_call *call)
{
    if (!call)
        return 0;
    uint32_t return_address = call->head.return_address;
    lint_known_site *known = &engine_of(lint)->sites[return_address % LINT_KNOWN_SITES];
    if (known->return_address != return_address ||
        !(known->is_direct || known->serial == call->serial)) {
        known->key = lint_site_identity(lint->program, call, &known->is_direct);
        known->serial = call->serial;
        known->return_address = return_address;
    }
    return known->key;
}

void lint_skip_draw(lint_context *lint)
{
    engine_of(lint)->skips_draw = true;
}

void lint_ignore_list(lint_context *lint)
{
    engine_of(lint)->ignores_list = true;
}

void lint_settle(lint_context *lint)
{
    render_flush(lint->gpu);
}

static char *format_list(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
static char *format_list(const char *format, va_list arguments)
{
    text words = {0};
    text_add_list(&words, format, arguments);
    return words.bytes;
}

void lint_lines_add(lint_lines *lines, char *line)
{
    bool wanted = lines->count < MAX_LINES;
    for (size_t i = 0; i < lines->count && wanted; i++)
        wanted = strcmp(lines->items[i], line) != 0;
    if (wanted)
        *ARRAY_PUSH(lines) = line;
    else
        free(line);
}

void lint_remark(lint_context *lint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lint_lines_add(&engine_of(lint)->result->remarks, format_list(format, arguments));
    va_end(arguments);
}

/* A claim with its defaults filled in, and the entry that it repeats. */
typedef struct {
    lint_rule_status *rule;
    lint_severity severity;
    const ge_call *blame;
    uint64_t identity;
    lint_entry *entry;
} filed_claim;

static bool file_claim(lint_context *lint, const lint_claim *claim, filed_claim *filed)
{
    filed->rule = find_rule(lint, claim->rule);
    if (!filed->rule || !filed->rule->running)
        return false;
    filed->severity = claim->severity ? claim->severity : filed->rule->info->severity;
    filed->blame = claim->blame ? claim->blame : lint_call(lint);

    lint_engine *engine = engine_of(lint);
    uint64_t parts[] = {(uint64_t)(filed->rule - engine->rules.items), claim->key,
                        claim->by_key_alone ? 0 : lint_site_key(lint, filed->blame)};
    filed->identity = XXH3_64bits(parts, sizeof parts);
    filed->entry = lint_ledger_find(engine->ledger, filed->identity);
    if (filed->entry || filed->rule->finding_count < MAX_FINDINGS_PER_RULE)
        return true;
    lint_remark(lint, "only the first %d findings of %s are listed", MAX_FINDINGS_PER_RULE,
                filed->rule->info->name);
    return false;
}

static bool is_news(const filed_claim *filed)
{
    return !filed->entry || filed->severity > filed->entry->finding->severity;
}

static void start_words(lint_context *lint, const lint_claim *claim, const filed_claim *filed)
{
    lint_finding *finding = filed->entry->finding;
    lint_finding_wipe(finding);
    finding->rule = filed->rule->info;
    finding->severity = filed->severity;
    finding->evidence = claim->evidence;
    finding->message = alloc_string(finding->rule->summary);
    finding->hint = text_format("see 'gescope explain %s'", finding->rule->name);
    finding->blamed = lint_site_new(lint->program, filed->blame, NULL);

    lint_buffer buffer = lint_storage_at(lint->buffers, claim->address);
    if (claim->address == 0 || buffer.kind == LINT_BUFFER_DUMP)
        return;
    finding->has_address = true;
    finding->address = claim->address;
    finding->size = claim->size;
    if (buffer.name)
        finding->symbol = alloc_string(lint_buffer_name(lint->buffers, claim->address).text);
}

static lint_finding *take_claim(lint_context *lint, const lint_claim *claim, bool tally)
{
    filed_claim filed;
    if (!file_claim(lint, claim, &filed))
        return NULL;
    lint_ledger *ledger = engine_of(lint)->ledger;
    lint_moment at = claim->at ? *claim->at : lint_now(lint);
    bool news = is_news(&filed);
    if (!filed.entry) {
        filed.entry = lint_ledger_add(ledger, filed.identity, &at);
        filed.rule->finding_count++;
    }
    if (news)
        start_words(lint, claim, &filed);
    lint_ledger_touch(ledger, filed.entry, &at);
    lint_finding *finding = filed.entry->finding;
    return news || (tally && at.frame == finding->frame) ? finding : NULL;
}

lint_finding *lint_raise(lint_context *lint, const lint_claim *claim)
{
    return take_claim(lint, claim, false);
}

lint_finding *lint_tally(lint_context *lint, const lint_claim *claim)
{
    return take_claim(lint, claim, true);
}

bool lint_is_known(lint_context *lint, const lint_claim *claim)
{
    filed_claim filed;
    return !file_claim(lint, claim, &filed) || !is_news(&filed);
}

bool lint_is_accused(const lint_context *lint, const lint_moment *draw)
{
    return lint_ledger_accuses(((const lint_engine *)lint)->ledger, draw);
}

void lint_say(lint_finding *finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *words = format_list(format, arguments);
    va_end(arguments);
    free(finding->message);
    finding->message = words;
}

void lint_hint(lint_finding *finding, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *words = format_list(format, arguments);
    va_end(arguments);
    free(finding->hint);
    finding->hint = words;
}

void lint_detail(lint_finding *finding, const char *format, ...)
{
    if (finding->detail_count == LINT_MAX_DETAILS)
        return;
    va_list arguments;
    va_start(arguments, format);
    finding->details[finding->detail_count++] = format_list(format, arguments);
    va_end(arguments);
}

void lint_cite(lint_context *lint, lint_finding *finding, const char *role, const ge_call *call)
{
    if (!call || finding->cited_count == LINT_MAX_CITED ||
        (finding->blamed && finding->blamed->serial == call->serial))
        return;
    for (size_t i = 0; i < finding->cited_count; i++)
        if (strcmp(finding->cited[i]->role, role) == 0)
            return;
    finding->cited[finding->cited_count++] = lint_site_new(lint->program, call, role);
}

uint64_t lint_measure_add(lint_finding *finding, const char *name, uint64_t amount)
{
    size_t i = 0;
    while (i < finding->measure_count && strcmp(finding->measures[i].name, name) != 0)
        i++;
    if (i == LINT_MAX_MEASURES)
        return amount;
    if (i == finding->measure_count)
        finding->measures[finding->measure_count++] = (lint_measure){name, 0};
    return finding->measures[i].value += amount;
}

void lint_show(lint_finding *finding, const char *caption, image picture)
{
    if (finding->picture_count < LINT_MAX_PICTURES)
        finding->pictures[finding->picture_count++] =
            (lint_picture){alloc_string(caption), picture};
    else
        image_free(&picture);
}
