/* Verifying finds any damage, and querying survives it. */
#include <string.h>

#include "api/options.h"
#include "index/store_format.h"
#include "tests/store/stores.h"

static void run_on_damaged(nsp_db *db, const nsp_options *options, const char *text)
{
    nsp_query *const query = prepare_with(db, options, text);
    nsp_status status = nsp_explain(query, NSP_FORMAT_TEXT, discard, NULL);
    assert_true(status == NSP_OK || status == NSP_ERR_DAMAGED);
    status = nsp_write(query, NSP_FORMAT_TABLE, discard, NULL);
    assert_true(status == NSP_OK || status == NSP_ERR_DAMAGED);
    nsp_finalize(query);
}

static const char every_way[] =
    "PREFIX : <http://example.org/> SELECT * {"
    "{ ?s ?p ?o . ?t ?p ?o . ?s ?q ?o } UNION { GRAPH ?g { ?s ?p ?o } } UNION"
    "{ ?s (rdf:rest|rdf:first)+ ?o } UNION { ?s a ?o } UNION"
    "{ :Paris (next|next-1|edge/node::[next]|node-1/edge-1)* ?o }"
    "FILTER(!REGEX(STR(?o), 'z$')) } ORDER BY ?o";

/* Returns whether it got past the opening. */
static bool try_damaged(nsp_text file, nsp_entailment entailment)
{
    write_new_file("damaged", file);
    nsp_db *db = NULL;
    const nsp_status opened = nsp_open_store("damaged", NSP_STORE_READ, &db, NULL);
    if (opened != NSP_OK) {
        assert_true(opened == NSP_ERR_DAMAGED || opened == NSP_ERR_UNSUPPORTED);
        return false;
    }
    assert_int_equal(nsp_verify(db, NULL), NSP_ERR_DAMAGED);
    run_on_damaged(db, &(nsp_options){.entailment = entailment}, every_way);
    nsp_close(db);
    return true;
}

static void a_change_to_any_byte(void **state)
{
    uint64_t seed = 1;
    size_t length = 0;
    size_t tried = 0;
    size_t queried = 0;
    char *const bytes = read_whole(SAMPLE_STORE, &length);
    for (size_t at = 0; at < length; at++) {
        if (!is_sampled(at))
            continue;
        tried++;
        const char original = bytes[at];
        bytes[at] = (char)(original ^ 1 << random_below(&seed, 8));
        queried += try_damaged((nsp_text){bytes, length}, at % 3 == 0 ? RDFS : PLAIN);
        bytes[at] = original;
    }
    assert_true(queried > tried / 2);
    free(bytes);
    (void)state;
}

static void each_section_overwritten(void **state)
{
    uint64_t seed = 2;
    for (size_t round = 0; round < 30 * NSP_SECTION_KINDS; round++) {
        size_t length = 0;
        char *const bytes = read_whole(SAMPLE_STORE, &length);
        const nsp_section section = nsp_sections_of((void *)bytes)[round % NSP_SECTION_KINDS];
        /* With zeros, with ones, and then with small numbers here and there. */
        const size_t manner = round / NSP_SECTION_KINDS;
        if (manner < 2)
            memset(bytes + section.offset, -(int)manner, section.length);
        for (size_t at = 0; manner >= 2 && at < section.length; at += 4)
            if (at == 0 || random_below(&seed, (uint32_t)manner) == 0)
                bytes[section.offset + at] ^= (char)(1 + random_below(&seed, 63));
        (void)try_damaged((nsp_text){bytes, length}, (nsp_entailment)(manner % 3));
        free(bytes);
    }
    (void)state;
}

static nsp_status count_closure(const char *path, uint64_t *count)
{
    nsp_db *const db = open_store(path, NSP_STORE_READ);
    nsp_db *closure = NULL;
    const nsp_status status = nsp_materialize(db, NULL, &closure);
    assert_int_equal(nsp_verify(db, NULL), status);
    *count = closure ? triples_in(closure) : 0;
    nsp_close(closure);
    nsp_close(db);
    return status;
}

/* The closure reads all three permutations, and what it finds there is used to index arrays. */
static void a_wrong_index_under_right_checksums(void **state)
{
    uint64_t sound = 0;
    size_t length = 0;
    assert_ok(count_closure(SAMPLE_STORE, &sound));
    char *const bytes = read_whole(SAMPLE_STORE, &length);
    nsp_store_header *const header = (void *)bytes;
    nsp_section *const images = (nsp_section *)(void *)(header + 1) + NSP_SECTION_GRAPH_IMAGES - 1;
    uint32_t *const words = (void *)(bytes + images->offset);
    for (size_t i = 0; i < images->length / sizeof *words * 2; i++) {
        const uint32_t flip = i % 2 ? 1 : 1U << 27;
        words[i / 2] ^= flip;
        assert_ok(nsp_section_checksum(&(nsp_task){0}, words, images->length, &images->checksum));
        header->checksum = nsp_header_checksum(header);
        write_new_file("wrong", (nsp_text){bytes, length});
        uint64_t count = 0;
        const nsp_status status = count_closure("wrong", &count);
        assert_true(status == NSP_ERR_DAMAGED || (status == NSP_OK && count == sound));
        words[i / 2] ^= flip;
    }
    free(bytes);
    (void)state;
}

/* Enough of everything for the ways of reading that only large inputs get. */
static int write_crowd(FILE *turtle, size_t number)
{
    return fprintf(turtle,
                   ":n%zu a :C%zu ; rdf:rest :n%zu ; rdf:first %zu ; :knows :Paris ."
                   ":C%zu rdfs:subClassOf :D . :knows rdfs:domain :D . rdf:rest rdfs:range :D .\n",
                   number, number % 3, number / 2, number, number % 3);
}

static void a_larger_store_with_wild_numbers(void **state)
{
    nsp_db *db = open_store("crowd", NSP_STORE_CREATE);
    load_generated(db, 1000, write_crowd);
    nsp_close(db);
    uint64_t seed = 3;
    for (size_t round = 0; round < (SANITIZED ? 60 : 150); round++) {
        size_t length = 0;
        char *const bytes = read_whole("crowd", &length);
        const nsp_section images = nsp_sections_of((void *)bytes)[NSP_SECTION_GRAPH_IMAGES - 1];
        for (size_t i = 0; i <= round % 20; i++) {
            const uint32_t wild = random_below(&seed, round % 2 ? UINT32_MAX : 5000);
            const size_t word = random_below(&seed, (uint32_t)images.length / 4);
            memcpy(bytes + images.offset + 4 * word, &wild, sizeof wild);
        }
        write_new_file("damaged", (nsp_text){bytes, length});
        free(bytes);
        db = open_store("damaged", NSP_STORE_READ);
        run_on_damaged(db, &(nsp_options){.entailment = (nsp_entailment)(round % 3)},
                       "SELECT * { { ?x rdf:rest ?y . ?y a :D ; rdf:first ?v . ?z rdf:rest ?y ."
                       "?z :knows :Paris } UNION { ?x (rdf:rest|rdf:first)+ ?y } UNION { ?x a :D }"
                       "UNION { :n0 (^rdf:rest|rdf:rest)* ?y } }");
        nsp_close(db);
    }
    (void)state;
}

static const char every_source[] =
    "SELECT * { { ?x a ?c } UNION { ?x a :D } UNION { ?c rdfs:subClassOf [] . ?x a ?c } UNION"
    "{ ?x :near ?y . ?y a ?c . ?x a :D, ?c ; :near :Paris . ?z :near ?y ; rdf:rest ?y } UNION"
    "{ ?x (rdf:rest/self::[a]|:knows)+ ?y } UNION { ?x :near* ?y } UNION { :n1 ?p ?y } }";

static void each_word_of_a_profiled_graph_under_any_strategies(void **state)
{
    const nsp_options profiled = {.forced.on = 1U << NSP_KEEP_PROFILES};
    nsp_db *db = open_store("crowd", NSP_STORE_CREATE);
    assert_ok(nsp_begin(db, NULL));
    load_generated(db, 20, write_crowd);
    load_turtle(db, ":knows rdfs:subPropertyOf :near . rdf:rest rdfs:subPropertyOf :near ."
                    "rdf:type rdfs:range :Class .");
    assert_ok(nsp_commit(db, &profiled));
    nsp_close(db);
    uint64_t seed = 4;
    size_t length = 0;
    char *const bytes = read_whole("crowd", &length);
    const nsp_section images = nsp_sections_of((void *)bytes)[NSP_SECTION_GRAPH_IMAGES - 1];
    uint32_t *const words = (void *)(bytes + images.offset);
    for (size_t i = 0; i < images.length / sizeof *words * 3; i++) {
        if (!is_sampled(i))
            continue;
        const uint32_t sound = words[i / 3];
        const uint32_t wild[] = {0, random_below(&seed, 80), UINT32_MAX - random_below(&seed, 2)};
        words[i / 3] = wild[i % 3];
        write_new_file("damaged", (nsp_text){bytes, length});
        words[i / 3] = sound;
        const nsp_options options = {.entailment = RDFS,
                                     .threads = 1,
                                     .forced.on = random_below(&seed, 1U << NSP_STRATEGIES)};
        db = open_store("damaged", NSP_STORE_READ);
        run_on_damaged(db, &options, every_source);
        nsp_close(db);
    }
    free(bytes);
    (void)state;
}

static void cut_or_lengthened(void **state)
{
    size_t length = 0;
    char *const bytes = read_whole(SAMPLE_STORE, &length);
    for (size_t kept = 0; kept < length; kept += kept < 100 ? 1 : 61)
        assert_false(try_damaged((nsp_text){bytes, kept}, PLAIN));
    /* An interrupted writer may leave zeros at the end, or the start of a record, but no text. */
    write_new_file("longer", (nsp_text){bytes, length + 1});
    assert_int_equal(state_in("longer"), state_in(SAMPLE_STORE));
    bytes[length] = '\n';
    assert_true(try_damaged((nsp_text){bytes, length + 1}, PLAIN));
    free(bytes);
    (void)state;
}

static void assert_refused(const char *bytes, size_t length, const char *words)
{
    nsp_db *db = NULL;
    nsp_error *error = NULL;
    write_new_file("newer", (nsp_text){bytes, length});
    assert_int_equal(nsp_open_store("newer", NSP_STORE_WRITE, &db, &error), NSP_ERR_UNSUPPORTED);
    assert_null(db);
    assert_contains(nsp_error_message(error), words);
    nsp_free(error);
}

static void what_is_newer_is_refused_by_name(void **state)
{
    size_t length = 0;
    char *const bytes = read_whole(SAMPLE_STORE, &length);
    nsp_store_header *const header = (void *)bytes;
    header->version = 77;
    assert_refused(bytes, length, "version 77");
    header->version = 1;
    ((nsp_section *)(void *)(header + 1))[3].encoding = 9;
    header->checksum = nsp_header_checksum(header);
    assert_refused(bytes, length, "kind 4 in encoding 9");
    free(bytes);
    (void)state;
}

static void damage_is_not_copied_into_a_sound_store(void **state)
{
    size_t length = 0;
    char *const bytes = read_whole(SAMPLE_STORE, &length);
    bytes[nsp_sections_of((void *)bytes)[NSP_SECTION_TERM_TEXT - 1].offset + 2] ^= 1;
    write_new_file("damaged", (nsp_text){bytes, length});
    nsp_db *db = open_store("damaged", NSP_STORE_WRITE);
    assert_int_equal(nsp_load_file(db, SAMPLE_TEXT, NULL), NSP_ERR_DAMAGED);
    nsp_close(db);
    db = open_store("copy", NSP_STORE_CREATE);
    assert_int_equal(nsp_load_file(db, "damaged", NULL), NSP_ERR_DAMAGED);
    load_turtle(db, ":a :p :b .");
    assert_int_equal(nsp_load_file(db, "damaged", NULL), NSP_ERR_DAMAGED);
    assert_int_equal(triples_in(db), 1);
    nsp_close(db);
    free(bytes);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_change_to_any_byte),
        scratch_test(each_section_overwritten),
        scratch_test(a_wrong_index_under_right_checksums),
        scratch_test(a_larger_store_with_wild_numbers),
        scratch_test(each_word_of_a_profiled_graph_under_any_strategies),
        scratch_test(cut_or_lengthened),
        scratch_test(what_is_newer_is_refused_by_name),
        scratch_test(damage_is_not_copied_into_a_sound_store),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
