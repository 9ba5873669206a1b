#include "tests/relational/samples.h"

#define VALUES(...) ((const sample_value[]){__VA_ARGS__, {0}})
#define STRING(plain)                                                                              \
    {                                                                                              \
        "'" plain "'", plain, "string", false                                                      \
    }
#define INTEGER(digits)                                                                            \
    {                                                                                              \
#digits, #digits, "integer", false                                                         \
    }

/* A misfit is mapped by what it is, whatever its column. */
#define ODD_STRING(plain)                                                                          \
    {                                                                                              \
        "'" plain "'", plain, "string", true                                                       \
    }
#define ODD_BLOB                                                                                   \
    {                                                                                              \
        "X'00FF'", "00FF", "hexBinary", true                                                       \
    }

const sample_type sample_types[] = {
    {{"INTEGER", "INTEGER"}, VALUES(INTEGER(0), INTEGER(1), INTEGER(2), INTEGER(-7))},
    {{"BIGINT", "BIGINT"},
     VALUES(INTEGER(1), INTEGER(2), INTEGER(9223372036854775807), INTEGER(-9223372036854775807),
            INTEGER(9007199254740993), ODD_STRING("one"), ODD_STRING(""), ODD_BLOB,
            {"1.5", "1.5E0", "double", true})},
    {{"TEXT", "TEXT"},
     VALUES(STRING(""), STRING(" "), STRING("1"), STRING("01"), STRING("NULL"), STRING("\\N"),
            STRING("a\tb\r\n\\."), STRING("\"> . <a> <b> \"c"), STRING("a;b=c/d#e?f%41+"),
            STRING("\x1b[2J\x7f"), STRING("é\u00a0植\U0001F600\ue000\ufffd"), STRING(".."),
            {"'''); DROP TABLE t; --'", "'); DROP TABLE t; --", "string", false}, ODD_BLOB)},
    {{"VARCHAR(5)", "VARCHAR(5)"},
     VALUES(STRING("a"), STRING("A"), STRING("a "), STRING("1"), STRING("ééééé"),
            ODD_STRING("too long"))},
    {{"CHAR(3)", "CHAR(3)"},
     VALUES(STRING("abc"), {"'a'", "a  ", "string", false}, {"'é'", "é  ", "string", false},
            {"''", "   ", "string", false}, ODD_STRING("abcd"))},
    {{"DOUBLE PRECISION", "DOUBLE PRECISION"},
     VALUES({"0", "0.0E0", "double", false}, {"1", "1.0E0", "double", false},
            {"-0.1", "-1.0E-1", "double", false}, {"1e22", "1.0E22", "double", false},
            {"0.30000000000000004", "3.0000000000000004E-1", "double", false},
            {"123456.789", "1.23456789E5", "double", false}, {"9e999", "INF", "double", true},
            ODD_STRING("NaN"))},
    {{NULL, "REAL"},
     VALUES({"70.22", "7.022E1", "double", false}, {"'NaN'", "NaN", "double", false},
            {"'-Infinity'", "-INF", "double", false}, {"1", "1.0E0", "double", false})},
    {{"NUMERIC(10,2)", "NUMERIC(10,2)"},
     VALUES({"0.99", "0.99", "decimal", false}, {"-12.50", "-12.5", "decimal", false},
            {"12345678.01", "12345678.01", "decimal", false}, {"100", "100", "decimal", false},
            ODD_STRING("n/a"))},
    {{"BOOLEAN", "BOOLEAN"},
     VALUES({"TRUE", "true", "boolean", false}, {"FALSE", "false", "boolean", false},
            {"2", "2", "integer", true}, ODD_STRING("true"))},
    {{"DATE", "DATE"},
     VALUES({"'2024-02-29'", "2024-02-29", "date", false},
            {"'0001-01-01'", "0001-01-01", "date", false}, ODD_STRING("2023-02-29"),
            ODD_STRING("today"), {"20240229", "20240229", "integer", true})},
    {{"DATETIME", "TIMESTAMP"},
     VALUES({"'2009-10-10 12:12:22'", "2009-10-10T12:12:22", "dateTime", false},
            {"'1999-12-31 23:59:59.5'", "1999-12-31T23:59:59.5", "dateTime", false},
            {"'2009-10-10 00:00:00'", "2009-10-10T00:00:00", "dateTime", false},
            ODD_STRING("2009-10-10 25:00:00"), {"1255176742", "1255176742", "integer", true})},
    {{"TIME", "TIME"},
     VALUES({"'00:00:00'", "00:00:00", "time", false}, {"'12:30:01'", "12:30:01", "time", false},
            ODD_STRING("noon"))},
    {{NULL, "TIMESTAMPTZ"},
     VALUES({"'2009-10-10 12:12:22+02'", "2009-10-10T10:12:22Z", "dateTime", false},
            {"'2009-10-10 12:12:22Z'", "2009-10-10T12:12:22Z", "dateTime", false})},
    {{"BLOB", NULL},
     VALUES({"X''", "", "hexBinary", false}, {"X'00'", "00", "hexBinary", false},
            {"X'27FF5C'", "27FF5C", "hexBinary", false}, ODD_STRING("00"))},
    {{NULL, "BYTEA"},
     VALUES({"''", "", "hexBinary", false}, {"'\\x00'", "00", "hexBinary", false},
            {"'\\x27ff5c'", "27FF5C", "hexBinary", false})},
    {{NULL, "INTEGER[]"}, VALUES(STRING("{}"), STRING("{1,NULL}"), STRING("{{1},{2}}"))},
    {{"", NULL},
     VALUES(INTEGER(1), INTEGER(2), ODD_STRING("1"), {"2.5", "2.5E0", "double", true}, ODD_BLOB)},
};
const size_t sample_type_count = NSP_COUNT_OF(sample_types);

const char *const sample_names[] = {
    "a",     "B",     "id",    "select", "Order",  "two words", " ",   "it's",
    "\"",    "a\"b",  "Größe", "植物",   "a;B",    "a=1",       "a#B", "a/B",
    "%41",   "a.B",   "a-B",   "a,B",    "a -> B", "a:B",       "\\",  "line\nbreak",
    "ref-x", "rowid", "key=a", "<a>",    "1",      "?1",        "`[",  "\"); DROP TABLE a; --",
};
const size_t sample_name_count = NSP_COUNT_OF(sample_names);
