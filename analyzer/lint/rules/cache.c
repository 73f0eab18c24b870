/* The rules about the CPU's data cache, which the GE does not see. */
#include "analyzer/lint/rules/cache_overwrite.h"
#include "analyzer/lint/rules/cache_reads.h"

typedef struct {
    cache_reads reads;
    cache_overwrites overwrites;
} cache_state;

static void follow(lint_context *lint, void *state)
{
    cache_state *cache = state;
    cache_reads_follow(&cache->reads, lint);
    cache_overwrites_follow(&cache->overwrites, lint);
}

static void remark_on_limits(lint_context *lint)
{
    const trace_info *info = &lint->input->info;
    if (!(info->flags & TRACE_INFO_FROM_START))
        lint_remark(lint, "the capture began at frame %u, so earlier writes were not checked",
                    info->first_frame);
    if (!(info->flags & (TRACE_INFO_HAS_CACHE | TRACE_INFO_DEEP)))
        lint_remark(lint, "with no cache and `depth = normal`, data is not checked until its "
                          "second use; set `depth = deep` in gescope.ini");
}

static void finish(lint_context *lint, void *state)
{
    cache_state *cache = state;
    cache_reads_finish(&cache->reads, lint);
    cache_overwrites_finish(&cache->overwrites, lint);
    remark_on_limits(lint);
}

static void release(void *state)
{
    cache_state *cache = state;
    cache_reads_release(&cache->reads);
    cache_overwrites_release(&cache->overwrites);
}

static const lint_rule rules[] = {
    {
        .info =
            {
                .name = "cache-no-writeback",
                .severity = LINT_ERROR,
                .needs = LINT_NEEDS_CALLS,
                .summary = "the GE reads data that the CPU wrote and did not write back",
                .reason =
                    "The CPU writes into a 16 KiB cache, and a line reaches memory only when it is "
                    "evicted or written back. The GE and the DMA controller read memory directly, "
                    "so "
                    "until then they see the old bytes. That holds for vertices, indices, "
                    "textures, "
                    "palettes and hand-built lists, in RAM and in VRAM. An emulator has no cache, "
                    "and "
                    "hides the mistake.\n\n"
                    "It is an error if the bytes were found in the cache, and a warning if they "
                    "are "
                    "only known to have changed since their last writeback. It is a note if the "
                    "program's code builds the uncached alias of the buffer. Data from "
                    "`sceGuGetMemory`, and data written and passed through an uncached pointer, "
                    "need "
                    "no writeback.",
                .wrong = "vertices[0].x = x;\n"
                         "sceGuDrawArray(GU_TRIANGLES, type, 3, NULL, vertices);\n",
                .right = "vertices[0].x = x;\n"
                         "sceKernelDcacheWritebackRange(vertices, 3 * sizeof *vertices);\n"
                         "sceGuDrawArray(GU_TRIANGLES, type, 3, NULL, vertices);\n",
            },
        .occasions = LINT_ON_END,
        .check = finish,
    },
    {
        .info =
            {
                .name = "cache-short-writeback",
                .severity = LINT_ERROR,
                .needs = LINT_NEEDS_CALLS,
                .summary = "a writeback stops before the end of the data that the GE reads",
                .reason =
                    "The size of a writeback is in bytes. A count of vertices or pixels, or the "
                    "`sizeof` of a pointer, writes back the first few 64-byte lines and leaves "
                    "the rest in the cache. A size that ends inside the last line is enough, "
                    "because lines are written whole.",
                .wrong = "sceKernelDcacheWritebackRange(vertices, count);\n",
                .right = "sceKernelDcacheWritebackRange(vertices, count * sizeof *vertices);\n",
            },
    },
    {
        .info =
            {
                .name = "cache-late-writeback",
                .severity = LINT_ERROR,
                .needs = LINT_NEEDS_CALLS,
                .summary = "data is written back after the GE was told to read it",
                .reason =
                    "In a `GU_DIRECT` list, `sceGuDrawArray` releases the draw to the GE before "
                    "it returns, so a writeback after it races with the GE's read. In a "
                    "`GU_SEND` or `GU_CALL` list, a writeback is in time until the list is sent "
                    "or called.",
                .wrong = "sceGuDrawArray(GU_TRIANGLES, type, 3, NULL, vertices);\n"
                         "sceKernelDcacheWritebackAll();\n",
                .right = "sceKernelDcacheWritebackAll();\n"
                         "sceGuDrawArray(GU_TRIANGLES, type, 3, NULL, vertices);\n",
            },
    },
    {
        .info =
            {
                .name = "cache-lost-write",
                .severity = LINT_ERROR,
                .needs = LINT_NEEDS_CALLS,
                .summary = "an invalidate throws away data that the GE goes on to read",
                .reason =
                    "`sceKernelDcacheInvalidateRange` drops cache lines without writing them to "
                    "memory. Whatever the CPU wrote there is gone, for the CPU too, and no later "
                    "writeback brings it back. Invalidate only what the GE or a DMA copy writes.",
                .wrong = "decode_image(pixels);\n"
                         "sceKernelDcacheInvalidateRange(pixels, size);\n",
                .right = "decode_image(pixels);\n"
                         "sceKernelDcacheWritebackRange(pixels, size);\n",
            },
    },
    {
        .info =
            {
                .name = "cache-call-failed",
                .severity = LINT_WARNING,
                .needs = LINT_NEEDS_CALLS,
                .summary = "the kernel refuses a cache call, which then does nothing",
                .reason =
                    "`sceKernelDcacheInvalidateRange` fails unless both its address and its size "
                    "are multiples of 64, and every range call fails on a negative size. pspsdk "
                    "declares them `void`, so the program never hears of it. It is an error if "
                    "the GE then reads bytes that were found in the cache.",
                .wrong = "void *buffer = malloc(100);\n"
                         "sceKernelDcacheInvalidateRange(buffer, 100);\n",
                .right = "void *buffer = memalign(64, 128);\n"
                         "sceKernelDcacheInvalidateRange(buffer, 128);\n",
            },
    },
    {
        .info =
            {
                .name = "cache-dirty-overwrite",
                .severity = LINT_ERROR,
                .needs = LINT_NEEDS_CALLS,
                .summary =
                    "dirty cache lines lie over a list, or over what the GE or a DMA copy writes",
                .reason =
                    "sceGu writes its lists through the uncached alias, and the GE and the DMA "
                    "controller write memory directly. If the CPU wrote the same lines through the "
                    "cache before, as `memset` and `calloc` do, those lines are evicted later and "
                    "put "
                    "the older bytes back. In a list, that can hang the GE. A variable that shares "
                    "a "
                    "64-byte line with the buffer does the same.\n\n"
                    "Only a recording on a machine with a cache can show this.",
                .wrong = "void *list = calloc(1, size);\n"
                         "sceGuStart(GU_DIRECT, list);\n",
                .right = "void *list = memalign(64, size);\n"
                         "sceKernelDcacheWritebackInvalidateRange(list, size);\n"
                         "sceGuStart(GU_DIRECT, list);\n",
            },
    },
};

const lint_family lint_cache_family = {
    .title = "Cache",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(cache_state),
    .occasions = LINT_ON_EVERY_STEP,
    .follow = follow,
    .release = release,
};
