#include "analyzer/program/inject/inject.h"

#include "analyzer/base/bytes.h"
#include "analyzer/program/inject/stubs.h"
#include "analyzer/program/inject/suitable.h"
#include "analyzer/program/instruction.h"
#include "analyzer/program/search.h"
#include "analyzer/program/symbols.h"
#include "recorder/common/fingerprint.h"
#include "recorder/common/injected.h"

#include <string.h>

/* The recorder, linked at 0 with its relocations. Empty if there was no cross compiler. */
static const uint8_t recorder_file[] = {
#include "injected_recorder.inc"
    0,
};

enum { TABLES_SIZE = 1 << 18 }; /* more than any new import table takes */

/* Offsets in an entry of the export table. */
enum { EXPORT_LENGTH = 8, EXPORT_VARIABLES = 9, EXPORT_FUNCTIONS = 10, EXPORT_TABLE = 12 };
enum { EXPORT_ENTRY_SIZE = 16 };

#define NID_MODULE_START 0xd632acdbu
#define ABI_MASK 0xf000u
#define ABI_EABI32 0x3000u
#define REAL_PREFIX "__real_"
#define WRAP_PREFIX "__wrap_"

struct gu_hook {
    uint32_t function, size, hook;
};

struct injection {
    struct binary program, recorder;
    struct symbols program_symbols, recorder_symbols;
    struct patch patch;
    uint32_t recorder_at;
    struct stubs stubs;
    ARRAY(struct gu_hook) gu_hooks;
    uint32_t gu_list;
};

static const char *after_prefix(const char *name, const char *prefix)
{
    return strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : NULL;
}

static const char *real_name(const char *name)
{
    const char *rest = after_prefix(name, REAL_PREFIX);
    return rest ? rest : name;
}

static const struct symbol *gu_function(const struct injection *job, const char *name)
{
    const struct symbol *symbol = symbols_named(&job->program_symbols, name);
    return job->gu_list && symbol && symbol->is_function && !symbol->file &&
                   strcmp(symbol->linker_name, name) == 0
               ? symbol
               : NULL;
}

/* The hooks pass arguments as psp-gcc does and read libpspgu's list pointer. Rust's and Zig's own
 * sceGu have the same names, but another calling convention or no such variable. */
static void find_gu_list(struct injection *job)
{
    const struct symbol *list = symbols_named(&job->program_symbols, "gu_list");
    if (list && list->size == sizeof(uint32_t) &&
        (job->program.header.e_flags & ABI_MASK) == ABI_EABI32)
        job->gu_list = list->address;
    if (!gu_function(job, "sceGuStart"))
        job->gu_list = 0;
}

static void find_hooks(struct injection *job)
{
    for (size_t i = 0; i < job->recorder_symbols.list.count; i++) {
        const struct symbol *hook = &job->recorder_symbols.list.items[i];
        const char *name = after_prefix(hook->name, WRAP_PREFIX);
        const struct system_function *function = name ? imports_function_named(name) : NULL;
        const struct symbol *symbol = name && !function ? gu_function(job, name) : NULL;
        uint32_t address = job->recorder_at + hook->address;
        if (function)
            stubs_need(&job->stubs, function)->hook = address;
        else if (symbol)
            *ARRAY_PUSH(&job->gu_hooks) = (struct gu_hook){symbol->address, symbol->size, address};
    }
    SEARCH_SORT(&job->gu_hooks);
}

static bool find_imports(struct injection *job, failure *why)
{
    for (size_t i = 0; i < job->recorder.relocations.count; i++) {
        const char *name = job->recorder.relocations.items[i].symbol;
        const struct system_function *function =
            name ? imports_function_named(real_name(name)) : NULL;
        if (function)
            stubs_need(&job->stubs, function);
        else if (name && !after_prefix(name, REAL_PREFIX "sceGu"))
            return failure_set(why, "this build's recorder needs %s, which inject cannot supply",
                               name);
    }
    return true;
}

/* A sceGu function that the program lacks stays at 0: nothing calls its hook. */
static void link_recorder(struct injection *job)
{
    struct relocation_list *list = &job->recorder.relocations;
    for (struct relocation *item = list->items; item < list->items + list->count; item++) {
        item->distance = job->recorder_at;
        if (item->symbol) {
            const struct system_function *function =
                imports_function_named(real_name(item->symbol));
            const struct symbol *symbol =
                function ? NULL : gu_function(job, real_name(item->symbol));
            item->distance = function ? stubs_need(&job->stubs, function)->address
                             : symbol ? symbol->address
                                      : 0;
        }
        *ARRAY_PUSH(&job->patch.relocations) = (struct relocation){
            .offset = job->recorder_at - job->program.base + item->offset, .type = item->type};
    }
    relocation_apply(list, patch_at(&job->patch, job->recorder_at));
}

/* Turns the calls to sceGu toward the hooks, as the linker's --wrap does, and hashes the code as
 * it was. */
static uint32_t redirect_calls(struct injection *job, uint32_t start, uint32_t end)
{
    uint32_t hash = GESCOPE_FINGERPRINT_SEED;
    for (uint32_t pc = start; pc < end; pc += 4) {
        uint32_t word = binary_word(&job->program, pc);
        uint32_t operation = word & ~(uint32_t)INSTRUCTION_TARGET_MASK;
        uint32_t target = (word & INSTRUCTION_TARGET_MASK) << 2;
        hash = gescope_fingerprint_mix(hash, word);
        if (operation != INSTRUCTION_J && operation != INSTRUCTION_JAL)
            continue;
        size_t after = SEARCH_AFTER(&job->gu_hooks, 0, target);
        const struct gu_hook *hook = after ? &job->gu_hooks.items[after - 1] : NULL;
        if (hook && hook->function == target && pc - target >= hook->size)
            patch_word(&job->patch, pc, operation | (hook->hook >> 2 & INSTRUCTION_TARGET_MASK));
    }
    return hash;
}

/* Where the program exports module_start, which the loader prefers to the ELF's entry point. */
static bool find_module_start(const struct binary *program, uint32_t *slot)
{
    uint32_t entry = binary_word(program, program->module_info + MODULE_EXPORTS);
    uint32_t end = binary_word(program, program->module_info + MODULE_EXPORTS_END);
    const uint8_t *bytes;
    for (; entry < end && (bytes = binary_at(program, entry, EXPORT_ENTRY_SIZE));
         entry += MAX(4u * bytes[EXPORT_LENGTH], (uint32_t)EXPORT_ENTRY_SIZE)) {
        if (bytes_u32(bytes) != 0) /* the module's own entry is the one without a name */
            continue;
        uint32_t functions = bytes_u16(bytes + EXPORT_FUNCTIONS);
        uint32_t nids = bytes_u32(bytes + EXPORT_TABLE);
        for (uint32_t i = 0; i < functions; i++) {
            *slot = nids + 4 * (functions + bytes[EXPORT_VARIABLES] + i);
            if (binary_word(program, nids + 4 * i) == NID_MODULE_START)
                return binary_at(program, *slot, 4) != NULL;
        }
        break;
    }
    return false;
}

/* Returns the new entry point. */
static uint32_t take_over_start(struct injection *job, struct inject_options options)
{
    const struct binary *program = &job->program;
    const uint8_t *mark =
        binary_find(&job->recorder, GESCOPE_INJECTED_MARK, sizeof GESCOPE_INJECTED_MARK);
    uint32_t entry = job->recorder_at + job->recorder.header.e_entry;
    struct gescope_injected settings = {
        .mark = GESCOPE_INJECTED_MARK,
        .self = job->recorder_at + (uint32_t)(mark - job->recorder.memory),
        .entry = program->header.e_entry,
        .module_info = program->module_info,
        .gu_list = job->gu_list,
        .first_frame = options.first_frame,
        .frames = options.frames,
    };
    uint32_t slot;
    if (find_module_start(program, &slot)) {
        settings.entry = binary_word(program, slot);
        patch_word(&job->patch, slot, entry);
    }
    binary_code(program, &settings.code_start, &settings.code_end);
    settings.code_hash = redirect_calls(job, settings.code_start, settings.code_end);
    memcpy(patch_at(&job->patch, settings.self), &settings, sizeof settings);
    return entry;
}

static void write_result(const struct injection *job, const uint8_t *file, size_t size,
                         uint32_t entry, struct inject_result *result)
{
    struct pbp_span span = job->program.span;
    text_append(&result->file, file, span.offset);
    patch_write(&job->patch, entry, &result->file);
    if (span.offset > 0)
        pbp_resize_program((uint8_t *)result->file.bytes, result->file.length - span.offset);
    text_append(&result->file, file + span.offset + span.size, size - span.offset - span.size);

    for (size_t i = 0; i < job->stubs.count; i++)
        result->system_hooks += job->stubs.items[i].hook && job->stubs.items[i].imported;
    result->gu_hooks = (uint32_t)job->gu_hooks.count;
    result->added_memory = (uint32_t)job->patch.memory.length - job->program.size;
}

static bool inject(struct injection *job, const void *file, size_t size, const char *name,
                   struct inject_options options, struct inject_result *result, failure *why)
{
    size_t recorder_size = sizeof recorder_file - 1;
    if (recorder_size == 0)
        return failure_set(why, "this gescope was built without a PSP cross compiler, so it has no "
                                "recorder to inject; install psp-gcc or gcc-mipsel-linux-gnu and "
                                "build it again");
    if (!binary_open(&job->recorder, recorder_file, recorder_size, "the built-in recorder", why) ||
        !binary_open(&job->program, file, size, name, why))
        return false;
    if (!suitable_for_injection(&job->program, job->recorder.size + TABLES_SIZE, why))
        return failure_prefix(why, name);
    symbols_read(&job->recorder_symbols, &job->recorder);
    symbols_read(&job->program_symbols, &job->program);

    patch_begin(&job->patch, &job->program);
    job->recorder_at = patch_append(&job->patch, job->recorder.memory, job->recorder.stored,
                                    job->recorder.alignment);
    patch_append(&job->patch, NULL, job->recorder.size - job->recorder.stored, 1);
    find_gu_list(job);
    find_hooks(job);
    if (!find_imports(job, why))
        return false;
    stubs_write(&job->stubs, &job->patch);
    link_recorder(job);
    write_result(job, file, size, take_over_start(job, options), result);
    return true;
}

bool inject_program(const void *file, size_t size, const char *name, struct inject_options options,
                    struct inject_result *result, failure *why)
{
    struct injection job = {0};
    *result = (struct inject_result){0};
    bool done = inject(&job, file, size, name, options, result, why);
    free(job.gu_hooks.items);
    free(job.stubs.items);
    patch_free(&job.patch);
    symbols_free(&job.program_symbols);
    symbols_free(&job.recorder_symbols);
    binary_close(&job.program);
    binary_close(&job.recorder);
    return done;
}
