/* Tells the user's functions from those of the libraries between them and the GE, by name. */
#ifndef GESCOPE_ANALYZER_PROGRAM_LIBRARY_H
#define GESCOPE_ANALYZER_PROGRAM_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

enum library {
    LIBRARY_NONE,
    LIBRARY_GU, /* sceGu and sceGum */
    LIBRARY_GL,
    LIBRARY_GLUT,
    LIBRARY_SDL,
    LIBRARY_SYSTEM, /* the rest of pspsdk, and the C library */
    LIBRARY_STARTUP,
    LIBRARY_RECORDER,
};

struct symbol;

/* Sets the library of every function. The symbols are sorted by address. */
void library_classify(struct symbol *symbols, size_t count);

/* Goes by the name alone, and so misses a library's private functions. */
enum library library_of_name(const char *name);

bool library_is_main(const char *name);

#endif
