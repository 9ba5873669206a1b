/* How the operators that could be quadratic grow with ten times the rows. */
#include "bench/harness.h"

enum { SMALL = 100000, LARGE = 1000000, GROUP_SIZE = 10, SCRAMBLER = 7919 /* prime to both */ };

/* Each item has a rank and a group, in no order. Every second one has a note. */
static void write_items(FILE *out, const void *unused, size_t count)
{
    (void)unused;
    put(out, "@prefix : <http://example.org/> .\n");
    for (size_t i = 0; i < count; i++) {
        const size_t rank = (size_t)((uint64_t)i * SCRAMBLER % count);
        put(out, ":item%zu :rank %zu ; :group :group%zu", i, rank, rank / GROUP_SIZE);
        if (i % 2 == 0)
            put(out, " ; :note \"note %zu\"", rank);
        put(out, " .\n");
    }
}

static const struct {
    const char *name, *query;
    unsigned items_per_row;
} cases[] = {
    {"OPTIONAL", "SELECT * { ?x :rank ?r OPTIONAL { ?x :note ?n } }", 1},
    {"MINUS", "SELECT * { ?x :rank ?r MINUS { ?x :note ?n } }", 2},
    {"NOT EXISTS", "SELECT * { ?x :rank ?r FILTER NOT EXISTS { ?x :note ?n } }", 2},
    {"DISTINCT, few", "SELECT DISTINCT ?g { ?x :group ?g }", GROUP_SIZE},
    {"DISTINCT, all", "SELECT DISTINCT ?r ?g { ?x :rank ?r ; :group ?g }", 1},
    {"GROUP BY", "SELECT ?g (SUM(?r) AS ?sum) { ?x :rank ?r ; :group ?g } GROUP BY ?g", GROUP_SIZE},
    {"ORDER BY a number", "SELECT * { ?x :rank ?r } ORDER BY ?r", 1},
    {"ORDER BY an IRI", "SELECT * { ?x :group ?g } ORDER BY ?g", 1},
};

int main(void)
{
    nsp_db *const small = load_generated(write_items, NULL, SMALL);
    nsp_db *const large = load_generated(write_items, NULL, LARGE);
    print_growth_header("Operators on 100,000 and 1,000,000 rows");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const workload few = {.query = cases[i].query, .rows = SMALL / cases[i].items_per_row};
        const workload many = {.query = cases[i].query, .rows = LARGE / cases[i].items_per_row};
        print_growth(cases[i].name, measure(small, few), measure(large, many));
    }
    nsp_close(small);
    nsp_close(large);
    return 0;
}
