/* Numbers and dates against independent arithmetic, on seeded random input. */
#include <gmp.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "query/expr/floating.h"
#include "query/expr/moment.h"
#include "tests/support/test.h"

enum { LONGEST = NSP_DECIMAL_DIGITS + 20 };

/* Its lengths gather at the edges of a word and of the range, and it favours zeros and nines. */
static nsp_text random_decimal(uint64_t *seed, char *text)
{
    static const uint32_t limits[] = {2, 4, 12, 22, 22, 45, LONGEST / 2, LONGEST};
    static const char *const alphabets[] = {"0123456789", "0123456789", "9", "0000000001", "05"};
    size_t length = 0;
    text[length++] = random_below(seed, 2) ? '-' : '+';
    text[length++] = '0';
    const uint32_t scale = 1 + random_below(seed, NSP_COUNT_OF(limits));
    for (int part = 0; part < 2; part++) {
        const char *const alphabet = alphabets[random_below(seed, NSP_COUNT_OF(alphabets))];
        for (uint32_t left = random_below(seed, limits[random_below(seed, scale)]); left > 0;
             left--)
            text[length++] = alphabet[random_below(seed, (uint32_t)strlen(alphabet))];
        text[length++] = part == 0 ? '.' : '\0';
    }
    return (nsp_text){text, length - 1};
}

static void set_rational(mpq_t rational, const nsp_decimal *decimal)
{
    nsp_narrow_room room;
    const nsp_digits numeral = nsp_decimal_digits(decimal, &room);
    char digits[2 * LONGEST + 4];
    (void)gmp_snprintf(digits, sizeof digits, "%s0%.*s%.*s", numeral.negative ? "-" : "",
                       (int)numeral.whole.length, numeral.whole.bytes, (int)numeral.fraction.length,
                       numeral.fraction.bytes);
    assert_int_equal(mpq_set_str(rational, digits, 10), 0);
    mpz_ui_pow_ui(mpq_denref(rational), 10, numeral.fraction.length);
    mpq_canonicalize(rational);
}

/* How many digits the number has, both sides of the point together; SIZE_MAX if it never ends. */
static size_t digits_of(const mpq_t rational)
{
    mpz_t rest;
    mpz_t five;
    mpz_init_set(rest, mpq_denref(rational));
    mpz_init_set_ui(five, 5);
    const size_t twos = mpz_scan1(rest, 0);
    mpz_tdiv_q_2exp(rest, rest, twos);
    const size_t places = nsp_max(twos, mpz_remove(rest, rest, five));
    const bool ends = mpz_cmp_ui(rest, 1) == 0;
    mpz_tdiv_q(rest, mpq_numref(rational), mpq_denref(rational));
    mpz_abs(rest, rest);
    const size_t whole = mpz_sgn(rest) ? (size_t)gmp_snprintf(NULL, 0, "%Zd", rest) : 0;
    mpz_clears(rest, five, NULL);
    return ends ? whole + places : SIZE_MAX;
}

/* Whether `error` is at most half of `unit` over ten to the power of `places`. */
static bool is_within(const mpq_t error, const mpq_t unit, unsigned long places)
{
    mpq_t ratio;
    mpq_init(ratio);
    mpz_ui_pow_ui(mpq_numref(ratio), 10, places);
    mpq_mul(ratio, ratio, error);
    mpq_div(ratio, ratio, unit);
    mpq_abs(ratio, ratio);
    const bool within = mpq_cmp_ui(ratio, 1, 2) <= 0;
    mpq_clear(ratio);
    return within;
}

/* `result` is NULL for an error. */
static void check_result(nsp_arithmetic operation, const mpq_t exact, const nsp_decimal *result)
{
    const size_t digits = digits_of(exact);
    if (!result) {
        /* A quotient that never ends is out of range only if it is huge or tiny. */
        const long bits =
            (long)mpz_sizeinbase(mpq_numref(exact), 2) - (long)mpz_sizeinbase(mpq_denref(exact), 2);
        assert_true(digits > NSP_DECIMAL_DIGITS);
        assert_true(operation != NSP_DIVIDE || labs(bits) > 3L * NSP_DECIMAL_DIGITS);
        return;
    }
    mpq_t error;
    mpq_t one;
    mpq_inits(error, one, NULL);
    mpq_set_ui(one, 1, 1);
    set_rational(error, result);
    mpq_sub(error, error, exact);
    if (mpq_sgn(error) != 0) {
        assert_true(operation == NSP_DIVIDE && digits > NSP_DECIMAL_DIGITS);
        assert_true(is_within(error, one, NSP_QUOTIENT_PLACES));
        assert_true(is_within(error, exact, NSP_QUOTIENT_DIGITS - 1));
    }
    mpq_clears(error, one, NULL);
}

static void decimals_agree_with_rationals(void **state)
{
    (void)state;
    static void (*const exactly[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {mpq_add, mpq_sub, mpq_mul,
                                                                       mpq_div};
    uint64_t seed = 1;
    mpq_t x;
    mpq_t y;
    mpq_t exact;
    mpq_inits(x, y, exact, NULL);
    for (int round = 0; round < 30000; round++) {
        char texts[2][2 * LONGEST + 4];
        nsp_decimal a;
        nsp_decimal b;
        assert_true(nsp_decimal_parse(random_decimal(&seed, texts[0]), &a));
        assert_true(nsp_decimal_parse(random_decimal(&seed, texts[1]), &b));
        set_rational(x, &a);
        set_rational(y, &b);
        assert_int_equal(nsp_decimal_compare(&a, &b), (mpq_cmp(x, y) > 0) - (mpq_cmp(x, y) < 0));
        for (nsp_arithmetic operation = NSP_ADD; operation <= NSP_DIVIDE; operation++) {
            nsp_wide_room room;
            nsp_decimal result;
            const bool done = nsp_decimal_calculate(operation, &a, &b, &room, &result);
            if (nsp_max(digits_of(x), digits_of(y)) > NSP_DECIMAL_DIGITS ||
                (operation == NSP_DIVIDE && mpq_sgn(y) == 0)) {
                assert_false(done);
            } else {
                exactly[operation](exact, x, y);
                check_result(operation, exact, done ? &result : NULL);
            }
        }
    }
    mpq_clears(x, y, exact, NULL);
}

static void decimals_round_to_the_nearest_float(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < 30000; round++) {
        char text[2 * LONGEST + 4];
        nsp_decimal decimal;
        assert_true(nsp_decimal_parse(random_decimal(&seed, text), &decimal));
        assert_true(nsp_floating_of(&decimal, false) == strtod(text, NULL));
        assert_true(nsp_floating_of(&decimal, true) == strtof(text, NULL));

        char form[sizeof text + 8];
        const int length = sprintf(form, "%sE%d", text, (int)random_below(&seed, 60) - 30);
        for (int single = 0; single < 2; single++) {
            double parsed = 0;
            assert_true(nsp_floating_parse((nsp_text){form, (size_t)length}, single, &parsed));
            assert_true(parsed == (single ? strtof(form, NULL) : strtod(form, NULL)));
        }
    }
}

static void check_round_trip(double number, bool single)
{
    if (!isfinite(number))
        return;
    nsp_floating_room room;
    double parsed = 0;
    assert_true(nsp_floating_parse(nsp_floating_spell(number, single, &room), single, &parsed));
    assert_true(parsed == number);
    const nsp_decimal decimal = nsp_floating_to_decimal(number, single, &room);
    assert_true(nsp_floating_of(&decimal, single) == number);
}

static void floats_read_back_in_the_hosts_locale(void **state)
{
    (void)state;
    (void)setlocale(LC_ALL, "");
    uint64_t seed = 3;
    for (int round = 0; round < 20000; round++) {
        const uint32_t bits[] = {random_below(&seed, UINT32_MAX), random_below(&seed, UINT32_MAX)};
        double wide = 0;
        float narrow = 0;
        memcpy(&wide, bits, sizeof wide);
        memcpy(&narrow, bits, sizeof narrow);
        check_round_trip(wide, false);
        check_round_trip(narrow, true);
    }
    (void)setlocale(LC_ALL, "C");
}

static void check_fewest_digits(double number)
{
    char expected[40];
    for (int places = 0; places == 0 || strtod(expected, NULL) != number; places++)
        (void)snprintf(expected, sizeof expected, "%.*E", places, number);
    nsp_floating_room room;
    const char *const spelled = nsp_floating_spell(number, false, &room).bytes;
    const size_t digits = strcspn(expected, "E");
    if (strncmp(spelled, expected, digits) != 0 || strtod(spelled, NULL) != number ||
        strcspn(spelled, "E") != nsp_max(digits, 3))
        fail_msg("%s for %s", spelled, expected);
}

static void everyday_doubles_have_the_c_librarys_digits(void **state)
{
    (void)state;
    uint64_t seed = 5;
    for (int round = 0; round < 5000; round++) {
        const int scale = (int)random_below(&seed, 30) - 13;
        const double numbers[] = {pow(10, scale), ldexp(1, (int)random_below(&seed, 90) - 37),
                                  random_below(&seed, 100000) * pow(10, scale - 3) +
                                      pow(10, scale - 3),
                                  (1 + random_below(&seed, UINT32_MAX) / 7e8) * pow(10, scale)};
        const double number = numbers[round % 4];
        check_fewest_digits(number);
        check_fewest_digits(nextafter(number, 0));
        check_fewest_digits(nextafter(number, INFINITY));
    }
}

static void the_calendar_agrees_with_the_c_library(void **state)
{
    nsp_buffer text = {.heap = ((nsp_task *)*state)->heap};
    uint64_t seed = 4;
    for (int round = 0; round < 50000; round++) {
        const int64_t day = (int64_t)random_below(&seed, 6000000) - 3000000;
        const nsp_moment moment = {day * 86400 + random_below(&seed, 86400),
                                   (int)random_below(&seed, 1681) - 840, true};
        const time_t local = moment.seconds + moment.zone * 60;
        struct tm parts;
        assert_non_null(gmtime_r(&local, &parts));
        const nsp_calendar expected = {{parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday,
                                        parts.tm_hour, parts.tm_min, parts.tm_sec}};
        const nsp_calendar calendar = nsp_moment_calendar(&moment);
        assert_memory_equal(&calendar, &expected, sizeof calendar);

        nsp_moment parsed;
        nsp_buffer_clear(&text);
        nsp_moment_spell(&text, &moment, true, NSP_TEXT(""));
        assert_true(nsp_moment_parse(nsp_buffer_text(&text), true, &parsed));
        assert_true(parsed.seconds == moment.seconds && parsed.zone == moment.zone);
    }
    nsp_buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_agree_with_rationals),
        cmocka_unit_test(decimals_round_to_the_nearest_float),
        cmocka_unit_test(floats_read_back_in_the_hosts_locale),
        cmocka_unit_test(everyday_doubles_have_the_c_librarys_digits),
        task_test(the_calendar_agrees_with_the_c_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
