#include "analyzer/base/failure.h"

#include <stdarg.h>
#include <stdio.h>

bool failure_set(failure *why, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why->message, sizeof why->message, format, arguments);
    va_end(arguments);
    return false;
}

bool failure_prefix(failure *why, const char *name)
{
    failure cause = *why;
    return failure_set(why, "%.1000s: %s", name, cause.message);
}
