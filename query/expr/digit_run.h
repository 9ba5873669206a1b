/* Runs of decimal digits, as numbers and times have them. */
#ifndef NSP_QUERY_EXPR_DIGIT_RUN_H
#define NSP_QUERY_EXPR_DIGIT_RUN_H

#include "base/text.h"

/** Moves `rest` past the digits at its start, and returns those. */
static inline nsp_text nsp_take_digit_run(nsp_text *rest)
{
    size_t count = 0;
    while (count < rest->length && nsp_is_digit(rest->bytes[count]))
        count++;
    const nsp_text run = nsp_text_slice(*rest, 0, count);
    *rest = nsp_text_slice(*rest, count, rest->length);
    return run;
}

/** The number that has the digits of `number`, and then those of `run`. It must fit. */
static inline int64_t nsp_append_digit_run(int64_t number, nsp_text run)
{
    for (size_t i = 0; i < run.length; i++)
        number = 10 * number + (run.bytes[i] - '0');
    return number;
}

static inline nsp_text nsp_without_last_zeros(nsp_text run)
{
    while (run.length > 0 && run.bytes[run.length - 1] == '0')
        run.length--;
    return run;
}

/** Moves `rest` past its first byte, if that is `expected`. */
static inline bool nsp_take_byte(nsp_text *rest, char expected)
{
    if (rest->length == 0 || rest->bytes[0] != expected)
        return false;
    *rest = nsp_text_slice(*rest, 1, rest->length);
    return true;
}

#endif
