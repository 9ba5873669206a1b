/* Witnesses through nsparql.h: their contracts, their costs, and their failures. */
#include "api/db.h"
#include "api/options.h"
#include "tests/support/engine.h"

#define EX "http://example.org/"

static const char *const pets =
    ":rex a :Dog ; :name \"Rex\\n\"@en . :Dog rdfs:subClassOf :Animal ."
    ":ann :owns :rex . :owns rdfs:subPropertyOf :has . :has rdfs:domain :Owner .";

static nsp_query *prepare(nsp_db *db, nsp_entailment entailment, const char *from, const char *path,
                          const char *to)
{
    nsp_query *query = NULL;
    const nsp_options options = {.entailment = entailment, .witness = true};
    assert_ok(nsp_prepare_path(db, nsp_text_of(path), from, to, &options, &query));
    return query;
}

static const char *local_name(const nsp_term *term)
{
    const char *const hash = strrchr(term->value.bytes, '#');
    return term->kind != NSP_IRI ? term->value.bytes
           : hash                ? hash + 1
                                 : term->value.bytes + strlen(EX);
}

/* `expected` is such as "rex type Dog, Dog subClassOf Animal". */
static void assert_witness(nsp_db *db, nsp_entailment entailment, const char *from,
                           const char *path, const char *to, const char *expected)
{
    nsp_query *const query = prepare(db, entailment, from, path, to);
    assert_int_equal(nsp_step(query), NSP_ROW);
    char text[256] = "";
    for (size_t i = 0; i < nsp_witness_length(query); i++) {
        nsp_term t[3];
        assert_ok(nsp_witness_triple(query, i, &t[0], &t[1], &t[2]));
        const size_t used = strlen(text);
        assert_in_range(snprintf(text + used, sizeof text - used, "%s%s %s %s", i > 0 ? ", " : "",
                                 local_name(&t[0]), local_name(&t[1]), local_name(&t[2])),
                        1, sizeof text - used - 1);
    }
    assert_string_equal(text, expected);
    assert_int_equal(nsp_step(query), NSP_DONE);
    nsp_finalize(query);
}

static void triples_are_as_stored_and_in_the_order_of_the_path(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(pets);
    assert_witness(db, PLAIN, ":Dog", "^a/^:owns", NULL, "rex type Dog, ann owns rex");
    assert_witness(db, PLAIN, NULL, "^a/^:owns", ":ann", "rex type Dog, ann owns rex");
    assert_witness(db, PLAIN, ":ann", "edge/self::[next::sp]/node", NULL,
                   "ann owns rex, ann owns rex");
    assert_witness(db, PLAIN, ":ann", "next*", ":ann", "");
    assert_witness(db, PLAIN, ":nobody", ":owns*", NULL, "");
    nsp_close(db);
}

static void entailment_shows_stored_triples_where_it_walks_them(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(pets);
    assert_witness(db, RDFS, ":ann", ":has", ":rex", "ann owns rex");
    assert_witness(db, RDFS, ":rex", "a", ":Animal", "rex type Dog, Dog subClassOf Animal");
    assert_witness(db, RDFS, ":ann", "a", NULL,
                   "ann owns rex, owns subPropertyOf has, has domain Owner");
    assert_witness(db, RDFS, ":rex", "edge::Animal", NULL, "rex type Animal");
    assert_witness(db, RDFS, NULL, "node::ann", ":Owner", "ann type Owner");
    assert_witness(db, RDFS_FULL, ":ann", "a", "rdfs:Resource", "ann type Resource");
    load_turtle(db, "rdf:type rdfs:subPropertyOf rdfs:subClassOf .");
    assert_witness(db, RDFS, ":rex", "a", ":Animal", "rex type Animal");
    nsp_close(db);
}

static void the_column_is_text_and_the_triples_are_terms(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(pets);
    nsp_query *const query = prepare(db, PLAIN, ":ann", ":owns/:name", NULL);
    nsp_term term;
    nsp_term first;
    assert_int_equal(nsp_column_count(query), 2);
    assert_string_equal(nsp_column_name(query, 1), "witness");
    assert_int_equal(nsp_witness_triple(query, 0, &term, NULL, NULL), NSP_ERR_MISUSE);
    assert_int_equal(nsp_step(query), NSP_ROW);
    assert_ok(nsp_witness_triple(query, 0, &first, NULL, NULL));
    assert_ok(nsp_witness_triple(query, 1, NULL, NULL, &term));
    assert_string_equal(term.language.bytes, "en");
    assert_int_equal(nsp_witness_triple(query, 2, &term, NULL, NULL), NSP_ERR_MISUSE);
    assert_ok(nsp_column(query, 1, &term));
    assert_int_equal(term.kind, NSP_LITERAL);
    assert_string_equal(term.value.bytes, "<" EX "ann> <" EX "owns> <" EX "rex> . <" EX "rex> <" EX
                                          "name> \"Rex\\n\"@en .");
    assert_string_equal(first.value.bytes, EX "ann");
    assert_int_equal(nsp_step(query), NSP_DONE);
    assert_int_equal(nsp_witness_length(query), 0);
    nsp_finalize(query);
    nsp_close(db);
}

static void other_queries_ignore_the_option(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(pets);
    nsp_query *const query = prepare_with(db, &(nsp_options){.witness = true}, "ASK { ?x a ?c }");
    assert_int_equal(nsp_column_count(query), 0);
    assert_int_equal(nsp_step(query), NSP_ROW);
    assert_int_equal(nsp_witness_length(query), 0);
    assert_int_equal(nsp_witness_triple(query, 0, NULL, NULL, NULL), NSP_ERR_MISUSE);
    assert_int_equal(nsp_witness_length(NULL), 0);
    assert_int_equal(nsp_witness_triple(NULL, 0, NULL, NULL, NULL), NSP_ERR_MISUSE);
    assert_int_equal(nsp_options_set_witness(NULL, true), NSP_ERR_MISUSE);
    nsp_finalize(query);
    nsp_close(db);
}

static void each_run_sees_its_own_bindings_and_data(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":a :p :b . :b :p :c .");
    nsp_query *const query = prepare(db, PLAIN, NULL, ":p+", NULL);
    assert_int_equal(count_remaining(query), 3);
    assert_ok(nsp_reset(query));
    assert_ok(nsp_bind(query, "to", nsp_iri(EX "b")));
    assert_int_equal(count_remaining(query), 1);
    assert_ok(nsp_reset(query));
    assert_ok(nsp_bind(query, "to", nsp_iri(EX "c")));
    assert_ok(nsp_bind(query, "from", nsp_iri(EX "a")));
    for (size_t length = 2; length > 0; length--) {
        assert_int_equal(nsp_step(query), NSP_ROW);
        assert_int_equal(nsp_witness_length(query), length);
        assert_ok(nsp_reset(query));
        load_turtle(db, ":a :p :c .");
    }
    nsp_finalize(query);
    nsp_close(db);
}

static int write_link(FILE *turtle, size_t number)
{
    return fprintf(turtle, ":n%zu :p :n%zu .\n", number, number + 1);
}

/* A search for each answer would take the square of this. */
static void one_search_serves_a_long_chain(void **state)
{
    enum { LINKS = 200000 };
    (void)state;
    nsp_db *const db = open_turtle("");
    load_generated(db, LINKS, write_link);
    for (int backward = 0; backward < 2; backward++) {
        nsp_query *const query =
            prepare(db, PLAIN, backward ? NULL : ":n0", ":p+", backward ? ":n200000" : NULL);
        uint64_t total = 0;
        while (nsp_step(query) == NSP_ROW)
            total += nsp_witness_length(query);
        assert_int_equal(total, (uint64_t)LINKS * (LINKS + 1) / 2);
        nsp_finalize(query);
    }

    nsp_query *const query = prepare(db, PLAIN, ":n0", ":p+", ":n200000");
    nsp_term term;
    assert_int_equal(nsp_step(query), NSP_ROW);
    nsp_cancel(query);
    assert_int_equal(nsp_column(query, 0, &term), NSP_ERR_CANCELLED);
    assert_int_equal(nsp_step(query), NSP_ERR_CANCELLED);
    assert_ok(nsp_reset(query));
    assert_int_equal(nsp_step(query), NSP_ROW);
    assert_ok(nsp_witness_triple(query, LINKS - 1, NULL, NULL, &term));
    assert_string_equal(term.value.bytes, EX "n200000");
    nsp_finalize(query);
    nsp_close(db);
}

static nsp_status count_bytes(void *total, const char *bytes, size_t length)
{
    (void)bytes;
    *(size_t *)total += length;
    return NSP_OK;
}

static nsp_status read_and_write(nsp_db *db, const nsp_options *options, const char *const *asked,
                                 size_t *bytes)
{
    nsp_query *query = NULL;
    nsp_term term;
    NSP_TRY(nsp_prepare_path(db, nsp_text_of(asked[1]), asked[0], asked[2], options, &query));
    nsp_status status = nsp_step(query);
    if (status == NSP_ROW)
        status = nsp_witness_triple(query, 0, &term, NULL, NULL);
    if (status == NSP_OK)
        status = nsp_column(query, nsp_column_count(query) - 1, &term);
    if (status == NSP_OK)
        status = nsp_write(query, NSP_FORMAT_TABLE, count_bytes, bytes);
    nsp_finalize(query);
    return status;
}

static void sweep(nsp_db *db, nsp_entailment entailment, const char *const *asked)
{
    const nsp_options options = {.entailment = entailment, .witness = true};
    size_t expected = 0;
    assert_ok(read_and_write(db, &options, asked, &expected));
    const size_t used = db->heap.used;
    bool refused = true;
    for (size_t doomed = 1; refused; doomed++) {
        size_t bytes = 0;
        db->heap.fail_after = doomed;
        const nsp_status status = read_and_write(db, &options, asked, &bytes);
        refused = atomic_exchange(&db->heap.fail_after, 0) == 0;
        assert_true(status == NSP_OK ? bytes == expected : refused && status == NSP_ERR_NO_MEMORY);
        assert_int_equal(db->heap.used, used);
    }
}

static void each_allocation_may_fail(void **state)
{
    static const char *const paths[][3] = {{NULL, "(:owns|a)/!:p?", NULL},
                                           {NULL, "edge::[next-1]/node", NULL},
                                           {NULL, "(next/self::[next-1])+", ":Animal"},
                                           {":ann", ":owns/a", ":Dog"}};
    (void)state;
    nsp_db *const db = open_turtle(pets);
    nsp_query *none = NULL;
    /* The thread's first error takes memory that stays with the database. */
    assert_int_equal(nsp_prepare(db, nsp_text_of(""), NULL, &none), NSP_ERR_SYNTAX);
    for (size_t i = 0; i < NSP_COUNT_OF(paths); i++) {
        sweep(db, PLAIN, paths[i]);
        sweep(db, RDFS, paths[i]);
    }
    sweep(db, RDFS_FULL, (const char *const[]){":Dog", "a", NULL});
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triples_are_as_stored_and_in_the_order_of_the_path),
        cmocka_unit_test(entailment_shows_stored_triples_where_it_walks_them),
        cmocka_unit_test(the_column_is_text_and_the_triples_are_terms),
        cmocka_unit_test(other_queries_ignore_the_option),
        cmocka_unit_test(each_run_sees_its_own_bindings_and_data),
        cmocka_unit_test(one_search_serves_a_long_chain),
        cmocka_unit_test(each_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
