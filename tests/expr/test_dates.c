/* Dates and times. */
#include "tests/expr/calculating.h"

static void fields_are_in_the_written_zone(void **state)
{
    static const example examples[] = {
        {"YEAR('2010-12-31T23:38:02-08:00'^^xsd:dateTime)", "2010"},
        {"MONTH('2010-12-31T23:38:02-08:00'^^xsd:dateTime)", "12"},
        {"DAY('2010-12-31T23:38:02-08:00'^^xsd:dateTime)", "31"},
        {"HOURS('2010-12-31T23:38:02-08:00'^^xsd:dateTime)", "23"},
        {"MINUTES('2010-12-31T23:38:02-08:00'^^xsd:dateTime)", "38"},
        {"SECONDS('2010-12-31T23:38:02-08:00'^^xsd:dateTime)", "'2'^^xsd:decimal"},
        {"SECONDS('2010-12-31T23:38:00.000000000000000000000010'^^xsd:dateTime)",
         "0.00000000000000000000001"},
        {"YEAR('1999-12-31T24:00:00'^^xsd:dateTime)", "2000"},
        {"HOURS('1999-12-31T24:00:00'^^xsd:dateTime)", "0"},
        {"YEAR('-0044-03-15T12:00:00'^^xsd:dateTime)", "-44"},
        {"YEAR('99999999999-12-31T00:00:00'^^xsd:dateTime)", "99999999999"},
        {"DAY('2000-02-29+14:00'^^xsd:date)", "29"},
        {"HOURS('2000-02-29'^^xsd:date)", ERROR},
        {"YEAR('2000-01-01T00:00:00')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void zones(void **state)
{
    static const example examples[] = {
        {"TIMEZONE('2000-01-01T00:00:00Z'^^xsd:dateTime)", "'PT0S'^^xsd:dayTimeDuration"},
        {"TIMEZONE('2000-01-01T00:00:00-08:00'^^xsd:dateTime)", "'-PT8H'^^xsd:dayTimeDuration"},
        {"TIMEZONE('2000-01-01T00:00:00+05:45'^^xsd:dateTime)", "'PT5H45M'^^xsd:dayTimeDuration"},
        {"TIMEZONE('2000-01-01T00:00:00-00:30'^^xsd:dateTime)", "'-PT30M'^^xsd:dayTimeDuration"},
        {"TIMEZONE('2000-01-01T00:00:00'^^xsd:dateTime)", ERROR},
        {"TZ('2000-01-01T00:00:00Z'^^xsd:dateTime)", "'Z'"},
        {"TZ('2000-01-01T00:00:00.5-08:00'^^xsd:dateTime)", "'-08:00'"},
        {"TZ('2000-01-01T00:00:00'^^xsd:dateTime)", "''"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void moments_compare_as_instants(void **state)
{
    static const example examples[] = {
        {"'2002-04-02T23:00:00-04:00'^^xsd:dateTime = '2002-04-03T02:00:00-01:00'^^xsd:dateTime",
         "true"},
        {"'1999-12-31T24:00:00'^^xsd:dateTime = '2000-01-01T00:00:00.00'^^xsd:dateTime", "true"},
        {"'2000-01-01T00:00:00'^^xsd:dateTime = '2000-01-01T00:00:00Z'^^xsd:dateTime", "true"},
        {"'2000-01-01T00:00:00'^^xsd:dateTime > '2000-01-01T00:00:00+06:00'^^xsd:dateTime", "true"},
        {"'2000-01-01T00:00:00.1'^^xsd:dateTime > "
         "'2000-01-01T00:00:00.0999999999999'^^xsd:dateTime",
         "true"},
        {"'-0001-12-31T00:00:00'^^xsd:dateTime < '0000-01-01T00:00:00'^^xsd:dateTime", "true"},
        {"'2000-01-01T00:00:00Z'^^xsd:dateTimeStamp = '2000-01-01T00:00:00Z'^^xsd:dateTime",
         "true"},
        {"'2006-08-23Z'^^xsd:date = '2006-08-23+00:00'^^xsd:date", "true"},
        {"'2006-08-23Z'^^xsd:date > '2006-08-22'^^xsd:date", "true"},
        {"'2006-08-23Z'^^xsd:date = '2006-08-23'^^xsd:date", ERROR},
        {"'2006-08-23'^^xsd:date != '2006-08-23T00:00:00'^^xsd:dateTime", "true"},
        {"'2006-08-22'^^xsd:date < '2006-08-23T00:00:00'^^xsd:dateTime", ERROR},
        {"NOW() = NOW() && NOW() > '2020-01-01T00:00:00Z'^^xsd:dateTime && TZ(NOW()) = 'Z'",
         "true"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void casts_check_the_form_and_make_it_canonical(void **state)
{
    static const example examples[] = {
        {"xsd:dateTime(' 2002-10-10T17:00:00.500+00:00 ')",
         "'2002-10-10T17:00:00.5Z'^^xsd:dateTime"},
        {"xsd:dateTime('-0001-12-31T24:00:00-05:30')", "'0000-01-01T00:00:00-05:30'^^xsd:dateTime"},
        {"xsd:dateTime('2002-10-10+02:00'^^xsd:date)", "'2002-10-10T00:00:00+02:00'^^xsd:dateTime"},
        {"xsd:date('-0002-10-10T23:59:59.9-02:00'^^xsd:dateTime)", "'-0002-10-10-02:00'^^xsd:date"},
        {"xsd:string('2002-10-10T17:00:00.0'^^xsd:dateTime)", "'2002-10-10T17:00:00'"},
        {"xsd:dateTime('2002-10-10')", ERROR},
        {"xsd:dateTime('1900-02-29T00:00:00')", ERROR},
        {"xsd:dateTime('2000-00-01T00:00:00')", ERROR},
        {"xsd:dateTime('2000-04-31T00:00:00')", ERROR},
        {"xsd:dateTime('02000-01-01T00:00:00')", ERROR},
        {"xsd:dateTime('200-01-01T00:00:00')", ERROR},
        {"xsd:dateTime('2000-01-01T24:00:00.1')", ERROR},
        {"xsd:dateTime('2000-01-01T00:00:60')", ERROR},
        {"xsd:dateTime('2000-01-01T00:00:00.')", ERROR},
        {"xsd:dateTime('2000-01-01T00:00:00+14:01')", ERROR},
        {"xsd:dateTime('2000-01-01T00:00:00Zx')", ERROR},
        {"xsd:dateTime(1)", ERROR},
        {"xsd:integer('2000-01-01T00:00:00'^^xsd:dateTime)", ERROR},
        {"YEAR('2000-01-01T00:00:00'^^xsd:dateTimeStamp)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(fields_are_in_the_written_zone),
        task_test(zones),
        task_test(moments_compare_as_instants),
        task_test(casts_check_the_form_and_make_it_canonical),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
