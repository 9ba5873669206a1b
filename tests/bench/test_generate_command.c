/* nsparql-generate as a command, and its smaller generators. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/engine.h"
#include "tests/support/generated.h"

#define SHAPE(pattern) "PREFIX : <http://example.org/shapes/> SELECT * { " pattern " }"

static void help_lists_generators_and_options(void **state)
{
    (void)state;
    command overview = generate("--help");
    command details = generate("powergen", "--depth", "x", "--help");
    assert_int_equal(overview.status, 0);
    assert_int_equal(details.status, 0);
    assert_contains(overview.out, "\n  universities ");
    assert_contains(details.out, "\n  --depth N ");
    assert_contains(details.out, "(2 to 64; by default 6)");
    command_free(&overview);
    command_free(&details);
}

static void wrong_usage_has_status_2(void **state)
{
    static const char *const numbers[] = {"",     "0",  "-1",  "1.5",       "1e3",
                                          "0x10", " 1", "nan", "9999999999"};
    (void)state;
    assert_fails(generate(NULL), 2, "name a generator");
    assert_fails(generate("\033[2J"), 2, "unknown generator '?[2J'");
    assert_fails(generate("chain", "5"), 2, "expected an option of chain, not '5'");
    assert_fails(generate("chain", "--len=5"), 2, "chain has no option '--len=5'");
    assert_fails(generate("chain", "--length"), 2, "--length needs a number");
    for (size_t i = 0; i < NSP_COUNT_OF(numbers); i++)
        assert_fails(generate("chain", "--length", numbers[i]), 2, "a whole number from 1 to");
    assert_fails(generate("powergen", "--links=1.2.3"), 2, "a number from 0 to");
    assert_fails(generate("powergen", "--dag=1"), 2, "--dag takes no value");
    assert_fails(generate("powergen", "--classes=23"), 2, "at least 24 classes");
    assert_fails(generate("powergen", "--domain-level=7"), 2, "more than the depth");
    assert_fails(generate("cycles", "--nodes=49"), 2, "more than the nodes");
}

/* A short text fails only when it is flushed. */
static void a_failed_write_has_status_5(void **state)
{
    (void)state;
    command full = {.program = GENERATOR, .output_descriptor = open("/dev/full", O_WRONLY)};
    if (full.output_descriptor < 0)
        skip();
    full.arguments = ARGUMENTS("chain");
    assert_fails(command_run(full), 5, "cannot write");
    full.arguments = ARGUMENTS("chain", "--length=1");
    assert_fails(command_run(full), 5, "cannot write");
    assert_int_equal(close(full.output_descriptor), 0);
}

/* FNV-1a. */
static uint32_t checksum(command ended)
{
    assert_int_equal(ended.status, 0);
    uint32_t sum = 2166136261U;
    for (size_t i = 0; i < ended.out_length; i++)
        sum = (sum ^ (unsigned char)ended.out[i]) * 16777619U;
    command_free(&ended);
    return sum;
}

/* Figures from different machines and versions can be compared only while these sums hold. */
static void the_seed_alone_decides_the_bytes(void **state)
{
    static const struct {
        const char *name, *size, *variant;
        uint32_t sum;
    } runs[] = {{"powergen", "--instances=3000", NULL, 0x075E6A2E},
                {"powergen", "--instances=3000", "--dag", 0x1C359B71},
                {"universities", "--count=1", NULL, 0x2E581608},
                {"hierarchy", "--nodes=100", NULL, 0x097B4E20},
                {"cycles", "--nodes=100", NULL, 0x01DA3BE3},
                {"hubs", "--nodes=100", NULL, 0xDF4ADFF9},
                {"predicates", "--nodes=100", NULL, 0x301F67B7}};
    (void)state;
    for (size_t i = 0; i < NSP_COUNT_OF(runs); i++) {
        assert_int_equal(checksum(generate(runs[i].name, runs[i].size, runs[i].variant)),
                         runs[i].sum);
        assert_int_not_equal(
            checksum(generate(runs[i].name, runs[i].size, "--seed=1", runs[i].variant)),
            runs[i].sum);
    }
}

static void check_shape(command ended, const char *folder, const char *query, size_t rows)
{
    nsp_db *const db = open_generated(ended);
    assert_int_equal(count_rows(db, RDFS, query), rows);
    assert_queries_have_answers(db, folder);
    nsp_close(db);
}

static void shapes_have_their_sizes_and_answer_their_queries(void **state)
{
    (void)state;
    check_shape(generate("chain", "--length=100"), "shapes/chain", SHAPE("?x :step+ ?y"), 5050);
    check_shape(generate("hierarchy", "--depth=160", "--nodes=1000"), "shapes/hierarchy",
                SHAPE(":node0 a ?c"), 161);
    check_shape(generate("cycles", "--nodes=70", "--chords=9"), "shapes/cycles",
                SHAPE("?x :chord ?y . ?y :step+ ?x"), 630);
    check_shape(generate("hubs", "--nodes=50000", "--hubs=3"), "shapes/hubs", SHAPE("?x a :Hub"),
                3);
    check_shape(generate("predicates", "--predicates=300", "--nodes=1000"), "shapes/predicates",
                SHAPE("?p rdfs:subPropertyOf :property0"), 299);
}

static void universities_stand_alone(void **state)
{
    (void)state;
    nsp_db *const db = open_generated(generate("universities"));
    assert_queries_have_answers(db, "universities");
    nsp_close(db);
}

static void wordnet_becomes_triples(void **state)
{
    static const char nouns[] =
        "  1 A licence.\n"
        "00001740 03 n 01 entity 0 000 | the top\n"
        "00002000 05 n 02 toy_dog 0 \"toy\" 0 002 @ 00001740 n 0000 #m 00001740 n 0000 | small\n";
    (void)state;
    assert_int_equal(setenv("WNSEARCHDIR", ".", 1), 0);
    assert_fails(generate("wordnet"), 1, "cannot open WordNet's data.noun");
    write_scratch_file("data.noun", nsp_text_of(nouns));
    nsp_db *const db = open_generated(generate("wordnet", "--copies=2"));
    assert_rows(db, RDFS,
                "PREFIX : <http://example.org/wordnet/> SELECT ?x { ?x rdfs:label 'toy dog',"
                " '\"toy\"' ; rdfs:subClassOf :entity-00001740 ; :related [] }",
                "toy_dog-00002000, toy_dog-00002000-1");
    nsp_close(db);
    command turtle = generate("wordnet", "--turtle");
    nsp_db *prefixed = NULL;
    assert_ok(nsp_open_memory(&prefixed));
    assert_ok(nsp_load_buffer(prefixed, nsp_text_of(turtle.out), NULL));
    assert_rows(prefixed, PLAIN, "SELECT ?x { :toy_dog-00002000 :memberOf ?x }", "entity-00001740");
    nsp_close(prefixed);
    command_free(&turtle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_lists_generators_and_options),
        cmocka_unit_test(wrong_usage_has_status_2),
        cmocka_unit_test(a_failed_write_has_status_5),
        cmocka_unit_test(the_seed_alone_decides_the_bytes),
        cmocka_unit_test(shapes_have_their_sizes_and_answer_their_queries),
        cmocka_unit_test(universities_stand_alone),
        scratch_test(wordnet_becomes_triples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
