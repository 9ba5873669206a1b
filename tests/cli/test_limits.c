/* Input past a limit of nesting is refused, large input that is within them works, and memory is
 * held to its limit. */
#include <assert.h>
#include <unistd.h>

#include "base/text.h"
#include "tests/support/command.h"

enum { DEEP = 100 * 1000, MILLION = 1000 * 1000, MIB = 1 << 20 };

#define RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"

typedef struct {
    const char *before, *open, *middle, *close, *after;
} nest;

static void write_nest(const char *name, nest parts, size_t depth)
{
    FILE *const file = fopen(name, "w");
    assert_non_null(file);
    (void)fputs(parts.before, file);
    for (size_t i = 0; i < depth; i++)
        (void)fputs(parts.open, file);
    (void)fputs(parts.middle, file);
    for (size_t i = 0; i < depth; i++)
        (void)fputs(parts.close, file);
    (void)fputs(parts.after, file);
    assert_false(ferror(file));
    assert_int_equal(fclose(file), 0);
}

/* The timeout gives status 3 too, but not the message that is looked for. */
#define run_capped(...)                                                                            \
    command_run((command){.arguments = ARGUMENTS(__VA_ARGS__, "--timeout=60"),                     \
                          .address_space = (size_t)2000 * MIB})

static void deep_queries_are_refused(void **state)
{
    (void)state;
    static const nest queries[] = {
        {"ASK { FILTER", "(", "1", ")", "}"},
        {"ASK { ?s ", "(", "a", ")", " ?o }"},
        {"ASK { ?s ?p ", "(", "1", ")", "}"},
        {"ASK { ?s ?p ", "[ a ", "1", "]", "}"},
        {"ASK ", "{", "", "}", ""},
        {"ASK {", "OPTIONAL {", "", "}", "}"},
        {"ASK {", "FILTER EXISTS {", "", "}", "}"},
        {"ASK {", "SELECT * {", "", "}", "}"},
        {"ASK { ?s ", "next::[", "next", "]", " ?o }"},
        {"ASK { FILTER(REGEX('a', '", "(", "a", ")", "')) }"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(queries); i++) {
        write_nest("deep.rq", queries[i], DEEP);
        assert_fails(run_capped("query", "-f", "deep.rq"), 3, "nest");
    }
}

static void deep_data_is_refused(void **state)
{
    (void)state;
    static const nest documents[] = {
        {"<u:s> <u:p> ", "[ <u:p> ", "1", "]", " ."},
        {"<u:s> <u:p> ", "(", "1", ")", " ."},
        {"<r:Description xmlns:r='" RDF "' xmlns='u:'>", "<p><C>", "", "</C></p>",
         "</r:Description>"},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(documents); i++) {
        write_nest("deep", documents[i], MILLION);
        assert_fails(run_capped("dump", "deep"), 3, "than the limit of");
        assert_fails(run_capped("load", "deep.nsp", "--skip-errors", "deep"), 3,
                     "than the limit of");
        assert_int_not_equal(access("deep.nsp", F_OK), 0);
    }
}

static void a_list_of_a_million_items_is_stored(void **state)
{
    (void)state;
    write_nest("list.ttl", (nest){"<u:s> <u:items> (", " 1", " 2", "", ") ."}, MILLION - 1);
    assert_prints(run_capped("load", "list.nsp", "list.ttl"), "");
    static const char sum[] = "SELECT (SUM(?v) AS ?n) { <u:s> <u:items>/rdf:rest*/rdf:first ?v }";
    assert_prints(run_capped("query", sum, "list.nsp"), "?n\n1000001\n");
}

static void a_literal_of_100_megabytes_is_stored(void **state)
{
    (void)state;
    static const char start[] = "<u:s> <u:p> \"";
    static const char piece[] = "Each of the million pieces of this text is a hundred bytes long, "
                                "with an \xC3\xA9 and a line's end in it\\n";
    static_assert(sizeof piece - 1 == 100, "as it says");
    write_nest("text.nt", (nest){start, piece, "", "", "\" .\n"}, MILLION);
    assert_prints(run_capped("load", "text.nsp", "text.nt"), "");
    command ended = run_capped("dump", "text.nsp");
    assert_int_equal(ended.status, 0);
    assert_int_equal(ended.out_length, strlen(start) + (size_t)100 * MILLION + strlen("\" .\n"));
    for (size_t i = 0; i < MILLION; i++)
        assert_memory_equal(ended.out + strlen(start) + 100 * i, piece, 100);
    command_free(&ended);
}

#define DIGIT(name) "VALUES ?" name " { 0 1 2 3 4 5 6 7 8 9 } "
static const char runaway[] = "SELECT * { " DIGIT("a") DIGIT("b") DIGIT("c") DIGIT("d") DIGIT("e")
    DIGIT("f") DIGIT("g") DIGIT("h") DIGIT("i") DIGIT("j") "} ORDER BY ?j";

static void resident_memory_stays_within_the_margin(void **state)
{
    (void)state;
    const command ended = run_nsparql("query", "--memory=200M", runaway);
    assert_fails(ended, 3, "memory limit of 209715200 bytes");
    if (!SANITIZED)
        assert_in_range(ended.peak_resident, 100 * MIB, (200 + 200 / 4 + 32) * MIB);
}

static void a_runaway_query_is_told_why_it_ends(void **state)
{
    (void)state;
    if (SANITIZED)
        skip();
    assert_fails(command_run((command){.arguments = ARGUMENTS("query", runaway),
                                       .address_space = (size_t)300 * MIB}),
                 3, "memory limit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(deep_queries_are_refused),
        cmocka_unit_test(deep_data_is_refused),
        cmocka_unit_test(a_list_of_a_million_items_is_stored),
        cmocka_unit_test(a_literal_of_100_megabytes_is_stored),
        cmocka_unit_test(resident_memory_stays_within_the_margin),
        cmocka_unit_test(a_runaway_query_is_told_why_it_ends),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
