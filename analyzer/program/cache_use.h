/* Finds the two ways past the data cache that no hook sees: the program's own `cache` instructions,
 * and pointers with the uncached bit. The queries are in program.h. */
#ifndef GESCOPE_ANALYZER_PROGRAM_CACHE_USE_H
#define GESCOPE_ANALYZER_PROGRAM_CACHE_USE_H

struct cache_use;

void cache_use_free(struct cache_use *use);

#endif
