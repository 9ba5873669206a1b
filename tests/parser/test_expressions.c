/* The trees of expressions, and how they print. */
#include "tests/parser/shape.h"

static void shapes_and_prints(void **state)
{
    /* As written, its shape, and as printed if that differs. */
    static const char *const cases[][3] = {
        {"?a || ?b || ?c && ?d && ?e", "(|| ?a ?b (&& ?c ?d ?e))"},
        {"(?a || ?b) || ?c", "(|| (|| ?a ?b) ?c)"},
        {"?a - ?b - ?c * ?d / ?e", "(- (- ?a ?b) (/ (* ?c ?d) ?e))"},
        {"?a - (?b - ?c)", "(- ?a (- ?b ?c))"},
        {"((?a) + (?b * ?c))", "(+ ?a (* ?b ?c))", "?a + ?b * ?c"},
        {"?a-1*2+3", "(+ (- ?a (* 1 2)) 3)", "?a - 1 * 2 + 3"},
        {"?a - -1", "(- ?a -1)"},
        {"- 1 * +?a", "(* (- 1) (+ ?a))"},
        {"!?a = ?b", "(= (! ?a) ?b)"},
        {"!(?a = ?b)", "(! (= ?a ?b))"},
        {"(?a < ?b) != (?c >= ?d)", "(!= (< ?a ?b) (>= ?c ?d))"},
        {"?a<1&&?b<=2", "(&& (< ?a 1) (<= ?b 2))", "?a < 1 && ?b <= 2"},
        {"?a + 1 IN (2, ?b || ?c)", "(IN (+ ?a 1) 2 (|| ?b ?c))"},
        {"?a not in () && ?b", "(&& (! (IN ?a)) ?b)", "?a NOT IN () && ?b"},
        {"NOT EXISTS { ?s :p 1 . } || EXISTS { }", "(|| (! exists) exists)"},
        {"sameTerm($a, :b)", "(SAMETERM ?a :b)", "SAMETERM(?a, :b)"},
        {"SHA256(STR(NOW()))", "(SHA256 (STR (NOW)))"},
        {"BOUND(?a)", "(BOUND ?a)"},
        {":f() + :g(1, 2)", "(+ (x:f) (x:g 1 2))"},
        {"count(distinct *)", "(aggregate COUNT distinct)", "COUNT(DISTINCT *)"},
        {"SUM(?a * 2) / COUNT(?a)", "(/ (aggregate SUM (* ?a 2)) (aggregate COUNT ?a))"},
        {"GROUP_CONCAT(?a; SEPARATOR=\"\")", "(aggregate GROUP_CONCAT ?a)"},
        {":median(DISTINCT ?a, 1)", "(aggregate x:median distinct ?a 1)"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_tree tree = tree_around(*state, "ASK {} HAVING (", cases[i][0], ")");
        nsp_buffer text = condition_shape(&tree);
        assert_printed(&text, cases[i][1]);
        nsp_print_expr(&text, &tree, &tree.select.having[0], print_term);
        assert_printed(&text, cases[i][2] ? cases[i][2] : cases[i][0]);
        nsp_tree_free(&tree);
    }
}

static void each_query_lists_its_own_aggregates(void **state)
{
    nsp_tree tree = tree_of(*state, "SELECT (SUM(?a) AS ?s) { SELECT (MIN(?b) AS ?a) {} } "
                                    "HAVING (COUNT(*) > 1) ORDER BY GROUP_CONCAT(?a)");
    const nsp_select *const outer = &tree.select;
    assert_true(outer->grouped);
    assert_int_equal(outer->aggregate_count, 3);
    assert_int_equal(outer->aggregates[0].variable, outer->columns[0].expr->variable);
    assert_int_equal(outer->aggregates[1].variable, outer->having[0].arguments[0].variable);
    assert_int_equal(outer->aggregates[2].variable, outer->order[0].expr.variable);
    assert_string_equal(outer->aggregates[2].separator.bytes, " ");
    assert_true(tree.variables[outer->aggregates[0].variable].hidden);

    const nsp_select *const inner = outer->where.parts[0].select;
    assert_int_equal(inner->aggregate_count, 1);
    assert_string_equal(inner->aggregates[0].name.bytes, "MIN");
    nsp_tree_free(&tree);
}

static void offsets_refer_to_the_text_as_written(void **state)
{
    nsp_tree tree = tree_of(*state, "\xEF\xBB\xBF"
                                    "ASK { ?s ?p '\\u00E9' FILTER (:f(?s)) }");
    const nsp_pattern *const filter = &tree.select.where.parts[1];
    assert_string_equal(tree.text.bytes + filter->offset, "FILTER (:f(?s)) }");
    assert_string_equal(tree.text.bytes + filter->expr->offset, ":f(?s)) }");
    nsp_tree_free(&tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(shapes_and_prints),
        task_test(each_query_lists_its_own_aggregates),
        task_test(offsets_refer_to_the_text_as_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
