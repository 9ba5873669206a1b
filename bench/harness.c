#include "bench/harness.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FEWEST_RUNS = 3, ENOUGH_MILLISECONDS = 300 };

unsigned number_in(const char *argument)
{
    char *end = NULL;
    const unsigned long long number = strtoull(argument, &end, 10);
    if (*argument < '0' || *argument > '9' || *end != '\0' || number > UINT_MAX)
        die("expected a whole number up to %u", UINT_MAX);
    return (unsigned)number;
}

void must(nsp_status status)
{
    if (status != NSP_OK)
        die("%s", nsp_status_string(status));
}

void die_of(const nsp_error *error)
{
    die("%s\n%s", nsp_error_message(error), nsp_error_excerpt(error));
}

void succeed(nsp_db *db, nsp_status status)
{
    if (status != NSP_OK)
        die_of(nsp_db_error(db));
}

void add_generated(nsp_db *db, turtle_fn write, const void *input, size_t size)
{
    char *text = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&text, &length);
    if (!out)
        die("out of memory");
    write(out, input, size);
    if (fclose(out) != 0)
        die("out of memory");
    if (nsp_load_buffer(db, (nsp_text){text, length}, NULL) != NSP_OK ||
        nsp_flush(db, NULL) != NSP_OK)
        die_of(nsp_db_error(db));
    free(text);
}

nsp_db *load_generated(turtle_fn write, const void *input, size_t size)
{
    nsp_db *db = NULL;
    must(nsp_open_memory(&db));
    add_generated(db, write, input, size);
    return db;
}

nsp_db *open_store(const char *path, nsp_store_mode mode)
{
    nsp_db *db = NULL;
    nsp_error *error = NULL;
    const nsp_status status = nsp_open_store(path, mode, &db, &error);
    if (error)
        die_of(error);
    must(status);
    return db;
}

nsp_query *prepare_query(nsp_db *db, const char *text, bool rdfs)
{
    nsp_options *options = NULL;
    nsp_query *query = NULL;
    must(nsp_options_new(&options));
    must(nsp_options_set_entailment(options, rdfs ? NSP_ENTAIL_RDFS : NSP_ENTAIL_NONE));
    succeed(db, nsp_prepare(db, nsp_text_of(text), options, &query));
    nsp_options_free(options);
    return query;
}

double milliseconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec * 1e-6;
}

static int compare_times(const void *a, const void *b)
{
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    return (first > second) - (first < second);
}

double median_of(double *times, size_t count)
{
    qsort(times, count, sizeof *times, compare_times);
    return times[count / 2];
}

double best_time(void (*work)(void *), void *context)
{
    double best = 0;
    double total = 0;
    for (int runs = 0; runs < FEWEST_RUNS || total < ENOUGH_MILLISECONDS; runs++) {
        const double start = milliseconds_now();
        work(context);
        const double taken = milliseconds_now() - start;
        best = runs == 0 || taken < best ? taken : best;
        total += taken;
    }
    return best;
}

typedef struct {
    nsp_db *db;
    nsp_options *options;
    workload work;
} trial;

static uint64_t consume(nsp_query *query, consumption use)
{
    const size_t columns = use == STEP_ROWS ? 0 : nsp_column_count(query);
    uint64_t rows = 0;
    nsp_status status = NSP_OK;
    while ((status = nsp_step(query)) == NSP_ROW) {
        nsp_term term = {.value.bytes = ""};
        for (size_t column = 0; column < columns; column++)
            must(nsp_column(query, column, &term));
        rows += use == READ_COUNT ? strtoull(term.value.bytes, NULL, 10) : 1;
    }
    if (status != NSP_DONE)
        die_of(nsp_query_error(query));
    return rows;
}

static void run_trial(void *context)
{
    const trial *const t = context;
    nsp_query *query = NULL;
    if (nsp_prepare(t->db, nsp_text_of(t->work.query), t->options, &query) != NSP_OK)
        die_of(nsp_db_error(t->db));
    const uint64_t rows = consume(query, t->work.use);
    if (rows != t->work.rows)
        die("%" PRIu64 " rows, not %" PRIu64 ", for %s", rows, t->work.rows, t->work.query);
    nsp_finalize(query);
}

static trial new_trial(nsp_db *db, workload work)
{
    trial t = {db, NULL, work};
    must(nsp_options_new(&t.options));
    must(nsp_options_set_entailment(t.options, work.rdfs ? NSP_ENTAIL_RDFS : NSP_ENTAIL_NONE));
    must(nsp_options_set_threads(t.options, work.two_threads ? 2 : 1));
    return t;
}

double time_once(nsp_db *db, workload work)
{
    trial t = new_trial(db, work);
    const double start = milliseconds_now();
    run_trial(&t);
    const double taken = milliseconds_now() - start;
    nsp_options_free(t.options);
    return taken;
}

cost measure(nsp_db *db, workload work)
{
    trial t = new_trial(db, work);
    size_t before = 0;
    size_t peak = 0;
    must(nsp_memory_used(db, &before, NULL, true));
    const double milliseconds = best_time(run_trial, &t);
    must(nsp_memory_used(db, NULL, &peak, false));
    nsp_options_free(t.options);
    return (cost){milliseconds, (double)(peak - before) / (1 << 20)};
}

void write_query(char query[QUERY_SIZE], const char *pattern, consumption use)
{
    (void)snprintf(query, QUERY_SIZE, "SELECT %s { %s }",
                   use == READ_COUNT ? "(COUNT(*) AS ?rows)" : "*", pattern);
}

cost measure_pattern(nsp_db *db, const char *pattern, workload work)
{
    char query[QUERY_SIZE];
    write_query(query, pattern, work.use);
    work.query = query;
    return measure(db, work);
}

void print_growth_header(const char *title)
{
    printf("\n%s\n%-44s %9s %9s %7s %9s %9s %7s\n", title, "", "small ms", "large ms", "growth",
           "small MiB", "large MiB", "growth");
}

void print_growth(const char *name, cost small, cost large)
{
    printf("%-44s %9.2f %9.2f %6.1fx %9.2f %9.2f %6.1fx\n", name, small.milliseconds,
           large.milliseconds, large.milliseconds / small.milliseconds, small.mebibytes,
           large.mebibytes, large.mebibytes / small.mebibytes);
}
