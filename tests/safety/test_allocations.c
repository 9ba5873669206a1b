/* Each allocation of the whole process is made to fail in turn, first alone and then with all that
 * follow it. The call must say so, change nothing, leak nothing, and work when it is tried again.
 */
#include <unistd.h>

#include "api/options.h"
#include "base/term.h"
#include "base/text.h"
#include "formats/scout.h"
#include "tests/safety/allocator.h"
#include "tests/store/stores.h"
#include "tests/support/meanings.h"
#include "tests/support/saving.h"

#define STORE "s.nsp"
#define SAMPLE                                                                                      \
    ":A" SC ":B . :B" SC ":C . :p" SP ":q ;" RANGE ":B . :x a :A ; :p :y ; :name 'Été'@fr, 1.5 ." \
    ":y :p :z . :g { :z :p :x }"

typedef struct scene scene;
struct scene {
    nsp_status (*act)(nsp_db *db, scene *s);
    const char *text; /* a query, a request or a file's name */
    nsp_options options;
    nsp_format format;
    const char *more_data; /* Turtle beside the sample, in memory; or NULL */
    bool on_store;
    size_t passed_over; /* allocations after each that is failed */
    uint64_t output;    /* a sum of what the act has written, whatever the order */
};

typedef struct {
    uint64_t before, after, output;
} outcome;

static size_t points;

/* ---- The sweep ----------------------------------------------------------------------------- */

/* Labels are left out, since a failed load uses up some. */
static uint64_t contents_of(nsp_db *db)
{
    uint64_t sum = 0;
    assert_ok(hash_answer(db, NULL,
                          "SELECT (IF(isBlank(?g), 0, ?g) AS ?graph)"
                          "(IF(isBlank(?s), 0, ?s) AS ?subject) ?p"
                          "(IF(isBlank(?o), 0, ?o) AS ?object)"
                          "{ { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }",
                          &sum));
    return sum;
}

static nsp_db *open_stage(const scene *s)
{
    if (s->on_store) {
        copy_file("sample.nsp", STORE);
        return open_store(STORE, NSP_STORE_WRITE);
    }
    nsp_db *const db = open_turtle(SAMPLE);
    if (s->more_data)
        load_turtle(db, s->more_data);
    return db;
}

static void assert_contents(const scene *s, nsp_db *db, uint64_t expected)
{
    assert_int_equal(contents_of(db), expected);
    if (!s->on_store)
        return;
    nsp_db *const on_disk = open_store(STORE, NSP_STORE_READ);
    assert_ok(nsp_verify(on_disk, NULL));
    assert_int_equal(contents_of(on_disk), expected);
    assert_int_not_equal(access(STORE "-nsparql-draft", F_OK), 0);
    nsp_close(on_disk);
}

static nsp_status act(nsp_db *db, scene *s)
{
    s->output = 0;
    return s->act(db, s);
}

static outcome rehearse(scene *s)
{
    nsp_db *const db = open_stage(s);
    const uint64_t before = contents_of(db);
    if (act(db, s) != NSP_OK)
        fail_msg("%s: %s", s->text, nsp_error_message(nsp_db_error(db)));
    const outcome expected = {before, contents_of(db), s->output};
    nsp_close(db);
    return expected;
}

/* Returns whether the act came as far as that allocation. */
static bool try_without(scene *s, const outcome *expected, size_t doomed, bool lasts)
{
    nsp_db *const db = open_stage(s);
    allocator_doom(doomed, lasts);
    const nsp_status status = act(db, s);
    const bool refused = allocator_relent();
    if (status != NSP_OK) {
        if (status != NSP_ERR_NO_MEMORY || !refused)
            fail_msg("%s, at allocation %zu of %s: %s", nsp_status_string(status), doomed, s->text,
                     nsp_error_message(nsp_db_error(db)));
        assert_contents(s, db, expected->before);
        assert_ok(act(db, s));
    }
    if (s->output != expected->output || contents_of(db) != expected->after)
        fail_msg("a wrong result after allocation %zu of %s", doomed, s->text);
    if (s->on_store)
        assert_contents(s, db, expected->after);
    nsp_close(db);
    return refused;
}

/* The C library keeps some blocks for later, so a leak is what grows each time. */
static bool try_without_leak(scene *s, const outcome *expected, size_t doomed, bool lasts)
{
    for (size_t tries = 0; tries < 4; tries++) {
        const long blocks = allocator_blocks();
        const bool refused = try_without(s, expected, doomed, lasts);
        if (allocator_blocks() <= blocks)
            return refused;
    }
    fail_msg("a leak after allocation %zu of %s", doomed, s->text);
    return false;
}

static void sweep(scene s)
{
    const outcome expected = rehearse(&s);
    size_t doomed = 1;
    for (; try_without_leak(&s, &expected, doomed, false); doomed += 1 + s.passed_over, points++)
        if (is_sampled(doomed))
            (void)try_without_leak(&s, &expected, doomed, true);
    assert_true(doomed > 1);
}

static void sweep_both(scene s)
{
    sweep(s);
    s.on_store = true;
    sweep(s);
}

/* ---- Loading ------------------------------------------------------------------------------- */

static nsp_status load(nsp_db *db, scene *s)
{
    return nsp_load_file(db, s->text, &s->options);
}

#define TRIPLES "<x:a> <x:p> \"caf\\u00E9\"@en .\n_:b <x:p> <x:a> .\n"
#define TURTLE "@prefix e: <x:> . <relative> e:p [ e:q ( 1 2.0 'é' ) ], \"\"\"long\"\"\"^^e:t ."
#define RDFXML                                                                                     \
    "<!DOCTYPE r:RDF [<!ENTITY e 'x:'>]>"                                                          \
    "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='x:'>"                   \
    "<e:T r:about='&e;a' e:n='v' xml:lang='en'><e:p r:parseType='Collection'><e:U "                \
    "r:nodeID='u'/></e:p>"                                                                         \
    "<e:q r:parseType='Literal'><b>bold</b></e:q></e:T></r:RDF>"

static void loading_each_format(void **state)
{
    static const char *const files[][2] = {{"a.nt", TRIPLES},
                                           {"a.nq", TRIPLES "<x:a> <x:p> <x:b> <x:g> .\n"},
                                           {"a.ttl", TURTLE},
                                           {"a.trig", TURTLE "e:g { e:a e:p [] }"}};
    for (size_t i = 0; i < NSP_COUNT_OF(files); i++) {
        write_scratch_file(files[i][0], nsp_text_of(files[i][1]));
        (i % 3 == 0 ? sweep_both : sweep)((scene){load, files[i][0]});
    }
    write_scratch_file("bad.nt", NSP_TEXT("<x:a> bad .\n" TRIPLES));
    sweep((scene){load, "bad.nt", {.skip_errors = true, .graph = (char[]){"x:g"}}});
    sweep_both((scene){load, SAMPLE_WITH_LOG});
    (void)state;
}

/* raptor leaks when an allocation of its own fails, and crashes if that is for the first rdf:ID.
 * tests/formats/ looks for leaks around it. */
static void loading_rdfxml(void **state)
{
    write_scratch_file("a.rdf", NSP_TEXT(RDFXML));
    allocator_excuse_leaks(true);
    sweep((scene){load, "a.rdf"});
    allocator_excuse_leaks(false);
    (void)state;
}

static void sweep_saved(nsp_buffer *saved, char *encoding)
{
    write_new_file("saved", nsp_buffer_text(saved));
    nsp_buffer_free(saved);
    sweep((scene){load, "saved", {.encoding = encoding}});
}

static void loading_packed_and_encoded_files(void **state)
{
    nsp_heap heap = {0};
    nsp_buffer saved = {.heap = &heap};
    for (packing method = 0; method < PACKING_METHODS; method++) {
        pack(&(nsp_task){.heap = &heap}, method, &saved, NSP_TEXT(TURTLE));
        sweep_saved(&saved, NULL);
    }
    convert(&saved, "UTF-16", TURTLE);
    sweep_saved(&saved, NULL);
    convert(&saved, "ISO-8859-15", TURTLE);
    sweep_saved(&saved, (char[]){"ISO-8859-15"});
    (void)state;
}

static void loading_on_threads(void **state)
{
    FILE *const file = fopen("large.nt", "w");
    for (size_t i = 0; file && ftell(file) < 5 * NSP_SCOUT_PIECE_BYTES; i++)
        assert_true(fprintf(file, "<x:%zu> <x:p> \"%999zu\" .\n", i % 7, i % 5) > 0);
    assert_int_equal(fclose(file), 0);
    sweep((scene){load, "large.nt", {.threads = 3}});
    (void)state;
}

/* ---- Queries ------------------------------------------------------------------------------- */

static nsp_status add_up(void *user, const char *bytes, size_t length)
{
    scene *const s = user;
    for (size_t i = 0; i < length; i++)
        s->output += (uint64_t)(bytes[i] * bytes[i]);
    return NSP_OK;
}

static nsp_status write_and_finalize(nsp_query *query, nsp_status status, scene *s)
{
    if (status == NSP_OK)
        status = nsp_write(query, s->format, add_up, s);
    nsp_finalize(query);
    return status;
}

static nsp_status ask(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare(db, nsp_text_of(s->text), &s->options, &query));
    return write_and_finalize(query, NSP_OK, s);
}

static nsp_status analyze(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare(db, nsp_text_of(s->text), &s->options, &query));
    const nsp_status status = nsp_analyze(query, s->format, discard, NULL);
    nsp_finalize(query);
    return status;
}

static nsp_status follow_path(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare_path(db, nsp_text_of(s->text), NULL, NULL, &s->options, &query));
    return write_and_finalize(query, nsp_bind(query, "from", nsp_iri("http://example.org/x")), s);
}

static nsp_status add_up_witnesses(nsp_query *query, scene *s)
{
    nsp_status status;
    while ((status = nsp_step(query)) == NSP_ROW) {
        for (size_t i = 0; i < nsp_witness_length(query); i++) {
            nsp_term triple[3];
            NSP_TRY(nsp_witness_triple(query, i, &triple[0], &triple[1], &triple[2]));
            for (size_t place = 0; place < NSP_COUNT_OF(triple); place++)
                NSP_TRY(add_up(s, triple[place].value.bytes, triple[place].value.length));
        }
    }
    return status == NSP_DONE ? NSP_OK : status;
}

static nsp_status read_witnesses(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare_path(db, nsp_text_of(s->text), NULL, NULL, &s->options, &query));
    const nsp_status status = add_up_witnesses(query, s);
    nsp_finalize(query);
    return status;
}

static nsp_status connect_ends(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare_path(db, nsp_text_of(s->text), ":x", ":z", &s->options, &query));
    return write_and_finalize(query, NSP_OK, s);
}

static nsp_status prove(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare_why(db, nsp_text_of(s->text), &s->options, &query));
    return write_and_finalize(query, NSP_OK, s);
}

static nsp_status dump_closure(nsp_db *db, scene *s)
{
    nsp_db *closure = NULL;
    nsp_query *query = NULL;
    NSP_TRY(nsp_materialize(db, &s->options, &closure));
    const nsp_status status = nsp_prepare_dump(closure, &s->options, &query);
    nsp_close(closure);
    return write_and_finalize(query, status, s);
}

static void querying(void **state)
{
    static const char *const patterns = "SELECT * { ?x a :C ; (:q/self::[^:p])* ?y ; ?p ?o }";
    const uint32_t on_threads = 1U << NSP_BUILD_PRODUCT | 1U << NSP_SPREAD_STARTS;
    for (nsp_entailment entailment = PLAIN; entailment <= RDFS_FULL; entailment++)
        sweep_both((scene){ask, patterns, {.entailment = entailment, .merge_all = true}});
    sweep((scene){ask, "SELECT * { ?x :p+ ?y }", {.threads = 3, .forced.on = on_threads}});
    for (nsp_format format = NSP_FORMAT_TEXT; format <= NSP_FORMAT_DOT; format++)
        sweep((scene){analyze, patterns, {.entailment = RDFS}, format});
    sweep_both((scene){follow_path, ":q+", {.entailment = RDFS}});
    sweep_both((scene){dump_closure, "the closure", .format = NSP_FORMAT_TRIG});
    for (nsp_format format = NSP_FORMAT_TABLE; format <= NSP_FORMAT_SPREADSHEET; format++)
        sweep((scene){ask, "SELECT * { ?x :name ?name } ORDER BY ?name", .format = format});
    (void)state;
}

static void witnesses_and_proofs(void **state)
{
    sweep_both((scene){follow_path, ":q+", {.entailment = RDFS, .witness = true}});
    sweep((scene){read_witnesses, "(:p/self::[^:p])*/:name?", {.witness = true}});
    sweep((scene){connect_ends, ":p+", {.witness = true}, NSP_FORMAT_TABLE});
    sweep_both((scene){prove, ":y a :C", {.merge_all = true}});
    sweep((scene){prove, ":y a :C", {.entailment = RDFS_FULL}, NSP_FORMAT_DOT});
    (void)state;
}

static nsp_status check(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare_check(db, &s->options, &query));
    return write_and_finalize(query, NSP_OK, s);
}

static void checking(void **state)
{
    static const char constraints[] =
        "@prefix owl: <" NSP_OWL "> . @prefix c: <urn:nsparql:rdfc#> ."
        ":name a owl:FunctionalProperty . :p owl:propertyDisjointWith :q ."
        ":B owl:disjointWith :C, rdfs:Literal ; c:Key :k ; owl:hasKey (:v) ; c:Func (:p :p) ;"
        "  c:Participate (:p :A) ; c:SubPChain ((:p :p) :q) ;"
        "  c:FKey [rdf:_1 :w ; c:Ref :k ; c:link :p] ;"
        "  c:Id (:v (:v [owl:inverseOf :v] [c:test :B] [c:fork (:v :v)])) ."
        ":k rdf:_1 :v . :x :v 1 ; :w 1 . :y :v 1 ; :w 2 .";
    sweep((scene){check, "constraints", {.entailment = RDFS}, .more_data = constraints});
    (void)state;
}

#define LONG_NUMBER TENFOLD(TENFOLD("123")) ".5"

static void functions_of_other_libraries(void **state)
{
    static const char *const queries[] = {
        "SELECT (REPLACE(?n, '(t)|\\\\p{Lu}', '$1$1', 'i') AS ?v) { :x :name ?n }",
        "ASK { FILTER REGEX('" TENFOLD(TENFOLD(TENFOLD("ab"))) "', '^(a|b)*$') }",
        "SELECT (UCASE('ßŉ') AS ?u) (LCASE('İΣ') AS ?l) (SHA512('a') AS ?h) {}",
        "SELECT (" LONG_NUMBER " * " LONG_NUMBER " / 7." TENFOLD(TENFOLD("7")) " AS ?v) {}",
        "SELECT (xsd:double('1." TENFOLD(
            TENFOLD("123")) "e-300') / 3 AS ?v) (YEAR(NOW()) > 0 AS ?y) {}",
    };
    for (size_t i = 0; i < NSP_COUNT_OF(queries); i++)
        sweep((scene){ask, queries[i]});
    (void)state;
}

/* ---- Updates ------------------------------------------------------------------------------- */

#define REQUEST "DELETE { :x :p :y . :A" SC ":B } INSERT { [] a ?c } WHERE { :y a ?c }"

static nsp_status change(nsp_db *db, scene *s)
{
    return update(db, &s->options, s->text);
}

static nsp_status list_changes(nsp_db *db, scene *s)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare_update(db, nsp_text_of(s->text), &s->options, &query));
    return write_and_finalize(query, NSP_OK, s);
}

static nsp_status change_in_each_way(nsp_db *db, scene *s)
{
    NSP_TRY(nsp_add_triple(db, nsp_blank("b"), nsp_iri("x:p"), nsp_literal("v", NULL), NULL));
    NSP_TRY(change(db, s));
    NSP_TRY(nsp_compact(db, NULL));
    return nsp_load_buffer(db, NSP_TEXT(TRIPLES), NULL);
}

static nsp_status transact(nsp_db *db, scene *s)
{
    NSP_TRY(nsp_begin(db, NULL));
    const nsp_status status = change_in_each_way(db, s);
    if (status == NSP_OK)
        return nsp_commit(db, NULL);
    return nsp_rollback(db) == NSP_OK ? status : NSP_ERR_MISUSE;
}

static void updating(void **state)
{
    char *here = NULL;
    assert_ok(nsp_file_url(".", &here));
    write_scratch_file("a.nt", NSP_TEXT(TRIPLES));
    sweep_both((scene){change,
                       "LOAD <a.nt> INTO GRAPH :h ; MOVE :g TO DEFAULT",
                       {.load_files = true, .base = here}});
    nsp_free(here);
    sweep_both(
        (scene){change, REQUEST, {.entailment = RDFS, .forced.on = 1U << NSP_MERGE_CHANGES}});
    sweep_both((scene){transact, REQUEST, {.entailment = RDFS}});
    sweep((scene){list_changes, "DELETE WHERE { ?x :p ?y }", {.dry_run = true}});
    for (nsp_semantics semantics = NSP_SEMANTICS_STORED; semantics <= NSP_SEMANTICS_AGGRESSIVE;
         semantics++)
        sweep((scene){change, REQUEST, {.semantics = semantics, .cut = NSP_CUT_OUT}});
    (void)state;
}

/* ---- Relational databases ------------------------------------------------------------------ */

#define SHOP                                                                                       \
    "@prefix c: <urn:nsparql:rdfc#> . :k rdf:_1 :id ."                                             \
    ":T c:column :id, :up, :at ; c:Key :k ; c:FKey [rdf:_1 :up ; c:Ref :k ; c:optional true] ."    \
    ":one a :T ; :id 1 ; :at '2020-01-02T03:04:05'^^xsd:dateTime . :two a :T ; :id 2 ; :up 1 ."

static nsp_status export_anew(nsp_db *db, scene *s)
{
    const nsp_status status = nsp_export(db, s->text, &s->options, &s->output, NULL);
    assert_int_equal(unlink(s->text) == 0, status == NSP_OK);
    return status;
}

static nsp_status import(nsp_db *db, scene *s)
{
    return nsp_import(db, s->text, &s->options);
}

static nsp_status write_import(nsp_db *db, scene *s)
{
    nsp_options *options = NULL;
    nsp_query *query = NULL;
    nsp_status status = nsp_options_new(&options);
    if (status == NSP_OK)
        status = nsp_options_add_functional_dependency(options, "T: up -> at");
    if (status == NSP_OK)
        status = nsp_prepare_import(db, s->text, options, &query);
    nsp_options_free(options);
    return write_and_finalize(query, status, s);
}

/* SQLite makes thousands of allocations. tests/relational/test_sql_calls.c fails each of ours. */
static void importing_and_exporting(void **state)
{
    nsp_db *const db = open_turtle(SHOP);
    assert_ok(nsp_export(db, "shop.sqlite", NULL, NULL, NULL));
    nsp_close(db);
    sweep((scene){
        export_anew, "new.sqlite", {.entailment = RDFS}, .more_data = SHOP, .passed_over = 10});
    sweep((scene){import, "shop.sqlite", {.data_only = true}, .passed_over = 100});
    sweep((scene){write_import, "shop.sqlite", .format = NSP_FORMAT_TURTLE, .passed_over = 40});
    (void)state;
}

/* ---- Other calls --------------------------------------------------------------------------- */

static nsp_status set_strings(nsp_options *options, const char *url)
{
    NSP_TRY(nsp_options_set_base(options, url));
    NSP_TRY(nsp_options_set_graph(options, url));
    NSP_TRY(nsp_options_set_source_name(options, url));
    NSP_TRY(nsp_options_declare(options, NSP_TEXT("BASE <x:/> PREFIX e: <e#>")));
    return nsp_options_set_encoding(options, "UTF-8");
}

static nsp_status make_options(nsp_db *db, scene *s)
{
    (void)db;
    char *url = NULL;
    nsp_options *options = NULL;
    nsp_status status = nsp_options_new(&options);
    if (status == NSP_OK)
        status = nsp_file_url(s->text, &url);
    if (status == NSP_OK)
        status = set_strings(options, url);
    nsp_free(url);
    nsp_options_free(options);
    return status;
}

static nsp_status open_and_verify(nsp_db *db, scene *s)
{
    nsp_error *error = NULL;
    nsp_status status = nsp_open_store(s->text, NSP_STORE_READ, &db, &error);
    if (status == NSP_OK)
        status = nsp_verify(db, NULL);
    if (status == NSP_OK)
        status = nsp_count(db, &s->output, NULL);
    nsp_free(error);
    nsp_close(db);
    return status;
}

static nsp_status add_up_name(void *user, const char *name, const char *iri)
{
    NSP_TRY(add_up(user, name, strlen(name)));
    return add_up(user, iri, strlen(iri));
}

static nsp_status serve_a_shell(nsp_db *db, scene *s)
{
    nsp_text statement;
    nsp_statement_kind kind;
    nsp_statement_state progress;
    NSP_TRY(nsp_find_statement(nsp_text_of(s->text), &statement, &kind, &progress));
    for (nsp_name_kind names = NSP_NAMES_KEYWORDS; names <= NSP_NAMES_CLASSES; names++)
        NSP_TRY(nsp_list_names(db, names, NULL, add_up_name, s));
    return add_up(s, statement.bytes, statement.length);
}

static nsp_status test_normal_form(nsp_db *db, scene *s)
{
    bool is_normal = false;
    nsp_db *schema = NULL;
    nsp_status status = nsp_open_memory(&schema);
    if (status == NSP_OK)
        status = nsp_load_buffer(schema, nsp_text_of(s->text), &s->options);
    if (status == NSP_OK)
        status = nsp_check_normal_form(schema, NULL, s->format, add_up, s, &is_normal);
    nsp_close(schema);
    (void)db;
    return status;
}

#define TABLE                                                                                      \
    "@prefix : <x:> . @prefix c: <urn:nsparql:rdfc#> ."                                            \
    "@prefix o: <http://www.w3.org/2002/07/owl#> ."                                                \
    "@prefix s: <http://www.w3.org/2000/01/rdf-schema#> ."                                         \
    ":T c:column :a, :b ; o:disjointWith :B ; c:Func :b . :a s:domain :T ; s:subPropertyOf :c ."   \
    ":b s:range :B . :B c:Id (([o:inverseOf :b] :a)) ."

static void testing_the_normal_form(void **state)
{
    const nsp_options turtle = {.input_format = NSP_FORMAT_TURTLE};
    sweep((scene){test_normal_form, TABLE, turtle, NSP_FORMAT_TURTLE});
    sweep((scene){test_normal_form, TABLE ":T c:column :d .", turtle, NSP_FORMAT_TEXT});
    (void)state;
}

static void the_other_calls(void **state)
{
    sweep((scene){serve_a_shell, "ASK { ?x :p 'a\\tb' } ; ASK {}"});
    sweep((scene){make_options, "a file"});
    sweep((scene){open_and_verify, SAMPLE_WITH_LOG});
    (void)state;
}

static int make_sample(void **state)
{
    if (scratch_setup(state) != 0)
        return -1;
    nsp_db *const db = open_store("sample.nsp", NSP_STORE_CREATE);
    load_turtle(db, SAMPLE);
    nsp_close(db);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loading_each_format),
        cmocka_unit_test(loading_packed_and_encoded_files),
        cmocka_unit_test(loading_on_threads),
        cmocka_unit_test(querying),
        cmocka_unit_test(witnesses_and_proofs),
        cmocka_unit_test(checking),
        cmocka_unit_test(functions_of_other_libraries),
        cmocka_unit_test(updating),
        cmocka_unit_test(importing_and_exporting),
        cmocka_unit_test(testing_the_normal_form),
        cmocka_unit_test(the_other_calls),
        cmocka_unit_test(loading_rdfxml),
    };
    const int failed = cmocka_run_group_tests(tests, make_sample, scratch_teardown);
    printf("%zu allocation points swept\n", points);
    return failed;
}
