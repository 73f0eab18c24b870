#include "analyzer/lint/ledger.h"

#include "analyzer/base/alloc.h"

#include <stdlib.h>

struct lint_ledger {
    ARRAY(lint_entry) entries; /* by identity */
    uint32_t accused_frame;
    ARRAY(bool) accused; /* by draw */
};

lint_ledger *lint_ledger_new(void)
{
    return alloc_zeroed(1, sizeof(lint_ledger));
}

void lint_ledger_free(lint_ledger *ledger)
{
    for (size_t i = 0; i < ledger->entries.count; i++)
        lint_finding_free(ledger->entries.items[i].finding);
    free(ledger->entries.items);
    free(ledger->accused.items);
    free(ledger);
}

static size_t place_of(const lint_ledger *ledger, uint64_t identity)
{
    size_t low = 0;
    for (size_t high = ledger->entries.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (ledger->entries.items[middle].identity < identity)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

lint_entry *lint_ledger_find(const lint_ledger *ledger, uint64_t identity)
{
    size_t place = place_of(ledger, identity);
    bool found = place < ledger->entries.count && ledger->entries.items[place].identity == identity;
    return found ? &ledger->entries.items[place] : NULL;
}

static void open_entry(lint_entry *entry, const lint_moment *at)
{
    lint_finding *finding = entry->finding;
    finding->frame = entry->last_frame = at->frame;
    finding->command = at->command;
    finding->has_command = at->is_command || at->is_draw;
}

lint_entry *lint_ledger_add(lint_ledger *ledger, uint64_t identity, const lint_moment *at)
{
    size_t place = place_of(ledger, identity);
    ARRAY_RESERVE(&ledger->entries, ledger->entries.count + 1);
    lint_entry *entry = &ledger->entries.items[place];
    memmove(entry + 1, entry, (ledger->entries.count++ - place) * sizeof *entry);

    *entry = (lint_entry){.identity = identity, .finding = alloc_zeroed(1, sizeof(lint_finding))};
    open_entry(entry, at);
    return entry;
}

static void add_draw(lint_entry *entry, uint32_t draw)
{
    lint_finding *finding = entry->finding;
    size_t place = finding->draw_count;
    while (place > 0 && finding->draws[place - 1] > draw)
        place--;
    if (place > 0 && finding->draws[place - 1] == draw)
        return;
    finding->draws =
        alloc_grow(finding->draws, &entry->draw_capacity, finding->draw_count + 1, sizeof draw);
    memmove(finding->draws + place + 1, finding->draws + place,
            (finding->draw_count++ - place) * sizeof draw);
    finding->draws[place] = draw;
}

static void accuse(lint_ledger *ledger, const lint_moment *draw)
{
    if (draw->frame < ledger->accused_frame)
        return;
    if (draw->frame > ledger->accused_frame) {
        ledger->accused_frame = draw->frame;
        ledger->accused.count = 0;
    }
    while (ledger->accused.count <= draw->draw)
        *ARRAY_PUSH(&ledger->accused) = false;
    ledger->accused.items[draw->draw] = true;
}

void lint_ledger_touch(lint_ledger *ledger, lint_entry *entry, const lint_moment *at)
{
    if (at->frame > entry->last_frame) {
        entry->last_frame = at->frame;
        entry->finding->more_frames++;
    }
    if (!at->is_draw)
        return;
    if (at->frame == entry->finding->frame)
        add_draw(entry, at->draw);
    if (entry->finding->severity >= LINT_WARNING)
        accuse(ledger, at);
}

bool lint_ledger_accuses(const lint_ledger *ledger, const lint_moment *draw)
{
    return draw->frame == ledger->accused_frame && draw->draw < ledger->accused.count &&
           ledger->accused.items[draw->draw];
}

static int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* A rule's notes stand together, the largest first. */
static int compare_notes(const lint_finding *a, const lint_finding *b)
{
    int order = strcmp(a->rule->name, b->rule->name);
    return order ? order : compare_numbers(b->measures[0].value, a->measures[0].value);
}

static int compare_findings(const void *left, const void *right)
{
    const lint_finding *a = *(lint_finding *const *)left;
    const lint_finding *b = *(lint_finding *const *)right;
    int order = compare_numbers(b->severity, a->severity);
    if (order == 0 && a->severity == LINT_NOTE)
        order = compare_notes(a, b);
    order = order ? order : compare_numbers(a->frame, b->frame);
    order = order ? order : compare_numbers(a->command, b->command);
    order = order ? order : strcmp(a->rule->name, b->rule->name);
    return order ? order : strcmp(a->message, b->message);
}

void lint_ledger_close(lint_ledger *ledger, const lint_config *config, lint_result *result)
{
    result->findings = alloc_zeroed(ledger->entries.count + 1, sizeof(lint_finding *));
    for (size_t i = 0; i < ledger->entries.count; i++) {
        lint_entry *entry = &ledger->entries.items[i];
        entry->finding->severity = lint_config_grade(config, entry->finding);
        if (entry->finding->severity == LINT_OFF) {
            result->silenced++;
            continue;
        }
        result->findings[result->finding_count++] = entry->finding;
        entry->finding = NULL;
    }
    qsort(result->findings, result->finding_count, sizeof(lint_finding *), compare_findings);
}
