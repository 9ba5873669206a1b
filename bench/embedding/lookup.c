/* What it costs to run a prepared one-step lookup again, beside the two lookups that it needs. */
#include <stdlib.h>

#include "bench/embedding/bare_lookup.h"
#include "bench/harness.h"

#define SPACE "http://example.org/people/"

enum { LOOKUPS = 100000, ROUNDS = 15, FRIENDS = 3, NAME_SIZE = 48, SCRAMBLER = 7919 };

static void write_people(FILE *out, const void *unused, size_t count)
{
    (void)unused;
    put(out, "@prefix : <" SPACE "> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
             ":knows rdfs:subPropertyOf :meets ; rdfs:domain :Person .\n");
    for (size_t i = 0; i < count; i++) {
        put(out, ":person%zu :age %zu", i, i % 100);
        for (size_t k = 1; k <= FRIENDS; k++)
            put(out, " ; :knows :person%zu", (size_t)(((uint64_t)i * SCRAMBLER + k) % count));
        put(out, " .\n");
    }
}

typedef struct {
    const char *query;
    bool is_forward, rdfs;
} lookup;

static const lookup lookups[] = {
    {"SELECT ?y { ?x :knows ?y }", true, false},
    {"SELECT ?y { ?y :knows ?x }", false, false},
    {"SELECT ?y { ?x next::knows ?y }", true, false},
    {"SELECT ?y { ?x :meets ?y }", true, true},
};

static uint64_t run_for_each(nsp_query *query, const nsp_term *terms, consumption use)
{
    uint64_t rows = 0;
    for (size_t i = 0; i < LOOKUPS; i++) {
        nsp_status status = nsp_bind(query, "x", terms[i]);
        for (must(status); (status = nsp_step(query)) == NSP_ROW; rows++)
            if (use == READ_TERMS)
                must(nsp_column(query, 0, &(nsp_term){0}));
        if (status != NSP_DONE || nsp_reset(query) != NSP_OK)
            die_of(nsp_query_error(query));
    }
    return rows;
}

/* The three ways take turns, so that a busy machine slows them alike. */
static void compare(nsp_db *db, size_t people, const lookup *what, const nsp_term *terms)
{
    enum { BARE, STEPPED, READ, WAYS };
    double times[WAYS][ROUNDS];
    nsp_query *const query = prepare_query(db, what->query, what->rdfs);
    for (size_t turn = 0; turn < (size_t)WAYS * ROUNDS; turn++) {
        const size_t way = turn % WAYS;
        const double start = milliseconds_now();
        const uint64_t rows =
            way == BARE ? look_up_bare(db, SPACE "knows", what->is_forward, terms, LOOKUPS)
                        : run_for_each(query, terms, way == READ ? READ_TERMS : STEP_ROWS);
        times[way][turn / WAYS] = (milliseconds_now() - start) * 1e6 / LOOKUPS;
        if (rows != (uint64_t)FRIENDS * LOOKUPS)
            die("%s gave the wrong number of rows", what->query);
    }
    nsp_finalize(query);
    const double bare = median_of(times[BARE], ROUNDS);
    const double stepped = median_of(times[STEPPED], ROUNDS);
    const double read = median_of(times[READ], ROUNDS);
    printf("| %zu | `%s`%s | %.0f | %.0f | %.1f× | %.0f | %.1f× |\n", people, what->query,
           what->rdfs ? " with `--rdfs`" : "", bare, stepped, stepped / bare, read, read / bare);
}

static void compare_at(size_t people)
{
    char(*const names)[NAME_SIZE] = allocate(LOOKUPS, sizeof *names);
    nsp_term *const terms = allocate(LOOKUPS, sizeof *terms);
    for (size_t i = 0; i < LOOKUPS; i++) {
        (void)snprintf(names[i], NAME_SIZE, SPACE "person%zu", i * SCRAMBLER % people);
        terms[i] = nsp_iri(names[i]);
    }
    nsp_db *const db = load_generated(write_people, NULL, people);
    for (size_t i = 0; i < COUNT_OF(lookups); i++)
        compare(db, people, &lookups[i], terms);
    nsp_close(db);
    free(terms);
    free(names);
}

int main(void)
{
    printf("| people | query | floor, ns | bind, step, reset | ratio | and reading | ratio |\n"
           "|--:|---|--:|--:|--:|--:|--:|\n");
    compare_at(1000);
    compare_at(1000000);
    return 0;
}
