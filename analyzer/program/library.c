#include "analyzer/program/library.h"

#include <ctype.h>
#include <string.h>

#include "analyzer/program/symbols.h"

/* `*` ends a prefix, and `^` a prefix that a capital letter follows. The first match counts. */
static const struct pattern {
    const char *name;
    enum library library;
    bool ambiguous; /* users write such names too: it counts only if the library is linked in */
} patterns[] = {
    {"SDL_main", LIBRARY_NONE, false},
    {"sceGu^", LIBRARY_GU, false},
    {"sceGum^", LIBRARY_GU, false},
    {"sendCommandi*", LIBRARY_GU, false},
    {"sendCommandf", LIBRARY_GU, false},
    {"sce^", LIBRARY_SYSTEM, false},
    {"pspDebug^", LIBRARY_SYSTEM, false},
    {"malloc", LIBRARY_SYSTEM, false},
    {"calloc", LIBRARY_SYSTEM, false},
    {"realloc", LIBRARY_SYSTEM, false},
    {"memalign", LIBRARY_SYSTEM, false},
    {"free", LIBRARY_SYSTEM, false},
    {"_Znw*", LIBRARY_SYSTEM, false}, /* operator new, new[], delete and delete[] */
    {"_Zna*", LIBRARY_SYSTEM, false},
    {"_Zdl*", LIBRARY_SYSTEM, false},
    {"_Zda*", LIBRARY_SYSTEM, false},
    {"__pspgl*", LIBRARY_GL, false},
    {"pspgl_*", LIBRARY_GL, false},
    {"glut^", LIBRARY_GLUT, false},
    {"glu^", LIBRARY_GL, true},
    {"gl^", LIBRARY_GL, true},
    {"egl^", LIBRARY_GL, true},
    {"SDL_*", LIBRARY_SDL, false},
    {"PSP_^", LIBRARY_SDL, true},
    {"_start", LIBRARY_STARTUP, false},
    {"_main", LIBRARY_STARTUP, false},
    {"__wrap_main", LIBRARY_STARTUP, false},
    {"__wrap_*", LIBRARY_RECORDER, false},
    {"gescope_*", LIBRARY_RECORDER, false},
};

static const struct pattern *match(const char *name)
{
    for (const struct pattern *pattern = patterns; pattern < patterns + COUNT_OF(patterns);
         pattern++) {
        size_t length = strcspn(pattern->name, "*^");
        char kind = pattern->name[length];
        if (strncmp(name, pattern->name, length) == 0 &&
            (kind == '*' || (kind == '^' ? isupper((unsigned char)name[length]) : !name[length])))
            return pattern;
    }
    return NULL;
}

enum library library_of_name(const char *name)
{
    const struct pattern *pattern = match(name);
    return pattern && !pattern->ambiguous ? pattern->library : LIBRARY_NONE;
}

bool library_is_main(const char *name)
{
    return strcmp(name, "main") == 0 || strcmp(name, "SDL_main") == 0;
}

static const struct pattern *match_symbol(const struct symbol *symbol)
{
    const struct pattern *pattern = match(symbol->name);
    if (pattern || !symbol->file)
        return pattern;
    /* The static functions of sceGuTexImage.c or SDL_render_psp.c. */
    const char *slash = strrchr(symbol->file, '/');
    pattern = match(slash ? slash + 1 : symbol->file);
    return pattern && !pattern->ambiguous && pattern->library != LIBRARY_RECORDER ? pattern : NULL;
}

/* The linker keeps a library's objects together, so what lies between two of its functions is its
 * own too, whatever the name. */
static void fill_gaps(struct symbol *symbols, size_t count)
{
    const struct symbol *previous = NULL;
    for (size_t i = 0; i < count; i++) {
        struct symbol *symbol = &symbols[i];
        if (!symbol->is_function)
            continue;
        if (library_is_main(symbol->name))
            previous = NULL;
        if (symbol->library == LIBRARY_NONE)
            continue;
        bool together = previous && previous->library == symbol->library &&
                        symbol->library != LIBRARY_SYSTEM && symbol->library != LIBRARY_STARTUP;
        for (struct symbol *between = symbol; together && between > previous; between--)
            between->library = symbol->library;
        previous = symbol;
    }
}

void library_classify(struct symbol *symbols, size_t count)
{
    bool linked[LIBRARY_RECORDER + 1] = {false};
    for (size_t i = 0; i < count; i++)
        linked[library_of_name(symbols[i].name)] = true;
    for (size_t i = 0; i < count; i++) {
        const struct pattern *pattern = symbols[i].is_function ? match_symbol(&symbols[i]) : NULL;
        if (pattern && (!pattern->ambiguous || linked[pattern->library]))
            symbols[i].library = pattern->library;
    }
    fill_gaps(symbols, count);
}
