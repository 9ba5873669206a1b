/* Timing queries. A benchmark has nothing to save, so any failure ends the program. */
#ifndef BENCH_HARNESS_H
#define BENCH_HARNESS_H

#include <stdio.h>

#include "bench/generate/fatal.h"
#include "nsparql.h"

/** The whole number that a command-line argument spells. */
unsigned number_in(const char *argument);

void must(nsp_status status);
void succeed(nsp_db *db, nsp_status status);
_Noreturn void die_of(const nsp_error *error);

/** A database with the Turtle that `write` makes of `input`, at the given size. */
typedef void (*turtle_fn)(FILE *out, const void *input, size_t size);
nsp_db *load_generated(turtle_fn write, const void *input, size_t size);
void add_generated(nsp_db *db, turtle_fn write, const void *input, size_t size);

nsp_db *open_store(const char *path, nsp_store_mode mode);

nsp_query *prepare_query(nsp_db *db, const char *text, bool rdfs);

double milliseconds_now(void);

/** Sorts the times, of which there must be some. */
double median_of(double *times, size_t count);

/** The shortest of several calls, in milliseconds. */
double best_time(void (*work)(void *), void *context);

typedef enum {
    STEP_ROWS,  /* step through every row */
    READ_TERMS, /* and get the text of each column */
    READ_COUNT  /* the query's one cell is the number of rows */
} consumption;

typedef struct {
    const char *query;
    uint64_t rows; /* the right number */
    consumption use;
    bool rdfs, two_threads;
} workload;

typedef struct {
    double milliseconds; /* from preparing the query to finalizing it */
    double mebibytes;    /* held at the peak, beyond the data */
} cost;

cost measure(nsp_db *db, workload work);

/** The milliseconds of a single run. */
double time_once(nsp_db *db, workload work);

enum { PATTERN_SIZE = 4096, QUERY_SIZE = 2 * PATTERN_SIZE };

/** Writes `SELECT * { pattern }`, or its COUNT(*) if that is what `use` reads. */
void write_query(char query[QUERY_SIZE], const char *pattern, consumption use);

/** Measures that query, in place of the workload's own. */
cost measure_pattern(nsp_db *db, const char *pattern, workload work);

/** A table of how costs grow from a small input to a large one. */
void print_growth_header(const char *title);
void print_growth(const char *name, cost small, cost large);

#endif
