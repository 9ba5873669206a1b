/* Exact numbers: xsd:decimal, and with it xsd:integer. Nothing here allocates.
 *
 * A number of up to 18 digits is a machine word and a scale. A longer one stays text, so that it
 * can be compared whatever its size. */
#ifndef NSP_QUERY_EXPR_DECIMAL_H
#define NSP_QUERY_EXPR_DECIMAL_H

#include "base/buffer.h"
#include "base/text.h"

enum {
    NSP_NARROW_DIGITS = 18,
    NSP_DECIMAL_DIGITS = 1000, /* the range of arithmetic, both sides of the point together */
    NSP_QUOTIENT_PLACES = 24,  /* a quotient that never ends keeps this many places... */
    NSP_QUOTIENT_DIGITS = 18   /* ...or more, so as to have this many significant digits */
};

typedef struct {
    bool is_wide;
    union {
        struct {
            int64_t units; /* of ten to the power of -scale */
            int scale;     /* from 0 to NSP_NARROW_DIGITS */
        };
        nsp_text wide; /* a borrowed lexical form */
    };
} nsp_decimal;

/** The digits of a number, with no zero at the start of `whole` or the end of `fraction`. */
typedef struct {
    bool negative; /* never for zero */
    nsp_text whole, fraction;
} nsp_digits;

typedef struct {
    char bytes[sizeof "9223372036854775808" + NSP_NARROW_DIGITS];
} nsp_narrow_room;

typedef struct {
    char bytes[NSP_DECIMAL_DIGITS + sizeof "-."];
} nsp_wide_room;

typedef enum { NSP_ADD, NSP_SUBTRACT, NSP_MULTIPLY, NSP_DIVIDE } nsp_arithmetic;

static inline nsp_decimal nsp_decimal_of(int64_t integer)
{
    return (nsp_decimal){.units = integer};
}

/** Both tell whether `text` is a lexical form of xsd:decimal. The result borrows from it. */
bool nsp_digits_parse(nsp_text text, nsp_digits *numeral);
bool nsp_decimal_parse(nsp_text text, nsp_decimal *decimal);

/** The digits, which may lie in `room`. */
nsp_digits nsp_decimal_digits(const nsp_decimal *decimal, nsp_narrow_room *room);

/** Appends the number, with a point only if it has a fraction. */
void nsp_digits_spell(nsp_buffer *out, nsp_digits numeral);

/** -1, 0 or 1. */
int nsp_decimal_compare(const nsp_decimal *a, const nsp_decimal *b);

/** Drops the fraction. */
nsp_decimal nsp_decimal_truncate(const nsp_decimal *decimal);

/** False for a division by zero, and past the range. The result may lie in `room`. */
bool nsp_decimal_calculate(nsp_arithmetic operation, const nsp_decimal *a, const nsp_decimal *b,
                           nsp_wide_room *room, nsp_decimal *result);

/** The slow half of nsp_decimal_calculate. */
bool nsp_digits_calculate(nsp_arithmetic operation, const nsp_digits *a, const nsp_digits *b,
                          nsp_wide_room *room, nsp_decimal *result);

#endif
