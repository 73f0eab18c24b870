#include "analyzer/base/input.h"

#include "analyzer/base/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool check_file(int descriptor, uint64_t limit, uint64_t *size, failure *why)
{
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        return failure_set(why, "cannot open it: %s", strerror(errno));
    if (S_ISDIR(status.st_mode))
        return failure_set(why, "is a folder, not a file");
    if (!S_ISREG(status.st_mode))
        return failure_set(why, "is a pipe or a device: save it to a file first");
    *size = (uint64_t)status.st_size;
    if (*size > limit)
        return failure_set(why, "is too large: %" PRIu64 " bytes, and the limit is %" PRIu64, *size,
                           limit);
    return true;
}

int input_open(const char *path, uint64_t limit, uint64_t *size, failure *why)
{
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (check_file(descriptor, limit, size, why))
        return descriptor;
    if (descriptor >= 0)
        close(descriptor);
    failure_prefix(why, path);
    return -1;
}

size_t input_read_at(int descriptor, uint64_t offset, void *to, size_t size)
{
    size_t done = 0;
    while (done < size) {
        ssize_t got = pread(descriptor, (char *)to + done, size - done, (off_t)(offset + done));
        if (got > 0)
            done += (size_t)got;
        else if (got == 0 || errno != EINTR)
            break;
    }
    return done;
}

uint8_t *input_read(const char *path, uint64_t limit, size_t *size, failure *why)
{
    uint64_t file_size = 0;
    int descriptor = input_open(path, limit, &file_size, why);
    if (descriptor < 0)
        return NULL;
    uint8_t *bytes = alloc_zeroed((size_t)file_size + 1, 1);
    *size = input_read_at(descriptor, 0, bytes, (size_t)file_size);
    close(descriptor);
    if (*size == file_size)
        return bytes;
    free(bytes);
    failure_set(why, "%s: cannot read it to its end", path);
    return NULL;
}
