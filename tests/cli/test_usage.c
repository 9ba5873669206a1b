/* Help, and arguments that make no sense. */
#include <string.h>

#include "tests/support/command.h"

static const char *const command_names[] = {"query",   "path",    "explain", "why",
                                            "closure", "dump",    "load",    "update",
                                            "shell",   "compact", "verify"};

static void version_is_the_librarys(void **state)
{
    (void)state;
    char expected[64];
    (void)snprintf(expected, sizeof expected, "nsparql %s\n", nsp_version());
    assert_prints(run_nsparql("--version"), expected);
}

static void every_command_has_help_with_an_example(void **state)
{
    (void)state;
    command overview = run_nsparql("--help");
    assert_int_equal(overview.status, 0);
    for (size_t i = 0; i < NSP_COUNT_OF(command_names); i++) {
        char example[64];
        (void)snprintf(example, sizeof example, "Examples:\n  nsparql %s ", command_names[i]);
        command own = run_nsparql(command_names[i], "--help");
        assert_contains(own.out, example);
        assert_contains(strstr(overview.out, "Examples:"), strchr(example, '\n'));
        assert_prints(run_nsparql("help", command_names[i]), own.out);
        assert_prints(run_nsparql(command_names[i], "operand", "-h"), own.out);
        command_free(&own);
    }
    command_free(&overview);
}

static void help_lists_only_the_commands_own_options(void **state)
{
    (void)state;
    command path = run_nsparql("path", "--help");
    command dump = run_nsparql("dump", "--help");
    assert_contains(path.out, "\n  --from TERM");
    assert_null(strstr(dump.out, "--from"));
    command_free(&path);
    command_free(&dump);
}

static void the_manual_has_every_option(void **state)
{
    (void)state;
    static char manual[1 << 16];
    FILE *const file = fopen(SOURCE_DIR "/docs/command-line.md", "r");
    assert_non_null(file);
    assert_in_range(fread(manual, 1, sizeof manual, file), 1, sizeof manual - 1);
    assert_int_equal(fclose(file), 0);
    command help = run_nsparql("--help");
    assert_contains(help.out, "\n  -");
    for (const char *at = help.out; (at = strstr(at + 1, "\n  -"));) {
        char row[64];
        (void)snprintf(row, sizeof row, "| `%.*s", (int)strcspn(at + 3, " "), at + 3);
        assert_contains(manual, row);
    }
    command_free(&help);
}

static void wrong_usage_is_named(void **state)
{
    (void)state;
    const struct {
        const char *const *arguments;
        const char *message;
    } cases[] = {
        {ARGUMENTS(NULL), "a command is needed"},
        {ARGUMENTS("select"), "unknown command 'select'"},
        {ARGUMENTS("--rdfs", "query"), "the command comes first"},
        {ARGUMENTS("query"), "query needs its text"},
        {ARGUMENTS("query", "-"), "-f - reads it"},
        {ARGUMENTS("query", "--rdf", "ASK {}"), "unknown option '--rdf'"},
        {ARGUMENTS("query", "--rdfs=most", "ASK {}"), "does not take the value 'most'"},
        {ARGUMENTS("query", "ASK {}", "--format"), "--format must be followed by"},
        {ARGUMENTS("query", "ASK {}", "--format", "pdf"), "not 'pdf'"},
        {ARGUMENTS("query", "ASK {}", "--from", ":a"), "query does not take --from"},
        {ARGUMENTS("query", "ASK {}", "--input-format", "csv"), "not 'csv'"},
        {ARGUMENTS("query", "ASK {}", "--base", "here"), "absolute IRI"},
        {ARGUMENTS("query", "ASK {}", "--named", "g=a.ttl"), "absolute IRI"},
        {ARGUMENTS("query", "ASK {}", "--named", "urn:g="), "FILE or IRI=FILE"},
        {ARGUMENTS("query", "ASK {}", "--named", "-"), "IRI=-"},
        {ARGUMENTS("query", "-f", "a", "-f", "b"), "only once"},
        {ARGUMENTS("query", "-f", "-", "-"), "standard input can be read only once"},
        {ARGUMENTS("path", "next"), "path needs a data file"},
        {ARGUMENTS("dump"), "dump needs a data file"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++)
        assert_fails(command_run((command){.arguments = cases[i].arguments}), 2, cases[i].message);
}

static void limits_must_be_plain_numbers(void **state)
{
    (void)state;
    static const char *const bad[] = {"",    "-1",  "nan", "inf", "0x10",
                                      "1e3", "1,5", " 1",  ".",   "2Q"};
    for (size_t i = 0; i < NSP_COUNT_OF(bad); i++) {
        assert_fails(run_nsparql("query", "ASK {}", "--timeout", bad[i]), 2, "--timeout takes");
        assert_fails(run_nsparql("query", "ASK {}", "--memory", bad[i]), 2, "--memory takes");
    }
    static const char *const sizes[] = {"100000000", "90000k", "64M",
                                        "64MB",      "1.5GiB", "999999999T"};
    for (size_t i = 0; i < NSP_COUNT_OF(sizes); i++)
        assert_prints(run_nsparql("query", "ASK {}", "--memory", sizes[i]), "true\n");
    assert_prints(run_nsparql("query", "ASK {}", "--timeout=99999999999999999999999"), "true\n");
}

static void echoed_arguments_cannot_drive_the_terminal(void **state)
{
    (void)state;
    /* ESC, a C1 control in UTF-8, the same as a bare byte, and a line feed. */
    const char *const typed = "caf\xC3\xA9\x1B[2J\xC2\x9B\x9B\nend";
    const char *const *const cases[] = {
        ARGUMENTS(typed),
        ARGUMENTS("query", "ASK {}", "--format", typed),
        ARGUMENTS("query", "-f", typed),
        ARGUMENTS("query", "ASK {}", typed),
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        command ended = command_run((command){.arguments = cases[i]});
        assert_contains(ended.err, "caf\xC3\xA9");
        assert_null(strpbrk(ended.err, "\x1B\x9B"));
        assert_null(strstr(ended.err, "\nend"));
        command_free(&ended);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_is_the_librarys),
        cmocka_unit_test(every_command_has_help_with_an_example),
        cmocka_unit_test(help_lists_only_the_commands_own_options),
        cmocka_unit_test(the_manual_has_every_option),
        cmocka_unit_test(wrong_usage_is_named),
        cmocka_unit_test(limits_must_be_plain_numbers),
        cmocka_unit_test(echoed_arguments_cannot_drive_the_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
