#include "analyzer/program/demangle.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"

enum { MAX_NAME_LENGTH = 512, RUST_HASH_LENGTH = 17 };

/* Adds one length-prefixed identifier, and returns what follows it or null. */
static const char *add_identifier(text *out, const char *at)
{
    at += *at == 'L'; /* static */
    if (!isdigit((unsigned char)*at))
        return NULL;
    char *start;
    size_t length = strtoul(at, &start, 10);
    if (length == 0 || strnlen(start, length) < length)
        return NULL;
    if (!(length == RUST_HASH_LENGTH && *start == 'h' && start[length] == 'E'))
        text_add(out, "%s%.*s", out->length ? "::" : "", (int)length, start);
    return start + length;
}

static const char *add_name(text *out, const char *at)
{
    if (*at != 'N')
        return add_identifier(out, at);
    at += at[1] == 'K' ? 2 : 1; /* a const method */
    while (at && *at != 'E') {
        if ((*at == 'C' || *at == 'D') && isdigit((unsigned char)at[1])) {
            text_add(out, "::%s", *at == 'C' ? "constructor" : "destructor");
            at += 2;
        } else {
            at = add_identifier(out, at);
        }
    }
    return at;
}

/* A function's static variable is `Z function parameters E variable`. */
static bool add_static_variable(text *out, const char *at)
{
    for (at = strchr(at, 'E'); at; at = strchr(at + 1, 'E')) {
        text_clear(out);
        const char *rest = add_identifier(out, at + 1);
        if (rest && (*rest == '\0' || *rest == '_'))
            return true;
    }
    return false;
}

char *demangle(const char *name)
{
    text whole = {0};
    text_append(&whole, name, strnlen(name, MAX_NAME_LENGTH));
    char *plain = whole.bytes ? whole.bytes : alloc_string("");
    if (strncmp(plain, "_Z", 2) == 0) {
        text out = {0};
        bool known = plain[2] == 'Z' ? add_static_variable(&out, plain + 3)
                                     : add_name(&out, plain + 2) != NULL;
        if (known && out.length) {
            free(plain);
            return out.bytes;
        }
        free(out.bytes);
        return plain;
    }
    /* Zig separates scopes with dots, so only the tails that gcc adds are cut. */
    static const char *const tails[] = {".part.", ".isra.", ".constprop.", ".lto_priv.", ".cold"};
    for (char *dot = strchr(plain, '.'); dot; dot = strchr(dot + 1, '.')) {
        bool added = isdigit((unsigned char)dot[1]);
        for (size_t i = 0; i < COUNT_OF(tails); i++)
            added |= strncmp(dot, tails[i], strlen(tails[i])) == 0;
        if (added) {
            *dot = '\0';
            break;
        }
    }
    return plain;
}
