#include "analyzer/base/output.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_TRIES = 100, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

static FILE *open_temporary(output *out, const struct stat *replaced)
{
    const char *slash = strrchr(out->path, '/');
    int folder_length = slash ? (int)(slash + 1 - out->path) : 0;
    for (int attempt = 0; attempt < NAME_TRIES; attempt++) {
        char *name = text_format("%.*s.gescope-%ld-%d.tmp", folder_length, out->path,
                                 (long)getpid(), attempt);
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (descriptor >= 0) {
            if (replaced)
                fchmod(descriptor, replaced->st_mode & PERMISSION_BITS);
            out->temporary = name;
            return alloc_checked(fdopen(descriptor, "wb"));
        }
        int cause = errno;
        free(name);
        errno = cause;
        if (cause != EEXIST)
            break;
    }
    return NULL;
}

static void release(output *out)
{
    free(out->path);
    free(out->temporary);
    *out = (output){0};
}

static bool same_file(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_standard_output(const char *path)
{
    struct stat named;
    struct stat standard;
    if (!path || strcmp(path, "-") == 0)
        return true;
    return stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
           same_file(&named, &standard);
}

bool output_open(output *out, const char *path, failure *why)
{
    if (is_standard_output(path)) {
        *out = (output){.stream = stdout, .path = alloc_string("standard output")};
        return true;
    }
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* A link stays a link: it is the file behind it that is replaced. */
    char *resolved = exists ? realpath(path, NULL) : NULL;
    *out = (output){.path = resolved ? resolved : alloc_string(path)};
    if (exists && !S_ISREG(status.st_mode))
        out->stream = fopen(path, "wb"); /* a rename would replace the device or the pipe */
    else if (!exists || access(path, W_OK) == 0)
        out->stream = open_temporary(out, exists ? &status : NULL);
    if (out->stream)
        return true;
    failure_set(why, "%s: cannot write it: %s", path, strerror(errno));
    release(out);
    return false;
}

bool output_commit(output *out, failure *why)
{
    bool written = fflush(out->stream) == 0 && !ferror(out->stream);
    int cause = errno;
    bool closed = out->stream == stdout || fclose(out->stream) == 0;
    bool named = written && closed && (!out->temporary || rename(out->temporary, out->path) == 0);
    if (!named) {
        failure_set(why, "%s: cannot write it: %s", out->path, strerror(written ? errno : cause));
        if (out->temporary)
            unlink(out->temporary);
    }
    release(out);
    return named;
}

void output_abandon(output *out)
{
    if (out->stream && out->stream != stdout)
        fclose(out->stream);
    if (out->temporary)
        unlink(out->temporary);
    release(out);
}

bool output_write_file(const char *path, const void *bytes, size_t size, failure *why)
{
    output out;
    if (!output_open(&out, path, why))
        return false;
    if (size > 0)
        fwrite(bytes, 1, size, out.stream);
    return output_commit(&out, why);
}

bool output_spares(const char *path, const char *input, failure *why)
{
    struct stat written;
    struct stat read;
    if (!path || !input || stat(path, &written) != 0 || stat(input, &read) != 0)
        return true;
    if (!same_file(&written, &read))
        return true;
    return failure_set(why, "%s: is also an input: choose another name for the output", path);
}
