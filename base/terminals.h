/* The terminals that Turtle and SPARQL spell alike, for the lexers of both. The text must end with
 * a NUL, and nothing past that is read. */
#ifndef NSP_BASE_TERMINALS_H
#define NSP_BASE_TERMINALS_H

#include "base/text.h"

static inline bool nsp_is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

/** ECHAR: what a backslash and `c` stand for, or NUL. */
static inline char nsp_character_named(char c)
{
    static const char named[256] = {['t'] = '\t', ['b'] = '\b', ['n'] = '\n',  ['r'] = '\r',
                                    ['f'] = '\f', ['"'] = '"',  ['\''] = '\'', ['\\'] = '\\'};
    return named[(unsigned char)c];
}

/** The length of the colon or PLX at `at`, which of all names only a local one may hold; or 0. */
static inline size_t nsp_local_extra_length(const char *at)
{
    if (*at == '%')
        return nsp_hex_value(at[1]) >= 0 && nsp_hex_value(at[2]) >= 0 ? 3 : 0;
    if (*at == '\\')
        return nsp_is_one_of(at[1], "_~.-!$&'()*+,;=/?#@%") ? 2 : 0;
    return *at == ':';
}

/** Passes a LANGTAG that has lost its `@`. */
static inline const char *nsp_skip_language(const char *at)
{
    if (!nsp_is_letter(*at))
        return at;
    while (nsp_is_letter(*at))
        at++;
    while (*at == '-' && (nsp_is_letter(at[1]) || nsp_is_digit(at[1])))
        for (at++; nsp_is_letter(*at) || nsp_is_digit(*at);)
            at++;
    return at;
}

/* ---- Numbers --------------------------------------------------------------------------------- */

static inline const char *nsp_skip_digits(const char *at)
{
    while (nsp_is_digit(*at))
        at++;
    return at;
}

static inline const char *nsp_skip_sign(const char *at)
{
    return at + (*at == '+' || *at == '-');
}

static inline bool nsp_starts_exponent(const char *at)
{
    return (*at == 'e' || *at == 'E') && nsp_is_digit(*nsp_skip_sign(at + 1));
}

typedef enum {
    NSP_NO_NUMERAL,
    NSP_NUMERAL_INTEGER,
    NSP_NUMERAL_DECIMAL,
    NSP_NUMERAL_DOUBLE
} nsp_numeral;

/** INTEGER, DECIMAL or DOUBLE, with any sign. If there is none, `*end` is where a digit is
 *  missing. */
static inline nsp_numeral nsp_scan_numeral(const char *at, const char **end)
{
    const char *const digits = nsp_skip_sign(at);
    at = nsp_skip_digits(digits);
    const bool has_point =
        *at == '.' && (nsp_is_digit(at[1]) || (at > digits && nsp_starts_exponent(at + 1)));
    *end = has_point ? nsp_skip_digits(at + 1) : at;
    if (*end == digits)
        return NSP_NO_NUMERAL;
    if (!nsp_starts_exponent(*end))
        return has_point ? NSP_NUMERAL_DECIMAL : NSP_NUMERAL_INTEGER;
    *end = nsp_skip_digits(nsp_skip_sign(*end + 1));
    return NSP_NUMERAL_DOUBLE;
}

#endif
