/* The functions on strings, and the hashes. */
#include "tests/expr/calculating.h"

static void positions_count_code_points(void **state)
{
    static const example examples[] = {
        {"STRLEN('')", "0"},
        {"STRLEN('食べ\\U0001F46A'@ja)", "3"},
        {"STRLEN('a\\u0000b')", "3"},
        {"STRLEN(1)", ERROR},
        {"SUBSTR('食べ物'@ja, 2)", "'べ物'@ja"},
        {"SUBSTR('食べ物', 2, 1)", "'べ'"},
        {"SUBSTR('12345', 0, 3)", "'12'"},
        {"SUBSTR('12345', -3, 5)", "'1'"},
        {"SUBSTR('12345', 5, -3)", "''"},
        {"SUBSTR('12345'@en, 9)", "''@en"},
        {"SUBSTR('12345', 1.5, 2.6)", "'234'"},
        {"SUBSTR('12345', 2, 99999999999999999999999)", "'2345'"},
        {"SUBSTR('12345', 0 / 0e0, 3)", "''"},
        {"SUBSTR('12345', -1 / 0e0, 1 / 0e0)", "''"},
        {"SUBSTR('12345', '1')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void case_follows_unicode(void **state)
{
    static const example examples[] = {
        {"UCASE('az@[`{'@en)", "'AZ@[`{'@en"},
        {"LCASE('AZ@[`{')", "'az@[`{'"},
        {"UCASE('')", "''"},
        {"UCASE('straße ﬁn')", "'STRASSE FIN'"},
        {"UCASE('\\u0390\\u0390')", "'\\u0399\\u0308\\u0301\\u0399\\u0308\\u0301'"},
        {"LCASE('ΟΔΟΣ ΣΑΣ')", "'οδος σας'"},
        {"LCASE('İI'@tr)", "'i\\u0307i'@tr"},
        {"UCASE(:a)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void searches_need_compatible_languages(void **state)
{
    static const example examples[] = {
        {"STRSTARTS('abc'@en, 'ab')", "true"},
        {"STRSTARTS('abc'@en, 'ab'@en)", "true"},
        {"STRSTARTS('abc', 'ab'@en)", ERROR},
        {"STRSTARTS('a', 'ab')", "false"},
        {"STRENDS('abc', 'bc')", "true"},
        {"STRENDS('c', 'bc')", "false"},
        {"STRENDS('', '')", "true"},
        {"CONTAINS('a\\u0000bc', 'bc')", "true"},
        {"CONTAINS('abc', 'ac')", "false"},
        {"CONTAINS('abc'@en, 'b'@fr)", ERROR},
        {"STRBEFORE('abcb'@en, 'b')", "'a'@en"},
        {"STRBEFORE('abc'@en, '')", "''@en"},
        {"STRBEFORE('abc'@en, 'z')", "''"},
        {"STRAFTER('abcb'@en, 'b')", "'cb'@en"},
        {"STRAFTER('abc'@en, '')", "'abc'@en"},
        {"STRAFTER('abc'@en, 'c')", "''@en"},
        {"STRAFTER('abc'@en, 'z'@en)", "''"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void strings_are_joined_and_encoded(void **state)
{
    static const example examples[] = {
        {"CONCAT()", "''"},
        {"CONCAT('a'@en, 'b'@en)", "'ab'@en"},
        {"CONCAT('a'@en, 'b'@fr, 'c'@en)", "'abc'"},
        {"CONCAT('a'@en, '')", "'a'"},
        {"CONCAT(UCASE('a'), STR(:b), STR(1 + 1))", "'Ahttp://e/b2'"},
        {"CONCAT('a', 1)", ERROR},
        {"ENCODE_FOR_URI('a-_.~ /%é'@fr)", "'a-_.~%20%2F%25%C3%A9'"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void language_ranges_match_whole_subtags(void **state)
{
    static const example examples[] = {
        {"LANGMATCHES('en-GB', 'EN')", "true"}, {"LANGMATCHES('en', 'en-GB')", "false"},
        {"LANGMATCHES('eng', 'en')", "false"},  {"LANGMATCHES('fr', '*')", "true"},
        {"LANGMATCHES('', '*')", "false"},      {"LANGMATCHES('en'@en, 'en')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void hashes_give_the_published_digests(void **state)
{
    static const example examples[] = {
        {"MD5('')", "'d41d8cd98f00b204e9800998ecf8427e'"},
        {"SHA1('abc')", "'a9993e364706816aba3e25717850c26c9cd0d89d'"},
        {"SHA256('abc')", "'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'"},
        {"SUBSTR(SHA384('abc'), 65)", "'8086072ba1e7cc2358baeca134c825a7'"},
        {"SUBSTR(SHA512('abc'), 97)", "'454d4423643ce80e2a9ac94fa54ca49f'"},
        {"MD5('a'@en)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(positions_count_code_points),
        task_test(case_follows_unicode),
        task_test(searches_need_compatible_languages),
        task_test(strings_are_joined_and_encoded),
        task_test(language_ranges_match_whole_subtags),
        task_test(hashes_give_the_published_digests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
