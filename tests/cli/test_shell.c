/* The shell on a script. tests/manual/test_keys.py has it on a terminal. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/command.h"

#define TRAVEL SOURCE_DIR "/examples/data/travel.ttl"
#define EX(name) "<http://example.org/" name ">"
#define HAS_LYON "ASK { ?from :TGV :Lyon };\n"
#define ADD_LYON "INSERT DATA { :Dijon :TGV :Lyon };\n"

static command shell_on(const char *data, nsp_text script)
{
    return command_run((command){.arguments = ARGUMENTS("shell", data), .input = script});
}

static command shell(const char *script)
{
    return shell_on(TRAVEL, nsp_text_of(script));
}

/* Whatever it says on standard error. */
static void assert_ends(command ended, int status, const char *out)
{
    assert_string_equal(ended.out, out);
    assert_int_equal(ended.status, status);
    command_free(&ended);
}

static void assert_shows(command ended, const char *part)
{
    assert_contains(ended.out, part);
    assert_int_equal(ended.status, 0);
    command_free(&ended);
}

static void statements_take_many_lines_or_share_one(void **state)
{
    (void)state;
    assert_prints(shell(""), "");
    assert_prints(shell("ASK {}; ASK { ?s ?p ';' } # ;\nASK\n{}"), "true\nfalse\ntrue\n");
    assert_prints(shell("SELECT ?to { :Paris :TGV ?to }\n\nORDER BY ?to\nLIMIT 1\n.quit\nASK {}"),
                  "?to\n" EX("Calais") "\n");
    assert_prints(shell("PREFIX x: " EX("") "\nASK {};\nASK { x:Paris ?p ?o };"), "true\ntrue\n");
}

static void scripts_come_as_any_editor_saves_them(void **state)
{
    (void)state;
    static const char script[] = ".rdfs on\r\nASK {\r\n:Paris :train :Dijon }\r\n.rdfs\r\n";
    char wide[2 * sizeof script] = "\xFF\xFE";
    char marked[sizeof script + 3];
    for (size_t i = 0; script[i]; i++)
        wide[2 * i + 2] = script[i];
    (void)snprintf(marked, sizeof marked, "\xEF\xBB\xBF%s", script);
    const nsp_text saved[] = {nsp_text_of(script), nsp_text_of(marked), {wide, sizeof wide}};
    for (size_t i = 0; i < NSP_COUNT_OF(saved); i++) {
        assert_prints(shell_on(TRAVEL, saved[i]), "true\non\n");
        write_scratch_file("a script", saved[i]);
        assert_prints(shell(".read 'a script'\n"), "true\non\n");
    }
}

static void a_failure_has_its_line_and_sets_the_status(void **state)
{
    (void)state;
    assert_fails(shell("\n\nASK { ?s ?p };"), 1, "<stdin>:3:13: expected an object");
    assert_fails(shell("\n.nothing\n"), 2, "<stdin>:2: unknown command '.nothing'");
    assert_ends(shell("ASK {?s};\n.nothing\nASK {};"), 1, "true\n");
    assert_ends(shell(".bail on\nASK {?s};\nASK {};"), 1, "");
    write_scratch_file("itself", nsp_text_of(".read itself\n"));
    assert_fails(shell(".read itself\n"), 3, "32 deep");
}

static void settings_print_their_values(void **state)
{
    (void)state;
    assert_prints(shell(".union on\n.union\n.timeout 9.5\n.timeout\n.cut in\n.cut\n"
                        ".semantics causes;\n.semantics\n.timer\n.changes\n.mode csv\n.format\n"),
                  "on\n9.5\nin\ncauses\noff\noff\nrows: csv\ngraphs: default\nplans: default\n");
    assert_fails(shell(".rdfs yes\n"), 2, ".rdfs takes off, on, full; not 'yes'");
}

static void the_options_of_a_path_are_for_it_alone(void **state)
{
    (void)state;
    assert_shows(shell(".path --witness --to :Dover next\n"), "?from\t?witness\n");
    assert_prints(shell(".once unseen\n.path --witness --from=:Paris next\n.path :Seafrance\n"),
                  "?from\t?to\n" EX("Calais") "\t" EX("Dover") "\n");
    assert_fails(shell(".path --from\n"), 2, "--from must be followed by TERM");
    assert_fails(shell(".path --witness=no next\n"), 2, "does not take the value 'no'");
    assert_fails(shell(".path --from :Paris\n"), 2, ".path needs an expression");
}

static void answers_explain_themselves(void **state)
{
    (void)state;
    assert_shows(shell(".why :Paris :train :Dijon\n"), "rdfs7");
    assert_shows(shell(".why :Paris :bus :Dijon\n"), "not entailed");
    assert_shows(shell(".explain ASK {\n?s :TGV ?o }\n"), "match ?s :TGV ?o");
    assert_shows(shell(".format dot\n.analyze ASK { ?s :TGV ?o }\n"), "digraph");
    assert_shows(shell(".analyze " ADD_LYON HAS_LYON), "add 1\nfalse\n");
}

static void explain_leaves_the_next_command_alone(void **state)
{
    (void)state;
    assert_shows(shell(".explain\n\nASK { ?s :TGV ?o }\n"), "match ?s :TGV ?o");
    assert_ends(shell(".explain\n.rdfs on\n.rdfs\n"), 2, "on\n");
    assert_fails(shell(".analyze"), 2, "a query or an update is expected");
}

static void names_are_listed_in_order(void **state)
{
    (void)state;
    assert_prints(
        shell(".predicates\n.classes\n"),
        ":NExpress\n:Seafrance\n:TGV\n:bus\n:ferry\n:train\n:transport\nrdfs:subPropertyOf\n");
    assert_shows(shell(".prefixes\n"), "PREFIX : " EX("") "\n");
}

static void a_store_keeps_what_is_committed(void **state)
{
    (void)state;
    assert_prints(shell("DELETE WHERE { ?from :TGV :Lyon }"), "");
    assert_ends(shell(ADD_LYON HAS_LYON), 0, "true\n");
    assert_ends(shell(".open --create s.nsp\n.load '" TRAVEL "'\n"), 0, "");
    assert_ends(shell_on("s.nsp", nsp_text_of(".begin\n" ADD_LYON ".rollback\n" HAS_LYON)), 0,
                "false\n");
    assert_fails(shell_on("s.nsp", nsp_text_of(".begin\n" ADD_LYON)), 1, "is rolled back");
    assert_prints(shell_on("s.nsp", nsp_text_of(HAS_LYON ".begin\n" ADD_LYON ".commit\n")),
                  "false\n");
    assert_fails(shell(".output s.nsp\n"), 1, "is not overwritten");
    assert_prints(shell_on("s.nsp", nsp_text_of(HAS_LYON)), "true\n");
}

static void a_script_loads_the_file_beside_it(void **state)
{
    (void)state;
    write_scratch_file("lyon.nt", nsp_text_of(EX("Dijon") " " EX("TGV") " " EX("Lyon") " .\n"));
    write_scratch_file("script", nsp_text_of("LOAD <lyon.nt>;\n"));
    assert_ends(shell(".read script\n" HAS_LYON), 0, "true\n");
}

static void results_go_to_a_file(void **state)
{
    (void)state;
    assert_prints(shell(".output kept\nASK {};\nASK {};\n.output\n" HAS_LYON), "false\n");
    size_t length = 0;
    char *const kept = read_whole("kept", &length);
    assert_string_equal(kept, "true\ntrue\n");
    free(kept);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(statements_take_many_lines_or_share_one),
        scratch_test(scripts_come_as_any_editor_saves_them),
        scratch_test(a_failure_has_its_line_and_sets_the_status),
        scratch_test(settings_print_their_values),
        scratch_test(the_options_of_a_path_are_for_it_alone),
        scratch_test(answers_explain_themselves),
        scratch_test(explain_leaves_the_next_command_alone),
        scratch_test(names_are_listed_in_order),
        scratch_test(a_store_keeps_what_is_committed),
        scratch_test(a_script_loads_the_file_beside_it),
        scratch_test(results_go_to_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
