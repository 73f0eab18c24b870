/* The .getrace file format, shared by the recorder that writes it and the analyzer that reads it.
 *
 *   file  = trace_file_header chunk*
 *   chunk = trace_chunk_header head data padding checksum
 *
 * Everything is little-endian and 4-byte aligned. A head is the struct of the chunk's type. Heads
 * may grow at their end: a reader ignores words that it does not know, and takes missing ones as 0.
 * docs/trace-format.md is the full description. */
#ifndef GESCOPE_RECORDER_COMMON_FORMAT_H
#define GESCOPE_RECORDER_COMMON_FORMAT_H

#include <stdint.h>

#define TRACE_MAGIC "GETRACE\x1a"

enum {
    TRACE_MAGIC_SIZE = 8,
    TRACE_VERSION = 1,
    TRACE_OLDEST_READER = 1,
    TRACE_MAX_DATA = 1 << 20, /* bytes of data in one chunk */
};

typedef struct {
    char magic[TRACE_MAGIC_SIZE];
    uint32_t version;
    uint32_t oldest_reader;
} trace_file_header;

typedef struct {
    uint8_t type;
    uint8_t head_words;
    uint16_t guard; /* trace_chunk_guard(): lets a reader find the next chunk after damage */
    uint32_t data_size;
} trace_chunk_header;

static inline uint16_t trace_chunk_guard(uint32_t type, uint32_t head_words, uint32_t data_size)
{
    uint32_t mixed = (type | head_words << 8) * 0x9E3779B1U ^ data_size * 0x85EBCA6BU;
    return (uint16_t)((mixed >> 16) ^ 0x6547U);
}

/* The checksum covers every word of the chunk before it, the header's two included. Each step is a
 * bijection, so damage to any one word always shows. */
#define TRACE_CHECKSUM_SEED 0x67657472U

static inline uint32_t trace_checksum_step(uint32_t sum, uint32_t word)
{
    sum = (sum ^ word) * 0x9E3779B1U;
    return sum ^ (sum >> 15);
}

enum {
    TRACE_INFO_HAS_CACHE = 1 << 0,  /* the machine has a data cache */
    TRACE_INFO_DEEP = 1 << 1,       /* all memory from deep_start to deep_end was watched */
    TRACE_INFO_FROM_START = 1 << 2, /* the capture began before main */
    TRACE_INFO_INJECTED = 1 << 3,
    TRACE_INFO_GU_HOOKED = 1 << 4,   /* sceGu calls are seen, and so the uncached bit of pointers */
    TRACE_INFO_HEAP_HOOKED = 1 << 5, /* malloc and its kin are seen */
};

/* The first chunk. Data: the program's name. */
typedef struct {
    uint32_t flags;
    uint32_t first_frame; /* counted from the program's start */
    uint32_t ram_end;     /* one past the last address of RAM */
    uint32_t deep_start;
    uint32_t deep_end;
} trace_info;

/* Data: the struct gescope_fingerprint of the program's binary. */
typedef struct {
    uint32_t reserved;
} trace_program;

/* With neither flag, the CPU changed some of these bytes since they were last looked at. */
enum {
    TRACE_MEMORY_FIRST =
        1 << 0, /* not watched until now: nothing is known of when it was written */
    TRACE_MEMORY_DEVICE = 1 << 1, /* exactly the bytes that a GE transfer or a DMA copy wrote */
};

/* Data: what the CPU sees at `address` from now on. */
typedef struct {
    uint32_t address;
    uint32_t flags;
} trace_memory;

/* `size` bytes at `address` now all hold the low byte of `value`. */
typedef struct {
    uint32_t address;
    uint32_t size;
    uint32_t value;
    uint32_t flags; /* as for trace_memory */
} trace_fill;

enum {
    TRACE_STALE_DIRTY,     /* about to be read; the recorder has now written it back */
    TRACE_STALE_LOST,      /* about to be invalidated */
    TRACE_STALE_OVERWRITE, /* over bytes where RAM is, or is about to be, the newer side */
};

/* The recorder found dirty cache lines over these bytes. Memory already holds the CPU's version.
 * Data: what RAM held instead; none for TRACE_STALE_OVERWRITE. */
typedef struct {
    uint32_t address;
    uint32_t size;
    uint32_t kind;
} trace_stale;

/* Data: command words that restore registers and matrices. They are not counted as commands. */
typedef struct {
    uint32_t vertex_address;
    uint32_t index_address;
    uint32_t offset;
} trace_state;

/* Data: bytes that the GE's palette already held, from `offset`. */
typedef struct {
    uint32_t offset;
} trace_palette;

enum {
    TRACE_CALL_RESUMED = 1 << 0,   /* the same call again, after another thread's came between */
    TRACE_CALL_INTERRUPT = 1 << 1, /* made by an interrupt handler; `thread` is 0 */
    TRACE_CALL_LATE = 1 << 2,      /* recorded after it returned: no stack, and no probes */
};

/* The program entered a hooked function; the events up to the next call are its effects. What a
 * sceGu function calls in turn is not a call of its own.
 * Data: `argument_count` argument words (floats as their bits), then words from the stack pointer
 * upwards. */
typedef struct {
    uint32_t function; /* see functions.h */
    uint32_t thread;
    uint32_t return_address;
    uint32_t stack_pointer;
    uint32_t frame_pointer;
    uint32_t list_address; /* where its commands will start, or 0 if it emits none */
    uint32_t argument_count;
    uint32_t flags;
    uint32_t saved[8]; /* $s0 to $s7 */
} trace_call;

/* The latest call returned. Without this chunk its commands reach up to the next call's. */
typedef struct {
    uint32_t result;
    uint32_t list_address; /* one past its last command */
} trace_result;

enum {
    TRACE_KICK_ENQUEUE,
    TRACE_KICK_ENQUEUE_HEAD,
    TRACE_KICK_STALL,
    TRACE_KICK_DEQUEUE,
    TRACE_KICK_BREAK,
    TRACE_KICK_RESET,
    TRACE_KICK_CONTINUE,
};

enum { TRACE_KICK_RESTORES_STATE = 1 << 0 /* the list was given a context to save into */ };

/* The list queue changed. `list` is the recorder's own number for it, which is used again after the
 * list has ended. `start` and `stall` are as they were passed. The memory that the released
 * commands read comes before this chunk. */
typedef struct {
    uint32_t kind;
    uint32_t list;
    uint32_t start;
    uint32_t stall; /* 0: none */
    uint32_t flags;
} trace_kick;

enum { TRACE_SYNC_WAITING, TRACE_SYNC_DONE };
#define TRACE_SYNC_ALL_LISTS 0xFFFFFFFFU

enum {
    TRACE_SYNC_PEEK = 1 << 0,    /* the program only asked, and did not wait */
    TRACE_SYNC_HANDLER = 1 << 1, /* no call: the list ended, and a finish handler will say so */
};

/* WAITING follows a last look at what is in flight. DONE comes only if the GE was done. */
typedef struct {
    uint32_t phase;
    uint32_t list;
    uint32_t flags;
} trace_sync;

enum {
    TRACE_CACHE_WRITEBACK = 1 << 0,
    TRACE_CACHE_INVALIDATE = 1 << 1,
    TRACE_CACHE_ALL = 1 << 2,
};

typedef struct {
    uint32_t flags;
    uint32_t address;
    uint32_t size;
    uint32_t result;
} trace_cache;

typedef struct {
    uint32_t destination;
    uint32_t source;
    uint32_t size;
    uint32_t result;
} trace_dma;

enum { TRACE_HEAP_ALLOCATE, TRACE_HEAP_FREE };

typedef struct {
    uint32_t kind;
    uint32_t address;
    uint32_t size;
} trace_heap;

/* A size of 0 withdraws the name or the declaration at that address. */
enum {
    TRACE_RANGE_NAMED = 1 << 0,
    TRACE_RANGE_UNCACHED = 1 << 1, /* declared to be written uncached, from now on */
    TRACE_RANGE_LIST = 1 << 2,     /* part of a list that has just been written uncached */
};

/* Something is known about a range of memory. Data: the name. */
typedef struct {
    uint32_t flags;
    uint32_t address;
    uint32_t size;
} trace_range;

enum { TRACE_GROUP_BEGIN, TRACE_GROUP_END };

/* A named group of draws. Data: the name. */
typedef struct {
    uint32_t kind;
} trace_group;

/* The display was pointed at a buffer. */
typedef struct {
    uint32_t address;
    uint32_t stride; /* pixels */
    uint32_t format;
    uint32_t sync; /* sceDisplaySetFrameBuf's last argument */
} trace_display;

/* Data: rows of 480 pixels of the picture that the device displayed for the frame about to end. */
typedef struct {
    uint32_t format;
    uint32_t first_row;
} trace_picture;

enum { TRACE_FRAME_FLIP, TRACE_FRAME_VBLANK, TRACE_FRAME_SYNC, TRACE_FRAME_EXIT };

/* A frame ended. */
typedef struct {
    uint32_t cause;
    uint32_t number; /* counted from the program's start */
} trace_frame;

/* sceGeEdramSetAddrTranslation: how VRAM's mirrors are swizzled. */
typedef struct {
    uint32_t width;
} trace_translation;

enum {
    TRACE_NOTICE_OTHER,
    TRACE_NOTICE_GAP,        /* events are missing before this point */
    TRACE_NOTICE_UNREADABLE, /* the GE read memory that user code may not */
    TRACE_NOTICE_REFUSED,    /* the kernel refused the list that was just enqueued */
};

/* Something that the user should know about the capture. Data: the text. */
typedef struct {
    uint32_t code;
} trace_notice;

enum { TRACE_END_FRAMES, TRACE_END_EXIT, TRACE_END_IDLE };

/* The capture ended in good order. */
typedef struct {
    uint32_t cause;
} trace_end;

/* Data: whole chunks, compressed with zstd. Written by `gescope convert`; never nested. */
typedef struct {
    uint32_t unpacked_size;
} trace_packed;

/* Stands for the `size` bytes of whole chunks at an earlier `offset` in the file, which are read
 * again. Repeats and packed chunks among them are passed over. */
typedef struct {
    uint32_t offset;
    uint32_t size;
} trace_repeat;

/* X(NAME, name, number): the chunk TRACE_NAME has the head trace_name. Numbers are for ever. */
#define TRACE_CHUNKS(X)             \
    X(INFO, info, 1)                \
    X(MEMORY, memory, 2)            \
    X(FILL, fill, 3)                \
    X(STALE, stale, 4)              \
    X(STATE, state, 5)              \
    X(PALETTE, palette, 6)          \
    X(CALL, call, 7)                \
    X(RESULT, result, 8)            \
    X(KICK, kick, 9)                \
    X(SYNC, sync, 10)               \
    X(CACHE, cache, 11)             \
    X(DMA, dma, 12)                 \
    X(HEAP, heap, 13)               \
    X(RANGE, range, 14)             \
    X(GROUP, group, 15)             \
    X(DISPLAY, display, 16)         \
    X(PICTURE, picture, 17)         \
    X(FRAME, frame, 18)             \
    X(TRANSLATION, translation, 19) \
    X(NOTICE, notice, 20)           \
    X(END, end, 21)                 \
    X(PACKED, packed, 22)           \
    X(REPEAT, repeat, 23)           \
    X(PROGRAM, program, 24)

#define TRACE_CHUNK_NUMBER(NAME, name, number) TRACE_##NAME = (number),
enum { TRACE_CHUNKS(TRACE_CHUNK_NUMBER) };
#undef TRACE_CHUNK_NUMBER

#endif
