/* The parts of import and export that need no database. */
#include <math.h>

#include "relational/export/values.h"
#include "relational/import/dependency.h"
#include "relational/import/mapping.h"
#include "relational/sql/address.h"
#include "relational/sql/copy_text.h"
#include "tests/support/test.h"

#define TEXT_VALUE(text) ((nsp_sql_value){NSP_STORED_TEXT, .bytes = NSP_TEXT(text)})

static nsp_buffer new_buffer(void **state)
{
    return (nsp_buffer){.heap = ((nsp_task *)*state)->heap};
}

static nsp_sql_column column_of(const char *declaration)
{
    return (nsp_sql_column){.type = nsp_sql_type_of(nsp_text_of(declaration))};
}

static void declarations_have_kinds(void **state)
{
    static const struct {
        const char *declaration;
        nsp_sql_kind kind;
        size_t width;
    } cases[] = {{"Char (15)", NSP_SQL_STRING, 15},
                 {"character varying(15)", NSP_SQL_STRING},
                 {"character(2)[]", NSP_SQL_ANY},
                 {"CHAR(99999999999999999999999)", NSP_SQL_STRING},
                 {"NUMERIC( 10 , -2 )", NSP_SQL_DECIMAL},
                 {"timestamp(3)  with time zone", NSP_SQL_TIMESTAMP},
                 {"UNSIGNED BIG INT", NSP_SQL_INTEGER},
                 {"interval", NSP_SQL_ANY},
                 {"", NSP_SQL_ANY}};
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        assert_int_equal(column_of(cases[i].declaration).type.kind, cases[i].kind);
        assert_int_equal(column_of(cases[i].declaration).type.width, cases[i].width);
    }
    (void)state;
}

static void only_the_name_of_a_type_is_plain(void **state)
{
    static const char *const plain[] = {"uuid", "bit varying(3)[]", "interval day to second(2)"};
    static const char *const others[] = {"int primary key", "int, b int", "int)",
                                         "int(1",           "int(a)",     "int -- x",
                                         "int\n",           "\"int\"",    "int(1) unique",
                                         "int[] null",      "a.type",     TENFOLD("typename")};
    for (size_t i = 0; i < NSP_COUNT_OF(plain); i++)
        assert_true(column_of(plain[i]).type.is_plain);
    for (size_t i = 0; i < NSP_COUNT_OF(others); i++)
        if (column_of(others[i]).type.is_plain)
            fail_msg("%s", others[i]);
    (void)state;
}

static void a_url_is_shown_without_secrets_or_not_at_all(void **state)
{
    static const char *const cases[][2] = {
        {"postgres://u:p%40@[::1]:5,localhost/a b#?password=x@y",
         "postgres://[::1]:5,localhost/a%20b%23"},
        {"postgresql://u:a?b@localhost", "postgresql://localhost"},
        {"postgresql://", "postgresql://"},
        {"postgresql://u:a@b@localhost/d"},
        {"postgresql://u:1/b@localhost/d"},
        {"postgresql://u:secret/d"},
        {"postgresql://localhost?password=a@b"},
        {"postgresql://localhost/d&password=a"}};
    nsp_buffer shown = new_buffer(state);
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_buffer_clear(&shown);
        assert_int_equal(nsp_address_without_secrets(&shown, cases[i][0]), cases[i][1] != NULL);
        assert_string_equal(nsp_buffer_text(&shown).bytes, cases[i][1] ? cases[i][1] : "");
    }
    nsp_buffer_free(&shown);
}

static void dependencies_have_a_table_and_two_sides(void **state)
{
    static const char *const good[] = {"T:A->B", " a b : c-d , e -> f, g ",
                                       "\"a:\"\"\": \"\" -> \",\""};
    static const char *const bad[] = {
        "",           "T: -> B",        "T: A ->",     "A -> B",         ": A -> B",
        "T: A, -> B", "T: A -> B -> C", "T: \"A -> B", "T: A\"B\" -> C", "T: A -> \xFF"};
    nsp_heap *const heap = ((nsp_task *)*state)->heap;
    for (size_t i = 0; i < NSP_COUNT_OF(good); i++)
        assert_ok(nsp_dependency_check(heap, good[i]));
    for (size_t i = 0; i < NSP_COUNT_OF(bad); i++)
        assert_int_equal(nsp_dependency_check(heap, bad[i]), NSP_ERR_SYNTAX);
}

static void only_unreserved_characters_stay_in_an_iri(void **state)
{
    nsp_buffer iri = new_buffer(state);
    nsp_add_iri_safe(&iri, NSP_TEXT("a-._~ /%\0é\xC2\x80\xEE\x80\x80😀\xFF"));
    assert_string_equal(nsp_buffer_text(&iri).bytes, "a-._~%20%2F%25%00é%C2%80%EE%80%80😀%FF");
    nsp_buffer_free(&iri);
}

static void a_line_of_copy_reads_back(void **state)
{
    const nsp_sql_value row[] = {
        TEXT_VALUE("\\N"), {NSP_STORED_NULL}, TEXT_VALUE("a\t\r\n\\."), TEXT_VALUE("")};
    nsp_sql_value read[NSP_COUNT_OF(row) + 1];
    nsp_buffer line = new_buffer(state);
    for (size_t count = NSP_COUNT_OF(row) + 1; count >= NSP_COUNT_OF(row) - 1; count--) {
        nsp_buffer_clear(&line);
        nsp_copy_write_row(&line, row, NSP_COUNT_OF(row));
        assert_int_equal(nsp_copy_read_row(line.bytes, line.length, read, count),
                         count == NSP_COUNT_OF(row));
        for (size_t i = 0; count == NSP_COUNT_OF(row) && i < count; i++)
            assert_true(read[i].storage == row[i].storage &&
                        nsp_text_equal(read[i].bytes, row[i].bytes));
    }
    nsp_buffer_free(&line);
}

static bool is_same(nsp_sql_value a, nsp_sql_value b)
{
    return a.storage == b.storage &&
           (a.storage == NSP_STORED_INTEGER ? a.integer == b.integer
            : a.storage == NSP_STORED_REAL  ? a.real == b.real
                                            : nsp_text_equal(a.bytes, b.bytes));
}

static void each_value_of_sqlites_comes_back_from_any_column(void **state)
{
    static const char *const types[] = {"",     "CHAR(30)", "NUMERIC",  "BOOLEAN",
                                        "DATE", "TIME",     "DATETIME", "BLOB"};
    const nsp_sql_value values[] = {{NSP_STORED_INTEGER, .integer = 1},
                                    {NSP_STORED_INTEGER, .integer = INT64_MIN},
                                    {NSP_STORED_INTEGER, .integer = INT64_MAX},
                                    {NSP_STORED_REAL, .real = 1},
                                    {NSP_STORED_REAL, .real = -0x1p63},
                                    {NSP_STORED_REAL, .real = 0x1p63},
                                    {NSP_STORED_REAL, .real = 0.1},
                                    {NSP_STORED_REAL, .real = 5e-324},
                                    {NSP_STORED_REAL, .real = 1e308},
                                    {NSP_STORED_REAL, .real = -INFINITY},
                                    {NSP_STORED_BLOB, .bytes = NSP_TEXT("")},
                                    {NSP_STORED_BLOB, .bytes = NSP_TEXT("\0\xFF")},
                                    TEXT_VALUE(""),
                                    TEXT_VALUE("1"),
                                    TEXT_VALUE("é\0"),
                                    TEXT_VALUE("\xFF"),
                                    TEXT_VALUE("2020-02-29"),
                                    TEXT_VALUE("10:00:00.50"),
                                    TEXT_VALUE("2020-02-30 10:00:00"),
                                    TEXT_VALUE("2020-02-29 10:00:00.50+01:00"),
                                    TEXT_VALUE("2020-02-29T10:00:00")};
    nsp_buffer there = new_buffer(state);
    nsp_buffer back = new_buffer(state);
    for (size_t i = 0; i < 2 * NSP_COUNT_OF(types); i++) {
        nsp_sql_column column = column_of(types[i / 2]);
        column.is_verbatim = i % 2;
        for (size_t v = 0; v < NSP_COUNT_OF(values); v++) {
            const nsp_term term =
                nsp_term_of_literal(nsp_literal_of(NSP_SQLITE, &column, &values[v], &there));
            nsp_sql_value returned;
            assert_null(
                nsp_value_of(NSP_SQLITE, &column, nsp_literal_of_term(&term), &back, &returned));
            if (!is_same(values[v], returned))
                fail_msg("%s in %s", term.value.bytes, types[i / 2]);
        }
    }
    nsp_buffer_free(&there);
    nsp_buffer_free(&back);
}

static void a_fingerprint_is_of_the_value(void **state)
{
    static const struct {
        const char *type;
        nsp_sql_kind kinds[2];
        const char *texts[2];
        bool are_same;
    } cases[] = {
        {"", {NSP_SQL_DECIMAL, NSP_SQL_DOUBLE}, {"+01.50", "15E-1"}, true},
        {"", {NSP_SQL_INTEGER, NSP_SQL_DOUBLE}, {"9007199254740993", "9007199254740993"}, false},
        {"", {NSP_SQL_INTEGER, NSP_SQL_STRING}, {"1", "1"}, false},
        {"", {NSP_SQL_BINARY, NSP_SQL_STRING}, {"31", "1"}, false},
        {"", {NSP_SQL_BINARY, NSP_SQL_BINARY}, {"ab", "AB"}, true},
        {"", {NSP_SQL_ANY, NSP_SQL_STRING}, {"", ""}, false},
        {"char(3)", {NSP_SQL_STRING, NSP_SQL_STRING}, {"a", "a  "}, true},
        {"varchar(3)", {NSP_SQL_STRING, NSP_SQL_STRING}, {"a", "a  "}, false},
        {"time", {NSP_SQL_TIME, NSP_SQL_TIME}, {"10:00:00.50+01:00", "09:00:00.5Z"}, true},
        {"time", {NSP_SQL_TIME, NSP_SQL_TIME}, {"10:00:00", "10:00:00Z"}, false},
        {"time", {NSP_SQL_TIME, NSP_SQL_TIME}, {"10:00:00", "10:00:00.0000001"}, false}};
    nsp_buffer room = new_buffer(state);
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        const nsp_sql_column column = column_of(cases[i].type);
        uint64_t prints[2];
        for (size_t side = 0; side < 2; side++)
            prints[side] = nsp_fingerprint(
                &column, (nsp_sql_literal){cases[i].kinds[side], nsp_text_of(cases[i].texts[side])},
                &room);
        if ((prints[0] == prints[1]) != cases[i].are_same)
            fail_msg("%s and %s", cases[i].texts[0], cases[i].texts[1]);
    }
    nsp_buffer_free(&room);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(declarations_have_kinds),
        cmocka_unit_test(only_the_name_of_a_type_is_plain),
        task_test(a_url_is_shown_without_secrets_or_not_at_all),
        task_test(dependencies_have_a_table_and_two_sides),
        task_test(only_unreserved_characters_stay_in_an_iri),
        task_test(a_line_of_copy_reads_back),
        task_test(each_value_of_sqlites_comes_back_from_any_column),
        task_test(a_fingerprint_is_of_the_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
