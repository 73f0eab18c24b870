#include "recorder/log.h"

#include "recorder/bytes.h"
#include "recorder/hold.h"
#include "recorder/system.h"

static char folder[LOG_FOLDER_SIZE];

void log_init(const char *program_path)
{
    uint32_t length = program_path ? bytes_length(program_path, sizeof folder) : 0;

    while (length && program_path[length - 1] != '/' && program_path[length - 1] != ':')
        length--;
    if (length && length < sizeof folder - 1)
        bytes_format(folder, sizeof folder, "%.*s%s", length, program_path,
                     program_path[length - 1] == ':' ? "/" : "");
    else
        bytes_format(folder, sizeof folder, "ms0:/");
}

const char *log_folder(void)
{
    return folder;
}

void log_say(const char *format, ...)
{
    /* Static, since the calling thread's stack may be small. */
    static char path[LOG_FOLDER_SIZE + sizeof "gescope.log"];
    static char line[2 * LOG_FOLDER_SIZE + 128];
    va_list arguments;

    uint32_t length = bytes_format(line, sizeof line, "gescope: ");
    va_start(arguments, format);
    length += bytes_format_list(line + length, sizeof line - length, format, arguments);
    va_end(arguments);
    line[length++] = '\n';
    bool held = hold_release();
    sceIoWrite(IO_STDERR, line, length);

    bytes_format(path, sizeof path, "%sgescope.log", folder);
    int file = sceIoOpen(path, IO_WRITE | IO_CREATE | IO_APPEND, IO_ANYONE);
    if (file >= 0) {
        sceIoWrite(file, line, length);
        sceIoClose(file);
    }
    hold_resume(held);
}
