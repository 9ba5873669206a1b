/* Small graphs on which paths, scopes and entailment are easy to get wrong. */
#include "tests/support/engine.h"

#define SC " rdfs:subClassOf "
#define SP " rdfs:subPropertyOf "
#define DOM " rdfs:domain "
#define RANGE " rdfs:range "

typedef struct {
    const char *data, *pattern, *rows;
} example;

static void assert_example(nsp_db *db, nsp_entailment entailment, const example *one)
{
    char query[1024];
    (void)snprintf(query, sizeof query, "SELECT * { %s }", one->pattern);
    assert_rows(db, entailment, query, one->rows);
}

static void check_plain(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        nsp_db *const db = open_turtle(examples[i].data);
        assert_example(db, PLAIN, &examples[i]);
        nsp_close(db);
    }
}

static void check_entailed(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        nsp_db *const db = open_turtle(examples[i].data);
        nsp_db *closure = NULL;
        assert_example(db, RDFS, &examples[i]);
        assert_ok(nsp_materialize(db, NULL, &closure));
        assert_example(closure, PLAIN, &examples[i]);
        nsp_close(closure);
        nsp_close(db);
    }
}

static void terms_outside_the_graph(void **state)
{
    static const example examples[] = {
        {"", ":z :p* ?y", "z"},
        {"", "?x :p? :z", "z"},
        {"", "VALUES ?x {:z} ?x :p* ?y", ""},
        {"", ":z self:::z ?y", "z"},
        {"", "?x self:::z ?y", "z z"},
        {"", ":z (next:::p)* ?y", ""},
        {"", ":z self:::z/self ?y", ""},
        {"", ":z :p*/:q* ?y", ""},
        {"", ":z :p*/:q* :z", "yes"},
        {":a :p :b .", "?x :q* ?x", "a, b"},
        {":a :p :b .", "?x next::q* ?x", "a, b, p"},
    };
    (void)state;
    check_plain(examples, NSP_COUNT_OF(examples));
}

static void duplicates(void **state)
{
    static const example examples[] = {
        {":a :p :b ; :q :b .", ":a :p|:q ?y", "b, b"},
        {":a :p :b ; :q :b .", ":a (:p|:q)? ?y", "a, b"},
        {":a :p :b ; :q :b .", ":a next::p|:q ?y", "b"},
        {":a :p :b ; :q :b .", ":a !:r ?y", "b, b"},
        {":a :p :b, :c . :b :q :d . :c :q :d .", ":a :p/:q ?y", "d, d"},
        {":a :p :b, :c . :b :q :d . :c :q :d .", ":a :p/next::q ?y", "d"},
    };
    (void)state;
    check_plain(examples, NSP_COUNT_OF(examples));
}

static void free_ends_and_tests_on_the_way(void **state)
{
    static const example examples[] = {
        {":a :p :b . :b :p :c .", "?x :p+ ?y", "a b, a c, b c"},
        {":a :p :b, :c . :b :p :d . :c :p :e . :b :ok true . :d :ok true .",
         ":a (:p/self::[:ok])+ ?y", "b, d"},
        {":a :name \"Paris\"@fr ; :size 1 .", ":a edge::\"Paris\"@fr | edge::1 ?p", "name, size"},
    };
    (void)state;
    check_plain(examples, NSP_COUNT_OF(examples));
}

static void entailed_triples_are_legal_and_come_once(void **state)
{
    static const example examples[] = {
        {":n" RANGE ":T . :a :n \"v\" .", "?x a :T", ""},
        {":a a :B, :C ; :p :z . :B" SC ":D . :C" SC ":D . :p" DOM ":D .", "?x a :D", "a"},
        {":p" SP "_:q . _:q" SP ":r ;" DOM ":C . :a :p :b .", ":a ?p ?y", "p b, r b, type C"},
        {":p" DOM ":C . :a :p :b .", ":a edge ?y", "p, type"},
        {":A" SC ":B . :B" SC ":A .", ":A" SC "?y", "A, B"},
        {":A" SC ":B .", "?x" SC "?x", ""},
        {":p" SP ":q . :a :p :b . :b :q :c .", ":a :q+ ?y", "b, c"},
    };
    (void)state;
    check_entailed(examples, NSP_COUNT_OF(examples));
}

static void the_vocabulary_is_ordinary_data(void **state)
{
    static const example examples[] = {
        {":kind" SP "rdf:type . :a :kind :C . :C" SC ":D .", "?x a :D", "a"},
        {":under" SP SC ". :A :under :B . :B" SC ":C . :a a :A .", ":a a ?c", "A, B, C"},
        {"rdf:type" RANGE ":Class . :p" DOM ":C . :a :p :b .", "?x a :Class", "C, Class"},
        {"rdf:type" RANGE ":Class . :n" RANGE ":T . :a :n 1 .", "?x a :Class", "Class, T"},
        {SC SP ":broader . :A" SC ":B . :B" SC ":C .", ":A :broader ?y", "B, C"},
        {"rdf:type" SP SC ". :a a :B . :x a :a .", ":x a ?c", "B, a"},
        {SC SP SP ". :p" SC ":q . :a :p :b .", "?x :q ?y", "a b"},
    };
    (void)state;
    check_entailed(examples, NSP_COUNT_OF(examples));
}

static void an_ill_typed_literal_is_kept(void **state)
{
    static const example examples[] = {
        {":a :n \"7.50\"^^xsd:integer .", ":a :n ?v", "\"7.50\""},
        {":a :n \"7.50\"^^xsd:integer .", ":a :n ?v FILTER(?v > 1)", ""},
    };
    (void)state;
    check_plain(examples, NSP_COUNT_OF(examples));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_outside_the_graph),
        cmocka_unit_test(duplicates),
        cmocka_unit_test(free_ends_and_tests_on_the_way),
        cmocka_unit_test(entailed_triples_are_legal_and_come_once),
        cmocka_unit_test(the_vocabulary_is_ordinary_data),
        cmocka_unit_test(an_ill_typed_literal_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
