/*
 * A first-fit allocator with the habits of newlib's that matter here: the heap takes nearly all
 * free memory at the first call, blocks are only 8-byte aligned, a freed block is reused at once,
 * and freeing writes a link into the block.
 */
#include <malloc.h>
#include <pspkernel.h>
#include <string.h>

enum { GRAIN = 8, HEADER_SIZE = 8, DEFAULT_SPARE_KB = 512 };

typedef struct block {
    size_t size; /* with the header */
    size_t unused;
    struct block *next_free; /* the first word that the caller gets */
} block;

extern int sce_newlib_heap_kb_size __attribute__((weak));
extern int sce_newlib_heap_threshold_kb_size __attribute__((weak));

static block *free_blocks;
static char *heap_next, *heap_end;

static void take_heap(void)
{
    int spare_kb =
        &sce_newlib_heap_threshold_kb_size ? sce_newlib_heap_threshold_kb_size : DEFAULT_SPARE_KB;
    int size = &sce_newlib_heap_kb_size ? sce_newlib_heap_kb_size * 1024 : -1;
    if (size < 0)
        size = (int)sceKernelMaxFreeMemSize() - spare_kb * 1024;
    SceUID heap =
        sceKernelAllocPartitionMemory(PSP_MEMORY_PARTITION_USER, "heap", PSP_SMEM_Low, size, NULL);
    if (heap >= 0) {
        heap_next = sceKernelGetBlockHeadAddr(heap);
        heap_end = heap_next + size;
    }
}

static block *block_of(void *data)
{
    return (block *)((char *)data - HEADER_SIZE);
}

static void *reuse(size_t alignment, size_t size)
{
    for (block **link = &free_blocks; *link; link = &(*link)->next_free) {
        block *found = *link;
        if (found->size >= size && (uintptr_t)&found->next_free % alignment == 0) {
            *link = found->next_free;
            return &found->next_free;
        }
    }
    return NULL;
}

static void *extend(size_t alignment, size_t size)
{
    if (!heap_next)
        take_heap();
    size_t padding = -((uintptr_t)heap_next + HEADER_SIZE) & (alignment - 1);
    if (!heap_next || padding + size > (size_t)(heap_end - heap_next))
        return NULL;
    block *made = (block *)(heap_next + padding);
    made->size = size;
    heap_next += padding + size;
    return &made->next_free;
}

/* The public functions do not call each other: newlib's do not either, as --wrap sees them. */
static void *allocate(size_t alignment, size_t size)
{
    if (size > INT32_MAX)
        return NULL;
    alignment = alignment < GRAIN ? GRAIN : alignment;
    size = HEADER_SIZE + (size ? (size + GRAIN - 1) / GRAIN * GRAIN : GRAIN);
    void *data = reuse(alignment, size);
    return data ? data : extend(alignment, size);
}

static void release(void *data)
{
    if (!data)
        return;
    block_of(data)->next_free = free_blocks;
    free_blocks = block_of(data);
}

void *malloc(size_t size)
{
    return allocate(GRAIN, size);
}

void *memalign(size_t alignment, size_t size)
{
    return allocate(alignment, size);
}

void *aligned_alloc(size_t alignment, size_t size)
{
    return allocate(alignment, size);
}

void *calloc(size_t count, size_t size)
{
    void *data = size && count > SIZE_MAX / size ? NULL : allocate(GRAIN, count * size);
    return data ? memset(data, 0, count * size) : NULL;
}

void *realloc(void *data, size_t size)
{
    size_t old_size = data ? block_of(data)->size - HEADER_SIZE : 0;
    if (data && size <= old_size)
        return data;
    void *moved = allocate(GRAIN, size);
    if (moved) {
        memcpy(moved, data, old_size);
        release(data);
    }
    return moved;
}

void free(void *data)
{
    release(data);
}
