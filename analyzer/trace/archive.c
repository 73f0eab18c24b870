#include "analyzer/trace/archive.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/limits.h"
#include "analyzer/base/text.h"
#include "analyzer/trace/ppdmp_format.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

bool archive_has_magic(const uint8_t *start, size_t size)
{
    static const char first_member[] = "PK\3\4";
    static const char no_members[] = "PK\5\6";
    return size >= 4 && (memcmp(start, first_member, 4) == 0 || memcmp(start, no_members, 4) == 0);
}

static zip_t *open_zip(const char *path, failure *why)
{
    int code = 0;
    zip_t *zip = zip_open(path, ZIP_RDONLY, &code);
    if (!zip && code == ZIP_ER_NOZIP) {
        failure_set(why, "the zip is cut short or damaged: its table of contents is missing");
    } else if (!zip) {
        zip_error_t error;
        zip_error_init_with_code(&error, code);
        failure_set(why, "cannot read the zip: %s", zip_error_strerror(&error));
        zip_error_fini(&error);
    } else if (zip_get_num_entries(zip, 0) > LIMIT_ZIP_MEMBERS) {
        failure_set(why, "the zip has more members than the limit of %d", LIMIT_ZIP_MEMBERS);
        zip_discard(zip);
        zip = NULL;
    }
    return zip;
}

/* Sets `why` if the member cannot be read at all, which matters if no other is a recording. */
static bool is_recording(zip_t *zip, zip_uint64_t index, const char *name, failure *why)
{
    char magic[TRACE_MAGIC_SIZE] = {0};
    zip_file_t *file = zip_fopen_index(zip, index, 0);
    if (!file)
        return failure_set(why, "cannot read %s in the zip: %s", name, zip_strerror(zip));
    if (zip_fread(file, magic, sizeof magic) < 0)
        failure_set(why, "cannot read %s in the zip: %s", name, zip_file_strerror(file));
    zip_fclose(file);
    return memcmp(magic, TRACE_MAGIC, sizeof magic) == 0 ||
           memcmp(magic, PPDMP_MAGIC, sizeof magic) == 0;
}

static bool list_recordings(zip_t *zip, trace_members *members, failure *why)
{
    zip_uint64_t count = (zip_uint64_t)zip_get_num_entries(zip, 0);
    failure cause = {"the zip holds no .getrace and no .ppdmp"};
    *members = (trace_members){alloc_zeroed(count, sizeof(char *)), 0};
    for (zip_uint64_t i = 0; i < count; i++) {
        const char *name = zip_get_name(zip, i, 0);
        if (name && is_recording(zip, i, name, &cause))
            members->names[members->count++] = alloc_string(name);
    }
    if (members->count > 0)
        return true;
    trace_members_free(members);
    return failure_set(why, "%s", cause.message);
}

bool archive_list(const char *path, trace_members *members, failure *why)
{
    zip_t *zip = open_zip(path, why);
    if (!zip)
        return false;
    bool listed = list_recordings(zip, members, why);
    zip_discard(zip);
    return listed;
}

static char *choose(const trace_members *members, const char *member, failure *why)
{
    text names = {0};
    for (size_t i = 0; i < members->count; i++) {
        if (member ? strcmp(members->names[i], member) == 0 : members->count == 1) {
            free(names.bytes);
            return alloc_string(members->names[i]);
        }
        text_add(&names, "%s'%s'", i > 0 ? ", " : "", members->names[i]);
    }
    if (member)
        failure_set(why, "the zip has no recording '%s'; it has %s", member, text_string(&names));
    else
        failure_set(why, "the zip holds %zu recordings; pick one with --member: %s", members->count,
                    text_string(&names));
    free(names.bytes);
    return NULL;
}

static uint8_t *read_member(zip_t *zip, const char *name, size_t *size, failure *why)
{
    zip_stat_t status;
    zip_file_t *file = zip_stat(zip, name, 0, &status) == 0 ? zip_fopen(zip, name, 0) : NULL;
    if (!file) {
        failure_set(why, "cannot read %s in the zip: %s", name, zip_strerror(zip));
        return NULL;
    }
    uint8_t *bytes = NULL;
    if (status.size > LIMIT_UNPACKED_SIZE) {
        failure_set(why,
                    "%s unpacks to %" PRIu64 " MiB, and the limit in a zip is %" PRIu64
                    ": unzip it first",
                    name, (uint64_t)status.size / MIB, LIMIT_UNPACKED_SIZE / MIB);
    } else {
        /* Reading past the stated size makes libzip check the CRC, and shows a size that lies. */
        *size = (size_t)status.size;
        bytes = alloc_resize(NULL, *size + 1, 1);
        if (zip_fread(file, bytes, *size) != (zip_int64_t)*size ||
            zip_fread(file, bytes + *size, 1) != 0) {
            failure_set(why, "%s in the zip is damaged: its size or its checksum is wrong", name);
            free(bytes);
            bytes = NULL;
        }
    }
    zip_fclose(file);
    return bytes;
}

uint8_t *archive_read(const char *path, const char *member, size_t *size, char **name, failure *why)
{
    zip_t *zip = open_zip(path, why);
    trace_members members = {0};
    *name = zip && list_recordings(zip, &members, why) ? choose(&members, member, why) : NULL;
    uint8_t *bytes = *name ? read_member(zip, *name, size, why) : NULL;
    trace_members_free(&members);
    if (zip)
        zip_discard(zip);
    return bytes;
}
