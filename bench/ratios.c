#include "bench/ratios.h"

#include <inttypes.h>
#include <unistd.h>

#include "bench/first_query.h"
#include "bench/floor.h"
#include "bench/generate/wordnet.h"
#include "bench/harness.h"

enum { UP = 1U << HYPERNYM, WHOLES = 1U << PART_OF | 1U << MEMBER_OF | 1U << SUBSTANCE_OF };

typedef struct {
    const char *name, *pattern;
    uint64_t rows, rows_per_further_copy;
    search bare;
} floored_path;

static const floored_path paths[] = {
    {"?x sc+ entity",
     "?x " SC "+ " ENTITY_NAME,
     BELOW_ENTITY,
     BELOW_ENTITY + 1,
     {0, UP, ENTITY, false}},
    {"?x sc+ ?y", "?x " SC "+ ?y", 663508, 663508 + BELOW_ENTITY + 1, {UP, 0, EVERY_START, false}},
    {"?x (partOf|memberOf|substanceOf)+ ?y",
     "?x (:partOf|:memberOf|:substanceOf)+ ?y",
     118228,
     118228,
     {WHOLES, 0, EVERY_START, false}},
    {"dog (sc|^sc)* ?y",
     DOG_NAME " (" SC "|^" SC ")* ?y",
     BELOW_ENTITY + 1,
     BELOW_ENTITY + 1,
     {UP, UP, DOG, true}},
};

static uint64_t rows_of(const floored_path *path, const setting *given)
{
    return path->rows + (given->copies - 1) * path->rows_per_further_copy;
}

static void begin_line(const floored_path *path, const setting *given)
{
    if (given->json)
        printf("{\"pattern\": \"%s\", \"rows\": %" PRIu64, path->name, rows_of(path, given));
    else
        printf("%-38s %9" PRIu64, path->name, rows_of(path, given));
}

/* A table also shows the ratio, unless that is 0. */
static void print_time(const setting *given, const char *key, double milliseconds, double ratio)
{
    if (given->json)
        printf(", \"%s\": %.5f", key, milliseconds);
    else if (ratio > 0)
        printf(" %8.3f %5.1fx", milliseconds, ratio);
    else
        printf(" %8.3f", milliseconds);
}

static void end_line(const setting *given)
{
    puts(given->json ? "}" : "");
    (void)fflush(stdout); /* only so that the line shows early */
}

static void one_against_floor(nsp_db *db, const char *store, const floored_path *path,
                              const setting *given)
{
    static const struct {
        const char *key;
        consumption use;
        bool first;
    } columns[] = {{"step", STEP_ROWS, false},
                   {"count", READ_COUNT, false},
                   {"text", READ_TERMS, false},
                   {"first_step", STEP_ROWS, true},
                   {"first_count", READ_COUNT, true}};
    uint64_t rows = 0;
    const double bare = time_floor(given->all, given->copies, path->bare, &rows);
    if (rows != rows_of(path, given))
        die("the floor has %" PRIu64 " rows for %s", rows, path->name);
    begin_line(path, given);
    print_time(given, "floor", bare, 0);
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        char query[QUERY_SIZE];
        write_query(query, path->pattern, columns[i].use);
        const workload work = {.query = query, .rows = rows, .use = columns[i].use};
        const double taken = columns[i].first ? time_first_query(given->program, store, work)
                                              : measure(db, work).milliseconds;
        print_time(given, columns[i].key, taken, taken / bare);
    }
    end_line(given);
}

void against_floor(const setting *given)
{
    static const char store[] = SCRATCH_DIR "/paths.nsp";
    (void)unlink(store); /* there is one only if a run was cut short */
    nsp_db *db = open_store(store, NSP_STORE_CREATE);
    add_generated(db, write_nouns, given->all, given->copies);
    nsp_close(db);
    db = load_generated(write_nouns, given->all, given->copies);
    if (!given->json)
        printf("\nWordNet's nouns x %zu: milliseconds, and multiples of the floor\n"
               "%-38s %9s %8s %15s %15s %15s %15s %15s\n",
               given->copies, "", "rows", "floor", "every row", "COUNT(*)", "rows with text",
               "first: rows", "first: COUNT");
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        one_against_floor(db, store, &paths[i], given);
    nsp_close(db);
    (void)unlink(store);
}

static void one_by_threads(nsp_db *db, const floored_path *path, const setting *given)
{
    static const struct {
        const char *one_key, *two_key;
        consumption use;
    } columns[] = {{"step", "step_two", STEP_ROWS}, {"count", "count_two", READ_COUNT}};
    begin_line(path, given);
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        workload work = {.rows = rows_of(path, given), .use = columns[i].use};
        const double one = measure_pattern(db, path->pattern, work).milliseconds;
        work.two_threads = true;
        const double two = measure_pattern(db, path->pattern, work).milliseconds;
        print_time(given, columns[i].one_key, one, 0);
        print_time(given, columns[i].two_key, two, one / two);
    }
    end_line(given);
}

void by_threads(const setting *given)
{
    nsp_db *const db = load_generated(write_nouns, given->all, given->copies);
    if (!given->json)
        printf("\nAll pairs on WordNet's nouns x %zu: milliseconds on one thread and two, and the "
               "gain\n"
               "%-38s %9s %24s %24s\n",
               given->copies, "", "rows", "every row", "COUNT(*)");
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (paths[i].bare.start == EVERY_START)
            one_by_threads(db, &paths[i], given);
    nsp_close(db);
}
