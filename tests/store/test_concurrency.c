/* Writers and readers at once: as processes, and as threads with one handle or with their own. */
#include <pthread.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/options.h"
#include "tests/store/stores.h"

#define STORE "s.nsp"

/* Each request counts up, and lengthens a chain by the new number. */
#define COUNT_UP                                                                                   \
    "DELETE { :counter :is ?n } INSERT { :counter :is ?m . ?to :after ?from ; a :Link }"           \
    "WHERE { :counter :is ?n BIND(?n + 1 AS ?m)"                                                   \
    "BIND(IRI(CONCAT('x:', STR(?n))) AS ?from) BIND(IRI(CONCAT('x:', STR(?m))) AS ?to) } ;"        \
    "DELETE WHERE { GRAPH :copy { ?s ?p ?o } } ;"                                                  \
    "INSERT { GRAPH :copy { :counter :is ?n } } WHERE { :counter :is ?n }"

/* It has a row only if the requests are whole. */
#define READ_COUNTER                                                                               \
    "SELECT ?n { :counter :is ?n GRAPH :copy { :counter :is ?n }"                                  \
    "{ SELECT (COUNT(*) AS ?n) { ?x :after+ <x:0> } } { SELECT (COUNT(*) AS ?n) { ?x a :Thing } "  \
    "} }"

enum { WRITERS = 2, READERS = 2, REQUESTS = 40, MERGE_INTERVAL = 7, TOTAL = WRITERS * REQUESTS };

static const nsp_options merging = {.forced.on = 1U << NSP_MERGE_CHANGES};

static void create(void)
{
    nsp_db *const db = open_store(STORE, NSP_STORE_CREATE);
    load_turtle(db, ":counter :is 0 . :Link rdfs:subClassOf :Thing . :copy { :counter :is 0 }");
    nsp_close(db);
}

/* cmocka's assertions are for the main thread alone, so this gives -1 on any fault. */
static long read_counter(nsp_db *db)
{
    nsp_query *query = NULL;
    nsp_term term;
    long counter = -1;
    /* A reader that waits for a writer fails, rather than hangs. */
    const nsp_options options = {.entailment = RDFS, .timeout = 60};
    if (nsp_prepare(db, nsp_text_of(READ_COUNTER), &options, &query) == NSP_OK &&
        nsp_step(query) == NSP_ROW && nsp_column(query, 0, &term) == NSP_OK)
        counter = strtol(term.value.bytes, NULL, 10);
    if (nsp_step(query) != NSP_DONE)
        counter = -1;
    nsp_finalize(query);
    return counter;
}

typedef struct {
    nsp_db *db; /* NULL for one of its own */
    bool writes, is_content;
} worker;

static bool write_all(nsp_db *db)
{
    long seen = 0;
    for (size_t i = 1; i <= REQUESTS; i++) {
        const long before = seen;
        if (update(db, i % MERGE_INTERVAL == 0 ? &merging : NULL, COUNT_UP) != NSP_OK)
            return false;
        seen = read_counter(db);
        if (seen <= before)
            return false;
    }
    return true;
}

static bool read_to_the_end(nsp_db *db)
{
    for (long seen = 0; seen < TOTAL; (void)sched_yield()) {
        const long before = seen;
        seen = read_counter(db);
        if (seen < before || access("stop", F_OK) == 0)
            return seen >= before && read_counter(db) == TOTAL;
    }
    return true;
}

static void *work(void *user)
{
    worker *const w = user;
    nsp_db *db = w->db;
    w->is_content = (db || nsp_open_store(STORE, NSP_STORE_WRITE, &db, NULL) == NSP_OK) &&
                    (w->writes ? write_all(db) : read_to_the_end(db));
    nsp_close(w->db ? NULL : db);
    return NULL;
}

static void assert_nothing_lost(void)
{
    nsp_db *const db = open_store(STORE, NSP_STORE_READ);
    assert_ok(nsp_verify(db, NULL));
    assert_int_equal(read_counter(db), TOTAL);
    nsp_close(db);
}

static void as_processes(void **state)
{
    pid_t children[WRITERS + READERS];
    create();
    for (size_t i = 0; i < NSP_COUNT_OF(children); i++) {
        worker w = {.writes = i < WRITERS};
        children[i] = fork();
        assert_true(children[i] >= 0);
        if (children[i] == 0)
            _exit(work(&w) || !w.is_content);
    }
    int endings = 0;
    for (size_t i = 0; i < NSP_COUNT_OF(children); i++) {
        int ending = 0;
        if (i == WRITERS)
            write_scratch_file("stop", nsp_text_of(""));
        assert_int_equal(waitpid(children[i], &ending, 0), children[i]);
        endings |= ending;
    }
    assert_int_equal(endings, 0);
    assert_nothing_lost();
    (void)state;
}

/* Each writer shares its handle with a reader. */
static void run_threads(nsp_db *one, nsp_db *other)
{
    pthread_t threads[WRITERS + READERS];
    worker workers[WRITERS + READERS];
    for (size_t i = 0; i < NSP_COUNT_OF(threads); i++) {
        workers[i] = (worker){i % 2 == 0 ? one : other, .writes = i < WRITERS};
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    }
    for (size_t i = 0; i < NSP_COUNT_OF(threads); i++) {
        if (i == WRITERS)
            write_scratch_file("stop", nsp_text_of(""));
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    }
    for (size_t i = 0; i < NSP_COUNT_OF(workers); i++)
        assert_true(workers[i].is_content);
    assert_nothing_lost();
}

static void as_threads_with_one_handle(void **state)
{
    create();
    nsp_db *const db = open_store(STORE, NSP_STORE_WRITE);
    run_threads(db, db);
    nsp_close(db);
    (void)state;
}

static void as_threads_with_two_handles(void **state)
{
    create();
    nsp_db *const one = open_store(STORE, NSP_STORE_WRITE);
    nsp_db *const other = open_store(STORE, NSP_STORE_WRITE);
    run_threads(one, other);
    nsp_close(one);
    nsp_close(other);
    (void)state;
}

/* ---- What a reader sees -------------------------------------------------------------------- */

static void a_run_keeps_its_view_and_the_next_sees_the_commit(void **state)
{
    create();
    nsp_db *const reader = open_store(STORE, NSP_STORE_READ);
    nsp_db *const writer = open_store(STORE, NSP_STORE_WRITE);
    assert_ok(update(writer, NULL, COUNT_UP));
    nsp_query *const query = prepare_query(reader, PLAIN, "SELECT * { ?x :after+ <x:0> }");
    for (size_t done = 1; done < 20; done++) {
        assert_int_equal(nsp_step(query), NSP_ROW);
        assert_ok(update(writer, done % 3 == 0 ? &merging : NULL, COUNT_UP));
        assert_int_equal(read_counter(reader), done + 1);
        assert_int_equal(1 + count_remaining(query), done);
        assert_ok(nsp_reset(query));
    }
    nsp_finalize(query);
    nsp_close(writer);
    nsp_close(reader);
    (void)state;
}

typedef struct {
    nsp_db *db, *holder;
    long seen;
} onlooker;

static void *look(void *user)
{
    onlooker *const o = user;
    o->seen = read_counter(o->db);
    return NULL;
}

/* The writer is stuck until this returns, with its handle's data lock. */
static void look_and_let_in(void *user, const nsp_error *warning)
{
    onlooker *const o = user;
    pthread_t thread;
    assert_contains(nsp_error_message(warning), "waiting");
    assert_int_equal(pthread_create(&thread, NULL, look, o), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_ok(nsp_commit(o->holder, NULL));
}

static void a_reader_does_not_wait_for_a_writer(void **state)
{
    create();
    for (long commits = 0; commits < 3; commits++) {
        onlooker o = {open_store(STORE, NSP_STORE_WRITE), open_store(STORE, NSP_STORE_WRITE), -1};
        const long before = read_counter(o.holder);
        for (long i = 0; i < commits; i++) /* which the other handle has not read */
            assert_ok(update(o.holder, i == 1 ? &merging : NULL, COUNT_UP));
        assert_ok(nsp_begin(o.holder, NULL));
        assert_ok(update(o.holder, NULL, COUNT_UP));
        assert_ok(update(o.db, &(nsp_options){.warn = look_and_let_in, .warn_user = &o}, COUNT_UP));
        assert_int_equal(o.seen, before + commits);
        assert_int_equal(read_counter(o.holder), before + commits + 2);
        nsp_close(o.db);
        nsp_close(o.holder);
    }
    (void)state;
}

typedef struct {
    nsp_db *db;
    pthread_barrier_t *start;
    long seen;
} racer;

static void *race(void *user)
{
    racer *const r = user;
    (void)pthread_barrier_wait(r->start);
    r->seen = read_counter(r->db);
    return NULL;
}

static void readers_race_to_put_the_same_slices_together(void **state)
{
    enum { RACERS = 4 };
    pthread_barrier_t start;
    create();
    nsp_db *const db = open_store(STORE, NSP_STORE_WRITE);
    assert_int_equal(pthread_barrier_init(&start, NULL, RACERS), 0);
    for (long done = 1; done <= TOTAL; done++) {
        pthread_t threads[RACERS];
        racer racers[RACERS];
        assert_ok(update(db, NULL, COUNT_UP));
        for (size_t i = 0; i < RACERS; i++) {
            racers[i] = (racer){db, &start, -1};
            assert_int_equal(pthread_create(&threads[i], NULL, race, &racers[i]), 0);
        }
        for (size_t i = 0; i < RACERS; i++)
            assert_int_equal(pthread_join(threads[i], NULL), 0);
        for (size_t i = 0; i < RACERS; i++)
            assert_int_equal(racers[i].seen, done);
    }
    assert_int_equal(pthread_barrier_destroy(&start), 0);
    nsp_close(db);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(as_processes),
        scratch_test(as_threads_with_one_handle),
        scratch_test(as_threads_with_two_handles),
        scratch_test(a_run_keeps_its_view_and_the_next_sees_the_commit),
        scratch_test(a_reader_does_not_wait_for_a_writer),
        scratch_test(readers_race_to_put_the_same_slices_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
