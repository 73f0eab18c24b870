#include "viewer/document.h"

#include "analyzer/base/input.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

#define STAMP_MIX UINT64_C(0x9E3779B97F4A7C15)

void document_assign(char **slot, const char *string)
{
    char *copy = string ? alloc_string(string) : NULL;
    free(*slot);
    *slot = copy;
}

document_source document_source_copy(const document_source *source)
{
    document_source copy = {.psp_rounding = source->psp_rounding};
    document_assign(&copy.path, source->path);
    document_assign(&copy.member, source->member);
    document_assign(&copy.program, source->program);
    document_assign(&copy.config, source->config);
    return copy;
}

void document_source_free(document_source *source)
{
    free(source->path);
    free(source->member);
    free(source->program);
    free(source->config);
    *source = (document_source){0};
}

/* Asking is cheap, and unlike a change notification it survives a Memory Stick being unplugged. */
static uint64_t stamp_of(const document_source *source)
{
    const char *paths[] = {source->path, source->program, source->config};
    uint64_t stamp = 0;
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct stat status;
        if (!paths[i])
            continue;
        if (stat(paths[i], &status) != 0)
            return 0;
        uint64_t parts[] = {status.st_ino, (uint64_t)status.st_size,
                            (uint64_t)status.st_ctim.tv_sec, (uint64_t)status.st_ctim.tv_nsec};
        for (size_t k = 0; k < COUNT_OF(parts); k++)
            stamp = (stamp ^ parts[k]) * STAMP_MIX + 1;
    }
    return stamp;
}

bool document_source_changed(document_source *source)
{
    uint64_t before = source->seen_stamp;
    source->seen_stamp = stamp_of(source);
    return before != 0 && before == source->seen_stamp && before != source->read_stamp;
}

const char *document_name(const document_source *source)
{
    const char *path = source->member ? source->member : source->path;
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool document_is_program(const char *path)
{
    failure why;
    uint64_t size;
    char magic[4] = "";
    int descriptor = input_open(path, UINT64_MAX, &size, &why);
    if (descriptor < 0)
        return false;
    input_read_at(descriptor, 0, magic, sizeof magic);
    close(descriptor);
    return memcmp(magic, "\177ELF", sizeof magic) == 0 || memcmp(magic, "\0PBP", sizeof magic) == 0;
}

document *document_open(document_source *source, bool (*progress)(void *, double), void *user,
                        failure *why)
{
    inspect_options options = {.path = source->path,
                               .member = source->member,
                               .program = source->program,
                               .config = source->config,
                               .psp_rounding = source->psp_rounding,
                               .progress = progress,
                               .user = user};
    source->read_stamp = source->seen_stamp = stamp_of(source);
    document *doc = alloc_zeroed(1, sizeof *doc);
    doc->session = inspect_open(&options, why);
    doc->linter = doc->session ? inspect_linter_start(&options, why) : NULL;
    if (doc->linter)
        return doc;
    document_close(doc);
    return NULL;
}

void document_close(document *doc)
{
    if (!doc)
        return;
    inspect_linter_free(doc->linter);
    inspect_close(doc->session);
    free(doc);
}
