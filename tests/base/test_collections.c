/* Maps, bit sets, sorting and prefixes, against plain arrays. */
#include "base/bits.h"
#include "base/id.h"
#include "base/prefixes.h"
#include "base/sort.h"
#include "base/term.h"
#include "tests/support/test.h"

enum { MOST = 3000, WIDEST = 5 };

static void a_map_agrees_with_an_array(void **state)
{
    nsp_task *const task = *state;
    uint64_t seed = 2;
    /* Keys that differ only in their low, middle or high bits. */
    for (unsigned shift = 0; shift <= 52; shift += 13) {
        nsp_map map = {0};
        uint32_t model[MOST];
        memset(model, 0xFF, sizeof model);
        size_t count = 0;
        for (uint32_t value = 0; value < 2 * MOST; value++) {
            const uint64_t key = random_below(&seed, MOST);
            assert_int_equal(nsp_map_get(&map, key << shift), model[key]);
            assert_ok(nsp_map_put(task->heap, &map, key << shift, value));
            count += model[key] == NSP_MAP_ABSENT;
            model[key] = value;
        }
        assert_int_equal(map.count, count);
        nsp_map_free(&map);
    }
}

static void a_bit_set_agrees_with_an_array(void **state)
{
    (void)state;
    uint64_t seed = 3;
    bool model[256] = {0};
    nsp_word words[4] = {0};
    for (int i = 0; i < MOST; i++) {
        const size_t bit = random_below(&seed, 256);
        assert_int_equal(nsp_bit_test(words, bit), model[bit]);
        const bool set = random_below(&seed, 2);
        if (set)
            assert_int_equal(nsp_bit_claim(words, bit), !model[bit]);
        else
            nsp_bit_clear(words, bit);
        model[bit] = set;
    }
}

/* A damaged store may have it. */
static void the_highest_id_is_below_no_end(void **state)
{
    const nsp_ids ids = {(const nsp_id[]){3, 9, UINT32_MAX}, 3};
    assert_int_equal(nsp_ids_below(ids, 9).count, 1);
    assert_int_equal(nsp_ids_below(ids, UINT32_MAX).count, 2);
    (void)state;
}

static void lower_bound_agrees_with_counting(void **state)
{
    (void)state;
    nsp_id ids[40];
    for (nsp_id i = 0; i < NSP_COUNT_OF(ids); i++)
        ids[i] = i / 2 * 3 + 1;
    for (size_t count = 0; count <= NSP_COUNT_OF(ids); count++) {
        for (nsp_id id = 0; id < 64; id++) {
            size_t below = 0;
            bool there = false;
            for (size_t i = 0; i < count; i++) {
                below += ids[i] < id;
                there |= ids[i] == id;
            }
            assert_int_equal(nsp_ids_lower_bound((nsp_ids){ids, count}, id), below);
            assert_int_equal(nsp_ids_contain((nsp_ids){ids, count}, id), there);
        }
    }
}

/* Keys in which random groups of bits vary, in numbers on both sides of each threshold. */
static size_t random_keys(uint64_t *seed, uint32_t keys[MOST])
{
    static const uint32_t masks[] = {0, 7, 0x7FF, 0x3FF800, 0xFFC00000, 0x80000101, 0xFFFFFFFF};
    const uint32_t mask = masks[random_below(seed, NSP_COUNT_OF(masks))];
    const size_t count = random_below(seed, random_below(seed, 4) ? 100 : MOST);
    for (size_t i = 0; i < count; i++)
        keys[i] = random_below(seed, UINT32_MAX) & mask;
    return count;
}

static int by_key(void *keys, uint32_t a, uint32_t b)
{
    const uint32_t *const key = keys;
    return (key[a] > key[b]) - (key[a] < key[b]);
}

/* A strict order on (key, position) shows the result to be sorted, stable and a permutation. */
static void sort_positions(nsp_task *task, uint32_t *keys, size_t count, uint32_t *order)
{
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    assert_ok(nsp_sort(task, order, count, by_key, keys));
    for (size_t i = 1; i < count; i++) {
        const int sign = by_key(keys, order[i - 1], order[i]);
        assert_true(sign < 0 || (sign == 0 && order[i - 1] < order[i]));
    }
}

static void both_sorts_are_stable_and_agree(void **state)
{
    static uint32_t keys[MOST], order[MOST], records[MOST * WIDEST], spare[MOST * WIDEST];
    for (uint64_t round = 0, seed = 4; round < 400; round++) {
        const size_t count = random_keys(&seed, keys);
        const size_t width = 1 + random_below(&seed, WIDEST);
        const size_t key = random_below(&seed, (uint32_t)width);
        for (size_t i = 0; i < count * width; i++)
            records[i] = i % width == key ? keys[i / width] : (uint32_t)(i / width);
        assert_ok(nsp_sort_records(*state, records, spare, count, width, key));
        sort_positions(*state, keys, count, order);
        for (size_t i = 0; i < count * width; i++)
            assert_int_equal(records[i],
                             i % width == key ? keys[order[i / width]] : order[i / width]);
    }
}

static void sorting_distinct_keeps_each_number_once(void **state)
{
    static uint32_t keys[MOST], order[MOST], distinct[MOST];
    for (uint64_t round = 0, seed = 5; round < 200; round++) {
        const size_t count = random_keys(&seed, keys);
        size_t kept = count;
        memcpy(distinct, keys, sizeof keys);
        assert_ok(nsp_sort_distinct(*state, distinct, &kept));
        sort_positions(*state, keys, count, order);
        size_t seen = 0;
        for (size_t i = 0; i < count; i++)
            if (i == 0 || keys[order[i]] != keys[order[i - 1]])
                assert_int_equal(distinct[seen++], keys[order[i]]);
        assert_int_equal(kept, seen);
    }
}

static void a_long_sort_can_be_cancelled(void **state)
{
    static uint32_t items[100000], keys[100000];
    nsp_task *const task = *state;
    size_t count = NSP_COUNT_OF(items);
    items[0] = 1;
    task->cancelled = true;
    assert_int_equal(nsp_sort_distinct(task, items, &count), NSP_ERR_CANCELLED);
    assert_int_equal(nsp_sort(task, items, count, by_key, keys), NSP_ERR_CANCELLED);
}

static void assert_prefix(const nsp_prefixes *prefixes, const char *name, const char *iri)
{
    const nsp_prefix *const found = nsp_prefixes_find(prefixes, nsp_text_of(name));
    assert_non_null(found);
    assert_string_equal(found->iri.bytes, iri);
}

static void setting_a_prefix_replaces_and_adding_does_not(void **state)
{
    nsp_heap *const heap = ((nsp_task *)*state)->heap;
    nsp_prefixes own = {.texts.heap = heap};
    nsp_prefixes more = {.texts.heap = heap};
    assert_null(nsp_prefixes_find(NULL, NSP_TEXT("")));
    assert_null(nsp_prefixes_find(&own, NSP_TEXT("")));
    assert_ok(nsp_prefixes_add(&own, NSP_TEXT(""), NSP_TEXT("urn:first")));
    assert_ok(nsp_prefixes_add(&own, NSP_TEXT(""), NSP_TEXT("urn:second")));
    assert_ok(nsp_prefixes_set(&own, NSP_TEXT("rdf"), NSP_TEXT("urn:first")));
    assert_ok(nsp_prefixes_set(&own, NSP_TEXT("rdf"), NSP_TEXT("urn:second")));
    assert_ok(nsp_prefixes_add_standard(&more));
    assert_ok(nsp_prefixes_add_all(&own, &more));
    nsp_prefixes_free(&more);
    assert_prefix(&own, "", "urn:first");
    assert_prefix(&own, "rdf", "urn:second");
    assert_prefix(&own, "xsd", NSP_XSD);
    assert_int_equal(own.list.count, 5);
    nsp_prefixes_free(&own);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(a_map_agrees_with_an_array),
        task_test(a_bit_set_agrees_with_an_array),
        task_test(lower_bound_agrees_with_counting),
        cmocka_unit_test(the_highest_id_is_below_no_end),
        task_test(both_sorts_are_stable_and_agree),
        task_test(sorting_distinct_keeps_each_number_once),
        task_test(a_long_sort_can_be_cancelled),
        task_test(setting_a_prefix_replaces_and_adding_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
