#include "viewer/folder.h"

#include "analyzer/base/text.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

size_t folder_length(const char *typed)
{
    const char *slash = strrchr(typed, '/');
    return slash ? (size_t)(slash + 1 - typed) : 0;
}

char *folder_expand(const char *typed)
{
    const char *home = getenv("HOME");
    return home && strncmp(typed, "~/", 2) == 0 ? text_format("%s%s", home, typed + 1)
                                                : alloc_string(typed);
}

static int compare_entries(const void *a, const void *b)
{
    const char *first = *(char *const *)a;
    const char *second = *(char *const *)b;
    int order = (folder_length(second) > 0) - (folder_length(first) > 0);
    return order ? order : strcasecmp(first, second);
}

static bool is_offered(const char *name, const char *start)
{
    bool hidden = name[0] == '.' && strcmp(name, "..") != 0;
    return strcmp(name, ".") != 0 && (!hidden || *start) &&
           strncasecmp(name, start, strlen(start)) == 0;
}

folder_entries folder_list(const char *typed)
{
    folder_entries entries = {0};
    char *path = folder_expand(typed);
    path[folder_length(path)] = '\0';
    DIR *listing = opendir(*path ? path : ".");
    free(path);
    if (!listing)
        return entries;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        struct stat status;
        if (is_offered(entry->d_name, typed + folder_length(typed)) &&
            fstatat(dirfd(listing), entry->d_name, &status, 0) == 0)
            *ARRAY_PUSH(&entries) =
                text_format("%s%s", entry->d_name, S_ISDIR(status.st_mode) ? "/" : "");
    }
    closedir(listing);
    if (entries.count > 0)
        qsort(entries.items, entries.count, sizeof *entries.items, compare_entries);
    return entries;
}

void folder_entries_free(folder_entries *entries)
{
    for (size_t i = 0; i < entries->count; i++)
        free(entries->items[i]);
    free(entries->items);
    *entries = (folder_entries){0};
}
