/* Witnesses of random paths with random ends, against the reference. */
#include <inttypes.h>
#include <stdlib.h>

#include "tests/reference/database.h"
#include "tests/reference/dataset.h"
#include "tests/reference/detour.h"
#include "tests/reference/paths.h"
#include "tests/reference/print.h"
#include "tests/reference/random_path.h"
#include "tests/reference/random_query.h"
#include "tests/reference/rules.h"
#include "tests/reference/walks.h"
#include "tests/support/engine.h"

typedef struct {
    uint64_t rounds;
    nsp_entailment entailment;
    uint32_t nodes; /* 0 for a small graph */
} property;

typedef struct {
    uint64_t seed;
    ref_case test;
    ref_node *path;
    ref_row written, bound; /* the ends, at FROM and TO */
    ref_rows closure;
    ref_rows entailed; /* those that a witness may have, but for illegal ones of the full regime */
    ref_node *walks;   /* NULL if the translation goes beyond the paper's */
} trial;

static const char *const end_names[] = {[FROM] = "from", [TO] = "to"};

static void expect(const trial *t, bool holds, const char *what)
{
    if (holds)
        return;
    printf("seed %" PRIu64 "\n%s%s\n", t->seed, ref_data_text(t->test.quads),
           ref_path_text(t->path));
    for (size_t end = FROM; end <= TO; end++)
        if (t->written.at[end] != REF_NONE || t->bound.at[end] != REF_NONE)
            printf("%s %s: %s\n", t->written.at[end] != REF_NONE ? "written" : "bound",
                   end_names[end], ref_syntax(t->written.at[end] + t->bound.at[end]).bytes);
    fail_msg("it is not so that %s", what);
}

/* ---- Making a case ------------------------------------------------------------------------- */

static void choose_graph(ref_random *random, trial *t)
{
    const ref_rows triples = ref_random_graph(random);
    const ref_rows stored = ref_distinct(triples);
    const nsp_entailment entailment = t->test.entailment;
    t->test.quads = triples;
    t->test.union_graph = ref_chance(random, 20);
    for (size_t i = 0; t->test.union_graph && i < triples.count; i++)
        if (ref_chance(random, 60))
            triples.items[i].at[GRAPH] = ref_make(REF_IRI, ref_below(random, 2));
    t->test.forced = ref_random_strategies(random);
    t->test.detour = ref_chance(random, 33) ? random->seed : 0;
    ref_random_pattern_query(random, t->path, &t->test); /* a detour runs it on the way */

    t->closure = entailment == PLAIN ? stored : ref_closure(stored, entailment);
    t->entailed = entailment == RDFS ? ref_sorted(ref_generalised_closure(stored)) : t->closure;
    if (entailment == PLAIN || (entailment == RDFS && ref_feeds_back(stored)))
        t->walks = ref_walks_in(t->closure, t->path);
    else if (entailment == RDFS && random->vocabulary == REF_AS_PREDICATES)
        t->walks = ref_translated_walks_in(stored, t->closure, t->path);
}

static void choose_ends(ref_random *random, trial *t)
{
    const ref_rows pairs = ref_path_pairs(t->closure, REF_NONE, t->path, REF_NONE);
    const ref_row likely = pairs.count > 0 && ref_chance(random, 80)
                               ? pairs.items[ref_below(random, (uint32_t)pairs.count)]
                               : (ref_row){0};
    for (size_t end = FROM; end <= TO; end++) {
        ref_term term = likely.at[end];
        if (term == REF_NONE || ref_kind_of(term) == REF_BLANK)
            term = ref_chance(random, 30) ? ref_absent_iri(random) : ref_random_constant(random);
        if (ref_chance(random, 45))
            (ref_chance(random, 70) ? &t->written : &t->bound)->at[end] = term;
    }
}

static nsp_query *prepare(nsp_db *db, const trial *t)
{
    nsp_options *const options =
        ref_new_options(t->test.entailment, ref_with_merging(t->test.forced, false));
    assert_ok(nsp_options_set_union(options, t->test.union_graph));
    assert_ok(nsp_options_set_witness(options, true));
    assert_ok(nsp_flush(db, options));
    ref_text texts[2];
    const char *ends[] = {NULL, NULL};
    for (size_t end = FROM; end <= TO; end++)
        if (t->written.at[end] != REF_NONE) {
            texts[end] = ref_syntax(t->written.at[end]);
            ends[end] = texts[end].bytes;
        }
    char *const path = ref_path_text(t->path);
    nsp_query *query = NULL;
    assert_ok(nsp_prepare_path(db, nsp_text_of(path), ends[FROM], ends[TO], options, &query));
    free(path);
    nsp_options_free(options);
    for (size_t end = FROM; end <= TO; end++)
        if (t->bound.at[end] != REF_NONE)
            assert_ok(
                nsp_bind(query, end_names[end], ref_to_library(t->bound.at[end], &texts[end])));
    return query;
}

/* ---- Checking it --------------------------------------------------------------------------- */

static ref_rows expected_answers(const trial *t)
{
    const ref_rows pairs =
        ref_path_pairs(t->closure, t->written.at[FROM], t->path, t->written.at[TO]);
    ref_rows kept = {.pool = pairs.pool};
    for (size_t i = 0; i < pairs.count; i++)
        if ((t->bound.at[FROM] == REF_NONE || t->bound.at[FROM] == pairs.items[i].at[FROM]) &&
            (t->bound.at[TO] == REF_NONE || t->bound.at[TO] == pairs.items[i].at[TO]))
            ref_add(&kept, pairs.items[i]);
    const bool is_boolean = t->written.at[FROM] != REF_NONE && t->written.at[TO] != REF_NONE;
    return is_boolean ? ref_distinct(kept) : ref_sorted(kept);
}

static ref_row current_answer(nsp_query *query, const trial *t)
{
    ref_row pair = t->written;
    for (size_t end = FROM, column = 0; end <= TO; end++) {
        nsp_term term;
        if (pair.at[end] != REF_NONE)
            continue;
        assert_ok(nsp_column(query, column++, &term));
        pair.at[end] = ref_from_library(&term);
    }
    return pair;
}

static ref_rows current_witness(nsp_query *query, ref_pool *pool)
{
    ref_rows triples = {.pool = pool};
    for (size_t i = 0; i < nsp_witness_length(query); i++) {
        nsp_term s;
        nsp_term p;
        nsp_term o;
        assert_ok(nsp_witness_triple(query, i, &s, &p, &o));
        ref_add(&triples,
                (ref_row){{ref_from_library(&s), ref_from_library(&p), ref_from_library(&o)}});
    }
    return triples;
}

static void check_witness(const trial *t, ref_row pair, ref_rows witness)
{
    ref_pool *const pool = witness.pool;
    for (size_t i = 0; i < witness.count; i++)
        expect(t,
               ref_contains(t->entailed, witness.items[i]) ||
                   (t->test.entailment == RDFS_FULL && !ref_is_legal(witness.items[i])),
               "the witness has only triples of the graph");

    ref_node steps[] = {{.op = REF_NEXT}, {.op = REF_EDGE}, {.op = REF_NODE}};
    ref_node off = {.op = REF_ALTERNATIVE, .first = &steps[1], .second = &steps[2]};
    ref_node forward = {.op = REF_ALTERNATIVE, .first = &steps[0], .second = &off};
    ref_node backward = {.op = REF_INVERSE, .first = &forward};
    ref_node any = {.op = REF_ALTERNATIVE, .first = &forward, .second = &backward};
    const ref_node *const anyhow =
        ref_walks_in(ref_distinct(witness), &(ref_node){.op = REF_ZERO_OR_MORE, .first = &any});
    expect(t, ref_is_walk(anyhow, pair.at[FROM], witness, pair.at[TO]) || pool->undecided,
           "the witness connects the ends");
    if (!t->walks)
        return;
    expect(t, ref_is_walk(t->walks, pair.at[FROM], witness, pair.at[TO]) || pool->undecided,
           "the witness matches the expression");
    expect(t,
           !ref_has_shorter_walk(t->walks, pool, pair.at[FROM], witness.count, pair.at[TO]) ||
               pool->undecided,
           "the witness is shortest");
}

/* Returns how many witnesses had several triples. A run is begun and dropped first. */
static size_t check_run(nsp_query *query, const trial *t, ref_rows expected)
{
    enum { CHECKED_ROWS = 24 };
    size_t long_witnesses = 0;
    ref_rows given = {.pool = expected.pool};
    nsp_status status = nsp_step(query);
    expect(t, status == NSP_ROW || status == NSP_DONE, "the first step succeeds");
    assert_ok(nsp_reset(query));
    while ((status = nsp_step(query)) == NSP_ROW) {
        const ref_row pair = current_answer(query, t);
        given.pool->spent = 0;
        ref_add(&given, pair);
        if (given.count % (expected.count / CHECKED_ROWS + 1) != 0)
            continue;
        ref_pool pool = {0};
        check_witness(t, pair, current_witness(query, &pool));
        long_witnesses += !pool.undecided && nsp_witness_length(query) > 1;
        ref_pool_free(&pool);
    }
    expect(t, status == NSP_DONE, "the run succeeds");
    expect(t, ref_equal(ref_sorted(given), expected), "the answers are the reference's");
    return long_witnesses;
}

static size_t run_round(const property *checked, uint64_t seed)
{
    ref_pool pool = {0};
    ref_random random = checked->nodes > 0 ? ref_large_world(&pool, seed, checked->nodes)
                                           : ref_small_world(&pool, seed);
    random.all_words = checked->entailment == RDFS_FULL;
    trial t = {.seed = seed, .test.entailment = checked->entailment};
    t.path = ref_random_path(&random, 1 + ref_below(&random, 5), ref_chance(&random, 60));
    choose_graph(&random, &t);
    choose_ends(&random, &t);
    const ref_rows expected = expected_answers(&t);
    size_t long_witnesses = 0;
    if (!pool.undecided) {
        nsp_db *db = NULL;
        assert_ok(nsp_open_memory(&db));
        if (t.test.detour != 0)
            ref_take_detour(db, &t.test, false);
        else
            ref_add_quads(db, t.test.quads);
        nsp_query *const query = prepare(db, &t);
        long_witnesses = check_run(query, &t, expected);
        nsp_finalize(query);
        nsp_close(db);
    }
    ref_pool_free(&pool);
    return long_witnesses;
}

static void check_property(const property checked)
{
    const uint64_t rounds = ref_rounds(checked.rounds);
    uint64_t long_witnesses = 0;
    for (uint64_t round = 0; round < rounds; round++)
        long_witnesses += run_round(&checked, ref_first_seed() + round);
    printf("%" PRIu64 " witnesses of several triples\n", long_witnesses);
    assert_true(long_witnesses >= rounds / 10);
}

static void on_stored_triples(void **state)
{
    (void)state;
    check_property((property){.rounds = 3000});
    check_property((property){.rounds = 60, .nodes = 60});
}

static void under_rdfs(void **state)
{
    (void)state;
    check_property((property){.rounds = 3000, .entailment = RDFS});
    check_property((property){.rounds = 40, .entailment = RDFS, .nodes = 40});
}

static void under_full_rdfs(void **state)
{
    (void)state;
    check_property((property){.rounds = 200, .entailment = RDFS_FULL});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_stored_triples),
        cmocka_unit_test(under_rdfs),
        cmocka_unit_test(under_full_rdfs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
