/* REGEX and REPLACE, above all where XPath and PCRE2 differ. */
#include "tests/expr/calculating.h"

static void anchors_and_dots(void **state)
{
    static const example examples[] = {
        {"REGEX('abc'@en, 'b')", "true"},
        {"REGEX('abc', '')", "true"},
        {"REGEX('a\\n', 'a$')", "false"},
        {"REGEX('a\\nb\\nc', '^b$')", "false"},
        {"REGEX('a\\nb\\nc', '^b$', 'm')", "true"},
        {"REGEX('a\\n', '^$', 'm')", "false"},
        {"REGEX('a\\rb', '^b', 'm')", "false"},
        {"REGEX('a\\rc', 'a.c')", "false"},
        {"REGEX('a\\nc', 'a.c', 's')", "true"},
        {"REGEX('\\U0001F46A', '^.$')", "true"},
        {"REGEX('a\\u0000b', 'a\\u0000b$')", "true"},
        {"REGEX('ab', 'a^?b')", "true"},
        {"REGEX(:a, 'a')", ERROR},
        {"REGEX('a', 'a'@en)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void flags(void **state)
{
    static const example examples[] = {
        {"REGEX('É', 'é', 'i')", "true"},
        {"REGEX('SS', 'ß', 'i')", "false"},
        {"REGEX('a', '\\\\p{Lu}', 'i')", "false"},
        {"REGEX('Q', '[^q]', 'i')", "false"},
        {"REGEX('aa#', '^a {1, 2} #$', 'x')", "true"},
        {"REGEX('a b', 'a[ ]b', 'x')", "true"},
        {"REGEX('a b', 'a b', 'x')", "false"},
        {"REGEX('a b', 'a\\\\ sb', 'x')", "true"},
        {"REGEX('a.( B', '.( b', 'qix')", "true"},
        {"REGEX('ab', '.', 'q')", "false"},
        {"REGEX('a', 'a', 'g')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void classes(void **state)
{
    static const example examples[] = {
        {"REGEX('٣', '\\\\d')", "true"},
        {"REGEX('_', '\\\\w')", "false"},
        {"REGEX('+\\u0301', '^\\\\w+$')", "true"},
        {"REGEX('_', '[\\\\W]')", "true"},
        {"REGEX('\\u00A0', '\\\\s')", "false"},
        {"REGEX('\\u00A0', '[\\\\S]')", "true"},
        {"REGEX('x:a-1', '^\\\\i\\\\c*$')", "true"},
        {"REGEX('1 ', '^\\\\I\\\\C$')", "true"},
        {"REGEX('aλ', '^\\\\p{IsBasicLatin}\\\\p{IsGreek}$')", "true"},
        {"REGEX('é', '[^\\\\P{IsLatin-1Supplement}]')", "true"},
        {"REGEX('a', '\\\\p{IsHighSurrogates}')", "false"},
        {"REGEX('b', '^[a-z-[aeiou]]$')", "true"},
        {"REGEX('e', '[a-z-[aeiou]]')", "false"},
        {"REGEX('bed', '^[a-z-[aeiou-[e]]]{3}$')", "true"},
        {"REGEX('1', '[^a-z-[0-9]]')", "false"},
        {"REGEX('-^]', '^[a-][b^][\\\\]]$')", "true"},
        {"REGEX('-', '[-a]')", "true"},
        {"REGEX(':', '[:alpha:]')", "true"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void groups_and_counts(void **state)
{
    static const example examples[] = {
        {"REGEX('abab', '^(ab)\\\\1$')", "true"}, {"REGEX('aa0', '^(a)\\\\10$')", "true"},
        {"REGEX('b', '^(a)?\\\\1b$')", "true"},   {"REGEX('abab', '^(?:ab){2,}?$')", "true"},
        {"REGEX('', '^(a|)$')", "true"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void what_xpath_forbids_is_an_error(void **state)
{
    static const example examples[] = {
        {"REGEX('a', '\\\\ba')", ERROR},    {"REGEX('a', '(?i)a')", ERROR},
        {"REGEX('a', '(?=a)')", ERROR},     {"REGEX('a', '(*ACCEPT)')", ERROR},
        {"REGEX('a', 'a++')", ERROR},       {"REGEX('a', 'a{,2}')", ERROR},
        {"REGEX('a', 'a{2,1}')", ERROR},    {"REGEX('a', '(a')", ERROR},
        {"REGEX('a', 'a)')", ERROR},        {"REGEX('a', '[a')", ERROR},
        {"REGEX('a', '[]a]')", ERROR},      {"REGEX('a', '[z-a]')", ERROR},
        {"REGEX('a', '[a-\\\\d]')", ERROR}, {"REGEX('a', '[[:alpha:]]')", ERROR},
        {"REGEX('a', '(a\\\\1)')", ERROR},  {"REGEX('a', '\\\\p{Latin}')", ERROR},
        {"REGEX('a', 'a\\\\')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void replacements(void **state)
{
    static const example examples[] = {
        {"REPLACE('banana'@en, 'ana', '*')", "'b*na'@en"},
        {"REPLACE('abracadabra', 'a.*?a', '*')", "'*c*bra'"},
        {"REPLACE('abcd', '(ab)|(a)', '[$1|$2]')", "'[ab|]cd'"},
        {"REPLACE('aba', '(b)|a', '[$1]')", "'[][b][]'"},
        {"REPLACE('ab', '(a)', '$0$10$2')", "'aa0b'"},
        {"REPLACE('abcdefghij', '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', '$10$11')", "'ja1'"},
        {"REPLACE('a', 'a', '\\\\$\\\\\\\\')", "'$\\\\'"},
        {"REPLACE('a.b', '.', '$1\\\\', 'q')", "'a$1\\\\b'"},
        {"REPLACE('aaa', '^a', 'é')", "'éaa'"},
        {"REPLACE('a\\nA', '^a$', '', 'mi')", "'\\n'"},
        {"REPLACE('', 'a', 'b')", "''"},
        {"REPLACE('b', 'a', '$')", ERROR},
        {"REPLACE('a', 'a', '\\\\n')", ERROR},
        {"REPLACE('a', 'a*', 'b')", ERROR},
        {"REPLACE('a', '', 'b', 'q')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

/* The status of REGEX on `count` times `unit` and then `end`, and its result if there is one. */
static nsp_status search(nsp_task *task, const char *pattern, const char *unit, size_t count,
                         const char *end, bool *found)
{
    desk self;
    DESK_OPEN(&self, task, "REGEX(?text, ?pattern)");
    nsp_buffer text = {.heap = task->heap};
    while (count-- > 0)
        nsp_buffer_add_string(&text, unit);
    nsp_buffer_add_string(&text, end);
    nsp_id ids[] = {desk_store(&self, literal(nsp_buffer_text(&text).bytes, "")),
                    desk_store(&self, literal(pattern, ""))};
    nsp_buffer_free(&text);
    desk_bind(&self, "text", &ids[0]);
    desk_bind(&self, "pattern", &ids[1]);
    nsp_program *program = NULL;
    uint32_t row = 0;
    assert_ok(desk_start(&self));
    assert_ok(nsp_program_new(self.calculator, desk_expr(&self, 0), &program));
    const nsp_status status =
        nsp_program_filter(program, &(nsp_batch){1, self.columns}, &row, &count);
    *found = count > 0;
    desk_close(&self);
    return status;
}

static void long_searches_get_more_room(void **state)
{
    bool found = false;
    assert_ok(search(*state, "^(a|b)*$", "ab", 100000, "", &found));
    assert_true(found);
    assert_ok(search(*state, "^(a|b)*$", "ab", 100000, "c", &found));
    assert_false(found);
    assert_ok(search(*state, "^(a+)+b|c$", "a", 16, "c", &found));
    assert_true(found);
}

static void a_limit_is_not_a_mismatch(void **state)
{
    bool found = false;
    assert_int_equal(search(*state, "^(a|aa)+$", "a", 60, "b", &found), NSP_ERR_LIMIT);
    assert_int_equal(search(*state, "a{70000}", "a", 1, "", &found), NSP_ERR_LIMIT);
    assert_int_equal(search(*state, "a{99999999999999999999}", "a", 1, "", &found), NSP_ERR_LIMIT);
    char deep[2001] = {0};
    memset(deep, '(', 1000);
    memset(deep + 1000, ')', 1000);
    assert_int_equal(search(*state, deep, "a", 1, "", &found), NSP_ERR_LIMIT);
}

static void a_long_search_can_be_cancelled(void **state)
{
    nsp_task *const task = *state;
    bool found = false;
    task->cancelled = true;
    assert_int_equal(search(task, "^(a|aa)+$", "a", 60, "b", &found), NSP_ERR_CANCELLED);
}

/* Whatever the translator lets through, PCRE2 must accept: a refusal would be a limit. */
static void any_short_pattern_is_valid_or_an_error(void **state)
{
    static const char *const pieces[] = {
        "a", "é",     "(", ")", "(?:", "[",  "]",   "[^",  "-",   "-[",           "|", "*", "+",
        "?", "{1,2}", "^", "$", ".",   "\\", "\\1", "\\w", "\\S", "\\P{IsGreek}", ":"};
    uint64_t seed = 1;
    size_t matches = 0;
    for (int round = 0; round < 20000; round++) {
        char pattern[128] = "";
        int length = 0;
        for (uint32_t left = random_below(&seed, 8); left > 0; left--)
            length +=
                sprintf(pattern + length, "%s", pieces[random_below(&seed, NSP_COUNT_OF(pieces))]);
        bool found = false;
        if (search(*state, pattern, "a-é", 2, "", &found) != NSP_OK)
            fail_msg("%s", pattern);
        matches += found;
    }
    assert_in_range(matches, 1000, 19000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(anchors_and_dots),
        task_test(flags),
        task_test(classes),
        task_test(groups_and_counts),
        task_test(what_xpath_forbids_is_an_error),
        task_test(replacements),
        task_test(long_searches_get_more_room),
        task_test(a_limit_is_not_a_mismatch),
        task_test(a_long_search_can_be_cancelled),
        task_test(any_short_pattern_is_valid_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
