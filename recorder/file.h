/* The trace's file: a name that no earlier trace has, and writes that survive a flat battery. */
#ifndef GESCOPE_RECORDER_FILE_H
#define GESCOPE_RECORDER_FILE_H

#include "recorder/log.h"
#include "recorder/settings.h"

#include <stdbool.h>

typedef struct {
    int handle; /* negative between writes */
    int error;  /* the first failure, after which nothing more is written */
    uint32_t size;
    char path[LOG_FOLDER_SIZE + SETTINGS_PATH_SIZE + sizeof "gescope-0000.getrace"];
} file;

/* Takes the `output` setting. If that file exists, a number is added to the name. */
bool file_create(file *trace, const char *wanted);

/* Returns how much was written. That is less than `size` after an error, and also if the thread
 * turns out not to be allowed to wait just now. */
uint32_t file_write(file *trace, const uint8_t *bytes, uint32_t size);

/* FAT records a file's size only when it is closed. The next write opens it again. */
void file_close(file *trace);

/* The error, in words. */
const char *file_problem(const file *trace);

#endif
