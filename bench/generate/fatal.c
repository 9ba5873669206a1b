#include "bench/generate/fatal.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const char *program_name;

void die_with(fault status, const char *format, ...)
{
    if (program_name)
        (void)fprintf(stderr, "%s: ", program_name);
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
    exit((int)status);
}

void put(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int written = vfprintf(out, format, arguments);
    va_end(arguments);
    if (written < 0)
        die_with(FAULT_IN_SYSTEM, "cannot write: %s", strerror(errno));
}

void *allocate(size_t count, size_t size)
{
    void *const block = calloc(count ? count : 1, size);
    if (!block)
        die_with(FAULT_IN_SYSTEM, "out of memory");
    return block;
}
