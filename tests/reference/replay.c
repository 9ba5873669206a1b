#include "tests/reference/replay.h"

#include <stdio.h>
#include <stdlib.h>

#include "tests/reference/algebra.h"
#include "tests/reference/conformance.h"
#include "tests/reference/database.h"
#include "tests/reference/dataset.h"
#include "tests/reference/print.h"
#include "tests/reference/verdict.h"
#include "tests/support/engine.h"

typedef struct {
    const ref_story *story;
    ref_pool pool;
    nsp_db *db;
    ref_rows dataset;
    ref_tally *tally;
    bool report;
} player;

static void report_text(const player *p, const char *title, char *text)
{
    if (p->report)
        printf("# %s\n%s\n", title, text);
    free(text);
}

static ref_observation observe(player *p, ref_run run)
{
    p->pool.spent = 0;
    const ref_observation seen = ref_observe(&p->pool, p->db, run);
    if (p->report && seen.status != NSP_OK)
        printf("# error: %s\n%s\n", seen.message, seen.excerpt);
    return seen;
}

/* ---- Requests ------------------------------------------------------------------------------ */

static ref_rows quads_only_in(ref_rows a, ref_rows b)
{
    return ref_without_marks(ref_without(a, b));
}

static ref_fault judge_counts(ref_rows before, ref_rows after, const ref_observation *seen)
{
    return ref_fault_if(seen->removed_count != quads_only_in(before, after).count ||
                            seen->added_count != quads_only_in(after, before).count,
                        "the counts are wrong");
}

static ref_fault judge_each_operation(player *p, ref_run run, ref_observation *whole)
{
    for (const ref_operation *next = run.operations; next; next = next->next) {
        ref_operation alone = *next;
        alone.next = NULL;
        run.operations = &alone;
        const ref_observation seen = observe(p, run);
        if (p->report)
            report_text(p, "stored after an operation", ref_data_text(seen.dataset));
        REF_CHECK(ref_judge_operation(whole->dataset, &alone, run.meaning, &seen));
        REF_CHECK(judge_counts(whole->dataset, seen.dataset, &seen));
        whole->status = seen.status;
        if (seen.status != NSP_OK)
            return ref_fault_if_unequal(seen.dataset, whole->dataset, "an error changed");
        whole->dataset = seen.dataset;
        whole->warned = ref_union(whole->warned, seen.warned);
    }
    return (ref_fault){0};
}

/* The definitions leave some freedom in what is stored, on which the next operation depends. So the
 * operations are judged one by one, and rolled back. The request must then do the same. */
static ref_fault rehearse(player *p, ref_run run, ref_observation *whole)
{
    *whole = (ref_observation){.dataset = p->dataset, .warned.pool = &p->pool};
    assert_ok(nsp_begin(p->db, NULL));
    const ref_fault fault = judge_each_operation(p, run, whole);
    assert_ok(nsp_rollback(p->db));
    if (whole->status != NSP_OK)
        whole->dataset = p->dataset;
    return fault;
}

static ref_fault judge_run(const player *p, const ref_observation *seen, const ref_observation *due)
{
    REF_CHECK(ref_fault_if(seen->status != due->status, "a request ends unlike its operations"));
    REF_CHECK(judge_counts(p->dataset, due->dataset, seen));
    return ref_fault_if(seen->status == NSP_OK &&
                            (seen->warned.count > 0) != (due->warned.count > 0),
                        "a request warns unlike its operations");
}

static ref_fault judge_dry_run(player *p, ref_run run, const ref_observation *due)
{
    run.is_dry = true;
    const ref_observation seen = observe(p, run);
    REF_CHECK(ref_fault_if_unequal(seen.dataset, p->dataset, "a rollback or a dry run changed"));
    REF_CHECK(ref_fault_if_unequal(seen.removed, quads_only_in(p->dataset, due->dataset),
                                   "a dry run is wrong about removing"));
    REF_CHECK(ref_fault_if_unequal(seen.added, quads_only_in(due->dataset, p->dataset),
                                   "a dry run is wrong about adding"));
    return judge_run(p, &seen, due);
}

static ref_fault judge_request(player *p, const ref_request *request)
{
    const ref_run run = {request->operations, request->meaning,
                         .forced = ref_with_merging(p->story->forced, request->merges)};
    ref_observation due;
    REF_CHECK(rehearse(p, run, &due));
    REF_CHECK(judge_dry_run(p, run, &due));
    const ref_observation seen = observe(p, run);
    REF_CHECK(
        ref_fault_if_unequal(seen.dataset, due.dataset, "a request is unlike its operations"));
    REF_CHECK(judge_run(p, &seen, &due));
    p->dataset = seen.dataset;
    p->tally->judged += !p->pool.undecided;
    p->tally->removed += seen.removed_count > 0;
    p->tally->added += seen.added_count > 0;
    p->tally->warned += seen.warned.count > 0;
    p->tally->refused += seen.status == NSP_ERR_REFUSED;
    return (ref_fault){0};
}

/* ---- Queries ------------------------------------------------------------------------------- */

/* `SELECT * { { ?v0 ?v1 ?v2 } UNION { GRAPH ?v3 { ?v0 ?v1 ?v2 } } }` under RDFS. */
static ref_case closure_query(ref_pool *pool)
{
    ref_node *const triple = ref_new(pool, (ref_node){.op = REF_TRIPLE});
    for (size_t place = SUBJECT; place <= OBJECT; place++)
        triple->terms.at[place] = ref_make(REF_VARIABLE, place);
    ref_node *const named =
        ref_new(pool, (ref_node){REF_GRAPH, {{ref_make(REF_VARIABLE, GRAPH)}}, .first = triple});
    ref_node *const both = ref_new(pool, (ref_node){REF_UNION, .first = triple, .second = named});
    const ref_node select = {REF_SELECT, .first = both, .modifiers.limit = REF_NO_LIMIT};
    return (ref_case){.select = ref_new(pool, select), .entailment = RDFS};
}

static ref_fault judge_query(player *p, ref_case query)
{
    query.quads = p->dataset;
    query.forced = p->story->forced;
    if (ref_judge(p->db, &query, p->report) <= REF_AGREE)
        return (ref_fault){0};
    if (p->report && query.union_graph)
        printf("# --union\n");
    report_text(p, query.entailment == RDFS ? "query, under RDFS" : "query",
                ref_query_text(&query));
    return (ref_fault){.what = "a query's answer is wrong"};
}

static ref_fault judge_answers(player *p, const ref_request *request)
{
    uint64_t triples = 0;
    uint64_t graphs = 0;
    assert_ok(nsp_count(p->db, &triples, &graphs));
    REF_CHECK(ref_fault_if(triples != ref_without_marks(p->dataset).count ||
                               triples + graphs != p->dataset.count,
                           "nsp_count is wrong"));
    REF_CHECK(judge_query(p, closure_query(&p->pool)));
    return judge_query(p, request->query);
}

/* A query that has given its first row, and so has settled on its view of the data. */
typedef struct {
    nsp_query *query;
    ref_rows rows;
    ref_rows expected;
} reader;

static reader begin_reading(player *p)
{
    ref_case all = closure_query(&p->pool);
    all.quads = p->dataset;
    char *const text = ref_query_text(&all);
    reader r = {prepare_query(p->db, RDFS, text), .rows.pool = &p->pool,
                .expected = ref_sorted(ref_evaluate(&p->pool, &all).rows)};
    free(text);
    if (nsp_step(r.query) == NSP_ROW)
        ref_add(&r.rows, ref_current_row(r.query, 0));
    return r;
}

static ref_fault finish_reading(reader r)
{
    while (nsp_step(r.query) == NSP_ROW)
        ref_add(&r.rows, ref_current_row(r.query, 0));
    nsp_finalize(r.query);
    return ref_fault_if_unequal(ref_sorted(r.rows), r.expected, "an earlier query's view changed");
}

/* ---- Stories ------------------------------------------------------------------------------- */

static ref_fault judge_after(player *p, const char *event, const ref_request *request)
{
    if (p->report)
        printf("# %s\n", event);
    REF_CHECK(ref_fault_if_unequal(ref_read_dataset(&p->pool, p->db), p->dataset,
                                   "merging or reopening changed"));
    return judge_answers(p, request);
}

static ref_fault play_request(player *p, const ref_request *request)
{
    REF_CHECK(judge_request(p, request));
    REF_CHECK(judge_answers(p, request));
    if (request->compacts) {
        assert_ok(nsp_compact(p->db, NULL));
        REF_CHECK(judge_after(p, "nsp_compact", request));
    }
    if (request->reopens && p->story->on_disk) {
        nsp_close(p->db);
        assert_ok(nsp_open_store(p->story->store, NSP_STORE_WRITE, &p->db, NULL));
        REF_CHECK(ref_fault_if(nsp_verify(p->db, NULL) != NSP_OK, "the store is damaged"));
        REF_CHECK(judge_after(p, "reopened", request));
    }
    return (ref_fault){0};
}

static void report_request(const player *p, const ref_request *request)
{
    static const char *const entailments[] = {"", " --rdfs", " --rdfs=full"};
    static const char *const cuts[] = {"", " --cut out", " --cut in"};
    static const char *const names[] = {"(default)",      "stored",       "keep-effects",
                                        "effects",        "causes",       "reduced",
                                        "reduced-causes", "conservative", "aggressive"};
    printf("# --semantics %s%s%s\n", names[request->meaning.semantics], cuts[request->meaning.cut],
           entailments[request->meaning.entailment]);
    report_text(p, request->merges ? "request, which merges" : "request",
                ref_request_text(request->operations));
    assert_int_equal(fflush(stdout), 0);
}

static ref_fault play(player *p)
{
    for (const ref_request *request = p->story->requests; request && !p->pool.undecided;
         request = request->next) {
        if (p->report)
            report_request(p, request);
        const reader earlier = begin_reading(p);
        const ref_fault fault = play_request(p, request);
        REF_CHECK(finish_reading(earlier));
        REF_CHECK(fault);
    }
    return (ref_fault){0};
}

static void open_database(player *p)
{
    nsp_options *const options = ref_new_options(PLAIN, p->story->forced);
    assert_ok(p->story->on_disk ? nsp_open_store(p->story->store, NSP_STORE_CREATE, &p->db, NULL)
                                : nsp_open_memory(&p->db));
    assert_ok(nsp_begin(p->db, options));
    ref_add_quads(p->db, p->story->quads);
    assert_ok(nsp_commit(p->db, options));
    if (nsp_choose(p->story->forced, NSP_MERGE_CHANGES, true))
        assert_ok(nsp_compact(p->db, options));
    nsp_options_free(options);
    p->dataset = ref_read_dataset(&p->pool, p->db);
    assert_true(ref_equal(ref_without_marks(p->dataset), p->story->quads));
}

const char *ref_replay(const ref_story *story, ref_tally *tally, bool report)
{
    player p = {.story = story, .tally = tally, .report = report};
    open_database(&p);
    report_text(&p, story->on_disk ? "in a store" : "in memory", ref_data_text(p.dataset));
    const ref_fault fault = play(&p);
    const char *const what = p.pool.undecided ? NULL : fault.what;
    if (what)
        report_text(&p, what, ref_data_text(fault.rows));
    nsp_close(p.db);
    ref_pool_free(&p.pool);
    if (story->on_disk)
        assert_int_equal(remove(story->store), 0);
    return what;
}
