/* Functions on dates and times. */
#include <stdlib.h>

#include "query/expr/function.h"

static nsp_value now(nsp_calculator *calculator, nsp_formula *call)
{
    (void)call;
    return nsp_fresh_now(calculator);
}

static nsp_value field(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    const nsp_calendar calendar = nsp_moment_calendar(&nsp_argument(call, 0)->moment);
    return nsp_integer_value(calendar.fields[call->function->variant]);
}

static nsp_value seconds(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value *const time = nsp_argument(call, 0);
    const nsp_calendar calendar = nsp_moment_calendar(&time->moment);
    const nsp_text fraction = nsp_moment_fraction(time->text);
    nsp_buffer_format(&calculator->builder, "%d%s", (int)calendar.fields[NSP_SECOND],
                      fraction.length > 0 ? "." : "");
    nsp_buffer_add(&calculator->builder, fraction);
    return nsp_value_build_typed(calculator, NSP_TEXT(NSP_XSD "decimal"));
}

static nsp_value zone_as_duration(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_moment *const moment = &nsp_argument(call, 0)->moment;
    if (!moment->has_zone)
        return NSP_ERROR_VALUE;
    nsp_buffer *const out = &calculator->builder;
    const int minutes = abs(moment->zone);
    nsp_buffer_add_string(out, moment->zone < 0 ? "-PT" : "PT");
    if (minutes >= 60)
        nsp_buffer_format(out, "%dH", minutes / 60);
    if (minutes % 60 != 0)
        nsp_buffer_format(out, "%dM", minutes % 60);
    if (minutes == 0)
        nsp_buffer_add_string(out, "0S");
    return nsp_value_build_typed(calculator, NSP_TEXT(NSP_XSD "dayTimeDuration"));
}

static nsp_value zone_as_written(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    const nsp_value *const time = nsp_argument(call, 0);
    const nsp_text text = time->text;
    const size_t length = text.bytes[text.length - 1] == 'Z' ? 1 : strlen("+00:00");
    const size_t start = time->moment.has_zone ? text.length - length : text.length;
    return nsp_text_value(NSP_VALUE_STRING, nsp_text_slice(text, start, text.length));
}

const nsp_function nsp_date_functions[] = {
    {"NOW", 0, 0, now, .varies = true},
    {"YEAR", 1, 1, field, .takes = {NSP_MOMENTS}, .variant = NSP_YEAR},
    {"MONTH", 1, 1, field, .takes = {NSP_MOMENTS}, .variant = NSP_MONTH},
    {"DAY", 1, 1, field, .takes = {NSP_MOMENTS}, .variant = NSP_DAY},
    {"HOURS", 1, 1, field, .takes = {NSP_VALUE_DATE_TIME}, .variant = NSP_HOUR},
    {"MINUTES", 1, 1, field, .takes = {NSP_VALUE_DATE_TIME}, .variant = NSP_MINUTE},
    {"SECONDS", 1, 1, seconds, .takes = {NSP_VALUE_DATE_TIME}},
    {"TIMEZONE", 1, 1, zone_as_duration, .takes = {NSP_MOMENTS}},
    {"TZ", 1, 1, zone_as_written, .takes = {NSP_MOMENTS}},
    {0},
};
