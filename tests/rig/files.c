/* ms0:, ef0: and host0:, each a folder on the host. Reads and writes block, as on a PSP. */
#include "tests/rig/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ERROR_FROM_ERRNO 0x80010000U
#define ERROR_NOT_FOUND 0x80010002U
#define ERROR_NO_SPACE 0x8001001cU
#define ERROR_NO_DEVICE 0x80020321U
#define ERROR_TOO_MANY_FILES 0x80020320U
#define ERROR_BAD_FILE 0x80020323U

enum {
    STDOUT = 1,
    STDERR = 2,
    FIRST_FILE = 3,
    DEFAULT_IO_MICROSECONDS = 100,
    OPEN_READ = 0x1,
    OPEN_WRITE = 0x2,
    OPEN_APPEND = 0x100,
    OPEN_CREATE = 0x200,
    OPEN_TRUNCATE = 0x400,
    OPEN_EXCLUSIVE = 0x800,
};

typedef struct place {
    char guest[2 * RIG_MAX_PATH], host[4 * RIG_MAX_PATH];
    bool on_stick;
} place;

void rig_files_reset(rig *machine)
{
    const char *program = machine->now.options.argv0, *slash = strrchr(program, '/');
    snprintf(machine->now.directory, sizeof machine->now.directory, "%.*s",
             slash ? (int)(slash - program) : 0, program);
}

void rig_files_close(rig *machine)
{
    for (int i = 0; i < RIG_MAX_OBJECTS; i++) {
        if (machine->now.files[i].open)
            close(machine->now.files[i].descriptor);
    }
}

/* The PSP's codes for the common failures are Linux's, with a prefix. */
static uint32_t outcome(long result)
{
    return result < 0 ? ERROR_FROM_ERRNO | (uint32_t)errno : (uint32_t)result;
}

static uint32_t locate(rig *machine, uint32_t name_address, bool to_write, place *out)
{
    const rig_options *options = &machine->now.options;
    char name[RIG_MAX_PATH] = {0};
    for (uint32_t i = 0;
         i + 1 < sizeof name && rig_read(machine, name_address + i, &name[i], 1) && name[i];)
        i++;
    uint32_t refusal = rig_wait_refusal(machine);
    if (refusal)
        return refusal;
    if (strchr(name, ':'))
        snprintf(out->guest, sizeof out->guest, "%s", name);
    else
        snprintf(out->guest, sizeof out->guest, "%s/%s", machine->now.directory, name);

    int device = (int)strcspn(out->guest, ":/.");
    if (!options->root || out->guest[device] != ':' || device == 0)
        return ERROR_NO_DEVICE;
    out->on_stick = strncmp(out->guest, "ms0:", strlen("ms0:")) == 0;
    snprintf(out->host, sizeof out->host, "%s/%.*s", options->root, device, out->guest);
    if (access(out->host, F_OK) != 0 || (out->on_stick && to_write && options->no_stick))
        return ERROR_NO_DEVICE;
    if (strstr(out->guest, ".."))
        return ERROR_NOT_FOUND;
    size_t length = strlen(out->host);
    snprintf(out->host + length, sizeof out->host - length, "/%s", out->guest + device + 1);
    return 0;
}

static int host_flags(uint32_t flags)
{
    int access_mode = !(flags & OPEN_WRITE) ? O_RDONLY : flags & OPEN_READ ? O_RDWR : O_WRONLY;
    return access_mode | (flags & OPEN_APPEND ? O_APPEND : 0) |
           (flags & OPEN_CREATE ? O_CREAT : 0) | (flags & OPEN_TRUNCATE ? O_TRUNC : 0) |
           (flags & OPEN_EXCLUSIVE ? O_EXCL : 0);
}

RIG_CALL(sceIoOpen)
{
    place where;
    uint32_t error = locate(machine, arguments[0], arguments[1] & OPEN_WRITE, &where);
    if (error)
        return error;
    for (uint32_t i = 0; i < RIG_MAX_OBJECTS; i++) {
        if (machine->now.files[i].open)
            continue;
        int descriptor = open(where.host, host_flags(arguments[1]), 0644);
        machine->now.files[i] = (rig_file){descriptor >= 0, where.on_stick, descriptor};
        return descriptor < 0 ? outcome(descriptor) : FIRST_FILE + i;
    }
    return ERROR_TOO_MANY_FILES;
}

static uint32_t find_file(rig *machine, uint32_t id, rig_file **file)
{
    uint32_t index = id - FIRST_FILE;
    if (index >= RIG_MAX_OBJECTS || !machine->now.files[index].open)
        return ERROR_BAD_FILE;
    *file = &machine->now.files[index];
    return rig_wait_refusal(machine);
}

RIG_CALL(sceIoClose)
{
    rig_file *file;
    uint32_t error = find_file(machine, arguments[0], &file);
    if (error)
        return error;
    file->open = false;
    return outcome(close(file->descriptor));
}

static void take_time(rig *machine)
{
    uint32_t microseconds = machine->now.options.io_microseconds;
    rig_wait_for(machine, RIG_WAIT_FILE, 0, microseconds ? microseconds : DEFAULT_IO_MICROSECONDS);
}

RIG_CALL(sceIoRead)
{
    rig_file *file;
    uint32_t result = find_file(machine, arguments[0], &file);
    if (result)
        return result;
    uint8_t *bytes = malloc(arguments[2] + 1ULL);
    if (!bytes)
        return RIG_ERROR_NO_MEMORY;
    result = outcome(read(file->descriptor, bytes, arguments[2]));
    if ((int32_t)result > 0)
        rig_write(machine, arguments[1], bytes, result);
    free(bytes);
    take_time(machine);
    return result;
}

static uint32_t write_console(rig *machine, const uint8_t *bytes, uint32_t size)
{
    uint32_t refusal = rig_wait_refusal(machine);
    if (!refusal && machine->now.options.console)
        fwrite(bytes, 1, size, machine->now.options.console);
    return refusal ? refusal : size;
}

static uint32_t write_file(rig *machine, uint32_t id, const uint8_t *bytes, uint32_t size)
{
    rig_file *file;
    uint32_t error = find_file(machine, id, &file);
    if (error)
        return error;
    if (file->on_stick && machine->now.options.stick_bytes && size > 0) {
        uint64_t room = machine->now.options.stick_bytes - machine->now.stick_used;
        if (room == 0)
            return ERROR_NO_SPACE;
        size = size < room ? size : (uint32_t)room;
        machine->now.stick_used += size;
    }
    take_time(machine);
    return outcome(write(file->descriptor, bytes, size));
}

RIG_CALL(sceIoWrite)
{
    uint32_t id = arguments[0], size = arguments[2], result = RIG_ERROR_INVALID_POINTER;
    uint8_t *bytes = malloc(size + 1ULL);
    if (bytes && rig_read(machine, arguments[1], bytes, size))
        result = id == STDOUT || id == STDERR ? write_console(machine, bytes, size)
                                              : write_file(machine, id, bytes, size);
    free(bytes);
    return result;
}

static uint32_t seek(rig *machine, uint32_t id, int32_t offset, uint32_t whence)
{
    rig_file *file;
    uint32_t error = find_file(machine, id, &file);
    return error ? error : outcome(lseek(file->descriptor, offset, (int)whence));
}

RIG_CALL(sceIoLseek32)
{
    return seek(machine, arguments[0], (int32_t)arguments[1], arguments[2]);
}

/* The 64-bit offset takes an aligned pair of registers. */
RIG_CALL(sceIoLseek)
{
    uint32_t result = seek(machine, arguments[0], (int32_t)arguments[2], arguments[4]);
    machine->now.result_high = (int32_t)result < 0 ? UINT32_MAX : 0;
    return result;
}

RIG_CALL(sceIoRemove)
{
    place where;
    uint32_t error = locate(machine, arguments[0], true, &where);
    return error ? error : outcome(unlink(where.host));
}

RIG_CALL(sceIoMkdir)
{
    place where;
    uint32_t error = locate(machine, arguments[0], true, &where);
    return error ? error : outcome(mkdir(where.host, 0755));
}

RIG_CALL(sceIoChdir)
{
    place where;
    uint32_t error = locate(machine, arguments[0], false, &where);
    if (!error)
        snprintf(machine->now.directory, RIG_MAX_PATH, "%.*s", RIG_MAX_PATH - 1, where.guest);
    return error;
}

RIG_CALL(sceIoGetstat)
{
    enum { MODE_FOLDER = 0x1000, MODE_FILE = 0x2000, PERMISSIONS = 0777, STATUS_WORDS = 22 };
    place where;
    struct stat status;
    uint32_t error = locate(machine, arguments[0], false, &where);
    if (error)
        return error;
    if (stat(where.host, &status) != 0)
        return outcome(-1);
    uint32_t words[STATUS_WORDS] = {(S_ISDIR(status.st_mode) ? MODE_FOLDER : MODE_FILE) |
                                        PERMISSIONS,
                                    0, (uint32_t)status.st_size};
    rig_write(machine, arguments[1], words, sizeof words);
    return 0;
}

RIG_CALL(sceKernelStdout)
{
    return STDOUT;
}

RIG_CALL(sceKernelStderr)
{
    return STDERR;
}
