/* One database under many threads, and queries that are stopped. cmocka's assertions belong to
 * the main thread, so the others only take notes. */
#include <pthread.h>
#include <string.h>
#include <time.h>

#include "base/limits.h"
#include "tests/support/engine.h"

enum { THREADS = 6, RUNS = 40, RING = 3000 };

static int ring_edge(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :p :n%zu .\n", n, (n + 1) % RING);
}

static int open_ring(void **state)
{
    *state = open_turtle(":p rdfs:subPropertyOf :q . :g { :q rdfs:domain :C }");
    load_generated(*state, RING, ring_edge);
    return 0;
}

static int close_ring(void **state)
{
    nsp_close(*state);
    return 0;
}

typedef struct {
    pthread_t thread;
    nsp_db *db;
    const nsp_options *options;
    size_t number;
    size_t right_runs;
} reader;

static bool gives_the_ring(const reader *self, const char *text)
{
    nsp_query *query = NULL;
    nsp_status status = nsp_prepare(self->db, nsp_text_of(text), self->options, &query);
    for (nsp_term term; status == NSP_OK && (status = nsp_step(query)) == NSP_ROW;)
        status = nsp_column(query, 0, &term);
    const bool right = status == NSP_DONE && nsp_row_count(query) == RING;
    nsp_finalize(query);
    return right;
}

/* Each reader makes a mistake on a line of its own. */
static bool sees_its_own_error(const reader *self)
{
    static const char text[] = "\n\n\n\n\n\n\n\nnonsense";
    nsp_query *query = NULL;
    return nsp_prepare(self->db, nsp_text_of(text + 8 - self->number), NULL, &query) ==
               NSP_ERR_SYNTAX &&
           nsp_error_line(nsp_db_error(self->db)) == self->number + 1;
}

static void *read_often(void *argument)
{
    reader *const self = argument;
    for (size_t run = 0; run < RUNS; run++)
        self->right_runs += gives_the_ring(self, "SELECT * { :n0 :q+ ?y }") &&
                            gives_the_ring(self, "SELECT * { ?x a :C }") &&
                            sees_its_own_error(self);
    return NULL;
}

static int unrelated_triple(FILE *turtle, size_t n)
{
    return fprintf(turtle, "[] :other %zu .\n", n);
}

static void readers_go_on_while_data_is_loaded(void **state)
{
    reader readers[THREADS];
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_entailment(options, RDFS));
    assert_ok(nsp_options_set_union(options, true));
    for (size_t i = 0; i < THREADS; i++) {
        readers[i] = (reader){.db = *state, .options = options, .number = i};
        assert_int_equal(pthread_create(&readers[i].thread, NULL, read_often, &readers[i]), 0);
    }
    for (size_t run = 0; run < RUNS; run++) {
        load_generated(*state, 10, unrelated_triple);
        assert_int_equal(count_rows(*state, PLAIN, "SELECT * { ?x :other ?n }"), 10 * (run + 1));
    }
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(readers[i].thread, NULL), 0);
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(readers[i].right_runs, RUNS);
    nsp_options_free(options);
}

/* Each would take days to give its first row. */
static const char *const endless_queries[] = {
    "SELECT (COUNT(*) AS ?n) { ?a :p+ ?b . ?b :p+ ?c . ?c :p+ ?d FILTER(STR(?a) < STR(?d)) }",
    "ASK { ?a :p ?b . ?c :p ?d . ?e :p ?f . ?g :p ?h"
    " FILTER(CONCAT(STR(?a), STR(?c), STR(?e), STR(?g)) = \"\") }",
    "ASK { ?a :p+ ?b FILTER EXISTS { ?b :p+ ?c . ?c :p+ ?d"
    " FILTER(CONCAT(STR(?a), STR(?c), STR(?d)) = \"\") } }",
};

static void *cancel_soon(void *query)
{
    (void)nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    nsp_cancel(query);
    return NULL;
}

static void another_thread_cancels_a_query(void **state)
{
    for (size_t i = 0; i < NSP_COUNT_OF(endless_queries); i++) {
        nsp_query *const query = prepare_query(*state, RDFS, endless_queries[i]);
        pthread_t canceller;
        assert_int_equal(pthread_create(&canceller, NULL, cancel_soon, query), 0);
        const nsp_status status = nsp_step(query);
        assert_int_equal(pthread_join(canceller, NULL), 0);
        assert_int_equal(status, NSP_ERR_CANCELLED);
        nsp_finalize(query);
    }
}

static void a_timeout_ends_a_query(void **state)
{
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_timeout(options, 0.02));
    assert_ok(nsp_flush(*state, NULL)); /* or the indexing would count against the timeout */
    for (size_t i = 0; i < NSP_COUNT_OF(endless_queries); i++) {
        nsp_query *query = NULL;
        /* On a busy machine the time may run out while the query is prepared. */
        const nsp_status status =
            nsp_prepare(*state, nsp_text_of(endless_queries[i]), options, &query);
        assert_int_equal(status == NSP_OK ? nsp_step(query) : status, NSP_ERR_LIMIT);
        nsp_finalize(query);
    }
    nsp_options_free(options);
}

/* Under RDFS this nesting takes the most stack for each level. */
static void *run_deepest_query(void *argument)
{
    enum { LEVELS = NSP_MAX_QUERY_DEPTH - 2 };
    char text[LEVELS * sizeof "edge::[]" + sizeof "SELECT * { ?x :p ?y }"];
    char *end = stpcpy(text, "SELECT * { ?x ");
    for (size_t i = 0; i < LEVELS; i++)
        end = stpcpy(end, "edge::[");
    end = stpcpy(end, ":p");
    for (size_t i = 0; i < LEVELS; i++)
        *end++ = ']';
    (void)stpcpy(end, " ?y }");

    reader *const self = argument;
    nsp_query *query = NULL;
    if (nsp_prepare(self->db, nsp_text_of(text), self->options, &query) == NSP_OK)
        self->right_runs += nsp_step(query) == NSP_ROW;
    nsp_finalize(query);
    return NULL;
}

static void the_deepest_query_fits_the_stated_stack(void **state)
{
    (void)state;
#if defined(__OPTIMIZE__) && !SANITIZED
    const size_t stack = MEGABYTES(1);
#else
    const size_t stack = MEGABYTES(16);
#endif
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_entailment(options, RDFS));
    reader deep = {.db = open_turtle(":a :p :a, :b ; a :C . :p rdfs:subPropertyOf :q ;"
                                     " rdfs:domain :C ; rdfs:range :D . :C rdfs:subClassOf :D ."
                                     "rdf:type rdfs:domain :Thing ; rdfs:range :Class ."),
                   .options = options};
    pthread_attr_t attributes;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, stack), 0);
    assert_int_equal(pthread_create(&deep.thread, &attributes, run_deepest_query, &deep), 0);
    assert_int_equal(pthread_join(deep.thread, NULL), 0);
    assert_int_equal(deep.right_runs, 1);
    assert_int_equal(pthread_attr_destroy(&attributes), 0);
    nsp_close(deep.db);
    nsp_options_free(options);
}

#define ring_test(test) cmocka_unit_test_setup_teardown(test, open_ring, close_ring)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ring_test(readers_go_on_while_data_is_loaded),
        ring_test(another_thread_cancels_a_query),
        ring_test(a_timeout_ends_a_query),
        cmocka_unit_test(the_deepest_query_fits_the_stated_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
