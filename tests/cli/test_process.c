/* Terminals, pipes, signals and limits. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/text.h"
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

static void threads_are_a_whole_number(void **state)
{
    (void)state;
    assert_prints(run_nsparql("path", "--threads=3", "--from=:n0", "--to=:n9", ":p+", "chain.ttl"),
                  "true\n");
    static const char *const wrong[] = {"0", "-1", "1.5", "", " 2", "all"};
    for (size_t i = 0; i < NSP_COUNT_OF(wrong); i++)
        assert_fails(run_nsparql("dump", "--threads", wrong[i], "chain.ttl"), 2, "--threads takes");
}

/* ---- Stopping a load ---- */

#define DRAFT "kept.nsp-nsparql-draft"
#define KEPT "<urn:s> <urn:p> <urn:o> .\n"

static void make_store(void)
{
    assert_prints(command_run((command){.arguments = ARGUMENTS("load", "kept.nsp", "-"),
                                        .input = NSP_TEXT(KEPT)}),
                  "");
}

static void assert_store_is_as_it_was(void)
{
    assert_int_not_equal(access(DRAFT, F_OK), 0);
    assert_prints(run_nsparql("dump", "kept.nsp"), KEPT);
}

/* Returns the writing end of its input, once it holds the store's lock. */
static int start_stalled_load(command *running)
{
    int ends[2];
    open_pipe(ends);
    *running = (command){.arguments = ARGUMENTS("load", "kept.nsp", "chain.ttl", "-"),
                         .input_descriptor = ends[0]};
    command_start(running);
    close(ends[0]);
    /* More than a pipe holds, so the load has to be reading before this ends. */
    static char spaces[1 << 20];
    memset(spaces, ' ', sizeof spaces);
    assert_int_equal(write(ends[1], spaces, sizeof spaces), sizeof spaces);
    assert_int_equal(access(DRAFT, F_OK), 0);
    return ends[1];
}

static void a_signal_makes_a_load_roll_back(void **state)
{
    (void)state;
    static const int signals[] = {SIGINT, SIGTERM};
    make_store();
    for (size_t i = 0; i < NSP_COUNT_OF(signals); i++) {
        command running;
        const int input = start_stalled_load(&running);
        assert_int_equal(kill(running.process, signals[i]), 0);
        assert_int_equal(kill(running.process, signals[i]), 0);
        command_wait(&running);
        close(input);
        assert_fails(running, signals[i] == SIGINT ? 3 : -signals[i], "cancelled");
        assert_store_is_as_it_was();
    }
}

static void a_load_times_out_on_a_lock_or_a_named_pipe(void **state)
{
    (void)state;
    make_store();
    command first;
    const int input = start_stalled_load(&first);
    assert_fails(run_nsparql("load", "--timeout=0.3", "kept.nsp", "chain.ttl"), 3, "--timeout");
    assert_int_equal(access(DRAFT, F_OK), 0);
    assert_int_equal(write(input, "?", 1), 1);
    close(input);
    command_wait(&first);
    assert_fails(first, 1, "<stdin>:1:");

    assert_int_equal(mkfifo("pipe.nt", 0600), 0);
    assert_fails(run_nsparql("load", "--timeout=0.3", "kept.nsp", "pipe.nt"), 3, "--timeout");
    assert_fails(run_nsparql("load", "--memory=20K", "kept.nsp", "chain.ttl"), 3, "memory limit");
    assert_store_is_as_it_was();
}

/* Wherever the timeout falls, the status must tell whether the store was made. */
static void the_status_of_a_load_is_true(void **state)
{
    (void)state;
    int status = 3;
    for (int microseconds = 100; status != 0; microseconds += microseconds / 4) {
        char timeout[32];
        (void)snprintf(timeout, sizeof timeout, "--timeout=%f", microseconds * 1e-6);
        command ended = run_nsparql("load", timeout, "raced.nsp", "chain.ttl");
        status = ended.status;
        command_free(&ended);
        assert_int_equal(status, access("raced.nsp", F_OK) == 0 ? 0 : 3);
        assert_int_not_equal(access("raced.nsp-nsparql-draft", F_OK), 0);
    }
}

/* ---- Terminals ---- */

typedef struct {
    int screen, device;
    char shown[1 << 14];
    size_t length;
} terminal;

static void open_terminal(terminal *t)
{
    *t = (terminal){.screen = posix_openpt(O_RDWR | O_NOCTTY)};
    if (t->screen < 0)
        skip();
    assert_int_equal(grantpt(t->screen) || unlockpt(t->screen), 0);
    t->device = open(ptsname(t->screen), O_WRONLY | O_NOCTTY);
    assert_true(t->device > 0);
    assert_int_equal(setenv("TERM", "vt100", 1), 0);
}

/* Reads until `part` has been shown, or else until no one has the terminal any more. */
static void watch(terminal *t, const char *part)
{
    while (!part || !strstr(t->shown, part)) {
        const ssize_t got = read(t->screen, t->shown + t->length, sizeof t->shown - 1 - t->length);
        if (got <= 0)
            break;
        t->length += (size_t)got;
    }
}

static void assert_terminal_shows(const char *query, const char *part)
{
    terminal t;
    open_terminal(&t);
    assert_prints(command_run((command){.arguments = ARGUMENTS("query", query, "chain.ttl"),
                                        .output_descriptor = t.device}),
                  "");
    close(t.device);
    watch(&t, NULL);
    close(t.screen);
    assert_contains(t.shown, part);
}

static void long_work_shows_progress_on_a_terminal_alone(void **state)
{
    (void)state;
    terminal t;
    open_terminal(&t);
    command running = {.arguments = ARGUMENTS("query", endless_search, "chain.ttl"),
                       .error_descriptor = t.device};
    command_start(&running);
    close(t.device);
    watch(&t, "\rquerying");
    assert_int_equal(kill(running.process, SIGINT), 0);
    watch(&t, NULL);
    close(t.screen);
    command_wait(&running);
    assert_fails(running, 3, "");
    assert_contains(t.shown, " s\033[K\r\033[Knsparql: cancelled\r\n");

    command piped = run_nsparql("query", "--timeout=1.3", endless_search, "chain.ttl");
    assert_string_equal(piped.err, "nsparql: the --timeout was reached\n");
    command_free(&piped);
}

static void the_bar_is_gone_when_a_load_is_done(void **state)
{
    (void)state;
    terminal t;
    make_store();
    command first;
    const int input = start_stalled_load(&first);
    open_terminal(&t);
    command second = {.arguments = ARGUMENTS("load", "kept.nsp"), .error_descriptor = t.device};
    command_start(&second);
    close(t.device);
    watch(&t, "\rwaiting");
    assert_int_equal(kill(first.process, SIGINT), 0);
    watch(&t, NULL);
    close(t.screen);
    command_wait(&first);
    command_wait(&second);
    close(input);
    assert_fails(first, 3, "cancelled");
    assert_prints(second, "");
    assert_contains(t.shown, "\rwaiting");
    assert_string_equal(strrchr(t.shown, '\r'), "\r\033[K");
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
        cmocka_unit_test(threads_are_a_whole_number),
        cmocka_unit_test(a_signal_makes_a_load_roll_back),
        cmocka_unit_test(a_load_times_out_on_a_lock_or_a_named_pipe),
        cmocka_unit_test(the_status_of_a_load_is_true),
        cmocka_unit_test(long_work_shows_progress_on_a_terminal_alone),
        cmocka_unit_test(the_bar_is_gone_when_a_load_is_done),
        cmocka_unit_test(a_terminal_gets_a_table_or_turtle),
    };
    return cmocka_run_group_tests(tests, write_chain, scratch_teardown);
}
