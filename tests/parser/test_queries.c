/* The trees of terms, patterns and whole queries. */
#include "parser/variables.h"
#include "tests/parser/shape.h"

/* Each case is a query and its print, or NULL if that is the same. */
static void assert_prints(nsp_task *task, const char *const (*cases)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        nsp_tree tree = tree_of(task, cases[i][0]);
        nsp_buffer printed = {.heap = task->heap};
        nsp_print_select(&printed, &tree, &tree.select, print_term);
        assert_printed(&printed, cases[i][1] ? cases[i][1] : cases[i][0]);
        nsp_tree_free(&tree);
    }
}

static void terms(void **state)
{
    static const char *const cases[][2] = {
        {"+01.", "+01"},
        {"-.5", "\"-.5\"^^xsd:decimal"},
        {"1.e+3", "\"1.e+3\"^^xsd:double"},
        {"TRUE.", "\"true\"^^xsd:boolean"},
        {"''", "\"\""},
        {"'a' @EN-gb-1", "\"a\"@en-gb-1"},
        {"'a' ^^ xsd:string", "\"a\""},
        {"'''a''b\r\n#\"'''", "\"a''b\\r\\n#\\\"\""},
        {"'\\t\\b\\f\\n\\r\\'\\\"\\\\'", "\"\t\b\f\\n\\r'\\\"\\\\\""},
        {"'\\u00e9\\U0001F46A'", "\"é\xF0\x9F\x91\xAA\""},
        {"'\\\\u0041'", "\"\\\\u0041\""},
        {"'\\u005Cn'", "\"\\n\""},
        {"\\u0022a\\u0022", "\"a\""},
        {"\\u003Aa\\u0062 # C:\\users\r", ":ab"},
        {":a.b.", "<x:a.b>"},
        {":1:%2F\\/\\.", "<x:1:%2F/.>"},
        {":", ":"},
        {"<>", "<>"},
        {"<../a#b>", "<../a#b>"},
        {"( # nothing\n)", "rdf:nil"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_tree tree = tree_around(*state, "ASK { ?s ?p ", cases[i][0], "}");
        nsp_buffer printed = {.heap = tree.arena.heap};
        print_term(&printed, &tree.select.where.parts[0].triple->object.term, &tree.prefixes);
        assert_printed(&printed, cases[i][1]);
        nsp_tree_free(&tree);
    }
}

static void a_string_may_hold_a_nul(void **state)
{
    nsp_tree tree;
    assert_ok(parse_text(*state, NSP_TEXT("ASK { ?s ?p 'a\0\\u0000b' }"), &tree));
    const nsp_text value = tree.select.where.parts[0].triple->object.term.value;
    assert_true(nsp_text_equal(value, NSP_TEXT("a\0\0b")));
    nsp_tree_free(&tree);
}

static void tokens_need_no_space_between_them(void **state)
{
    static const char *const cases[][2] = {
        {"select*{?s?p?o.?s a1}limit10offset2",
         "SELECT ?s ?p ?o { ?s ?p ?o . ?s rdf:type 1 . } LIMIT 10 OFFSET 2"},
        {"SELECT * { ?s :p?o. ?s :p??o. ?s :p+1 }",
         "SELECT ?s ?o { ?s :p ?o . ?s :p? ?o . ?s :p +1 . }"},
        {"SELECT * { ?s next -1. ?s next-1 -1. ?s next::p?o }",
         "SELECT ?s ?o { ?s next -1 . ?s next-1 -1 . ?s next:::p ?o . }"},
    };
    assert_prints(*state, cases, NSP_COUNT_OF(cases));
}

static void declarations(void **state)
{
    nsp_tree tree =
        tree_of(*state, "BASE <http://a/b/c> PREFIX p: <y:> PREFIX p: <d/> BASE <../e/> "
                        "PREFIX owl: <z:> ASK { p:f <g> owl:h }");
    const nsp_triple_pattern *const triple = tree.select.where.parts[0].triple;
    assert_string_equal(triple->subject.term.value.bytes, "http://a/b/d/f");
    assert_string_equal(triple->predicate.term.value.bytes, "http://a/e/g");
    assert_string_equal(triple->object.term.value.bytes, "z:h");
    assert_string_equal(tree.base.bytes, "http://a/e/");
    nsp_buffer names = {.heap = tree.arena.heap};
    for (size_t i = 0; i < tree.prefixes.list.count; i++)
        nsp_buffer_format(&names, "%s: ", tree.prefixes.list.items[i].name.bytes);
    assert_printed(&names, "p: owl: rdf: rdfs: xsd: : ");
    nsp_tree_free(&tree);
}

static void abbreviations(void **state)
{
    static const char *const cases[][2] = {
        {"ASK { :a :p 1, 2 ;; :q* 3, 4 ; ?r 5 ; }",
         "SELECT * { :a :p 1 . :a :p 2 . :a :q* 3 . :a :q* 4 . :a ?r 5 . }"},
        {"ASK { _:x :p [ :q+ _:x ], [] }",
         "SELECT * { _:b1 :q+ _:b0 . _:b0 :p _:b1 . _:b0 :p _:b2 . }"},
        {"ASK { [ :p 1 ] . [ :p 2 ] :q 3 }", "SELECT * { _:b0 :p 1 . _:b1 :p 2 . _:b1 :q 3 . }"},
        {"ASK { (1 (2)) }",
         "SELECT * { _:b0 rdf:first 1 . _:b0 rdf:rest _:b1 . _:b2 rdf:first 2 . "
         "_:b2 rdf:rest rdf:nil . _:b1 rdf:first _:b2 . _:b1 rdf:rest rdf:nil . }"},
    };
    assert_prints(*state, cases, NSP_COUNT_OF(cases));
}

static void patterns_and_modifiers(void **state)
{
    static const char *const cases[][2] = {
        {"SELECT ?s { { } UNION { ?s :p 1 . } UNION { } OPTIONAL { { } } MINUS { } FILTER(?s) }"},
        {"SELECT ?s { GRAPH ?g { } SERVICE :e { } SERVICE SILENT ?e { } BIND(1 AS ?s) }"},
        {"SELECT ?a { VALUES (?a ?b) { (1 UNDEF) (:c \"d\") } VALUES () { () () } }"},
        {"SELECT * {} VALUES ?a { 1 UNDEF }", "SELECT ?a { } VALUES (?a) { (1) (UNDEF) }"},
        {"SELECT DISTINCT ?a { { SELECT REDUCED ?a { } LIMIT 0 } }"},
        {"SELECT ?a ?c {} GROUP BY (?a) STR(?b) (1 AS ?c) HAVING :f(?a) (?c) VALUES (?d) {}",
         "SELECT ?a ?c { } GROUP BY ?a (STR(?b)) (1 AS ?c) HAVING (:f(?a)) (?c) VALUES (?d) { }"},
        {"SELECT ?a ?b $a {} ORDER BY ?a DESC(?b) STR(?a) OFFSET 1 LIMIT 99999999999999999999",
         "SELECT ?a ?b { } ORDER BY ASC(?a) DESC(?b) ASC(STR(?a)) LIMIT 9223372036854775807 OFFSET "
         "1"},
    };
    assert_prints(*state, cases, NSP_COUNT_OF(cases));
}

static void valid_uses_of_scope(void **state)
{
    static const char *const cases[][2] = {
        {"SELECT ?a { ?a :p 1 . { BIND(1 AS ?a) } GRAPH ?g { BIND(:g AS ?g) } }"},
        {"SELECT ?a { FILTER(?a) MINUS { ?a :p 1 . } { SELECT ?b { ?a :p ?b . } } BIND(?a AS ?a) "
         "}"},
        {"SELECT ?a { FILTER(EXISTS { ?a :p 1 . }) BIND(1 AS ?a) ?a :p 1 . }"},
        {"SELECT ?a { _:b1 :p 1 . FILTER(EXISTS { ?a :p 1 . }) _:b1 :q+ 1 . }"},
        {"SELECT (SUM(?a) AS ?s) (?s + ?k AS ?t) (MAX(?a) AS ?a) { ?k :p ?a . } GROUP BY ?k"},
        {"SELECT (EXISTS { ?a :p 1 . } && COUNT(*) AS ?c) ?v { } VALUES (?v) { }"},
    };
    assert_prints(*state, cases, NSP_COUNT_OF(cases));
}

static void assert_columns(const nsp_tree *tree, const char *expected)
{
    nsp_buffer names = {.heap = tree->arena.heap};
    for (size_t i = 0; i < tree->select.column_count; i++)
        nsp_buffer_add(&names, tree->variables[tree->select.columns[i].variable].name);
    assert_printed(&names, expected);
}

static const char every_use[] =
    "SELECT * { FILTER(?x + ?e) ?a ?b [ :p ?c ] OPTIONAL { ?d :p* ?a } MINUS { ?y :p 1 } "
    "GRAPH ?e { BIND(EXISTS { ?z :p 1 } AS ?f) } VALUES ?g {} { SELECT ?h { ?w :p ?h } } }";

static void a_star_selects_the_scope_in_order(void **state)
{
    nsp_tree tree = tree_of(*state, every_use);
    assert_columns(&tree, "abcdefgh");
    nsp_tree_free(&tree);
}

/* Checks the initials of the variables in `set`, and empties it. */
static void assert_marked(const nsp_tree *tree, nsp_word *set, const char *expected)
{
    nsp_buffer initials = {.heap = tree->arena.heap};
    for (size_t i = 0; i < tree->variable_count; i++)
        if (nsp_bit_test(set, i))
            nsp_buffer_add_byte(&initials, tree->variables[i].name.bytes[0]);
    assert_printed(&initials, expected);
    *set = 0;
}

static void sets_of_variables(void **state)
{
    nsp_word set = 0;
    nsp_tree tree = tree_of(*state, every_use);
    nsp_mark_scope(&tree.select.where, &set);
    assert_marked(&tree, &set, "eab_cdfgh");
    nsp_mark_pattern_variables(&tree.select.where, &set);
    assert_marked(&tree, &set, "xeab_cdyz#fgh");
    nsp_tree_free(&tree);

    tree = tree_of(*state, "ASK {} HAVING (:f(?a, 1) + SUM(?b) || EXISTS { FILTER(?c) })");
    nsp_mark_expr_variables(&tree.select.having[0], &set);
    assert_marked(&tree, &set, "a#c#");
    nsp_tree_free(&tree);
}

static void construct(void **state)
{
    nsp_tree tree =
        tree_of(*state, "CONSTRUCT { _:f0 ?p [] . _:f0 a ?c } FROM :g FROM NAMED :h FROM :i "
                        "{ _:f0 ?p ?o BIND(1 AS ?c) }");
    assert_int_equal(tree.form, NSP_FORM_CONSTRUCT);
    assert_columns(&tree, "pc");
    assert_int_equal(tree.template_count, 2);
    const nsp_triple_pattern *const first = &tree.templates[0];
    assert_int_equal(first->object.term.kind, NSP_BLANK);
    assert_null(nsp_term_fault(&first->object.term));
    assert_true(nsp_term_equal(&first->subject.term, &tree.templates[1].subject.term));
    assert_false(nsp_term_equal(&first->subject.term, &first->object.term));
    assert_int_equal(tree.from_count, 2);
    assert_string_equal(tree.from[1].value.bytes, "x:i");
    assert_int_equal(tree.from_named_count, 1);
    assert_string_equal(tree.from_named[0].value.bytes, "x:h");
    nsp_tree_free(&tree);
}

static void construct_where(void **state)
{
    nsp_tree tree = tree_of(*state, "CONSTRUCT WHERE { ?s \\u003Ap [] } LIMIT 1");
    assert_columns(&tree, "s");
    assert_int_equal(tree.template_count, 1);
    assert_int_equal(tree.templates[0].object.term.kind, NSP_BLANK);
    assert_int_equal(tree.select.where.part_count, 1);
    assert_true(tree.variables[tree.select.where.parts[0].triple->object.variable].hidden);
    assert_int_equal(tree.select.limit, 1);
    nsp_tree_free(&tree);
}

static void describe(void **state)
{
    nsp_tree tree = tree_of(*state, "DESCRIBE :a ?b");
    assert_int_equal(tree.form, NSP_FORM_DESCRIBE);
    assert_columns(&tree, "b");
    assert_int_equal(tree.described_count, 2);
    assert_string_equal(tree.described[0].term.value.bytes, "x:a");
    assert_int_equal(tree.select.where.kind, NSP_PATTERN_GROUP);
    nsp_tree_free(&tree);

    tree = tree_of(*state, "DESCRIBE * { ?a :p [ :q ?b ] }");
    assert_columns(&tree, "ab");
    assert_int_equal(tree.described_count, 2);
    assert_int_equal(tree.described[1].variable, tree.select.columns[1].variable);
    nsp_tree_free(&tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(terms),
        task_test(a_string_may_hold_a_nul),
        task_test(tokens_need_no_space_between_them),
        task_test(declarations),
        task_test(abbreviations),
        task_test(patterns_and_modifiers),
        task_test(valid_uses_of_scope),
        task_test(a_star_selects_the_scope_in_order),
        task_test(sets_of_variables),
        task_test(construct),
        task_test(construct_where),
        task_test(describe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
