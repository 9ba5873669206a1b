/* What a whole process takes for a query on a small Turtle file, beside an empty program. */
#include "bench/harness.h"
#include "bench/process.h"

enum { ROUNDS = 301, MOST_WORDS = 6 };

static const struct {
    const char *name;
    const char *words[MOST_WORDS];
} commands[] = {
    {"an empty program", {EMPTY_PROGRAM}},
    {"a query", {NSPARQL_PROGRAM, "query", "SELECT * { :Paris ?by ?to }", SMALL_FILE}},
    {"a path with `--rdfs`",
     {NSPARQL_PROGRAM, "query", "--rdfs", "SELECT * { :Paris :transport+ ?to }", SMALL_FILE}},
    {"a query with `REGEX` and `ORDER BY`",
     {NSPARQL_PROGRAM, "query", "SELECT * { ?s ?p ?o FILTER REGEX(STR(?s), 'ar') } ORDER BY ?o",
      SMALL_FILE}},
};

int main(void)
{
    static double times[COUNT_OF(commands)][ROUNDS];
    /* They take turns, so that a busy machine slows them alike. */
    for (size_t round = 0; round < ROUNDS; round++)
        for (size_t i = 0; i < COUNT_OF(commands); i++)
            times[i][round] = time_command(commands[i].words);

    printf("| process | ms | ratio |\n|---|--:|--:|\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const double taken = median_of(times[i], ROUNDS);
        printf("| %s | %.2f | %.2f× |\n", commands[i].name, taken,
               taken / median_of(times[0], ROUNDS));
    }
    return 0;
}
