#include "bench/changes/edits.h"

#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/changes/churn.h"
#include "bench/changes/json_line.h"
#include "bench/changes/samples.h"
#include "bench/changes/scratch.h"
#include "bench/harness.h"

extern char **environ;

typedef enum { IN_MEMORY, ON_STORE, BY_COMMAND, PLACES } place;
typedef enum { MERGED, PENDING, REDUCED } state;

static const char *const place_names[PLACES] = {"memory", "store", "command"};
static const char *const state_names[] = {"merged", "1% pending", "reduced"};

typedef struct {
    const char *semantics;
    state start;
    bool
        is_free; /* of the triples that are entailed, so that it should cost the same on any size */
} setting;

/* Each state is made of the one before. */
static const setting settings[] = {
    {"plain", MERGED, true},           {"stored", MERGED, true},
    {"keep-effects", MERGED, false},   {"effects", MERGED, false},
    {"causes", MERGED, false},         {"conservative", MERGED, false},
    {"aggressive", MERGED, false},     {"plain", PENDING, true},
    {"stored", PENDING, true},         {"reduced", REDUCED, false},
    {"reduced-causes", REDUCED, false}};

/* One setting in one place. */
typedef struct {
    const setting *given;
    place where;
    nsp_options *options;
    path stores[SIZES];
    nsp_db *dbs[SIZES];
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
    char *arguments[COUNT_OF(words)]; /* which posix_spawn does not change */
    memcpy(arguments, words, sizeof words);
    posix_spawn_file_actions_t quiet;
    pid_t child = 0;
    int status = 0;
    if (posix_spawn_file_actions_init(&quiet) != 0 ||
        posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) != 0 ||
        posix_spawn_file_actions_adddup2(&quiet, STDOUT_FILENO, STDERR_FILENO) != 0 ||
        posix_spawn(&child, words[0], &quiet, NULL, arguments, environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0)
        die("%s failed on %s", words[0], text);
    (void)posix_spawn_file_actions_destroy(&quiet);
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
    if (status == NSP_ERR_REFUSED && !b->given->is_free)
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
    const double times[SIZES] = {median_of(found->times[SMALL], ROUNDS),
                                 median_of(found->times[LARGE], ROUNDS)};
    const double changes = median_of(found->changes[LARGE], ROUNDS);
    const char *const operation = deletes ? "delete" : "insert";
    if (b->given->is_free && (changes != 1 || median_of(found->changes[SMALL], ROUNDS) != 1))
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
    for (unsigned round = 0; round < ROUNDS; round++) {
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

static nsp_db *map_store(const char *store)
{
    nsp_db *db = NULL;
    must(nsp_open_memory(&db));
    succeed(db, nsp_load_file(db, store, NULL));
    return db;
}

static void time_place(bench *b)
{
    const unsigned wanted = INSTANCE | (b->given->is_free ? WIDE_SCHEMA : NARROW_SCHEMA);
    for (size_t size = 0; size < SIZES; size++)
        b->dbs[size] = b->where == IN_MEMORY ? map_store(b->stores[size].text)
                                             : open_store(b->stores[size].text, NSP_STORE_WRITE);
    for (const sample *s = samples; s < samples + SAMPLE_COUNT; s++) {
        if (s->reach & wanted) {
            time_series(b, s, false);
            time_series(b, s, true);
        }
    }
    for (size_t size = 0; size < SIZES; size++)
        nsp_close(b->dbs[size]);
    (void)fflush(stdout);
}

static void time_setting(const setting *given, const path starts[SIZES], bool json)
{
    bench b = {.given = given, .options = options_for(given->semantics), .json = json};
    for (unsigned size = 0; size < SIZES; size++) {
        b.stores[size] = scratch_store("changed", size);
        copy_store(starts[size].text, b.stores[size].text);
    }
    for (b.where = IN_MEMORY; b.where < (given->is_free ? PLACES : BY_COMMAND); b.where++)
        time_place(&b);
    nsp_options_free(b.options);
}

/* ---- Passes over all of the data ----------------------------------------------------------- */

static double time_closure(const char *store)
{
    nsp_db *const db = map_store(store);
    nsp_db *closure = NULL;
    const double start = milliseconds_now();
    succeed(db, nsp_materialize(db, NULL, &closure));
    const double taken = milliseconds_now() - start;
    nsp_close(closure);
    nsp_close(db);
    return taken;
}

/* Leaves the store merged, too. */
static double time_reducing(const char *store)
{
    nsp_db *const db = open_store(store, NSP_STORE_WRITE);
    nsp_options *const options = options_for("reduced");
    const update_text first = update_of(false, samples[0].absent, ROUNDS);
    const double start = milliseconds_now();
    succeed(db, nsp_update(db, nsp_text_of(first.text), options, NULL, NULL));
    const double taken = milliseconds_now() - start;
    succeed(db, nsp_compact(db, NULL));
    nsp_options_free(options);
    nsp_close(db);
    return taken;
}

static void time_pass(const char *name, double (*time)(const char *), const path stores[SIZES],
                      bool json)
{
    const double times[SIZES] = {time(stores[SMALL].text), time(stores[LARGE].text)};
    if (json) {
        print_json_line(
            json_pack("{ss sf sf}", "pass", name, "small", times[SMALL], "large", times[LARGE]));
    } else {
        print_row(name, "once", times);
        printf("\n");
    }
}

void time_edits(const unsigned triples[SIZES], const char *only, bool json)
{
    const path stores[SIZES] = {scratch_store("start", SMALL), scratch_store("start", LARGE)};
    for (size_t size = 0; size < SIZES; size++)
        create_universities(stores[size].text, triples[size]);
    if (!json)
        printf("%-62s %10u %10u %8s %7s\n", "median ms, by the number of triples", triples[SMALL],
               triples[LARGE], "ratio", "changes");
    time_pass("recomputing the closure", time_closure, stores, json);
    state now = MERGED;
    for (const setting *s = settings; s < settings + COUNT_OF(settings); s++) {
        if (only && strcmp(only, s->semantics) != 0)
            continue;
        for (size_t size = 0; size < SIZES && s->start == PENDING && now != PENDING; size++)
            (void)change_a_hundredth(stores[size].text);
        if (s->start == REDUCED && now != REDUCED)
            time_pass("reducing for the first time", time_reducing, stores, json);
        now = s->start;
        time_setting(s, stores, json);
    }
}
