/* The list of rule families. A new family is named here, twice. */
#include "analyzer/lint/engine.h"

#include <stdlib.h>

extern const lint_family lint_cache_family, lint_sync_family, lint_vertex_family,
    lint_texture_family, lint_list_family, lint_memory_family, lint_geometry_family,
    lint_perf_family;

/* Causes come before their symptoms, since a rule may ask whether a draw is already accused. */
static const lint_family *const families[] = {
    &lint_cache_family,    &lint_sync_family, &lint_vertex_family,
    &lint_texture_family,  &lint_list_family, &lint_memory_family,
    &lint_geometry_family, &lint_perf_family, NULL,
};

const lint_family *lint_family_at(size_t index)
{
    return index < COUNT_OF(families) ? families[index] : NULL;
}

const lint_rule_info *lint_rule_at(size_t index)
{
    for (const lint_family *const *family = families; *family; family++) {
        if (index < (*family)->rule_count)
            return &(*family)->rules[index].info;
        index -= (*family)->rule_count;
    }
    return NULL;
}

const lint_rule_info *lint_rule_named(const char *name)
{
    const lint_rule_info *rule = NULL;
    for (size_t i = 0; (rule = lint_rule_at(i)) != NULL; i++)
        if (strcmp(rule->name, name) == 0)
            break;
    return rule;
}

const char *lint_rule_family(const lint_rule_info *rule)
{
    for (const lint_family *const *family = families; *family; family++)
        for (size_t i = 0; i < (*family)->rule_count; i++)
            if (&(*family)->rules[i].info == rule)
                return (*family)->title;
    return "";
}

/* How many letters must be added, dropped or changed to turn one name into the other. */
static size_t edit_distance(const char *typed, const char *name)
{
    size_t length = strlen(name);
    size_t *row = alloc_zeroed(length + 1, sizeof *row);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; typed[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t changed = diagonal + (typed[i] != name[j - 1]);
            diagonal = row[j];
            row[j] = MIN(changed, MIN(row[j], row[j - 1]) + 1);
        }
    }
    size_t distance = row[length];
    free(row);
    return distance;
}

bool lint_fail_unknown_rule(const char *name, failure *why)
{
    enum { NEAR = 4 };
    const lint_rule_info *rule = NULL;
    const char *nearest = NULL;
    size_t least = NEAR + 1;
    for (size_t i = 0; (rule = lint_rule_at(i)) != NULL; i++) {
        bool is_part = strlen(name) >= NEAR && strstr(rule->name, name);
        size_t distance = edit_distance(name, rule->name);
        distance = is_part ? MIN(distance, NEAR) : distance;
        if (distance < least) {
            least = distance;
            nearest = rule->name;
        }
    }
    if (nearest)
        return failure_set(why, "there is no rule '%s'; did you mean '%s'?", name, nearest);
    return failure_set(why, "there is no rule '%s'; 'gescope explain' lists them", name);
}
