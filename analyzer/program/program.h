/* The user's binary: symbols, source lines, call stacks, types, and what its code does to the
 * cache.
 *
 * Addresses going in and out are run-time ones; the uncached and kernel bits of those going in are
 * ignored. Every query takes a null program and then knows nothing, so callers need no second path.
 * Strings last as long as the program and come from an untrusted file: escape them on output.
 * Queries fill caches, so a program belongs to one thread at a time. */
#ifndef GESCOPE_ANALYZER_PROGRAM_PROGRAM_H
#define GESCOPE_ANALYZER_PROGRAM_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "analyzer/base/failure.h"
#include "recorder/common/fingerprint.h"

struct program;

/* Opens an ELF, a PRX or an EBOOT.PBP. The bytes are copied; `name` is for messages. */
struct program *program_open(const char *path, failure *why);
struct program *program_open_bytes(const void *bytes, size_t size, const char *name, failure *why);
void program_close(struct program *program);

bool program_has_symbols(const struct program *program);
bool program_has_lines(const struct program *program);

enum program_match {
    PROGRAM_MATCH_SAME,
    PROGRAM_MATCH_UNKNOWN,   /* the trace does not say enough */
    PROGRAM_MATCH_DIFFERENT, /* names and lines from this binary would be wrong */
};

/* Moves the program to where the trace's run had it, and compares the two. Until then it lies at
 * its link address. May be called again for another trace; `recorded` may be null. */
enum program_match program_bind(struct program *program,
                                const struct gescope_fingerprint *recorded);

/* ---- Symbols and data ---- */

struct program_symbol {
    const char *name; /* a function's static `vertices.3` is "vertices" */
    uint32_t address;
    uint32_t size; /* 0 if the binary does not say; such a symbol holds only its own address */
    bool is_function;
};

bool program_symbol_at(struct program *program, uint32_t address, struct program_symbol *symbol);
bool program_symbol_named(struct program *program, const char *name, struct program_symbol *symbol);

enum { PROGRAM_NAME_SIZE = 128 };

/* Writes "vertices" or "vertices+0x30"; false and "" if no symbol holds the address. */
bool program_name_address(struct program *program, uint32_t address, char name[PROGRAM_NAME_SIZE]);

enum program_area {
    PROGRAM_AREA_NONE, /* outside the program: heap, stack, VRAM */
    PROGRAM_AREA_CODE,
    PROGRAM_AREA_READ_ONLY,
    PROGRAM_AREA_DATA,   /* initialised and writable */
    PROGRAM_AREA_ZEROED, /* .bss */
};

enum program_area program_area_at(struct program *program, uint32_t address);

/* Copies the bytes as the loader left them, zeros for .bss; false unless all are the program's. */
bool program_initial_bytes(struct program *program, uint32_t address, uint32_t size, void *bytes);

/* ---- Source lines and call stacks ---- */

struct program_frame {
    uint32_t pc;          /* the call instruction */
    const char *function; /* null if unknown */
    const char *file;     /* as the compiler was given it ("main.c"); null if unknown */
    const char *path;     /* the same with the build directory in front, for opening it */
    uint32_t line;        /* 0 if unknown */
    bool inlined;         /* this function's body lies inside the next frame's */
    bool library;         /* pspsdk, pspgl, SDL, the C library or the recorder */
};

enum { PROGRAM_MAX_FRAMES = 24, PROGRAM_SAVED_REGISTERS = 8 };

struct program_stack {
    struct program_frame frames[PROGRAM_MAX_FRAMES]; /* innermost first */
    size_t count;
    size_t user; /* the innermost frame that is not a library's, or 0 if all are */
};

/* The machine as a hooked function found it. */
struct program_call {
    uint32_t return_address, sp, fp;
    const uint32_t *saved; /* s0 to s7, or null */
    const uint32_t *stack; /* the words from sp upward */
    size_t stack_words;
    const uint32_t *arguments; /* optional; they help program_struct_at to find a pointer */
    size_t argument_count;
};

/* Gives at least the call's own frame, also for a null program, and callers as far as the recorded
 * stack reaches. */
void program_unwind(struct program *program, const struct program_call *call,
                    struct program_stack *stack);

/* The frames of one instruction: more than one where it was inlined. */
void program_locate(struct program *program, uint32_t pc, struct program_stack *stack);

struct program_instruction {
    uint32_t address;
    char text[96]; /* "jal sceGuDrawArray" */
};

/* Fills at most `capacity` lines that end with the instruction at `pc` and its delay slot, and
 * returns how many. */
size_t program_disassemble(struct program *program, uint32_t pc, struct program_instruction *lines,
                           size_t capacity);

/* ---- Types ---- */

enum program_scalar {
    PROGRAM_SCALAR_SIGNED,
    PROGRAM_SCALAR_UNSIGNED,
    PROGRAM_SCALAR_FLOAT,
    PROGRAM_SCALAR_OTHER, /* a pointer or a bit field */
};

enum { PROGRAM_MAX_FIELDS = 64 };

struct program_field {
    char name[48];    /* "color", "pos.x", "weights[2]" */
    const char *type; /* "float", "u32" */
    uint32_t offset, size;
    enum program_scalar scalar;
};

/* One element of an array of structs, flattened to scalars. A union shows its first member. */
struct program_struct {
    char name[PROGRAM_NAME_SIZE]; /* "struct Vertex" */
    const char *variable;         /* the array or pointer that it was found through */
    const char *file;             /* where the struct is declared; may be null */
    uint32_t line;
    uint32_t size;
    uint32_t count; /* elements from the address to the array's end; 0 behind a pointer */
    struct program_field fields[PROGRAM_MAX_FIELDS];
    size_t field_count;
};

/* The struct that starts at `address`: in a global or static variable or, given the call that was
 * passed the address, in a local array or behind a pointer variable of one of its frames. */
bool program_struct_at(struct program *program, uint32_t address, const struct program_call *call,
                       struct program_struct *layout);

/* ---- What the code does to the cache ---- */

/* How many `cache` instructions of the program write data back, and where the first one is. */
size_t program_own_writebacks(struct program *program, uint32_t *first_pc);

/* Whether some code or initialised pointer builds the uncached alias of the object that holds
 * `address`, and where. Works on stripped programs, and for constant VRAM addresses. */
bool program_builds_uncached(struct program *program, uint32_t address, uint32_t *pc);

/* Whether the function that made this call also builds the uncached alias of the call's first
 * argument, and where. pspgl flushes a buffer and from then on writes it through that alias. */
bool program_uncaches_argument(struct program *program, uint32_t return_address, uint32_t *pc);

#endif
