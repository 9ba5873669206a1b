#include "bench/compare/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/printable.h"
#include "cli/streams.h"

static outcome cannot_write(const char *file)
{
    return fail(SYSTEM_FAILED, "cannot write %s: %s", file, strerror(errno));
}

outcome check_destination(const char *file, const char *opening)
{
    struct stat about;
    const bool exists = lstat(file, &about) == 0;
    if (exists && (stat(file, &about) != 0 || !(S_ISREG(about.st_mode) || S_ISDIR(about.st_mode))))
        return DONE;
    const int descriptor = open(file, exists ? O_RDWR : O_RDWR | O_CREAT | O_EXCL, 0600);
    if (descriptor < 0)
        return cannot_write(file);
    char start[16] = "";
    const bool is_empty = read(descriptor, start, sizeof start - 1) == 0;
    (void)close(descriptor);
    if (!exists)
        (void)unlink(file);
    if (!is_empty && strncmp(start, opening, strlen(opening)) != 0)
        return fail(WRONG_USAGE, "%s is not an earlier report, so it is not overwritten", file);
    return DONE;
}

outcome write_results(const char *file, writer write, const results *all)
{
    FILE *const out = file ? fopen(file, "w") : stdout;
    if (!out)
        return cannot_write(file);
    outcome result = write(out, all);
    if (fflush(out) != 0 || ferror(out))
        result = file ? cannot_write(file) : output_failed(errno);
    if (file && fclose(out) != 0 && result == DONE)
        result = cannot_write(file);
    return result;
}

void put(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(out, format, arguments);
    va_end(arguments);
}

int name_columns(const results *all, size_t fewest, size_t most)
{
    size_t widest = fewest;
    for (size_t i = 0; i < all->trial_count; i++) {
        const size_t columns = printable_columns(all->trials[i].name, most, NULL);
        widest = columns > widest ? columns : widest;
    }
    return (int)widest;
}

figure rounded(double value)
{
    figure f;
    const int decimals = (value < 99.95) + (value < 9.995) + (value < 0.9995);
    (void)snprintf(f.text, sizeof f.text, "%.*f", decimals, value);
    return f;
}

figure as_size(size_t bytes)
{
    static const char *const units[] = {"KiB", "MiB", "GiB"};
    size_t unit = 0;
    double count = (double)bytes / 1024;
    for (; count >= 1000 && unit + 1 < sizeof units / sizeof *units; unit++)
        count /= 1024;
    figure f;
    (void)snprintf(f.text, sizeof f.text, "%.20s %s", rounded(count).text, units[unit]);
    return f;
}
