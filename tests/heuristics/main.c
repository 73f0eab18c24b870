/* Usage: heuristics EXPERIMENT CORPUS
 * Runs one experiment on each game in the corpus, and prints a row for each and their total. */
#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "recorder/common/ge_ops.h"
#include "tests/heuristics/experiment.h"

#include <stdlib.h>
#include <string.h>

#define COLOR_BITS (7U << GE_TYPE_COLOR_SHIFT)

typedef struct {
    const char *name;
    command_edit edit; /* of the vertex type; zeroed for the swizzle flag */
} experiment;

static const experiment experiments[] = {
    {"flip-swizzle", {0}},
    {"drop-color", {GE_VERTEX_TYPE, COLOR_BITS, 0}},
    {"drop-texture", {GE_VERTEX_TYPE, 3U << GE_TYPE_TEXTURE_SHIFT, 0}},
    {"drop-normal", {GE_VERTEX_TYPE, 3U << GE_TYPE_NORMAL_SHIFT, 0}},
    {"add-color", {GE_VERTEX_TYPE, COLOR_BITS, COLOR_BITS}},
};

static void print_row(const char *name, tally counted)
{
    printf("%-24.24s %6u %6u %6.1f%% %7u\n", name, counted.tried, counted.found,
           counted.tried ? 100.0 * counted.found / counted.tried : 100.0, counted.accused);
}

/* A row of index.tsv starts with a file and the member to use, which may be empty. */
static bool run_row(const experiment *chosen, const char *corpus, char *row, tally *total,
                    failure *why)
{
    const char *file = strsep(&row, "\t");
    const char *member = strsep(&row, "\t");
    char *path = text_format("%s/%s", corpus, file);
    frame opened;
    tally counted = {0};
    bool ran = frame_open(&opened, path, member && *member ? member : NULL, why) &&
               (chosen->edit.op ? experiment_vertex(&opened, chosen->edit, &counted, why)
                                : experiment_swizzle(&opened, &counted, why));
    frame_close(&opened);
    free(path);
    print_row(strchr(file, '/') + 1, counted);
    *total = (tally){total->tried + counted.tried, total->found + counted.found,
                     total->accused + counted.accused};
    return ran;
}

static bool run(const experiment *chosen, const char *corpus, failure *why)
{
    char *path = text_format("%s/index.tsv", corpus);
    FILE *index = fopen(path, "r");
    free(path);
    if (!index)
        return failure_set(why, "%s has no index.tsv", corpus);
    printf("%-24s %6s %6s %7s %7s\n", chosen->name, "tried", "found", "", "accused");
    tally total = {0};
    bool ran = true;
    for (char row[1024]; ran && fgets(row, sizeof row, index);) {
        if (strncmp(row, "games/", strlen("games/")) == 0)
            ran = run_row(chosen, corpus, row, &total, why);
    }
    fclose(index);
    print_row("total", total);
    return ran;
}

int main(int argc, char **argv)
{
    for (size_t i = 0; argc == 3 && i < COUNT_OF(experiments); i++) {
        if (strcmp(argv[1], experiments[i].name) != 0)
            continue;
        failure why;
        if (run(&experiments[i], argv[2], &why))
            return 0;
        fprintf(stderr, "heuristics: %s\n", why.message);
        return 2;
    }
    fprintf(stderr, "usage: heuristics EXPERIMENT CORPUS\nexperiments:");
    for (size_t i = 0; i < COUNT_OF(experiments); i++)
        fprintf(stderr, " %s", experiments[i].name);
    fprintf(stderr, "\n");
    return 2;
}
