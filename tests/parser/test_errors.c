/* What a bad query is told, and where. */
#include "tests/parser/parsing.h"

static void assert_refused(nsp_task *task, const char *const (*cases)[2], size_t count)
{
    assert_refused_by(nsp_parse_query, task, cases, count);
}

static void bad_tokens(void **state)
{
    static const char *const cases[][2] = {
        {"ASK { ?s ?p §'a }", "closing quote"},
        {"ASK { ?s ?p §'a\rb' }", "closing quote on the line"},
        {"ASK { ?s ?p §'''a'' }", "closing quote"},
        {"ASK { ?s ?p 'a§\\d' }", "after a backslash"},
        {"ASK { ?s ?p 'a§\\", "after a backslash"},
        {"ASK { ?s edge::'a§\\d' ?o }", "after a backslash"},
        {"ASK { ?s ?p '§\\uD800' }", "no surrogate"},
        {"ASK { ?s ?p '\\u0041§\\u12' }", "4 hexadecimal digits"},
        {"ASK { ?s ?p '§\\u005Cu0041' }", "hexadecimal"},
        {"ASK { ?s ?p §<http://a b> }", "holds no space"},
        {"ASK { ?s ?p §<x:\\u0020> }", "holds no space"},
        {"ASK { FILTER(?a§<?b&&?c>?d) }", "put a space after a '<'"},
        {"ASK { §_: ?p ?o }", "label"},
        {"ASK { ?s ?p §“a” }", "found the character U+201C"},
        {"ASK { ?s ?p §\x1B }", "found the character U+001B"},
        {"ASK { ?s ?p 'caf§\xE9' }", "expected UTF-8, found the byte 0xE9"},
        {"ASK { } # §\xED\xA0\x80", "expected UTF-8"},
    };
    assert_refused(*state, cases, NSP_COUNT_OF(cases));
}

static void bad_names(void **state)
{
    static const char *const cases[][2] = {
        {"ASK { ?s §foaf:knows ?o }", "the prefix 'foaf:' is not declared"},
        {"ASK { ?s §next:knows ?o }", "as in self::p, next::p"},
        {"ASK { ?s §http://a/b ?o }", "'<' and '>' around this IRI"},
        {"ASK { ?s next:: §p ?o }", "right after '::'"},
        {"ASK { ?s :p §node::x }", "which is an axis"},
        {"ASK { ?s §knows ?o }", "expected a predicate"},
        {"PREFIX §ex <y:> ASK {}", "ends with its colon"},
        {"PREFIX §ex:a <y:> ASK {}", "ends with its colon"},
        {"BASE §<a> ASK {}", "absolute"},
    };
    assert_refused(*state, cases, NSP_COUNT_OF(cases));
}

static void bad_structure(void **state)
{
    static const char *const cases[][2] = {
        {"ASK { ?a :p ?b §?b :p ?c }", "expected '.'"},
        {"ASK { ?a :p §. }", "expected an object"},
        {"ASK { ?a :p ?b . §. }", "expected a triple pattern"},
        {"ASK { [] §}", "expected a predicate"},
        {"ASK { { ?a :p ?b }§ \n", "expected '}' to close the '{' at line 1, column 5"},
        {"ASK { ?a :p ?b §LIMIT 1", "expected '}' to close the '{' at line 1, column 5"},
        {"ASK { ?a :p [ :q 1 §}", "expected ']' to close the '[' at line 1, column 13"},
        {"ASK { FILTER((1) §}", "expected ')' to close the '(' at line 1, column 13"},
        {"ASK { } §}", "expected the end of the query, found '}'"},
        {"ASK { } LIMIT 1 §ORDER BY ?a", "in the order"},
        {"ASK { } LIMIT §-1", "without a sign"},
        {"ASK { ?a :p ?b §SELECT * {} }", "braces of its own"},
        {"SELECT §{ }", "after SELECT"},
        {"SELECT ?a§, ?b { }", "expected WHERE or '{'"},
        {"SELECT §COUNT(*) { }", "(COUNT(*) AS ?n)"},
        {"SELECT (1§) { }", "expected AS"},
        {"ASK { SELECT * §FROM :g { } }", "expected WHERE"},
        {"CONSTRUCT { ?a §:p+ ?b } { }", "cannot hold a path"},
        {"CONSTRUCT WHERE { ?a §(:p) ?b }", "cannot hold a path"},
        {"CONSTRUCT WHERE { ?a :p ?b §FILTER(1) }", "expected '}'"},
        {"ASK { VALUES (?a ?b) { (1 2) §(3) } }", "variables (2), found 1"},
        {"ASK { VALUES (?a §$a) { } }", "twice"},
        {"ASK { VALUES ?a { §?b } }", "UNDEF"},
    };
    assert_refused(*state, cases, NSP_COUNT_OF(cases));
}

static void bad_expressions(void **state)
{
    static const char *const cases[][2] = {
        {"ASK { FILTER(§lenght(?a)) }", "'lenght' is not a built-in function"},
        {"ASK { FILTER(§strlen(?a, 1)) }", "expected 1 argument for STRLEN, found 2"},
        {"ASK { FILTER(§SUBSTR(?a)) }", "expected at least 2 arguments for SUBSTR, found 1"},
        {"ASK { FILTER(§IN(?a, 1)) }", "not a built-in"},
        {"ASK { FILTER(BOUND(§1)) }", "expected a variable"},
        {"ASK { FILTER(?a = §Paris) }", "expected an expression, found 'Paris'"},
        {"ASK { FILTER(?a =§= 1) }", "expected an expression"},
        {"ASK { FILTER(1 < ?a §< 2) }", "after a comparison"},
        {"ASK { FILTER(?a IN (1) §+ 2) }", "after a comparison"},
        {"ASK { FILTER(!§!?a) }", "expected an expression"},
        {"ASK { FILTER §?a }", "in parentheses"},
        {"ASK { FILTER §true }", "in parentheses"},
        {"ASK { FILTER :f §}", "expected '('"},
        {"ASK { } HAVING SUM(§*)", "expected an expression"},
    };
    assert_refused(*state, cases, NSP_COUNT_OF(cases));
}

static void bad_scopes(void **state)
{
    static const char *const cases[][2] = {
        {"ASK { ?a :p 1 BIND(1 AS §?a) }", "?a is already in scope"},
        {"ASK { {} UNION { OPTIONAL { ?a :p 1 } } BIND(1 AS §?a) }", "already in scope"},
        {"ASK { { SELECT * { ?a :p 1 } } BIND(1 AS §?a) }", "already in scope"},
        {"ASK { ?a :p 1 MINUS { ?a :p 2 } BIND(1 AS §?a) }", "already in scope"},
        {"ASK { GRAPH ?a {} BIND(1 AS §?a) }", "already in scope"},
        {"ASK { VALUES ?a {} BIND(1 AS §?a) }", "already in scope"},
        {"SELECT (1 AS §?a) { ?a :p 1 }", "already in scope"},
        {"SELECT ?a (1 AS §?a) { }", "already in scope"},
        {"SELECT (1 AS §?a) { } GROUP BY ?a", "already in scope"},
        {"ASK { ?a :p 1 } GROUP BY (1 AS §?a)", "already in scope"},
        {"SELECT §?a (COUNT(*) AS ?n) { ?a :p 1 }", "?a is not grouped"},
        {"SELECT (SUM(?a) + §?b AS ?n) { ?a :p ?b } GROUP BY STR(?b)", "?b is not grouped"},
        {"SELECT §?a { ?a :p 1 } ORDER BY COUNT(*)", "?a is not grouped"},
        {"SELECT §* { ?a :p 1 } GROUP BY ?a", "cannot select '*'"},
        {"ASK { FILTER(§COUNT(*)) }", "an aggregate belongs in"},
        {"ASK { FILTER §:f(DISTINCT 1) }", "an aggregate belongs in"},
        {"ASK { } GROUP BY §SUM(?a)", "an aggregate belongs in"},
        {"ASK { } HAVING SUM(§SUM(?a))", "not inside another"},
        {"ASK { } HAVING EXISTS { BIND(§SUM(?a) AS ?b) }", "an aggregate belongs in"},
        {"ASK { _:a :p 1 OPTIONAL { §_:a :p 2 } }", "_:a is used in another basic graph pattern"},
        {"ASK { { _:a :p 1 } §_:a :p 2 }", "another basic graph pattern"},
        {"ASK { _:a :p 1 BIND(1 AS ?b) §_:a :p 2 }", "another basic graph pattern"},
        {"ASK { _:a :p 1 FILTER EXISTS { §_:a :p 2 } }", "another basic graph pattern"},
    };
    assert_refused(*state, cases, NSP_COUNT_OF(cases));
}

static void not_a_query(void **state)
{
    static const char *const cases[][2] = {
        {"§", "expected SELECT, ASK, CONSTRUCT or DESCRIBE, found the end"},
        {"§SELCT * {}", "found 'SELCT'"},
        {"§../my data/Graph.TTL", "the name of a data file"},
        {"§select.nt.gz", "the name of a data file"},
        {"§queries/q1.rq", "use -f"},
        {"§@prefix : <y:> .", "RDF data"},
        {"PREFIX : <y:> §:a a :b .", "RDF data"},
        {"§<y:a> <y:b> <y:c> .", "RDF data"},
        {"§<?xml version='1.0'?>", "RDF data"},
        {"§\x1F\x8B\x08", "compressed"},
        {"§\xFF\xFES", "UTF-16"},
        {"§INSERT DATA { }", "found an update"},
    };
    assert_refused(*state, cases, NSP_COUNT_OF(cases));
}

static void the_place_counts_lines_and_characters_as_written(void **state)
{
    nsp_task *const task = *state;
    nsp_tree tree;
    const nsp_text text = NSP_TEXT("\xEF\xBB\xBF# one\rASK {\r\n\n  ?é :\\u0070 \\u000A ex:o }");
    assert_int_equal(parse_text(task, text, &tree), NSP_ERR_SYNTAX);
    assert_string_equal(task->error.source, "query");
    assert_int_equal(task->error.line, 4);
    assert_int_equal(task->error.column, 21);
    assert_string_equal(task->error.excerpt, "  ?é :\\u0070 \\u000A ex:o }\n"
                                             "                    ^");
}

static void a_bare_name_needs_the_default_prefix(void **state)
{
    nsp_task *const task = *state;
    nsp_tree tree;
    const nsp_parse_settings settings = {0};
    assert_int_equal(
        nsp_parse_path(task, NSP_TEXT("next::sc/next::bus"), NULL, NULL, &settings, &tree),
        NSP_ERR_SYNTAX);
    assert_non_null(strstr(task->error.message, "the bare name 'bus' needs the prefix ':'"));
    assert_int_equal(task->error.column, 16);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(bad_tokens),
        task_test(bad_names),
        task_test(bad_structure),
        task_test(bad_expressions),
        task_test(bad_scopes),
        task_test(not_a_query),
        task_test(the_place_counts_lines_and_characters_as_written),
        task_test(a_bare_name_needs_the_default_prefix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
