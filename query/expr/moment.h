/* xsd:dateTime and xsd:date, in the proleptic Gregorian calendar, which has a year 0. */
#ifndef NSP_QUERY_EXPR_MOMENT_H
#define NSP_QUERY_EXPR_MOMENT_H

#include "base/buffer.h"

/** The fraction of a second is left in the lexical form, where it has any precision. */
typedef struct {
    int64_t seconds; /* since 1970 in UTC, which also stands in for a missing zone */
    int zone;        /* minutes east of UTC */
    bool has_zone;
} nsp_moment;

typedef enum {
    NSP_YEAR,
    NSP_MONTH,
    NSP_DAY,
    NSP_HOUR,
    NSP_MINUTE,
    NSP_SECOND,
    NSP_CALENDAR_FIELDS
} nsp_calendar_field;

/** What a calendar and a clock show in the moment's own zone. */
typedef struct {
    int64_t fields[NSP_CALENDAR_FIELDS];
} nsp_calendar;

/** Whether `text` is a lexical form, with a year of at most 11 digits. A date is its midnight. */
bool nsp_moment_parse(nsp_text text, bool has_time, nsp_moment *moment);

/** The digits after the point in a lexical form, without zeros at their end. */
nsp_text nsp_moment_fraction(nsp_text text);

nsp_calendar nsp_moment_calendar(const nsp_moment *moment);

/** Appends the canonical form, which keeps the zone. */
void nsp_moment_spell(nsp_buffer *out, const nsp_moment *moment, bool has_time, nsp_text fraction);

#endif
