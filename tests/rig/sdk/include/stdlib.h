/* The allocator and a few more of C's utilities. */
#ifndef RIG_SDK_STDLIB_H
#define RIG_SDK_STDLIB_H

#include <stddef.h>

#define RAND_MAX 0x7fffffff

void *malloc(size_t size);
void *calloc(size_t count, size_t size);
void *realloc(void *data, size_t size);
void *aligned_alloc(size_t alignment, size_t size);
void free(void *data);
_Noreturn void exit(int status);
int abs(int value);
int atoi(const char *text);
int rand(void);
void srand(unsigned int seed);

#endif
