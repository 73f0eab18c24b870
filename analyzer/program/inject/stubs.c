#include "analyzer/program/inject/stubs.h"

#include "analyzer/base/bytes.h"
#include "analyzer/program/instruction.h"

#include <stdlib.h>
#include <string.h>

struct library {
    struct import_library old; /* only the name if the program does not import it */
    uint32_t name, count, nids, stubs;
};

struct stub *stubs_need(struct stubs *stubs, const struct system_function *function)
{
    for (size_t i = 0; i < stubs->count; i++)
        if (stubs->items[i].function == function)
            return &stubs->items[i];
    struct stub *stub = ARRAY_PUSH(stubs);
    *stub = (struct stub){.function = function};
    return stub;
}

static bool belongs(const struct stub *stub, const struct library *library)
{
    return strcmp(stub->function->library, library->old.name) == 0;
}

static uint32_t add_stub(struct patch *patch, struct library *library, uint32_t nid)
{
    uint32_t address = library->stubs + IMPORT_STUB_SIZE * library->count;
    patch_word(patch, library->nids + 4 * library->count++, nid);
    patch_word(patch, address, INSTRUCTION_JR_RA);
    return address;
}

static void move_library(struct stubs *stubs, struct patch *patch, struct library *library)
{
    const struct import_library *old = &library->old;
    uint32_t needed = 0;
    for (size_t i = 0; i < stubs->count; i++)
        needed += belongs(&stubs->items[i], library);
    if (needed == 0)
        return;
    library->nids = patch_append(patch, NULL, 4 * (old->count + needed), 4);
    library->stubs = patch_append(patch, NULL, IMPORT_STUB_SIZE * (old->count + needed), 4);
    library->count = 0;

    for (uint32_t index = 0; index < old->count; index++) {
        uint32_t nid = binary_word(patch->program, old->nids + 4 * index);
        uint32_t target = add_stub(patch, library, nid);
        for (struct stub *stub = stubs->items; stub < stubs->items + stubs->count; stub++) {
            if (stub->function->nid != nid || !belongs(stub, library))
                continue;
            stub->imported = true;
            stub->address = target;
            if (stub->hook)
                target = stub->hook;
        }
        patch_jump(patch, old->stubs + IMPORT_STUB_SIZE * index, target);
    }
    for (struct stub *stub = stubs->items; stub < stubs->items + stubs->count; stub++)
        if (!stub->address && belongs(stub, library))
            stub->address = add_stub(patch, library, stub->function->nid);
}

static void write_entry(struct patch *patch, const struct library *library)
{
    const struct import_library *old = &library->old;
    uint32_t size = old->entry_size ? old->entry_size : IMPORT_ENTRY_SIZE;
    uint32_t entry = patch_append(
        patch, old->entry_size ? binary_at(patch->program, old->entry, size) : NULL, size, 4);
    if (!old->entry_size) {
        patch_word(patch, entry + IMPORT_FLAGS, imports_library_flags(old->name));
        *patch_at(patch, entry + IMPORT_LENGTH) = IMPORT_ENTRY_SIZE / 4;
    }
    bytes_put_u16(patch_at(patch, entry + IMPORT_COUNT), (uint16_t)library->count);
    patch_pointer(patch, entry + IMPORT_NAME, library->name);
    patch_pointer(patch, entry + IMPORT_NIDS, library->nids);
    patch_pointer(patch, entry + IMPORT_STUBS, library->stubs);
    for (uint32_t offset = IMPORT_ENTRY_SIZE; offset < size; offset += 4)
        if (bytes_u32(patch_at(patch, entry + offset)))
            patch_pointer(patch, entry + offset, bytes_u32(patch_at(patch, entry + offset)));
}

void stubs_write(struct stubs *stubs, struct patch *patch)
{
    const struct binary *program = patch->program;
    ARRAY(struct library) libraries = {0};
    for (struct import_library old = {0}; imports_next(program, &old);) {
        struct library *library = ARRAY_PUSH(&libraries);
        *library = (struct library){old, binary_word(program, old.entry + IMPORT_NAME), old.count,
                                    old.nids, old.stubs};
        move_library(stubs, patch, library);
    }
    for (size_t i = 0; i < stubs->count; i++) {
        if (stubs->items[i].address)
            continue;
        const char *name = stubs->items[i].function->library;
        struct library *library = ARRAY_PUSH(&libraries);
        *library = (struct library){
            .old.name = name, .name = patch_append(patch, name, (uint32_t)strlen(name) + 1, 4)};
        move_library(stubs, patch, library);
    }

    patch_word(patch, program->module_info + MODULE_IMPORTS, patch_append(patch, NULL, 0, 4));
    for (size_t i = 0; i < libraries.count; i++)
        write_entry(patch, &libraries.items[i]);
    patch_word(patch, program->module_info + MODULE_IMPORTS_END, patch_end(patch));
    free(libraries.items);
}
