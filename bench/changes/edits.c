#include "bench/changes/edits.h"

#include <string.h>

#include "bench/changes/churn.h"
#include "bench/changes/json_line.h"
#include "bench/changes/samples.h"
#include "bench/changes/scratch.h"
#include "bench/harness.h"
#include "bench/process.h"

typedef enum { IN_MEMORY, ON_STORE, BY_COMMAND, PLACES } place;
typedef enum { MERGED, PENDING, REDUCED } state;

static const char *const place_names[PLACES] = {"memory", "store", "command"};
static const char *const state_names[] = {"merged", "1% pending", "reduced"};

typedef struct {
    const char *semantics;
    state start;
    bool ignores_entailed; /* so it should cost the same on any size */
} setting;

/* Each state is made of the one before. */
static const setting settings[] = {
    {"plain", MERGED, true},           {"stored", MERGED, true},
    {"keep-effects", MERGED, false},   {"effects", MERGED, false},
    {"causes", MERGED, false},         {"conservative", MERGED, false},
    {"aggressive", MERGED, false},     {"plain", PENDING, true},
    {"stored", PENDING, true},         {"reduced", REDUCED, false},
    {"reduced-causes", REDUCED, false}};

/* The same triples, in the state that a setting starts from. */
typedef struct {
    path store;
    nsp_db *memory;
} dataset;

/* One setting in one place. */
typedef struct {
    const setting *given;
    place where;
    nsp_options *options;
    path stores[SIZES];
    nsp_db *dbs[SIZES];
    unsigned rounds;
    bool json;
} bench;

typedef struct {
    double times[SIZES][ROUNDS];
    double changes[SIZES][ROUNDS]; /* stored triples */
    bool is_refused;
} series;

/* A warning that nobody hears need not be looked for. */
static void ignore_warning(void *user, const nsp_error *warning)
{
    (void)user, (void)warning;
}

static nsp_options *options_for(const char *name)
{
    nsp_options *options = NULL;
    nsp_semantics semantics = NSP_SEMANTICS_DEFAULT;
    if (strcmp(name, "plain") != 0)
        must(nsp_semantics_named(name, &semantics));
    must(nsp_options_new(&options));
    must(nsp_options_set_semantics(options, semantics));
    must(nsp_options_set_warning_handler(options, ignore_warning, NULL));
    return options;
}

static void run_command(const char *semantics, const char *text, const char *store)
{
    const bool is_plain = strcmp(semantics, "plain") == 0;
    const char *const words[] = {
        NSPARQL_COMMAND, "update", text, store, is_plain ? NULL : "--semantics", semantics, NULL};
    (void)time_command(words);
}

static double triples_in(nsp_db *db)
{
    uint64_t triples = 0;
    succeed(db, nsp_count(db, &triples, NULL));
    return (double)triples;
}

static void time_update(const bench *b, size_t size, const char *text, size_t round, series *found)
{
    nsp_db *const db = b->dbs[size];
    uint64_t removed = 0;
    uint64_t added = 0;
    nsp_status status = NSP_OK;
    const double before = triples_in(db);
    const double start = milliseconds_now();
    if (b->where == BY_COMMAND)
        run_command(b->given->semantics, text, b->stores[size].text);
    else
        status = nsp_update(db, nsp_text_of(text), b->options, &removed, &added);
    found->times[size][round] = milliseconds_now() - start;
    found->changes[size][round] =
        b->where == BY_COMMAND ? triples_in(db) != before : (double)(removed + added);
    if (status == NSP_ERR_REFUSED && !b->given->ignores_entailed)
        found->is_refused = true;
    else
        succeed(db, status);
}

static void print_row(const char *what, const char *how, const double times[SIZES])
{
    printf("%-36s %-25s %10.3f %10.3f %7.2fx", what, how, times[SMALL], times[LARGE],
           times[LARGE] / times[SMALL]);
}

static void print_series(const bench *b, const sample *s, bool deletes, series *found)
{
    const double times[SIZES] = {median_of(found->times[SMALL], b->rounds),
                                 median_of(found->times[LARGE], b->rounds)};
    const double changes = median_of(found->changes[LARGE], b->rounds);
    const char *const operation = deletes ? "delete" : "insert";
    if (b->given->ignores_entailed &&
        (changes != 1 || median_of(found->changes[SMALL], b->rounds) != 1))
        die("to %s the %s triple should change just that", operation, s->name);
    if (b->json) {
        print_json_line(json_pack("{ss ss ss ss ss sf sf sI sb}", "semantics", b->given->semantics,
                                  "state", state_names[b->given->start], "place",
                                  place_names[b->where], "operation", operation, "triple", s->name,
                                  "small", times[SMALL], "large", times[LARGE], "changes",
                                  (json_int_t)changes, "refused", found->is_refused));
        return;
    }
    char what[64];
    char how[64];
    (void)snprintf(what, sizeof what, "%s, %s, %s", b->given->semantics,
                   state_names[b->given->start], place_names[b->where]);
    (void)snprintf(how, sizeof how, "%s %s", operation, s->name);
    print_row(what, how, times);
    printf(" %7.0f%s\n", changes, found->is_refused ? " refused" : "");
}

/* The sizes take turns, and turns to go first. The command follows the library on one store, and so
 * takes other numbers. */
static void time_series(const bench *b, const sample *s, bool deletes)
{
    const char *const triple = deletes ? s->stored : s->absent;
    series found = {0};
    for (unsigned round = 0; round < b->rounds; round++) {
        const unsigned number = b->where == BY_COMMAND ? ROUNDS + round : round;
        const update_text change = update_of(deletes, triple, number);
        const update_text undoing = update_of(!deletes, triple, number);
        for (size_t turn = 0; turn < SIZES; turn++)
            time_update(b, (turn + round) % SIZES, change.text, round, &found);
        for (size_t size = 0; size < SIZES && s->reach == WIDE_SCHEMA; size++)
            succeed(b->dbs[size],
                    nsp_update(b->dbs[size], nsp_text_of(undoing.text), NULL, NULL, NULL));
    }
    print_series(b, s, deletes, &found);
}

/* Changes in memory are rolled back in the end; those on disk are made to a copy. */
static void time_place(bench *b, const dataset starts[SIZES])
{
    const unsigned wanted = INSTANCE | (b->given->ignores_entailed ? WIDE_SCHEMA : NARROW_SCHEMA);
    const bool in_memory = b->where == IN_MEMORY;
    for (size_t size = 0; size < SIZES; size++) {
        b->dbs[size] =
            in_memory ? starts[size].memory : open_store(b->stores[size].text, NSP_STORE_WRITE);
        if (in_memory)
            must(nsp_begin(b->dbs[size], NULL));
    }
    for (const sample *s = samples; s < samples + SAMPLE_COUNT; s++) {
        if (s->reach & wanted) {
            time_series(b, s, false);
            time_series(b, s, true);
        }
    }
    for (size_t size = 0; size < SIZES; size++) {
        if (in_memory)
            must(nsp_rollback(b->dbs[size]));
        else
            nsp_close(b->dbs[size]);
    }
    (void)fflush(stdout);
}

static void time_setting(const setting *given, const dataset starts[SIZES], unsigned rounds,
                         bool json)
{
    bench b = {
        .given = given, .options = options_for(given->semantics), .rounds = rounds, .json = json};
    for (unsigned size = 0; size < SIZES; size++) {
        b.stores[size] = scratch_store("changed", size);
        copy_store(starts[size].store.text, b.stores[size].text);
    }
    for (b.where = IN_MEMORY; b.where < (given->ignores_entailed ? PLACES : BY_COMMAND); b.where++)
        time_place(&b, starts);
    nsp_options_free(b.options);
}

/* ---- Passes over all of the data ----------------------------------------------------------- */

/* A store that is loaded is only mapped, until a merge builds it anew in memory. */
static dataset create_dataset(unsigned number, unsigned triples)
{
    dataset made = {.store = scratch_store("start", number)};
    create_universities(made.store.text, triples);
    must(nsp_open_memory(&made.memory));
    succeed(made.memory, nsp_load_file(made.memory, made.store.text, NULL));
    for (int deletes = 0; deletes <= 1; deletes++) {
        const update_text change = update_of(deletes, samples[0].absent, ROUNDS);
        succeed(made.memory, nsp_update(made.memory, nsp_text_of(change.text), NULL, NULL, NULL));
    }
    succeed(made.memory, nsp_compact(made.memory, NULL));
    return made;
}

static double time_closure(const dataset *data)
{
    nsp_db *closure = NULL;
    const double start = milliseconds_now();
    succeed(data->memory, nsp_materialize(data->memory, NULL, &closure));
    const double taken = milliseconds_now() - start;
    nsp_close(closure);
    return taken;
}

/* Leaves the data merged, too. */
static double time_reducing(nsp_db *db)
{
    nsp_options *const options = options_for("reduced");
    const update_text first = update_of(false, samples[0].absent, ROUNDS);
    const double start = milliseconds_now();
    succeed(db, nsp_update(db, nsp_text_of(first.text), options, NULL, NULL));
    const double taken = milliseconds_now() - start;
    succeed(db, nsp_compact(db, NULL));
    nsp_options_free(options);
    return taken;
}

static double time_reducing_memory(const dataset *data)
{
    return time_reducing(data->memory);
}

static double time_reducing_store(const dataset *data)
{
    nsp_db *const db = open_store(data->store.text, NSP_STORE_WRITE);
    const double taken = time_reducing(db);
    nsp_close(db);
    return taken;
}

static void time_pass(const char *name, double (*time)(const dataset *), const dataset data[SIZES],
                      bool json)
{
    const double times[SIZES] = {time(&data[SMALL]), time(&data[LARGE])};
    if (json) {
        print_json_line(
            json_pack("{ss sf sf}", "pass", name, "small", times[SMALL], "large", times[LARGE]));
    } else {
        print_row(name, "once", times);
        printf("\n");
    }
}

static void bring_to(state next, const dataset data[SIZES], bool json)
{
    if (next == REDUCED) {
        time_pass("the first reducing in memory", time_reducing_memory, data, json);
        time_pass("the first reducing of a store", time_reducing_store, data, json);
        return;
    }
    for (size_t size = 0; size < SIZES; size++) {
        (void)change_copy(data[size].memory, data[size].store.text);
        (void)change_a_hundredth(data[size].store.text);
    }
}

void time_edits(const unsigned triples[SIZES], const char *only, unsigned rounds, bool json)
{
    const dataset data[SIZES] = {create_dataset(SMALL, triples[SMALL]),
                                 create_dataset(LARGE, triples[LARGE])};
    if (!json)
        printf("%-62s %10u %10u %8s %7s\n", "median ms, by the number of triples", triples[SMALL],
               triples[LARGE], "ratio", "changes");
    time_pass("recomputing the closure", time_closure, data, json);
    state now = MERGED;
    for (const setting *s = settings; s < settings + COUNT_OF(settings); s++) {
        if (only && strcmp(only, s->semantics) != 0)
            continue;
        if (s->start != now)
            bring_to(s->start, data, json);
        now = s->start;
        time_setting(s, data, rounds, json);
    }
    for (size_t size = 0; size < SIZES; size++)
        nsp_close(data[size].memory);
}
