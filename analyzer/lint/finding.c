#include "analyzer/lint/finding.h"

#include <stdlib.h>
#include <strings.h>

const char *lint_severity_name(lint_severity severity)
{
    switch (severity) {
    case LINT_NOTE:
        return "note";
    case LINT_WARNING:
        return "warning";
    case LINT_ERROR:
        return "error";
    default:
        return "off";
    }
}

lint_severity lint_severity_named(const char *name)
{
    for (lint_severity severity = LINT_OFF; severity <= LINT_ERROR; severity++)
        if (strcasecmp(name, lint_severity_name(severity)) == 0)
            return severity;
    return LINT_UNGRADED;
}

const char *lint_evidence_name(lint_evidence evidence)
{
    if (evidence == LINT_EVIDENCE_NONE)
        return NULL;
    return evidence == LINT_EVIDENCE_OBSERVED ? "observed" : "inferred";
}

const lint_frame *lint_site_frame(const lint_site *site)
{
    return site && site->depth ? &site->stack[site->user] : NULL;
}

static void lint_site_free(lint_site *site)
{
    if (!site)
        return;
    for (size_t i = 0; i < site->depth; i++) {
        free(site->stack[i].function);
        free(site->stack[i].file);
        free(site->stack[i].path);
    }
    free(site->stack);
    free(site->role);
    free(site->call);
    free(site->disassembly);
    free(site);
}

void lint_finding_wipe(lint_finding *finding)
{
    for (size_t i = 0; i < finding->detail_count; i++)
        free(finding->details[i]);
    for (size_t i = 0; i < finding->cited_count; i++)
        lint_site_free(finding->cited[i]);
    for (size_t i = 0; i < finding->picture_count; i++) {
        free(finding->pictures[i].caption);
        image_free(&finding->pictures[i].image);
    }
    lint_site_free(finding->blamed);
    free(finding->message);
    free(finding->hint);
    free(finding->symbol);
    *finding = (lint_finding){
        .frame = finding->frame,
        .more_frames = finding->more_frames,
        .draws = finding->draws,
        .draw_count = finding->draw_count,
        .has_command = finding->has_command,
        .command = finding->command,
    };
}

void lint_finding_free(lint_finding *finding)
{
    if (!finding)
        return;
    lint_finding_wipe(finding);
    free(finding->draws);
    free(finding);
}
