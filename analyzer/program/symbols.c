#include "analyzer/program/symbols.h"

#include <stdlib.h>
#include <string.h>

#include "analyzer/program/demangle.h"
#include "analyzer/program/search.h"

/* Labels and aliases may lie inside an object, but not many of them. */
enum { MAX_NESTED_SYMBOLS = 16 };

/* Of several symbols at one address, the most telling comes last. */
static int compare_symbols(const void *left, const void *right)
{
    const struct symbol *a = left;
    const struct symbol *b = right;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    if ((a->name[0] == '_') != (b->name[0] == '_'))
        return a->name[0] == '_' ? -1 : 1;
    return strcmp(b->name, a->name);
}

static bool names_memory(const struct binary *binary, const Elf32_Sym *entry, const char *name)
{
    int type = ELF32_ST_TYPE(entry->st_info);
    return (type == STT_FUNC || type == STT_OBJECT || type == STT_NOTYPE) && name[0] &&
           name[0] != '$' && name[0] != '.' && entry->st_shndx < binary->section_count &&
           (binary->sections[entry->st_shndx].header.sh_flags & SHF_ALLOC) &&
           entry->st_value - binary->base < binary->size;
}

static void read_table(struct symbols *symbols, const struct binary *binary,
                       const struct binary_section *table)
{
    const char *file = "";
    for (size_t i = 0; i < table->header.sh_size / sizeof(Elf32_Sym); i++) {
        Elf32_Sym entry;
        memcpy(&entry, table->bytes + i * sizeof entry, sizeof entry);
        const char *name = elf_strptr(binary->elf, table->header.sh_link, entry.st_name);
        if (name && ELF32_ST_TYPE(entry.st_info) == STT_FILE)
            file = name;
        if (!name || !names_memory(binary, &entry, name))
            continue;
        *ARRAY_PUSH(&symbols->list) = (struct symbol){
            .name = demangle(name),
            .linker_name = name,
            .file = ELF32_ST_BIND(entry.st_info) == STB_LOCAL ? file : NULL,
            .address = entry.st_value,
            .size = MIN(entry.st_size, binary->base + binary->size - entry.st_value),
            .is_function = ELF32_ST_TYPE(entry.st_info) == STT_FUNC,
        };
    }
}

void symbols_read(struct symbols *symbols, const struct binary *binary)
{
    *symbols = (struct symbols){0};
    for (size_t i = 0; i < binary->section_count && symbols->list.count == 0; i++)
        if (binary->sections[i].header.sh_type == SHT_SYMTAB && binary->sections[i].bytes)
            read_table(symbols, binary, &binary->sections[i]);
    if (symbols->list.count)
        qsort(symbols->list.items, symbols->list.count, sizeof(struct symbol), compare_symbols);
    library_classify(symbols->list.items, symbols->list.count);
}

void symbols_free(struct symbols *symbols)
{
    for (size_t i = 0; i < symbols->list.count; i++)
        free(symbols->list.items[i].name);
    free(symbols->list.items);
}

const struct symbol *symbols_at(const struct symbols *symbols, uint32_t address)
{
    size_t after = SEARCH_AFTER(&symbols->list, offsetof(struct symbol, address), address);
    const struct symbol *label = NULL;
    for (size_t i = after; i > 0 && after - i < MAX_NESTED_SYMBOLS; i--) {
        const struct symbol *symbol = &symbols->list.items[i - 1];
        if (address - symbol->address < symbol->size)
            return symbol;
        if (!label && symbol->address == address)
            label = symbol;
    }
    return label;
}

const struct symbol *symbols_named(const struct symbols *symbols, const char *name)
{
    const struct symbol *found = NULL;
    for (size_t i = 0; i < symbols->list.count; i++) {
        const struct symbol *symbol = &symbols->list.items[i];
        if (strcmp(symbol->name, name) != 0 && strcmp(symbol->linker_name, name) != 0)
            continue;
        if (!symbol->file)
            return symbol;
        if (!found)
            found = symbol;
    }
    return found;
}
