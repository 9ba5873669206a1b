/* The log: what it holds, damage to it, and a lack of memory while it is in use. */
#include "api/db.h"
#include "index/revision.h"
#include "tests/store/reseal.h"
#include "tests/store/stores.h"

#define REQUEST                                                                                    \
    "DELETE { ?s :train ?o } INSERT { ?o :from ?s, 'there'@en } WHERE { ?s :train+ ?o } ;"         \
    "ADD :timetable TO :more ; DROP GRAPH :new"

static const char *const queries[] = {
    EVERYTHING,
    "SELECT * { ?s ?p ?o . ?t ?q ?o }",
    "SELECT * { { ?x a ?c } UNION { ?x a :Place } UNION { ?x :name 'Lyon' } }",
    "SELECT * { { ?x (:train|^:mayor)+ ?y } UNION { ?x :train* ?y } UNION { :Lyon ?p :Paris } }",
    "SELECT * { :Lyon (next|next-1|edge/node::[next]|node-1/edge-1)* ?o }",
    "SELECT * FROM :more FROM :timetable { ?s ?p ?o }",
};

static void assert_sample(nsp_db *db)
{
    assert_ok(nsp_verify(db, NULL));
    assert_int_equal(triples_in(db), 51);
    assert_rows(db, PLAIN,
                "ASK { :Lyon :name 'Lyon', 'Лион'@ru, 'Lione'@it-ch, 'x\\u0000y' ;"
                ":size '47.9'^^:km2 ; :mayor [ :name '!' ] }",
                "yes");
    assert_rows(db, PLAIN, "SELECT ?x { :Lyon :train+ ?x }", "Calais, Dijon, Paris");
    assert_rows(db, PLAIN, "ASK { { :Lyon :size 522250 } UNION { ?x :name 'Paris'@en-gb } }", "");
    assert_rows(db, PLAIN, "SELECT ?m { :Lyon :mayor ?m }", "_");
    assert_rows(db, PLAIN, "SELECT ?g ?o { GRAPH ?g { OPTIONAL { ?s ?p ?o } } }",
                "_ \"Spirit\", more Rhône, new -, timetable Calais");
    assert_rows(db, RDFS, "SELECT * { ?x a <urn:kind:Thing> }", "Lyon, Paris");
    const nsp_term timetable = nsp_iri("http://example.org/timetable");
    const nsp_snapshot *const data = db->snapshot;
    assert_true(nsp_snapshot_is_reduced(data, nsp_dictionary_find(&data->dictionary, &timetable)));
    assert_false(nsp_snapshot_is_reduced(data, NSP_NO_ID));
}

static void the_first_version_opens_and_merges(void **state)
{
    copy_file(SAMPLE_WITH_LOG, "s.nsp");
    nsp_db *db = open_store("s.nsp", NSP_STORE_WRITE);
    uint32_t kinds = 0;
    for (uint32_t i = 1; i <= nsp_snapshot_changes(db->snapshot); i++)
        kinds |= 1U << (db->snapshot->revision->journal->entries[i].change.kind - 1);
    assert_int_equal(kinds, (1U << NSP_CHANGE_MARK_REDUCED) - 1);
    assert_sample(db);
    assert_ok(nsp_compact(db, NULL));
    nsp_close(db);
    db = open_store("s.nsp", NSP_STORE_READ);
    assert_int_equal(nsp_snapshot_changes(db->snapshot), 0);
    assert_sample(db);
    nsp_close(db);
    (void)state;
}

/* The log's terms come after the sections' literals, whatever their kinds. */
static void a_merge_changes_no_answer(void **state)
{
    uint64_t seed = 1;
    copy_file(SAMPLE_WITH_LOG, "merged.nsp");
    nsp_db *const merged = open_store("merged.nsp", NSP_STORE_WRITE);
    assert_ok(nsp_compact(merged, NULL));
    for (size_t round = 0; round < (SANITIZED ? 30 : 120); round++) {
        const nsp_options options = {.entailment = (nsp_entailment)(round % 3),
                                     .merge_all = round % 2,
                                     .threads = 1,
                                     .forced.on = random_below(&seed, 1U << NSP_STRATEGIES)};
        nsp_db *const db = open_store(SAMPLE_WITH_LOG, NSP_STORE_READ);
        for (size_t i = 0; i < NSP_COUNT_OF(queries); i++) {
            uint64_t sums[2];
            assert_ok(hash_answer(db, &options, queries[i], &sums[0]));
            assert_ok(hash_answer(merged, &options, queries[i], &sums[1]));
            if (sums[0] != sums[1])
                fail_msg("round %zu of %s", round, queries[i]);
        }
        nsp_close(db);
    }
    nsp_close(merged);
    (void)state;
}

/* ---- Damage -------------------------------------------------------------------------------- */

static void assert_damaged(nsp_text file)
{
    nsp_db *db = NULL;
    nsp_error *error = NULL;
    write_new_file("damaged", file);
    assert_int_equal(nsp_open_store("damaged", NSP_STORE_READ, &db, &error), NSP_ERR_DAMAGED);
    assert_contains(nsp_error_message(error), "its log");
    nsp_free(error);
}

static void any_change_or_cut_is_reported(void **state)
{
    size_t length = 0;
    char *const bytes = read_whole(SAMPLE_WITH_LOG, &length);
    const size_t log = ((nsp_store_header *)(void *)bytes)->length;
    for (size_t bit = 8 * offsetof(nsp_store_header, seal); bit < 8 * sizeof(nsp_store_header);
         bit++) {
        bytes[bit / 8] = (char)(bytes[bit / 8] ^ 1 << bit % 8);
        assert_damaged((nsp_text){bytes, length});
        bytes[bit / 8] = (char)(bytes[bit / 8] ^ 1 << bit % 8);
    }
    for (size_t at = log; at < length; at++) {
        bytes[at] = (char)(bytes[at] ^ 1 << at % 7);
        assert_damaged((nsp_text){bytes, length});
        bytes[at] = (char)(bytes[at] ^ 1 << at % 7);
        assert_damaged((nsp_text){bytes, at});
    }
    free(bytes);
    (void)state;
}

static void assert_answered_or_damaged(nsp_status status)
{
    if (status != NSP_ERR_DAMAGED)
        assert_ok(status);
}

/* A change may leave another sound log. Returns what opening, or else verifying, gave. */
static nsp_status try_nonsense(char *bytes, size_t length, size_t round)
{
    nsp_db *db = NULL;
    reseal(bytes, length);
    write_new_file("nonsense", (nsp_text){bytes, length});
    const nsp_status opened = nsp_open_store("nonsense", NSP_STORE_WRITE, &db, NULL);
    if (opened != NSP_OK) {
        assert_true(opened == NSP_ERR_DAMAGED || opened == NSP_ERR_UNSUPPORTED);
        return opened;
    }
    const nsp_status verdict = nsp_verify(db, NULL);
    /* A record that is made shorter leaves bytes behind it, which no merge reads. */
    const bool has_tail =
        verdict != NSP_OK && strstr(nsp_error_message(nsp_db_error(db)), "past its end");
    const nsp_options options = {
        .entailment = (nsp_entailment)(round % 3), .merge_all = round % 5 < 2, .threads = 1};
    uint64_t sum = 0;
    assert_answered_or_damaged(verdict);
    for (size_t i = 0; i < NSP_COUNT_OF(queries); i++)
        assert_answered_or_damaged(hash_answer(db, &options, queries[i], &sum));

    /* In a transaction, so as not to wait for the disk. */
    assert_ok(nsp_begin(db, NULL));
    assert_answered_or_damaged(update(db, NULL,
                                      "DELETE { ?s :train ?o } INSERT { ?o :from ?s }"
                                      "WHERE { ?s :train+ ?o } ; DROP NAMED"));
    assert_ok(nsp_rollback(db));
    assert_ok(nsp_begin(db, NULL));
    const uint64_t before = verdict == NSP_OK ? state_of(db) : 0;
    const nsp_status merged = nsp_compact(db, NULL);
    assert_true(merged == verdict || (has_tail && merged == NSP_OK));
    assert_true(verdict != NSP_OK || state_of(db) == before);
    nsp_close(db);
    return verdict;
}

static void each_word_replaced_under_a_right_seal(void **state)
{
    uint64_t seed = 1;
    size_t length = 0;
    size_t rounds = 0;
    size_t found = 0;
    free(read_whole(SAMPLE_STORE, &length));
    for (size_t at = length; at < length || rounds == 0; at += sizeof(uint32_t)) {
        const uint32_t wild[] = {0, 1 + random_below(&seed, 6), random_below(&seed, 80),
                                 UINT32_MAX};
        for (size_t i = 0; i < NSP_COUNT_OF(wild); i++) {
            if (rounds > 0 && !is_sampled(at + i))
                continue;
            char *const bytes = read_whole(SAMPLE_WITH_LOG, &length);
            memcpy(bytes + at, &wild[i], sizeof wild[i]);
            found += try_nonsense(bytes, length, rounds++) != NSP_OK;
            free(bytes);
        }
    }
    assert_in_range(found, rounds / 2, rounds - 1);
    (void)state;
}

static nsp_status try_change(nsp_change change, size_t round)
{
    size_t length = 0;
    char *const sample = read_whole(SAMPLE_WITH_LOG, &length);
    const struct {
        nsp_log_record head;
        nsp_change change;
        uint32_t padding;
    } record = {{sizeof record, NSP_RECORD_CHANGES, .change_count = 1}, change, 0};
    char *const bytes = realloc(sample, length + sizeof record);
    memcpy(bytes + length, &record, sizeof record);
    const nsp_status status = try_nonsense(bytes, length + sizeof record, round);
    free(bytes);
    return status;
}

static nsp_id id_of(const nsp_db *db, nsp_term term)
{
    const nsp_id id = nsp_dictionary_find(&db->snapshot->dictionary, &term);
    assert_int_not_equal(id, NSP_NO_ID);
    return id;
}

static void verifying_finds_changes_that_cannot_be(void **state)
{
    nsp_db *const db = open_store(SAMPLE_WITH_LOG, NSP_STORE_READ);
    const nsp_id paris = id_of(db, nsp_iri("http://example.org/Paris"));
    const nsp_id train = id_of(db, nsp_iri("http://example.org/train"));
    const nsp_id calais = id_of(db, nsp_iri("http://example.org/Calais"));
    const nsp_id text = id_of(db, nsp_literal("Lyon", NULL));
    const nsp_change impossible[] = {
        {NSP_CHANGE_ADD, NSP_NO_ID, {paris, train, calais}},
        {NSP_CHANGE_REMOVE, NSP_NO_ID, {calais, train, paris}},
        {NSP_CHANGE_REMOVE, paris, {paris, train, calais}},
        {NSP_CHANGE_ADD, NSP_NO_ID, {text, train, paris}},
        {NSP_CHANGE_ADD, NSP_NO_ID, {paris, text, paris}},
        {NSP_CHANGE_ADD, NSP_NO_ID, {paris, train, nsp_dictionary_end(&db->snapshot->dictionary)}},
        {NSP_CHANGE_CREATE, .graph = text},
        {NSP_CHANGE_CREATE, .graph = NSP_NO_ID},
        {NSP_CHANGE_CLEAR, .graph = paris},
        {NSP_CHANGE_DROP, .graph = paris},
        {NSP_CHANGE_DROP, .graph = NSP_NO_ID},
        {NSP_CHANGE_MARK_REDUCED, .graph = paris},
        {NSP_CHANGE_MARK_REDUCED + 1, .graph = NSP_NO_ID},
    };
    nsp_close(db);
    assert_ok(try_change((nsp_change){NSP_CHANGE_REMOVE, NSP_NO_ID, {paris, train, calais}}, 0));
    for (size_t i = 0; i < NSP_COUNT_OF(impossible); i++)
        for (size_t round = 0; round < 6; round++)
            assert_int_equal(try_change(impossible[i], round), NSP_ERR_DAMAGED);
    (void)state;
}

/* ---- Without memory ------------------------------------------------------------------------ */

static void opening_and_verifying_without_memory(void **state)
{
    nsp_task *const task = *state;
    bool refused = true;
    for (size_t doomed = 1; refused; doomed++) {
        nsp_snapshot *snapshot = NULL;
        task->heap->fail_after = doomed;
        nsp_status status = nsp_store_open(task, SAMPLE_WITH_LOG, &snapshot, NULL);
        if (status == NSP_OK)
            status = nsp_store_check(task, snapshot);
        refused = was_refused(task->heap, status);
        assert_true(!snapshot || snapshot->triple_count == 51);
        nsp_snapshot_release(snapshot);
        assert_int_equal(task->heap->used, 0);
    }
}

/* Each try has a handle of its own, where no changed slice has been put together yet. */
static void sweep_query(const nsp_options *options, const char *text)
{
    uint64_t expected = 0;
    uint64_t sum = 0;
    bool refused = true;
    for (size_t doomed = 0; refused; doomed++) {
        nsp_db *const db = open_store(SAMPLE_WITH_LOG, NSP_STORE_READ);
        db->heap.fail_after = doomed;
        const nsp_status status = hash_answer(db, options, text, doomed > 0 ? &sum : &expected);
        refused = was_refused(&db->heap, status);
        if (doomed > 0 && status == NSP_OK && sum != expected)
            fail_msg("a wrong answer after allocation %zu of %s", doomed, text);
        assert_ok(hash_answer(db, options, text, &sum));
        if (sum != expected)
            fail_msg("a lasting wrong answer after allocation %zu of %s", doomed, text);
        nsp_close(db);
    }
}

static void queries_without_memory(void **state)
{
    for (size_t i = 0; i < NSP_COUNT_OF(queries); i++) {
        sweep_query(&(nsp_options){.threads = 1}, queries[i]);
        sweep_query(&(nsp_options){.threads = 1, .entailment = RDFS, .merge_all = i % 2},
                    queries[i]);
    }
    (void)state;
}

/* The handle has yet to read the log when it begins. */
static nsp_db *open_behind(void)
{
    copy_file(SAMPLE_STORE, "s.nsp");
    nsp_db *const db = open_store("s.nsp", NSP_STORE_WRITE);
    size_t length = 0;
    char *const bytes = read_whole(SAMPLE_WITH_LOG, &length);
    FILE *const file = fopen("s.nsp", "r+b");
    assert_true(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
    free(bytes);
    return db;
}

static void sweep_update(const nsp_options *options)
{
    const uint64_t before = state_in(SAMPLE_WITH_LOG);
    uint64_t after = 0;
    bool refused = true;
    for (size_t doomed = 0; refused; doomed++) {
        nsp_db *const db = open_behind();
        db->heap.fail_after = doomed;
        const nsp_status status = update(db, options, REQUEST);
        refused = was_refused(&db->heap, status);
        after = doomed == 0 ? state_of(db) : after;
        assert_int_not_equal(after, before);
        assert_int_equal(state_of(db), status == NSP_OK ? after : before);
        assert_int_equal(state_in("s.nsp"), status == NSP_OK ? after : before);
        nsp_close(db);
    }
}

static void updates_and_merges_without_memory(void **state)
{
    sweep_update(&(nsp_options){.threads = 1, .entailment = RDFS});
    sweep_update(&(nsp_options){.threads = 1, .forced.on = 1U << NSP_MERGE_CHANGES});
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_first_version_opens_and_merges),
        scratch_test(a_merge_changes_no_answer),
        scratch_test(any_change_or_cut_is_reported),
        scratch_test(each_word_replaced_under_a_right_seal),
        scratch_test(verifying_finds_changes_that_cannot_be),
        task_test(opening_and_verifying_without_memory),
        cmocka_unit_test(queries_without_memory),
        scratch_test(updates_and_merges_without_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
