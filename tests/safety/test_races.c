/* For ThreadSanitizer above all: readers, a writer and cancellation at once on one handle, and each
 * kind of work that the library shares between threads of its own. cmocka's assertions belong to
 * the main thread, so the others only take notes. */
#include <pthread.h>
#include <sched.h>

#include "api/options.h"
#include "base/text.h"
#include "base/threads.h"
#include "tests/store/stores.h"

enum { RING = 40, ROUNDS = 36 };

#define ON_THREADS (1U << NSP_BUILD_PRODUCT | 1U << NSP_SPREAD_STARTS)

#define RDFXML                                                                                     \
    NSP_TEXT("<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><r:Bag/></r:RDF>")

/* The writer moves the token, and adds triples on other terms. None of that changes these counts.
 */
static const struct {
    const char *text;
    nsp_options options;
    uint64_t rows;
} questions[] = {
    {"SELECT * { :n0 :q+ ?y . ?y :holds :token }", {.entailment = RDFS}, 1},
    {"SELECT * { ?x a :C FILTER REGEX(STR(?x), 'n[0-9]+$') }",
     {.entailment = RDFS_FULL, .merge_all = true},
     RING},
    {"SELECT * { ?x :p+ ?y }", {.threads = 3, .forced.on = ON_THREADS}, (uint64_t)RING *RING},
    {"SELECT * { ?x (:p/self::[:p*/:holds]) ?y ; ?p ?y }", {.entailment = RDFS}, 2 * RING},
};

typedef struct {
    nsp_db *db;
    atomic_bool is_over;
    atomic_size_t faults, cancelled, completed;
    nsp_query *queries[NSP_COUNT_OF(questions)];
} stage;

typedef struct {
    stage *stage;
    size_t question;
} reader;

static nsp_status read_all(nsp_query *query)
{
    nsp_status status = NSP_OK;
    for (nsp_term term; status == NSP_OK && (status = nsp_step(query)) == NSP_ROW;)
        status = nsp_column(query, 0, &term);
    return status;
}

static void *keep_reading(void *user)
{
    const reader *const self = user;
    stage *const s = self->stage;
    nsp_query *const query = s->queries[self->question];
    while (!s->is_over) {
        const nsp_status status = read_all(query);
        if (status == NSP_ERR_CANCELLED)
            s->cancelled++;
        else if (status == NSP_DONE && nsp_row_count(query) == questions[self->question].rows)
            s->completed++;
        else
            s->faults++;
        s->faults += nsp_reset(query) != NSP_OK;
        (void)sched_yield();
    }
    return NULL;
}

/* The other calls that any thread may make at any time. */
static bool looks_on(nsp_db *db)
{
    nsp_query *query = NULL;
    nsp_db *closure = NULL;
    uint64_t triples = 0;
    const bool is_right = nsp_count(db, &triples, NULL) == NSP_OK && triples > RING &&
                          nsp_memory_used(db, NULL, NULL, true) == NSP_OK &&
                          nsp_set_memory_limit(db, 0) == NSP_OK &&
                          nsp_prepare(db, NSP_TEXT("nonsense"), NULL, &query) == NSP_ERR_SYNTAX &&
                          nsp_error_status(nsp_db_error(db)) == NSP_ERR_SYNTAX &&
                          nsp_materialize(db, NULL, &closure) == NSP_OK &&
                          nsp_load_buffer(closure, RDFXML, NULL) == NSP_OK &&
                          nsp_prepare_dump(db, NULL, &query) == NSP_OK &&
                          nsp_write(query, NSP_FORMAT_TRIG, discard, NULL) == NSP_OK;
    nsp_finalize(query);
    nsp_close(closure);
    return is_right;
}

static void *keep_cancelling(void *user)
{
    stage *const s = user;
    for (size_t turn = 0; !s->is_over; turn++) {
        nsp_cancel(s->queries[turn % NSP_COUNT_OF(questions)]);
        s->faults += !looks_on(s->db);
        (void)sched_yield();
    }
    return NULL;
}

#define MOVE "DELETE { ?x :holds ?t } INSERT { ?y :holds ?t } WHERE { ?x :holds ?t ; :p ?y }"

static nsp_status move_in_transaction(nsp_db *db, bool commits)
{
    NSP_TRY(nsp_begin(db, NULL));
    NSP_TRY(update(db, NULL, MOVE));
    return commits ? nsp_commit(db, NULL) : nsp_rollback(db);
}

static nsp_status write_once(nsp_db *db, size_t round)
{
    const nsp_term graph = nsp_iri("x:g");
    switch (round % 9) {
    case 1:
        return update(db, &(nsp_options){.forced.on = 1U << NSP_MERGE_CHANGES}, MOVE);
    case 2:
        return nsp_load_buffer(db, NSP_TEXT("<x:g> { [] <x:p> 1 }"), NULL);
    case 3:
        return update(db, &(nsp_options){.semantics = NSP_SEMANTICS_CAUSES}, MOVE);
    case 4:
    case 5:
        return move_in_transaction(db, round % 2 == 0);
    case 6:
        return nsp_add_triple(db, nsp_blank("b"), graph, graph, &graph);
    case 7:
        return nsp_compact(db, NULL);
    case 8:
        return nsp_load_buffer(db, RDFXML, NULL);
    default:
        return update(db, NULL, MOVE);
    }
}

/* Each change is made while queries end both ways, however the threads are scheduled. */
static void keep_writing(stage *s)
{
    for (size_t round = 0; round < ROUNDS && s->faults == 0; round++) {
        const size_t cancelled = s->cancelled;
        const size_t completed = s->completed;
        s->faults += write_once(s->db, round) != NSP_OK;
        while (s->faults == 0 && (s->cancelled == cancelled || s->completed == completed))
            (void)sched_yield();
    }
    s->is_over = true;
}

static int ring_edge(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :p :n%zu .\n", n, (n + 1) % RING);
}

static void race_on(nsp_db *db)
{
    stage s = {.db = db};
    reader readers[NSP_COUNT_OF(questions)];
    pthread_t threads[NSP_COUNT_OF(questions) + 1];
    load_turtle(db, ":p rdfs:subPropertyOf :q . :q rdfs:domain :C . :n0 :holds :token .");
    load_generated(db, RING, ring_edge);
    for (size_t i = 0; i < NSP_COUNT_OF(questions); i++) {
        s.queries[i] = prepare_with(db, &questions[i].options, questions[i].text);
        readers[i] = (reader){&s, i};
    }
    assert_int_equal(pthread_create(&threads[0], NULL, keep_cancelling, &s), 0);
    for (size_t i = 0; i < NSP_COUNT_OF(readers); i++)
        assert_int_equal(pthread_create(&threads[1 + i], NULL, keep_reading, &readers[i]), 0);
    keep_writing(&s);
    for (size_t i = 0; i < NSP_COUNT_OF(threads); i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    for (size_t i = 0; i < NSP_COUNT_OF(questions); i++)
        nsp_finalize(s.queries[i]);
    assert_int_equal(s.faults, 0);
    assert_rows(db, PLAIN, "SELECT * { ?x :holds :token }", "n16");
    nsp_close(db);
}

static void in_memory(void **state)
{
    (void)state;
    race_on(open_turtle(""));
}

static void on_a_store(void **state)
{
    (void)state;
    race_on(open_store("s.nsp", NSP_STORE_CREATE));
}

/* Large enough for threads to share the reading, the indexing and the writing. */
static void a_load_on_many_threads(void **state)
{
    enum { LINES = 4 * NSP_PIECE_ITEMS };
    FILE *const file = fopen("large.nt", "w");
    for (size_t i = 0; file && i < LINES; i++)
        assert_true(fprintf(file, "<x:%zx> <x:p> <x:%zx> .\n", i, i / 2) > 0);
    assert_int_equal(fclose(file), 0);
    nsp_db *const db = open_store("s.nsp", NSP_STORE_CREATE);
    assert_ok(nsp_load_file(db, "large.nt", &(nsp_options){.threads = 3}));
    assert_int_equal(triples_in(db), LINES);
    nsp_close(db);
    (void)state;
}

static int tree_edge(FILE *turtle, size_t n)
{
    return fprintf(turtle, ":n%zu :p :n%zu .\n", n + 2, n / 2 + 1);
}

static void all_pairs_on_many_threads(void **state)
{
    enum { DEPTH = 12, NODES = 2 << DEPTH };
    const nsp_options options = {.threads = 3, .forced.on = ON_THREADS};
    nsp_db *const db = open_turtle("");
    load_generated(db, NODES - 2, tree_edge);
    nsp_query *const query = prepare_with(db, &options, "SELECT * { ?x :p+ ?y }");
    assert_int_equal(nsp_step(query), NSP_ROW);
    nsp_cancel(query);
    assert_int_equal(read_all(query), NSP_ERR_CANCELLED);
    assert_ok(nsp_reset(query));
    assert_int_equal(count_remaining(query), (DEPTH - 1) * NODES + 2);
    nsp_finalize(query);
    nsp_close(db);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_memory),
        scratch_test(on_a_store),
        scratch_test(a_load_on_many_threads),
        cmocka_unit_test(all_pairs_on_many_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
