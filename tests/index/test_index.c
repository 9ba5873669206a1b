/* The dictionary and the three permutations, against plain lists. */
#include <stdio.h>
#include <stdlib.h>

#include "base/hash.h"
#include "index/staging.h"
#include "tests/support/test.h"

static nsp_id add(nsp_task *task, nsp_dictionary *dictionary, nsp_term term)
{
    nsp_id id = NSP_NO_ID;
    assert_ok(nsp_dictionary_add(task, dictionary, &term, &id));
    return id;
}

static void distinct_terms_read_back(void **state)
{
    nsp_task *const task = *state;
    const nsp_term terms[] = {
        nsp_iri("http://e/a"),
        nsp_iri("http://e/a/"),
        nsp_iri("http://e/"),
        nsp_iri("a"),
        nsp_iri(""),
        nsp_blank("a"),
        nsp_blank("b1_a"),
        nsp_blank("b1-a"),
        nsp_literal("a", NULL),
        nsp_literal("", NULL),
        nsp_literal("a", "en"),
        nsp_language_literal("a", "en"),
        nsp_literal("a", "http://e/"),
        {NSP_LITERAL, {"a\0b", 3}, {0}, {0}},
    };
    nsp_dictionary dictionary = {0};
    nsp_buffer scratch = {.heap = task->heap};
    for (nsp_id i = 0; i < NSP_COUNT_OF(terms); i++) {
        assert_int_equal(nsp_dictionary_find(&dictionary, &terms[i]), NSP_NO_ID);
        assert_int_equal(add(task, &dictionary, terms[i]), i + 1);
    }
    for (nsp_id i = 0; i < NSP_COUNT_OF(terms); i++) {
        nsp_term read;
        assert_ok(nsp_dictionary_get(&dictionary, i + 1, &scratch, &read));
        assert_true(nsp_term_equal(&read, &terms[i]));
        assert_int_equal(nsp_dictionary_find(&dictionary, &terms[i]), i + 1);
    }
    assert_true(nsp_dictionary_has_blank_scope(&dictionary, NSP_TEXT("b1")));
    assert_false(nsp_dictionary_has_blank_scope(&dictionary, NSP_TEXT("b")));
    nsp_buffer_free(&scratch);
    nsp_dictionary_free(&dictionary);
}

static void spellings_of_one_term_share_an_id(void **state)
{
    nsp_task *const task = *state;
    nsp_dictionary dictionary = {0};
    const nsp_id tagged = add(task, &dictionary, nsp_language_literal("a", "en-GB"));
    assert_int_equal(add(task, &dictionary, nsp_language_literal("a", "EN-gb")), tagged);
    const nsp_id plain = add(task, &dictionary, nsp_literal("a", NSP_XSD "string"));
    assert_int_equal(add(task, &dictionary, nsp_literal("a", NULL)), plain);
    nsp_term read;
    assert_ok(nsp_dictionary_get(&dictionary, tagged, NULL, &read));
    assert_true(nsp_text_equal(read.language, NSP_TEXT("en-gb")));
    nsp_dictionary_free(&dictionary);
}

static int compare_triples(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(nsp_triple));
}

static bool between_has(const nsp_graph *graph, nsp_triple t)
{
    const nsp_edges edges = nsp_graph_between(graph, t.subject, t.object);
    for (size_t i = 0; i < edges.count; i++)
        if (nsp_label_at(edges.predicates, i) == t.predicate)
            return true;
    return false;
}

/* Every 500th lies just before an eighth of the range, and so runs over the end of a piece. */
static uint64_t crowding_hash(uint32_t n)
{
    const uint64_t hash = nsp_hash_number(1, n);
    return n % 500 == 0 ? hash | UINT64_C(0x1FFFF) << 44 : hash;
}

static void assert_each_has_one_slot(const nsp_string_table *table)
{
    size_t used = 0;
    for (size_t i = 0; i < table->slot_count; i++)
        used += table->slots[i] != 0;
    assert_int_equal(used, nsp_table_end(table) - 1);
    for (uint32_t n = 1; n < nsp_table_end(table); n++) {
        nsp_probe probe = nsp_table_probe(table, crowding_hash(n));
        for (uint32_t found; (found = nsp_table_next(table, &probe)) != n;)
            assert_int_not_equal(found, 0);
    }
}

static void entries_keep_their_slots_as_a_table_grows_on_threads(void **state)
{
    nsp_task *const task = *state;
    task->threads = 3;
    nsp_string_table table = {0};
    nsp_string_table copy;
    const nsp_text text = NSP_TEXT("enough text to be moved in pieces");
    for (uint32_t n = 1, number; n < 400000; n++)
        assert_ok(nsp_table_add(task, &table, crowding_hash(n), (nsp_entry){n, text}, &number));
    assert_ok(nsp_table_copy(task, &table, NULL, nsp_table_end(&table), &copy));
    assert_each_has_one_slot(&table);
    assert_each_has_one_slot(&copy);
    for (uint32_t n = 1; n < nsp_table_end(&copy); n++) {
        const nsp_entry entry = nsp_table_entry(&copy, n);
        assert_true(entry.tag == n && nsp_text_equal(entry.text, text));
    }
    nsp_table_free(&table);
    nsp_table_free(&copy);
}

static void check_lookups(const nsp_graph *graph, nsp_triple t, bool stored)
{
    const nsp_relation relation = nsp_graph_relation(graph, t.predicate);
    const nsp_ids targets = nsp_graph_targets(graph, t.subject, t.predicate);
    assert_int_equal(nsp_ids_contain(targets, t.object), stored);
    assert_int_equal(nsp_ids_contain(nsp_relation_sources(&relation, t.object), t.subject), stored);
    assert_int_equal(between_has(graph, t), stored);
    assert_int_equal(nsp_keys_contain(&relation.subjects, t.subject), targets.count > 0);
}

static nsp_triple random_triple(uint64_t *seed, uint32_t terms, uint32_t spread)
{
    return (nsp_triple){1 + random_below(seed, terms) * spread,
                        1 + random_below(seed, terms / 8 + 1) * spread,
                        1 + random_below(seed, terms) * spread};
}

static void check_random_graph(nsp_task *task, uint64_t seed)
{
    enum { MOST = 3000 };
    static const uint32_t spreads[] = {1, 3, 100,
                                       100000}; /* every label width, keys dense or not */
    static nsp_triple sorted[MOST];
    static nsp_triple scratch[MOST];
    const uint32_t spread = spreads[seed % NSP_COUNT_OF(spreads)];
    const uint32_t terms = 1 + random_below(&seed, 200);
    const size_t count = random_below(&seed, 1 + random_below(&seed, MOST));
    for (size_t i = 0; i < count; i++)
        scratch[i] = sorted[i] = random_triple(&seed, terms, spread);
    qsort(sorted, count, sizeof *sorted, compare_triples);

    nsp_image image = {0};
    assert_ok(nsp_image_add_graph(task, &image, scratch, count));
    const nsp_graph graph = nsp_image_first(&image);
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        distinct += i == 0 || compare_triples(&sorted[i - 1], &sorted[i]) != 0;
        check_lookups(&graph, sorted[i], true);
        const nsp_triple other = random_triple(&seed, terms + 1, spread);
        check_lookups(&graph, other,
                      bsearch(&other, sorted, count, sizeof other, compare_triples) != NULL);
    }
    assert_int_equal(nsp_graph_size(&graph), distinct);
    const nsp_ids predicates = nsp_graph_predicates(&graph);
    for (size_t i = 0; i < predicates.count; i++)
        distinct -= nsp_graph_relation(&graph, predicates.items[i]).triple_count;
    assert_int_equal(distinct, 0);
    nsp_release(image.items);
}

static void lookups_agree_with_a_list(void **state)
{
    for (uint64_t seed = 0; seed < 300; seed++)
        check_random_graph(*state, seed);
}

static void small_graphs_cost_only_their_triples(void **state)
{
    enum { GRAPHS = 20000, BYTES_EACH = 160 };
    nsp_task *const task = *state;
    nsp_staging staging;
    assert_ok(nsp_staging_init(task, NULL, &staging));
    const nsp_term predicate = nsp_iri("urn:p");
    for (int i = 0; i < GRAPHS; i++) {
        char text[32];
        (void)snprintf(text, sizeof text, "urn:%d", i);
        const nsp_term name = nsp_iri(text);
        assert_ok(nsp_staging_open_graph(task, &staging, add(task, &staging.dictionary, name)));
        assert_ok(nsp_staging_add(task, &staging, &name, &predicate, &name));
    }
    nsp_snapshot *snapshot = NULL;
    assert_ok(nsp_staging_freeze(task, &staging, &snapshot));
    assert_int_equal(nsp_snapshot_named(snapshot).count, GRAPHS);
    assert_true(snapshot->image.count * sizeof(uint32_t) < (size_t)GRAPHS * BYTES_EACH);
    nsp_graph merged;
    assert_ok(nsp_snapshot_union(task, snapshot, &merged));
    assert_int_equal(nsp_graph_size(&merged), GRAPHS);
    nsp_snapshot_release(snapshot);
    nsp_staging_free(&staging);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(distinct_terms_read_back),
        task_test(spellings_of_one_term_share_an_id),
        task_test(entries_keep_their_slots_as_a_table_grows_on_threads),
        task_test(lookups_agree_with_a_list),
        task_test(small_graphs_cost_only_their_triples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
