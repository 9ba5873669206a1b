#include "query/expr/moment.h"

#include <inttypes.h>
#include <stdlib.h>

#include "query/expr/digit_run.h"

enum {
    YEAR_DIGITS = 11, /* so that the seconds fit in a word */
    DAY_SECONDS = 86400,
    CYCLE_YEARS = 400,
    CYCLE_DAYS = 146097,
    DAYS_BEFORE_1970 = 719528
};

static int64_t floor_divide(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

static int64_t days_in_month(int64_t year, int64_t month)
{
    static const int usual[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % CYCLE_YEARS == 0);
    return usual[month - 1] + (month == 2 && leap);
}

/* The day on which `year` starts, counted from 1970. */
static int64_t first_day(int64_t year)
{
    const int64_t leap_days = floor_divide(year + 3, 4) - floor_divide(year + 99, 100) +
                              floor_divide(year + CYCLE_YEARS - 1, CYCLE_YEARS);
    return 365 * year + leap_days - DAYS_BEFORE_1970;
}

/* A separator and two digits. */
static bool take_field(nsp_text *rest, char separator, int64_t most, int64_t *field)
{
    if (!nsp_take_byte(rest, separator))
        return false;
    const nsp_text digits = nsp_take_digit_run(rest);
    if (digits.length != 2)
        return false;
    *field = nsp_append_digit_run(0, digits);
    return *field <= most;
}

static bool take_date(nsp_text *rest, int64_t *days)
{
    const bool negative = nsp_take_byte(rest, '-');
    const nsp_text digits = nsp_take_digit_run(rest);
    if (digits.length < 4 || digits.length > (digits.bytes[0] == '0' ? 4 : YEAR_DIGITS))
        return false;
    const int64_t year =
        negative ? -nsp_append_digit_run(0, digits) : nsp_append_digit_run(0, digits);
    int64_t month = 0;
    int64_t day = 0;
    if (!take_field(rest, '-', 12, &month) || month == 0 ||
        !take_field(rest, '-', days_in_month(year, month), &day) || day == 0)
        return false;
    *days = first_day(year) + day - 1;
    while (--month > 0)
        *days += days_in_month(year, month);
    return true;
}

static bool take_time(nsp_text *rest, int64_t *seconds)
{
    int64_t hour = 0;
    int64_t minute = 0;
    int64_t second = 0;
    if (!take_field(rest, 'T', 24, &hour) || !take_field(rest, ':', 59, &minute) ||
        !take_field(rest, ':', 59, &second))
        return false;
    *seconds = (hour * 60 + minute) * 60 + second;
    if (hour == 24 && (*seconds > DAY_SECONDS || nsp_moment_fraction(*rest).length > 0))
        return false;
    return !nsp_take_byte(rest, '.') || nsp_take_digit_run(rest).length > 0;
}

static bool take_zone(nsp_text *rest, nsp_moment *moment)
{
    moment->zone = 0;
    moment->has_zone = rest->length > 0;
    if (!moment->has_zone || nsp_take_byte(rest, 'Z'))
        return true;
    const bool west = rest->bytes[0] == '-';
    int64_t hours = 0;
    int64_t minutes = 0;
    if (!take_field(rest, west ? '-' : '+', 14, &hours) ||
        !take_field(rest, ':', hours == 14 ? 0 : 59, &minutes))
        return false;
    moment->zone = (int)(hours * 60 + minutes) * (west ? -1 : 1);
    return true;
}

bool nsp_moment_parse(nsp_text text, bool has_time, nsp_moment *moment)
{
    int64_t days = 0;
    int64_t seconds = 0;
    if (!take_date(&text, &days) || (has_time && !take_time(&text, &seconds)) ||
        !take_zone(&text, moment))
        return false;
    moment->seconds = days * DAY_SECONDS + seconds - (int64_t)moment->zone * 60;
    return text.length == 0;
}

nsp_text nsp_moment_fraction(nsp_text text)
{
    while (text.length > 0 && !nsp_take_byte(&text, '.'))
        text = nsp_text_slice(text, 1, text.length);
    return nsp_without_last_zeros(nsp_take_digit_run(&text));
}

nsp_calendar nsp_moment_calendar(const nsp_moment *moment)
{
    const int64_t local = moment->seconds + (int64_t)moment->zone * 60;
    const int64_t days = floor_divide(local, DAY_SECONDS);
    const int64_t time = local - days * DAY_SECONDS;
    /* The mean length of a year gives the right one, or a neighbour. */
    int64_t year = floor_divide((days + DAYS_BEFORE_1970) * CYCLE_YEARS, CYCLE_DAYS) + 1;
    while (first_day(year) > days)
        year--;
    int64_t day = days - first_day(year);
    int64_t month = 1;
    for (; month < 12 && day >= days_in_month(year, month); month++)
        day -= days_in_month(year, month);
    return (nsp_calendar){{year, month, day + 1, time / 3600, time / 60 % 60, time % 60}};
}

void nsp_moment_spell(nsp_buffer *out, const nsp_moment *moment, bool has_time, nsp_text fraction)
{
    const nsp_calendar calendar = nsp_moment_calendar(moment);
    const int64_t *const fields = calendar.fields;
    nsp_buffer_format(out, "%.4" PRId64 "-%02d-%02d", fields[NSP_YEAR], (int)fields[NSP_MONTH],
                      (int)fields[NSP_DAY]);
    if (has_time) {
        nsp_buffer_format(out, "T%02d:%02d:%02d%s", (int)fields[NSP_HOUR], (int)fields[NSP_MINUTE],
                          (int)fields[NSP_SECOND], fraction.length > 0 ? "." : "");
        nsp_buffer_add(out, fraction);
    }
    if (moment->zone != 0)
        nsp_buffer_format(out, "%c%02d:%02d", moment->zone < 0 ? '-' : '+', abs(moment->zone) / 60,
                          abs(moment->zone) % 60);
    else if (moment->has_zone)
        nsp_buffer_add_byte(out, 'Z');
}
