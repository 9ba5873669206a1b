/* The speed of path queries: against a bare search, by graph size, by nesting depth, under RDFS.
 * Each time is the best of several runs on one thread, and each row count is checked. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "bench/floor.h"
#include "bench/harness.h"

#define SC "rdfs:subClassOf"
#define ENTITY_NAME ":entity-00001740"
#define DOG_NAME ":dog-02084071"

enum { BELOW_ENTITY = 74373, GROWTH = 10, DEEPEST = 64, LONG_CHAIN = 100000, PATTERN_SIZE = 4096 };

enum { UP = 1U << HYPERNYM, WHOLES = 1U << PART_OF | 1U << MEMBER_OF | 1U << SUBSTANCE_OF };

static const struct {
    const char *name, *pattern;
    uint64_t rows;
    search bare;
} floored[] = {
    {"?x sc+ entity", "?x " SC "+ " ENTITY_NAME, BELOW_ENTITY, {0, UP, ENTITY, false}},
    {"?x sc+ ?y", "?x " SC "+ ?y", 663508, {UP, 0, EVERY_START, false}},
    {"?x (partOf|memberOf|substanceOf)+ ?y",
     "?x (:partOf|:memberOf|:substanceOf)+ ?y",
     118228,
     {WHOLES, 0, EVERY_START, false}},
    {"dog (sc|^sc)* ?y", DOG_NAME " (" SC "|^" SC ")* ?y", BELOW_ENTITY + 1, {UP, UP, DOG, true}},
};

static cost measure_pattern(nsp_db *db, const char *pattern, workload work)
{
    char query[2 * PATTERN_SIZE];
    (void)snprintf(query, sizeof query, "SELECT %s { %s }",
                   work.use == READ_COUNT ? "(COUNT(*) AS ?rows)" : "*", pattern);
    work.query = query;
    return measure(db, work);
}

static void against_floor(const nouns *all)
{
    static const consumption uses[] = {STEP_ROWS, READ_COUNT, READ_TERMS};
    nsp_db *const db = load_generated(write_nouns, all, 1);
    printf("\nWordNet's nouns: milliseconds, and multiples of the floor\n"
           "%-38s %7s %7s %15s %15s %15s\n",
           "", "rows", "floor", "every row", "COUNT(*)", "rows with text");
    for (size_t i = 0; i < COUNT_OF(floored); i++) {
        uint64_t rows = 0;
        const double bare = time_floor(all, floored[i].bare, &rows);
        if (rows != floored[i].rows)
            die("the floor has %" PRIu64 " rows for %s", rows, floored[i].name);
        printf("%-38s %7" PRIu64 " %7.3f", floored[i].name, rows, bare);
        for (size_t use = 0; use < COUNT_OF(uses); use++) {
            const workload work = {.rows = rows, .use = uses[use]};
            const double taken = measure_pattern(db, floored[i].pattern, work).milliseconds;
            printf(" %8.3f %5.1fx", taken, taken / bare);
        }
        printf("\n");
    }
    nsp_close(db);
}

static void by_size(const nouns *all)
{
    /* Each reaches every class of every copy, the root or not. */
    static const struct {
        const char *name, *pattern;
        bool with_root;
    } cases[] = {
        {"?x sc+ entity", "?x " SC "+ " ENTITY_NAME, false},
        {"dog (sc|^sc)* ?y", DOG_NAME " (" SC "|^" SC ")* ?y", true},
        {"?x next::[sp*/self::sc]+ entity", "?x next::[next::sp*/self::sc]+ " ENTITY_NAME, false},
        {"?x (sc/self::[sc*/self::entity])+ entity",
         "?x (next::sc/self::[next::sc*/self::" ENTITY_NAME "])+ " ENTITY_NAME, false},
    };
    nsp_db *const small = load_generated(write_nouns, all, 1);
    nsp_db *const large = load_generated(write_nouns, all, GROWTH);
    print_growth_header("One end known: the nouns once, and ten copies under one root");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const workload once = {.rows = BELOW_ENTITY + 1U - !cases[i].with_root};
        const workload tenfold = {.rows = GROWTH * (BELOW_ENTITY + 1U) - !cases[i].with_root};
        print_growth(cases[i].name, measure_pattern(small, cases[i].pattern, once),
                     measure_pattern(large, cases[i].pattern, tenfold));
    }
    nsp_close(small);
    nsp_close(large);
}

/* Every class passes every one of the tests, and only a search of the hierarchy shows that. */
static void write_nested(char pattern[PATTERN_SIZE], int depth)
{
    char *end = stpcpy(pattern, "?x (next::sc/");
    for (int i = 0; i < depth; i++)
        end = stpcpy(end, "self::[next::sc*/");
    end = stpcpy(end, "self::" ENTITY_NAME);
    memset(end, ']', (size_t)depth);
    stpcpy(end + depth, ")+ " ENTITY_NAME);
}

static void by_depth(const nouns *all)
{
    nsp_db *const db = load_generated(write_nouns, all, 1);
    printf("\nNested tests: ?x (sc/self::[sc*/self::[ ... sc*/self::entity]])+ entity\n"
           "%5s %9s %11s %9s\n",
           "depth", "ms", "ms a level", "MiB");
    for (int depth = 1; depth <= DEEPEST; depth *= 2) {
        char pattern[PATTERN_SIZE];
        write_nested(pattern, depth);
        const cost paid = measure_pattern(db, pattern, (workload){.rows = BELOW_ENTITY});
        printf("%5d %9.2f %11.2f %9.2f\n", depth, paid.milliseconds, paid.milliseconds / depth,
               paid.mebibytes);
    }
    nsp_close(db);
}

static void write_chain(FILE *out, const void *unused, size_t length)
{
    (void)unused;
    put(out, "@prefix : <http://example.org/> .\n"
             "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
             ":thing a :c0 .\n");
    for (size_t i = 0; i < length; i++)
        put(out, ":c%zu " SC " :c%zu .\n", i, i + 1);
}

static void on_chain(const nouns *unused)
{
    (void)unused;
    static const struct {
        const char *pattern;
        unsigned extra_rows;
    } cases[] = {{":c0 " SC " ?class", 0}, {":thing a ?class", 1}};
    nsp_db *const small = load_generated(write_chain, NULL, LONG_CHAIN / GROWTH);
    nsp_db *const large = load_generated(write_chain, NULL, LONG_CHAIN);
    print_growth_header("Under RDFS: chains of 10,000 and 100,000 subclasses");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const workload few = {.rows = LONG_CHAIN / GROWTH + cases[i].extra_rows, .rdfs = true};
        const workload many = {.rows = LONG_CHAIN + cases[i].extra_rows, .rdfs = true};
        print_growth(cases[i].pattern, measure_pattern(small, cases[i].pattern, few),
                     measure_pattern(large, cases[i].pattern, many));
    }
    nsp_close(small);
    nsp_close(large);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*run)(const nouns *all);
    } parts[] = {
        {"floor", against_floor}, {"size", by_size}, {"depth", by_depth}, {"chain", on_chain}};
    nouns all = read_nouns();
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (count == 1 || (count == 2 && strcmp(arguments[1], parts[i].name) == 0)) {
            parts[i].run(&all);
            known = true;
        }
    }
    free_nouns(&all);
    if (!known)
        die("usage: paths [floor | size | depth | chain]");
    return 0;
}
