#include "recorder/file.h"

#include "recorder/bytes.h"
#include "recorder/system.h"

enum { MAX_NUMBER = 9999, MAX_SIZE = 0x7f000000, ERROR_TOO_LARGE = -1 };

static void compose_path(file *trace, const char *folder, const char *wanted, uint32_t number)
{
    uint32_t length = bytes_length(wanted, SETTINGS_PATH_SIZE);
    uint32_t name = 0;
    uint32_t stem = length;
    uint32_t folder_length = LOG_FOLDER_SIZE;
    char suffix[sizeof "-0000"];

    for (uint32_t i = 0; i < length; i++) {
        if (wanted[i] == ':')
            folder_length = 0;
        if (wanted[i] == '/' || wanted[i] == ':') {
            name = i + 1;
            stem = length;
        } else if (wanted[i] == '.' && i > name) {
            stem = i;
        }
    }
    /* A path from the root is on the program's own device. */
    for (uint32_t i = 0; wanted[0] == '/' && folder[i] && i < folder_length; i++) {
        if (folder[i] == ':')
            folder_length = i + 1;
    }
    bytes_format(suffix, sizeof suffix, number > 1 ? "-%3u" : "", number);
    const char *missing_name = length && wanted[length - 1] == ':' ? "/gescope" : "gescope";
    bytes_format(trace->path, sizeof trace->path, "%.*s%.*s%s%s%s", folder_length, folder, stem,
                 wanted, name == length ? missing_name : "", suffix,
                 stem == length ? ".getrace" : wanted + stem);
}

static void make_folders(char *path)
{
    for (char *at = path + 1; *at; at++) {
        if (*at == '/' && at[-1] != ':') {
            *at = '\0';
            sceIoMkdir(path, IO_ANYONE);
            *at = '/';
        }
    }
}

/* Looks before it creates, since not every file system honours IO_EXCLUSIVE. */
static int open_new(char *path)
{
    int handle = sceIoOpen(path, IO_READ, 0);
    if (handle >= 0) {
        sceIoClose(handle);
        return ERROR_EXISTS;
    }
    handle = sceIoOpen(path, IO_WRITE | IO_CREATE | IO_EXCLUSIVE, IO_ANYONE);
    if (handle >= 0 || handle == ERROR_EXISTS)
        return handle;
    make_folders(path);
    return sceIoOpen(path, IO_WRITE | IO_CREATE | IO_EXCLUSIVE, IO_ANYONE);
}

static bool create_in(file *trace, const char *folder, const char *wanted)
{
    trace->handle = ERROR_EXISTS;
    for (uint32_t number = 1; number <= MAX_NUMBER && trace->handle == ERROR_EXISTS; number++) {
        compose_path(trace, folder, wanted, number);
        trace->handle = open_new(trace->path);
    }
    trace->error = trace->handle < 0 ? trace->handle : 0;
    trace->size = 0;
    return !trace->error;
}

bool file_create(file *trace, const char *wanted)
{
    /* A program that was started from a disc image cannot write beside itself. */
    return create_in(trace, log_folder(), wanted) || (!*wanted && create_in(trace, "ms0:/", ""));
}

uint32_t file_write(file *trace, const uint8_t *bytes, uint32_t size)
{
    uint32_t written = 0;

    if (!trace->error && trace->size + size > MAX_SIZE)
        trace->error = ERROR_TOO_LARGE;
    while (!trace->error && written < size) {
        if (trace->handle < 0)
            trace->handle = sceIoOpen(trace->path, IO_WRITE | IO_APPEND, IO_ANYONE);
        int result = trace->handle;
        if (result >= 0)
            result = sceIoWrite(trace->handle, bytes + written, size - written);
        if (result == ERROR_CANNOT_WAIT)
            break;
        if (result > 0)
            written += (uint32_t)result;
        else
            trace->error = result ? result : ERROR_NO_SPACE;
    }
    trace->size += written;
    return written;
}

void file_close(file *trace)
{
    int result = trace->handle >= 0 ? sceIoClose(trace->handle) : 0;
    if (result == ERROR_CANNOT_WAIT)
        return;
    if (result < 0 && !trace->error)
        trace->error = result;
    trace->handle = -1;
}

const char *file_problem(const file *trace)
{
    switch (trace->error) {
    case ERROR_NO_SPACE:
        return "the Memory Stick or disk is full";
    case ERROR_NO_DEVICE:
    case ERROR_NO_MEDIUM:
        return "the Memory Stick or device is missing";
    case ERROR_NOT_FOUND:
        return "the Memory Stick, folder or file is missing";
    case ERROR_ACCESS:
    case ERROR_READ_ONLY:
        return "the Memory Stick or folder is write-protected";
    case ERROR_EXISTS:
        return "every numbered name is taken";
    case ERROR_TOO_LARGE:
        return "the trace has reached 2 GiB";
    default:
        return "the system refused";
    }
}
