/* Paths, axes and tests, in a query and on their own. */
#include "tests/parser/shape.h"

static void assert_shapes(nsp_task *task, const char *const (*cases)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        nsp_tree tree;
        if (parse_path(task, cases[i][0], NULL, NULL, &tree) != NSP_OK)
            fail_msg("%s\n%s", task->error.message, task->error.excerpt);
        nsp_buffer shape = verb_shape(&tree);
        assert_printed(&shape, cases[i][1]);
        nsp_tree_free(&tree);
    }
}

static void property_paths(void **state)
{
    static const char *const cases[][2] = {
        {"((:p))", ":p"},
        {"a", "rdf:type"},
        {":p/:q|:r/:s/:t", "(alt (seq :p :q) (seq :r :s :t))"},
        {"(:p/:q)/:r", "(seq (seq :p :q) :r)"},
        {"^:p*/:q+|:r?", "(alt (seq (inv (* :p)) (+ :q)) (? :r))"},
        {"(^:p)*", "(* (inv :p))"},
        {"!:p*", "(* (not :p))"},
        {"!^a", "(not (inv rdf:type))"},
        {"!(:p|^:q|a)", "(not :p (inv :q) rdf:type)"},
        {"!()", "(not)"},
    };
    assert_shapes(*state, cases, NSP_COUNT_OF(cases));
}

static void axes(void **state)
{
    static const char *const cases[][2] = {
        {"self/next/edge/node", "(seq (self) (next) (edge) (node))"},
        {"next-1/edge-1/node-1", "(seq (next-1) (edge-1) (node-1))"},
        {"next⁻¹::p/edge⁻¹/node⁻¹*", "(seq (next-1 = :p) (edge-1) (* (node-1)))"},
        {"^next::p", "(inv (next = :p))"},
        {"next::[(next::sp)*/self::works]",
         "(next (seq (* (next = rdfs:subPropertyOf)) (self = :works)))"},
        {"(:p/self::[ :ok ])+", "(+ (seq :p (self :ok)))"},
        {"edge-1::[node::[next]]", "(edge-1 (node (next)))"},
    };
    assert_shapes(*state, cases, NSP_COUNT_OF(cases));
}

static void tests_of_steps(void **state)
{
    static const char *const cases[][2] = {
        {"next::sc|next::dom|next::range",
         "(alt (next = rdfs:subClassOf) (next = rdfs:domain) (next = rdfs:range))"},
        {"next::type|next::a", "(alt (next = rdf:type) (next = rdf:type))"},
        {"next:::type", "(next = :type)"},
        {"next::Type", "(next = :Type)"},
        {"next::works_in-2.b", "(next = <x:works_in-2.b>)"},
        {"next::next/next::node-1", "(seq (next = :next) (next = <x:node-1>))"},
        {"next::select/next::trueish/next::a1",
         "(seq (next = :select) (next = :trueish) (next = <x:a1>))"},
        {"next::Zürich", "(next = <x:Zürich>)"},
        {"next::owl:sameAs", "(next = owl:sameAs)"},
        {"next::<y:p>", "(next = <y:p>)"},
        {"edge::\"Paris\"@FR", "(edge = \"Paris\"@fr)"},
        {"edge::'1'^^xsd:int+", "(+ (edge = \"1\"^^xsd:int))"},
        {"edge::true", "(edge = \"true\"^^xsd:boolean)"},
        {"edge::1|edge:::1|edge-1::-1", "(alt (edge = 1) (edge = <x:1>) (edge-1 = -1))"},
    };
    assert_shapes(*state, cases, NSP_COUNT_OF(cases));
}

static void a_declared_prefix_hides_that_spelling_of_an_axis(void **state)
{
    static const char *const cases[][2] = {
        {"PREFIX node: <y:> node::x", "<y::x>"},
        {"PREFIX node: <y:> node-1::x/node/next::x", "(seq (node-1 = :x) (node) (next = :x))"},
        {"PREFIX next-1: <y:> next-1::x/next::x", "(seq <y::x> (next = :x))"},
        {"PREFIX self: <y:> next::self::x", "(next = <y::x>)"},
    };
    assert_shapes(*state, cases, NSP_COUNT_OF(cases));
}

static void a_prefix_of_the_data_hides_no_axis(void **state)
{
    nsp_prefixes of_data;
    const nsp_parse_settings settings = test_settings(*state, &of_data);
    assert_ok(nsp_prefixes_set(&of_data, NSP_TEXT("node"), NSP_TEXT("y:")));
    nsp_tree tree;
    assert_ok(nsp_parse_path(*state, NSP_TEXT("node::node:x"), NULL, NULL, &settings, &tree));
    nsp_prefixes_free(&of_data);
    nsp_buffer shape = verb_shape(&tree);
    assert_printed(&shape, "(node = node:x)");
    nsp_tree_free(&tree);
}

static void malformed_paths(void **state)
{
    static const char *const cases[] = {
        "",        "next::",    "next:: p", "next ::p",     "next::[]",  "next::?x", "next::_:b",
        "Next::p", "self-1::p", "next-2",   "next::(next)", "next::[:p", ":p**",     "^^:p",
        "^ ^:p",   ":p/",       "|:p",      "!next::p",     "!(:p/:q)",  "()",       "A",
        "knows",   ":p{2}",     "!(:p|)",   "next::next::p"};
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_tree tree;
        if (parse_path(*state, cases[i], NULL, NULL, &tree) != NSP_ERR_SYNTAX)
            fail_msg("accepted: %s", cases[i]);
    }
}

static void ends_of_a_bare_path(void **state)
{
    static const char *const cases[][3] = {
        {NULL, NULL, "SELECT ?from ?to { ?from ex:p+ ?to . }"},
        {"ex:a", NULL, "SELECT ?to { ex:a ex:p+ ?to . }"},
        {NULL, "<b>", "SELECT ?from { ?from ex:p+ <http://b/b> . }"},
        {"Paris", "sc", "SELECT * { :Paris ex:p+ rdfs:subClassOf . }"},
        {"node", " 'a #b'@en ", "SELECT * { :node ex:p+ \"a #b\"@en . }"},
        {"-1", "false", "SELECT * { -1 ex:p+ \"false\"^^xsd:boolean . }"},
        {"http://c/d#e", "urn:isbn:1", "SELECT * { <http://c/d#e> ex:p+ <urn:isbn:1> . }"},
        {"tag:a", "file:/a", "SELECT * { tag:a ex:p+ <file:/a> . }"},
    };
    const char *const path =
        "BASE <http://b/> PREFIX ex: <y:> PREFIX http: <h:> PREFIX tag: <t:> ex:p+";
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_tree tree;
        assert_ok(parse_path(*state, path, cases[i][0], cases[i][1], &tree));
        assert_int_equal(tree.form, cases[i][0] && cases[i][1] ? NSP_FORM_ASK : NSP_FORM_SELECT);
        nsp_buffer printed = {.heap = tree.arena.heap};
        nsp_print_select(&printed, &tree, &tree.select, print_term);
        assert_printed(&printed, cases[i][2]);
        nsp_tree_free(&tree);
    }
}

static void a_bad_end_is_named_as_the_source(void **state)
{
    static const char *const cases[] = {"",         "?x",   "_:b", "foaf:x",
                                        "New York", ":a#b", "'a",  "\xFF"};
    nsp_task *const task = *state;
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        nsp_tree tree;
        assert_int_equal(parse_path(task, ":p", cases[i], NULL, &tree), NSP_ERR_SYNTAX);
        assert_string_equal(task->error.source, "from");
        assert_int_equal(parse_path(task, ":p", ":a", cases[i], &tree), NSP_ERR_SYNTAX);
        assert_string_equal(task->error.source, "to");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(property_paths),
        task_test(axes),
        task_test(tests_of_steps),
        task_test(a_declared_prefix_hides_that_spelling_of_an_axis),
        task_test(a_prefix_of_the_data_hides_no_axis),
        task_test(malformed_paths),
        task_test(ends_of_a_bare_path),
        task_test(a_bad_end_is_named_as_the_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
