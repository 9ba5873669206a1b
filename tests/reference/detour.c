#include "tests/reference/detour.h"

#include <stdio.h>
#include <stdlib.h>

#include "tests/reference/database.h"
#include "tests/reference/dataset.h"
#include "tests/reference/print.h"
#include "tests/support/test.h"

typedef struct {
    nsp_db *db;
    const ref_case *test;
    nsp_options *options;
    ref_random random;
    ref_rows stored; /* sorted */
    bool report;
} detour;

/* ---- Datasets along the way ---------------------------------------------------------------- */

/* A quad's fate does not depend on the others, so that a case can be shrunk. */
static ref_random fate_of(ref_row quad, uint64_t seed)
{
    for (size_t place = SUBJECT; place <= GRAPH; place++)
        seed += random_below(&seed, UINT32_MAX) * (uint64_t)(quad.at[place] + 1);
    return (ref_random){.seed = seed};
}

/* Graphs have the lowest IRIs, and most datasets none of the highest. */
static ref_row decoy_for(ref_row quad, ref_random *fate)
{
    static const uint32_t bounds[] = {4, 4, 16, 10000};
    const size_t place = ref_below(fate, GRAPH + 1);
    const uint32_t bound = place == GRAPH ? 4 : bounds[ref_below(fate, NSP_COUNT_OF(bounds))];
    quad.at[place] = ref_make(REF_IRI, ref_below(fate, bound));
    if (place == PREDICATE && ref_chance(fate, 40))
        quad.at[place] = REF_TYPE + ref_below(fate, REF_RANGE);
    else if (place == OBJECT && ref_chance(fate, 20))
        quad.at[place] = ref_make(ref_chance(fate, 50) ? REF_INTEGER : REF_STRING, bound % 7);
    else if (place == GRAPH && ref_chance(fate, 30))
        quad.at[place] = REF_NONE;
    return quad;
}

static bool mentions(ref_row quad, ref_term term)
{
    return quad.at[SUBJECT] == term || quad.at[PREDICATE] == term || quad.at[OBJECT] == term ||
           quad.at[GRAPH] == term;
}

/* The goal with some quads missing, perhaps all those of one term, and with decoys. */
static ref_rows near_goal(detour *d)
{
    static const uint32_t percents[] = {0, 3, 10, 10, 30, 30, 60, 100};
    ref_random *const random = &d->random;
    const uint32_t missing = percents[ref_below(random, NSP_COUNT_OF(percents))];
    const uint32_t decoys = percents[ref_below(random, NSP_COUNT_OF(percents))];
    const ref_term absent = ref_chance(random, 30) ? REF_TYPE + ref_below(random, REF_RANGE)
                                                   : ref_make(REF_IRI, ref_below(random, 20));
    ref_rows quads = {.pool = random->pool};
    for (size_t i = 0; i < d->test->quads.count; i++) {
        const ref_row quad = d->test->quads.items[i];
        ref_random fate = fate_of(quad, random->seed);
        if (!ref_chance(&fate, missing) && !mentions(quad, absent))
            ref_add(&quads, quad);
        if (ref_chance(&fate, decoys))
            ref_add(&quads, decoy_for(quad, &fate));
    }
    return ref_distinct(quads);
}

/* ---- Changes ------------------------------------------------------------------------------- */

static void report_quads(const detour *d, const char *title, ref_rows quads)
{
    if (d->report && quads.count > 0) {
        char *const text = ref_data_text(quads);
        printf("%s:\n%s", title, text);
        free(text);
    }
}

static void run(detour *d, ref_operation operation, ref_row bound)
{
    nsp_query *update = NULL;
    char *const text = ref_request_text(&operation);
    if (d->report)
        printf("%s\n", text);
    assert_ok(nsp_prepare_update(d->db, nsp_text_of(text), d->options, &update));
    assert_ok(ref_bind(update, bound));
    nsp_status status = NSP_ROW;
    while (status == NSP_ROW)
        status = nsp_step(update);
    if (status != NSP_DONE)
        fail_msg("%s: %s", text, nsp_error_message(nsp_query_error(update)));
    nsp_finalize(update);
    free(text);
}

/* A request cannot name a blank node that is stored. */
static bool has_blank(ref_row quad)
{
    return ref_kind_of(quad.at[SUBJECT]) == REF_BLANK || ref_kind_of(quad.at[OBJECT]) == REF_BLANK;
}

static void delete_by_binding(detour *d, ref_row quad)
{
    const ref_row bound = {{quad.at[SUBJECT], quad.at[OBJECT]}};
    report_quads(d, "by nsp_bind", ref_single(d->random.pool, quad));
    quad.at[SUBJECT] = ref_make(REF_VARIABLE, 0);
    quad.at[OBJECT] = ref_make(REF_VARIABLE, 1);
    run(d, (ref_operation){REF_DELETE_WHERE, .deleted = ref_single(d->random.pool, quad)}, bound);
}

static void delete_quads(detour *d, ref_rows quads)
{
    ref_rows written = {.pool = quads.pool};
    for (size_t i = 0; i < quads.count; i++)
        if (has_blank(quads.items[i]))
            delete_by_binding(d, quads.items[i]);
        else
            ref_add(&written, quads.items[i]);
    run(d, (ref_operation){REF_DELETE_DATA, .deleted = written}, (ref_row){0});
}

static void insert_quads(detour *d, ref_rows quads)
{
    const bool writes = ref_chance(&d->random, 70);
    ref_rows written = {.pool = quads.pool};
    ref_rows added = written;
    for (size_t i = 0; i < quads.count; i++)
        ref_add(writes && !has_blank(quads.items[i]) ? &written : &added, quads.items[i]);
    report_quads(d, "nsp_add_triple", added);
    ref_add_quads(d->db, added);
    assert_ok(nsp_flush(d->db, d->options));
    run(d, (ref_operation){REF_INSERT_DATA, .inserted = written}, (ref_row){0});
}

static void empty_graph(detour *d, ref_verb verb, ref_term graph)
{
    run(d, (ref_operation){verb, .graph = graph, .silent = true}, (ref_row){0});
    d->stored = ref_without_graph(d->stored, graph);
}

static void change_into(detour *d, ref_rows quads)
{
    ref_random *const random = &d->random;
    if (ref_chance(random, 15)) {
        const ref_verb verb = ref_chance(random, 50) ? REF_CLEAR : REF_DROP;
        empty_graph(d, verb,
                    ref_chance(random, 30) ? REF_NONE : ref_make(REF_IRI, ref_below(random, 3)));
    }
    const bool deletes_first = ref_chance(random, 50);
    if (deletes_first)
        delete_quads(d, ref_without(d->stored, quads));
    insert_quads(d, ref_chance(random, 10) ? quads : ref_without(quads, d->stored));
    if (!deletes_first)
        delete_quads(d, ref_without(d->stored, quads));
    d->stored = quads;
}

/* The case has no empty named graph. */
static void drop_empty_graphs(detour *d)
{
    for (size_t number = 0; number < 4; number++) {
        const ref_term graph = ref_make(REF_IRI, number);
        if (ref_without_graph(d->stored, graph).count == d->stored.count)
            empty_graph(d, REF_DROP, graph);
    }
}

/* What the engine puts together for one state of the data must not be taken for the next. */
static void begin_query(const detour *d)
{
    nsp_options *const options = ref_new_options(d->test->entailment, d->test->forced);
    char *const text = ref_query_text(d->test);
    nsp_query *query = NULL;
    if (nsp_prepare(d->db, nsp_text_of(text), options, &query) == NSP_OK)
        (void)nsp_step(query);
    nsp_finalize(query);
    nsp_options_free(options);
    free(text);
}

static void merge(const detour *d)
{
    if (d->report)
        printf("nsp_compact\n");
    assert_ok(nsp_compact(d->db, d->options));
}

void ref_take_detour(nsp_db *db, const ref_case *test, bool report)
{
    ref_pool pool = {0};
    detour d = {.db = db,
                .test = test,
                .options = ref_new_options(NSP_ENTAIL_NONE, ref_with_merging(test->forced, false)),
                .random = {.pool = &pool, .seed = test->detour},
                .report = report};
    d.stored = near_goal(&d);
    report_quads(&d, "at first", d.stored);
    ref_add_quads(db, d.stored);
    merge(&d);
    for (uint32_t stages = ref_below(&d.random, 3); stages > 0; stages--) {
        change_into(&d, near_goal(&d));
        if (ref_chance(&d.random, 25) && test->quads.count < 200)
            begin_query(&d);
        if (ref_chance(&d.random, 10))
            merge(&d);
    }
    change_into(&d, ref_distinct(ref_copy_in(&pool, test->quads)));
    drop_empty_graphs(&d);
    if (ref_chance(&d.random, 10))
        merge(&d);
    assert_false(pool.undecided);
    nsp_options_free(d.options);
    ref_pool_free(&pool);
}
