/* Terminals, pipes, signals and limits. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/buffer.h"
#include "tests/support/command.h"

/* On the chain's 1,000 triples this has 10^15 rows. */
#define ENDLESS "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }"
static const char endless_rows[] = "SELECT * " ENDLESS;
static const char endless_search[] =
    "ASK { " ENDLESS " FILTER(CONCAT(STR(?a), STR(?d), STR(?g), STR(?j), STR(?m)) = '') }";

static int write_chain(void **state)
{
    if (scratch_setup(state) != 0)
        return -1;
    nsp_heap heap = {0};
    nsp_buffer text = {.heap = &heap};
    nsp_buffer_add_string(&text, "@prefix : <http://example.org/> .\n");
    for (int i = 0; i < 1000; i++)
        nsp_buffer_format(&text, ":n%d :p :n%d .\n", i, i + 1);
    write_scratch_file("chain.ttl", nsp_buffer_text(&text));
    nsp_buffer_free(&text);
    return 0;
}

static void open_pipe(int ends[2])
{
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[0], F_SETFD, FD_CLOEXEC), 0);
    assert_int_equal(fcntl(ends[1], F_SETFD, FD_CLOEXEC), 0);
}

/* Returns the reading end of its output, once the first rows have come. */
static int start_endless_rows(command *running)
{
    int ends[2];
    open_pipe(ends);
    *running = (command){.arguments = ARGUMENTS("query", endless_rows, "chain.ttl"),
                         .output_descriptor = ends[1]};
    command_start(running);
    close(ends[1]);
    assert_int_equal(read(ends[0], &(char){0}, 1), 1);
    return ends[0];
}

static void a_reader_that_leaves_ends_the_query_quietly(void **state)
{
    (void)state;
    command running;
    close(start_endless_rows(&running));
    command_wait(&running);
    assert_prints(running, "");
}

static void ctrl_c_cancels_even_when_the_pipe_is_full(void **state)
{
    (void)state;
    command running;
    const int rows = start_endless_rows(&running);
    assert_int_equal(kill(running.process, SIGINT), 0);
    command_wait(&running);
    close(rows);
    assert_fails(running, 3, "cancelled");
}

static void a_full_disk_is_a_failure_of_the_system(void **state)
{
    (void)state;
    const int full = open("/dev/full", O_WRONLY);
    if (full < 0)
        skip();
    const char *const *const cases[] = {
        ARGUMENTS("query", "ASK {}"), ARGUMENTS("query", endless_rows, "chain.ttl"),
        ARGUMENTS("explain", "ASK {}"), ARGUMENTS("dump", "chain.ttl"), ARGUMENTS("--help")};
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++)
        assert_fails(command_run((command){.arguments = cases[i], .output_descriptor = full}), 5,
                     "No space left");
    close(full);
}

static void the_timeout_holds_while_searching_and_while_waiting(void **state)
{
    (void)state;
    assert_fails(run_nsparql("query", "--timeout", "0.2", endless_search, "chain.ttl"), 3,
                 "--timeout");
    int silent[2];
    open_pipe(silent);
    assert_fails(command_run((command){.arguments = ARGUMENTS("dump", "--timeout=0.05", "-"),
                                       .input_descriptor = silent[0]}),
                 3, "--timeout");
    close(silent[0]);
    close(silent[1]);
}

static void the_memory_limit_holds_for_data_and_queries(void **state)
{
    (void)state;
    assert_fails(run_nsparql("dump", "--memory", "10K", "chain.ttl"), 3, "memory limit of 10240");
    static const char sorted[] = "SELECT * " ENDLESS " ORDER BY ?o";
    assert_fails(run_nsparql("query", "--memory", "16M", sorted, "chain.ttl"), 3, "memory limit");
}

static void deep_nesting_is_a_limit(void **state)
{
    (void)state;
    static char text[100000] = "ASK ";
    memset(text + 4, '{', sizeof text - 4);
    assert_fails(command_run((command){.arguments = ARGUMENTS("query", "-f", "-"),
                                       .input = {text, sizeof text}}),
                 3, "<stdin>:1:");
}

static void assert_terminal_shows(const char *query, const char *part)
{
    const int screen = posix_openpt(O_RDWR | O_NOCTTY);
    if (screen < 0)
        skip();
    assert_int_equal(grantpt(screen) || unlockpt(screen), 0);
    const int terminal = open(ptsname(screen), O_WRONLY | O_NOCTTY);
    assert_true(terminal > 0);
    assert_prints(command_run((command){.arguments = ARGUMENTS("query", query, "chain.ttl"),
                                        .output_descriptor = terminal}),
                  "");
    close(terminal);
    char shown[1024] = "";
    for (ssize_t length = 0, got = 1; got > 0; length += got)
        got = read(screen, shown + length, sizeof shown - 1 - (size_t)length);
    close(screen);
    assert_contains(shown, part);
}

/* Only these two formats shorten IRIs. */
static void a_terminal_gets_a_table_or_turtle(void **state)
{
    (void)state;
    assert_terminal_shows("SELECT ?o { :n1 :p ?o }", ":n2");
    assert_terminal_shows("CONSTRUCT WHERE { :n1 :p ?o }", ":n1 :p :n2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reader_that_leaves_ends_the_query_quietly),
        cmocka_unit_test(ctrl_c_cancels_even_when_the_pipe_is_full),
        cmocka_unit_test(a_full_disk_is_a_failure_of_the_system),
        cmocka_unit_test(the_timeout_holds_while_searching_and_while_waiting),
        cmocka_unit_test(the_memory_limit_holds_for_data_and_queries),
        cmocka_unit_test(deep_nesting_is_a_limit),
        cmocka_unit_test(a_terminal_gets_a_table_or_turtle),
    };
    return cmocka_run_group_tests(tests, write_chain, scratch_teardown);
}
