#include "bench/changes/pending.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "bench/changes/churn.h"
#include "bench/changes/json_line.h"
#include "bench/changes/scratch.h"
#include "bench/harness.h"

enum { PENDING, MERGED, STATES };
enum { FEWEST_RUNS = 3, MOST_RUNS = 101, ENOUGH_MILLISECONDS = 120, LONGEST_QUERY = 1 << 16 };

typedef struct {
    path stores[STATES];
    nsp_db *dbs[STATES];
    bool rdfs, json;
} contest;

typedef struct {
    uint64_t rows, sum; /* of the rows' hashes */
} answer;

static uint64_t mix(uint64_t hash, nsp_text text)
{
    return XXH3_64bits_withSeed(text.bytes, text.length, hash);
}

static uint64_t hash_row(nsp_query *query)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < nsp_column_count(query); i++) {
        nsp_term term;
        must(nsp_column(query, i, &term));
        hash = mix(mix(mix(hash + term.kind, term.value), term.datatype), term.language);
    }
    return hash;
}

static answer answer_of(nsp_db *db, const char *text, bool rdfs)
{
    nsp_query *const query = prepare_query(db, text, rdfs);
    answer found = {0};
    nsp_status status = NSP_OK;
    for (; (status = nsp_step(query)) == NSP_ROW; found.rows++)
        found.sum += hash_row(query);
    if (status != NSP_DONE)
        die_of(nsp_query_error(query));
    nsp_finalize(query);
    return found;
}

/* LIMIT may choose other rows. */
static uint64_t agreed_rows(const contest *c, const char *name, const char *text)
{
    const answer pending = answer_of(c->dbs[PENDING], text, c->rdfs);
    const answer merged = answer_of(c->dbs[MERGED], text, c->rdfs);
    if (pending.rows != merged.rows || (pending.sum != merged.sum && !strstr(text, "LIMIT")))
        die("%s: the answers differ; %" PRIu64 " rows with changes pending, %" PRIu64 " merged",
            name, pending.rows, merged.rows);
    return merged.rows;
}

typedef double (*timer)(const contest *c, size_t state, workload work);

static double time_warm(const contest *c, size_t state, workload work)
{
    return time_once(c->dbs[state], work);
}

static double time_opened(const contest *c, size_t state, workload work)
{
    const double start = milliseconds_now();
    nsp_db *const db = open_store(c->stores[state].text, NSP_STORE_READ);
    const double opening = milliseconds_now() - start;
    const double running = time_once(db, work);
    nsp_close(db);
    return opening + running;
}

static void take_turns(const contest *c, timer time, workload work, double medians[STATES])
{
    double times[STATES][MOST_RUNS];
    const double deadline = milliseconds_now() + ENOUGH_MILLISECONDS;
    size_t runs = 0;
    for (; runs < FEWEST_RUNS || (runs < MOST_RUNS && milliseconds_now() < deadline); runs++) {
        for (size_t turn = 0; turn < STATES; turn++) {
            const size_t state = (turn + runs) % STATES;
            times[state][runs] = time(c, state, work);
        }
    }
    for (size_t state = 0; state < STATES; state++)
        medians[state] = median_of(times[state], runs);
}

static void time_way(const contest *c, const char *name, workload work)
{
    const bool counts = work.use == READ_COUNT;
    double warm[STATES];
    double opened[STATES];
    take_turns(c, time_warm, work, warm);
    take_turns(c, time_opened, work, opened);
    if (c->json)
        print_json_line(json_pack("{ss ss sI sf sf sf sf}", "query", name, "way",
                                  counts ? "count" : "every_row", "rows", (json_int_t)work.rows,
                                  "pending", warm[PENDING], "merged", warm[MERGED], "first_pending",
                                  opened[PENDING], "first_merged", opened[MERGED]));
    else
        printf("%-20s %-9s %9" PRIu64 " %9.3f %9.3f %6.2fx %9.3f %9.3f %6.2fx\n", name,
               counts ? "COUNT(*)" : "every row", work.rows, warm[PENDING], warm[MERGED],
               warm[PENDING] / warm[MERGED], opened[PENDING], opened[MERGED],
               opened[PENDING] / opened[MERGED]);
    (void)fflush(stdout);
}

/* Leaves a line break before the text, so that every line follows one. */
static void read_query(const char *file, char text[LONGEST_QUERY])
{
    FILE *const in = fopen(file, "r");
    if (!in)
        die("cannot read %s: %s", file, strerror(errno));
    text[0] = '\n';
    text[1 + fread(text + 1, 1, LONGEST_QUERY - 2, in)] = '\0';
    if (!feof(in))
        die("cannot read all of %s", file);
    (void)fclose(in); /* it was only read */
}

static void time_query(const contest *c, const char *file)
{
    static char text[LONGEST_QUERY];
    static char counting[2 * LONGEST_QUERY];
    const char *const slash = strrchr(file, '/');
    const char *const name = slash ? slash + 1 : file;
    read_query(file, text);
    workload work = {text, agreed_rows(c, name, text), STEP_ROWS, .rdfs = c->rdfs};
    time_way(c, name, work);
    const char *const select = strstr(text, "\nSELECT");
    if (!select)
        return;
    (void)snprintf(counting, sizeof counting, "%.*s\nSELECT (COUNT(*) AS ?all_rows) { %s\n}",
                   (int)(select - text), text, select);
    work.query = counting;
    work.use = READ_COUNT;
    time_way(c, name, work);
}

static int is_query(const struct dirent *entry)
{
    const char *const extension = strrchr(entry->d_name, '.');
    return extension && strcmp(extension, ".rq") == 0;
}

static void time_queries(const contest *c, const char *queries)
{
    struct dirent **entries = NULL;
    const int count = scandir(queries, &entries, is_query, alphasort);
    if (count <= 0)
        time_query(c, queries);
    for (int i = 0; i < count; i++) {
        path file;
        (void)snprintf(file.text, sizeof file.text, "%s/%s", queries, entries[i]->d_name);
        time_query(c, file.text);
        free(entries[i]);
    }
    free(entries);
}

static void print_heading(churn done, bool json)
{
    if (json)
        print_json_line(json_pack("{sI sI sI}", "triples", (json_int_t)done.triples, "removed",
                                  (json_int_t)done.removed, "added", (json_int_t)done.added));
    else
        printf("%" PRIu64 " triples, %" PRIu64 " removed, %" PRIu64 " added\n"
               "%68s %27s\n%-30s %9s %9s %9s %7s %9s %9s %7s\n",
               done.triples, done.removed, done.added, "warm, ms", "opening and a first run, ms",
               "", "rows", "pending", "merged", "ratio", "pending", "merged", "ratio");
}

void time_pending(const char *store, const char *queries, bool rdfs, bool json)
{
    contest c = {
        {scratch_store("pending", 0), scratch_store("merged", 0)}, .rdfs = rdfs, .json = json};
    copy_store(store, c.stores[PENDING].text);
    print_heading(change_a_hundredth(c.stores[PENDING].text), json);
    copy_store(c.stores[PENDING].text, c.stores[MERGED].text);
    nsp_db *const merging = open_store(c.stores[MERGED].text, NSP_STORE_WRITE);
    succeed(merging, nsp_compact(merging, NULL));
    nsp_close(merging);
    /* Both are copied, since how a file was written may decide how the system caches it. */
    for (size_t state = 0; state < STATES; state++) {
        const path copy = scratch_store("copy", (unsigned)state);
        copy_store(c.stores[state].text, copy.text);
        (void)remove(c.stores[state].text);
        c.stores[state] = copy;
        c.dbs[state] = open_store(copy.text, NSP_STORE_READ);
    }
    time_queries(&c, queries);
    for (size_t state = 0; state < STATES; state++)
        nsp_close(c.dbs[state]);
}
