/* The files that a half-typed path could mean, for the dialog that opens one. */
#ifndef VIEWER_FOLDER_H
#define VIEWER_FOLDER_H

#include "analyzer/base/alloc.h"

/* Folders come first, and end in a slash. */
typedef ARRAY(char *) folder_entries;

/* How much of `typed` names a folder: up to and including its last slash. */
size_t folder_length(const char *typed);

/* `typed` with the home folder in place of a leading "~/", for the caller to free. */
char *folder_expand(const char *typed);

/* What is in the typed folder and starts with the rest, in any letter case. */
folder_entries folder_list(const char *typed);
void folder_entries_free(folder_entries *entries);

#endif
