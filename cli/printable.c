#include "cli/printable.h"

#include <locale.h>
#include <stdbool.h>
#include <string.h>
#include <sys/ioctl.h>
#include <wchar.h>
#include <wctype.h>

/* Returns the locale to go back to. Where C.UTF-8 is missing, only ASCII counts as printable. */
static locale_t enter_utf8(void)
{
    return uselocale(newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0));
}

static void leave_utf8(locale_t before)
{
    const locale_t utf8 = uselocale(before);
    if (utf8 != before)
        freelocale(utf8);
}

static bool reorders_text(wchar_t c)
{
    return (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

/* The bytes of the first character, or 0 if it is not printable. */
static size_t read_printable(const char *text, wchar_t *c)
{
    const size_t available = strnlen(text, 4);
    const size_t length = mbrtowc(c, text, available, &(mbstate_t){0});
    return length <= available && iswprint((wint_t)*c) && !reorders_text(*c) ? length : 0;
}

void put_printable(FILE *out, const char *text)
{
    const locale_t before = enter_utf8();
    for (wchar_t c = 0; *text;) {
        const size_t length = read_printable(text, &c);
        (void)fwrite(text, 1, length, out);
        text += length;
        if (length == 0)
            (void)fprintf(out, "\\x%02X", (unsigned)(unsigned char)*text++);
    }
    leave_utf8(before);
}

size_t printable_columns(const char *text, size_t most, size_t *length)
{
    const locale_t before = enter_utf8();
    size_t columns = 0;
    size_t done = 0;
    for (wchar_t c = 0; text[done];) {
        const size_t step = read_printable(text + done, &c);
        if (step == 0 || columns + (size_t)wcwidth(c) > most)
            break;
        columns += (size_t)wcwidth(c);
        done += step;
    }
    leave_utf8(before);
    if (length)
        *length = done;
    return columns;
}

int terminal_columns(int descriptor)
{
    enum { USUAL_COLUMNS = 80 };
    struct winsize size = {0};
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                        : USUAL_COLUMNS;
}
