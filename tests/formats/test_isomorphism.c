/* The comparison that the other tests rest on. */
#include "tests/support/test.h"

#include "base/term.h"
#include "tests/support/isomorphism.h"

/* Cells are separated by spaces. */
static term_table table_of(const char *cells)
{
    term_table table = {.columns = 2};
    while (*cells) {
        const size_t length = strcspn(cells, " ");
        term_table_add(&table, (nsp_text){cells, length});
        cells += length + (cells[length] == ' ');
    }
    return table;
}

static bool same(const char *a, const char *b)
{
    term_table left = table_of(a);
    term_table right = table_of(b);
    const bool result = term_tables_isomorphic(&left, &right);
    assert_int_equal(result, term_tables_isomorphic(&right, &left));
    term_table_free(&left);
    term_table_free(&right);
    return result;
}

static void rows_are_a_multiset(void **state)
{
    (void)state;
    assert_true(same("1 2 3 4 1 2", "3 4 1 2 1 2"));
    assert_false(same("1 2 3 4 1 2", "3 4 3 4 1 2"));
    assert_false(same("1 2", "2 1"));
    assert_false(same("1 2", ""));
}

static void spelling_does_not_matter(void **state)
{
    (void)state;
    assert_true(same("\"\\u0041\\t\"@EN 1", "\"A\t\"@en \"1\"^^<" NSP_XSD "integer>"));
    assert_false(same("1 \"1\"", "1 1"));
}

static void blank_nodes_are_paired_one_to_one(void **state)
{
    (void)state;
    assert_true(same("_:a _:b _:b 1", "_:y 1 _:x _:y"));
    assert_false(same("_:a _:b", "_:x _:x"));
    /* Every node looks alike in rings, so these need a guess. */
    const char *const two_and_four = "_:a _:b _:b _:a _:c _:d _:d _:e _:e _:f _:f _:c";
    assert_true(same(two_and_four, "_:a _:b _:b _:c _:c _:d _:d _:a _:e _:f _:f _:e"));
    assert_false(same(two_and_four, "_:a _:b _:b _:c _:c _:a _:d _:e _:e _:f _:f _:d"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_are_a_multiset),
        cmocka_unit_test(spelling_does_not_matter),
        cmocka_unit_test(blank_nodes_are_paired_one_to_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
