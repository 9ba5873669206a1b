/* Updates: their trees, their print, and what a bad one is told. */
#include "tests/parser/parsing.h"

#include "base/limits.h"

static void print_any_term(nsp_buffer *out, const nsp_term *term, const nsp_prefixes *prefixes)
{
    if (term->kind == NSP_BLANK)
        nsp_buffer_format(out, "_:%s", term->value.bytes);
    else
        print_term(out, term, prefixes);
}

static nsp_buffer reprint(nsp_task *task, const char *text)
{
    nsp_tree tree;
    nsp_buffer out = {.heap = task->heap};
    if (parse_with(nsp_parse_update, task, nsp_text_of(text), &tree) != NSP_OK)
        fail_msg("%s\n%s", task->error.message, task->error.excerpt);
    for (size_t i = 0; i < tree.operation_count; i++) {
        nsp_buffer_add_string(&out, i > 0 ? "; " : "");
        nsp_print_operation(&out, &tree, &tree.operations[i], print_any_term);
    }
    nsp_tree_free(&tree);
    return out;
}

/* Each is a request and its print, which must also be its own. */
static const char *const requests[][2] = {
    {"", ""},
    {"PREFIX a: <y:> # nothing", ""},
    {"insert data { :a :p 1, 'x'@EN };", "INSERT DATA { :a :p 1 . :a :p \"x\"@en . }"},
    {"DELETE DATA { :a :p () GRAPH :g { :b :p :c } . :d :p :e. GRAPH :h {} }",
     "DELETE DATA { :a :p rdf:nil . GRAPH :g { :b :p :c . } :d :p :e . GRAPH :h { } }"},
    {"INSERT DATA { _:x :p [] GRAPH :g { _:x :p _:y } }",
     "INSERT DATA { _:t0 :p _:t1 . GRAPH :g { _:t0 :p _:t2 . } }"},
    {"DELETE WHERE { ?s :p ?o GRAPH ?g { ?o a ?c } }",
     "DELETE { ?s :p ?o . GRAPH ?g { ?o rdf:type ?c . } } "
     "WHERE { ?s :p ?o . GRAPH ?g { ?o rdf:type ?c . } }"},
    {"WITH :g DELETE { ?s :p ?o } INSERT { ?o :p ?s } USING NAMED :n USING :u "
     "WHERE { ?s next::[next:::q]+ ?o }",
     "WITH :g DELETE { ?s :p ?o . } INSERT { ?o :p ?s . } USING :u USING NAMED :n "
     "WHERE { ?s next::[next:::q]+ ?o . }"},
    {"INSERT { _:b :p ?x } WHERE { _:b :p ?x }; INSERT { _:b :p ?y } WHERE { [] :p ?y }",
     "INSERT { _:t0 :p ?x . } WHERE { _:b1 :p ?x . }; "
     "INSERT { _:t1 :p ?y . } WHERE { _:b3 :p ?y . }"},
    {"DELETE {} WHERE {}", "INSERT { } WHERE { }"},
    {"LOAD :d; LOAD SILENT :d INTO GRAPH :g", "LOAD :d; LOAD SILENT :d INTO GRAPH :g"},
    {"CLEAR ALL; CLEAR SILENT NAMED; DROP DEFAULT; DROP GRAPH :g; CREATE SILENT GRAPH :g",
     "CLEAR ALL; CLEAR SILENT NAMED; DROP DEFAULT; DROP GRAPH :g; CREATE SILENT GRAPH :g"},
    {"ADD :g TO DEFAULT; MOVE SILENT DEFAULT TO GRAPH :g; COPY GRAPH :g TO :h",
     "ADD GRAPH :g TO DEFAULT; MOVE SILENT DEFAULT TO GRAPH :g; COPY GRAPH :g TO GRAPH :h"},
    {"PREFIX a: <y:1> DROP GRAPH a:; PREFIX a: <x:> BASE <y:/b/> ADD a:g TO <c>",
     "DROP GRAPH <y:1>; ADD GRAPH a:g TO GRAPH <y:/b/c>"},
};

static void requests_keep_their_meaning_in_print(void **state)
{
    for (size_t i = 0; i < NSP_COUNT_OF(requests); i++) {
        const bool declares = strstr(requests[i][0], "PREFIX") != NULL;
        for (size_t form = 0; form < (declares ? 1 : 2); form++) {
            nsp_buffer printed = reprint(*state, requests[i][form]);
            assert_printed(&printed, requests[i][1]);
        }
    }
}

static void variables_are_limited_for_each_operation(void **state)
{
    nsp_task *const task = *state;
    nsp_buffer text = {.heap = task->heap};
    for (int i = 0; i <= NSP_MAX_VARIABLES; i++)
        nsp_buffer_format(&text, "DELETE WHERE { :a :p ?v%d };", i);
    nsp_tree tree;
    assert_ok(parse_with(nsp_parse_update, task, nsp_buffer_text(&text), &tree));
    assert_int_equal(tree.operations[NSP_MAX_VARIABLES].query->variable_count, 1);
    nsp_tree_free(&tree);
    nsp_buffer_free(&text);
}

static void bad_updates(void **state)
{
    static const char *const cases[][2] = {
        {"PREFIX a: <y:> §SELECT * {}", "expected an update, found a query"},
        {"§@prefix a: <y:> .", "looks like RDF data"},
        {"§changes.ru", "use -f"},
        {"§UPDATE x SET y", "expected INSERT, DELETE, WITH"},
        {"CLEAR ALL;§; CLEAR ALL", "expected INSERT, DELETE, WITH"},
        {"CLEAR ALL §CLEAR ALL", "';' between two operations"},
        {"INSERT DATA {} §.", "';' or the end of the update"},
        {"INSERT DATA {} §WHERE {}", "leave out DATA"},
        {"DELETE WHERE {} §LIMIT 1", "needs a subquery"},
        {"INSERT §WHERE {}", "DATA or a template"},
        {"DELETE §FROM :g {}", "DATA, WHERE or a template"},
        {"INSERT { :a :p :b }§", "only INSERT DATA and DELETE DATA have none"},
        {"INSERT {} §DELETE {} WHERE {}", "DELETE comes before INSERT"},
        {"INSERT {} §FROM :g WHERE {}", "USING"},
        {"INSERT {} §{}", "expected WHERE"},
        {"WITH :g §CLEAR ALL", "DELETE or INSERT"},
        {"WITH :g DELETE §WHERE {}", "expected '{'"},
        {"INSERT DATA { :a :p §?o }", "INSERT DATA cannot hold a variable"},
        {"DELETE DATA { GRAPH §?g {} }", "use DELETE WHERE"},
        {"DELETE DATA { §_:b :p :o }", "DELETE DATA cannot hold a blank node"},
        {"DELETE WHERE { ?s :p §[] }", "DELETE WHERE cannot hold a blank node"},
        {"DELETE { ?s :p §(1) } WHERE {}", "DELETE cannot hold a blank node"},
        {"DELETE WHERE { ?s §:p+ ?o }", "cannot hold a path"},
        {"DELETE WHERE { ?s :p ?o §FILTER(?o) }", "holds only triples and GRAPH"},
        {"INSERT DATA { GRAPH :g { §GRAPH :h {} } }", "'}' to close the '{' at line 1, column 24"},
        {"INSERT DATA { _:b :p 1 }; INSERT DATA { §_:b :p 2 }", "an earlier INSERT DATA"},
        {"INSERT {} WHERE { _:b :p 1 }; INSERT {} WHERE { §_:b :p 2 }", "an earlier WHERE"},
        {"INSERT {} WHERE { ?x :p 1 BIND(1 AS §?x) }", "already in scope"},
        {"LOAD §'a.ttl'", "expected an IRI"},
        {"LOAD :d INTO §:g", "expected GRAPH"},
        {"DROP §:g", "GRAPH, DEFAULT, NAMED or ALL"},
        {"CREATE §DEFAULT", "expected GRAPH"},
        {"COPY §ALL TO :g", "DEFAULT, GRAPH or an IRI"},
        {"MOVE :g §INTO :h", "expected TO"},
    };
    assert_refused_by(nsp_parse_update, *state, cases, NSP_COUNT_OF(cases));
}

int main(void)
{
    const struct CMUnitTest tests[] = {task_test(requests_keep_their_meaning_in_print),
                                       task_test(variables_are_limited_for_each_operation),
                                       task_test(bad_updates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
