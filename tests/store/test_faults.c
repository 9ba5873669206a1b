/* A writer is killed at each call to the disk in turn, the power fails, and the calls fail. */
#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/options.h"
#include "index/store_format.h"
#include "tests/store/disk.h"
#include "tests/store/stores.h"

#define STORE "s.nsp"
#define DRAFT STORE "-nsparql-draft"
#define REQUEST                                                                                    \
    "DELETE WHERE { ?s <http://example.org/train> ?o } ; CREATE SILENT GRAPH <x:empty> ;"          \
    "INSERT DATA { <x:a> <x:p> 'new'@en . GRAPH <x:g> { <x:a> <x:p> <x:b> } }"
#define NEXT_REQUEST "INSERT DATA { <x:next> <x:p> 1 }"

enum { POWER_LOSSES = SANITIZED ? 3 : 12, NO_FILE = 1 /* as a state */ };

typedef enum { NO_STORE, EMPTY_LOG, SOME_LOG, LEFTOVERS } start;
typedef enum { APPEND, MERGE, COMPACT, LOAD } action;

typedef struct {
    const char *name;
    start start;
    action action;
    uint64_t before, after;
} scene;

static scene scenes[] = {
    {"an update of an empty log", EMPTY_LOG, .action = APPEND},
    {"an update of a longer log", SOME_LOG, .action = APPEND},
    {"an update after leftovers", LEFTOVERS, .action = APPEND},
    {"an update that merges", SOME_LOG, .action = MERGE},
    {"an update that creates", NO_STORE, .action = APPEND},
    {"compacting", LEFTOVERS, .action = COMPACT},
    {"a load", SOME_LOG, .action = LOAD},
};

static void count_warning(void *count, const nsp_error *warning)
{
    assert_contains(nsp_error_message(warning), "not merged");
    ++*(size_t *)count;
}

static nsp_status act(nsp_db *db, action action, void *warning_count)
{
    const nsp_options options = {.forced.on = action == MERGE ? 1U << NSP_MERGE_CHANGES : 0,
                                 .warn = count_warning,
                                 .warn_user = warning_count};
    if (action == LOAD)
        return nsp_load_buffer(db, nsp_text_of("<x:a> <x:p> <x:loaded> ."), &options);
    return action == COMPACT ? nsp_compact(db, &options) : update(db, &options, REQUEST);
}

static void act_on(const char *path, action action)
{
    nsp_db *const db = open_store(path, NSP_STORE_CREATE);
    assert_ok(act(db, action, &(size_t){0}));
    nsp_close(db);
}

static uint64_t state_or_none(const char *path)
{
    return access(path, F_OK) == 0 ? state_in(path) : NO_FILE;
}

static void set_up(start start)
{
    (void)remove(STORE);
    (void)remove(DRAFT);
    if (start != NO_STORE)
        copy_file(start == EMPTY_LOG ? SAMPLE_STORE : SAMPLE_WITH_LOG, STORE);
    if (start != LEFTOVERS)
        return;
    FILE *const file = fopen(STORE, "ab");
    const nsp_log_record unfinished = {.length = 4096, .kind = NSP_RECORD_CHANGES};
    assert_true(file && fwrite(&unfinished, sizeof unfinished, 1, file) == 1 &&
                fprintf(file, "%999s", "more than the next record") > 0);
    assert_int_equal(fclose(file), 0);
    copy_file(STORE, DRAFT);
}

static void rehearse(scene *s)
{
    set_up(s->start);
    s->before = state_or_none(STORE);
    act_on(STORE, s->action);
    s->after = state_in(STORE);
    assert_true((s->before == s->after) == (s->action == COMPACT));
}

/* Returns the state that it leaves. */
static uint64_t write_next(nsp_db *db)
{
    const uint64_t count = triples_in(db);
    assert_ok(update(db, NULL, NEXT_REQUEST));
    assert_int_equal(triples_in(db), count + 1);
    return state_of(db);
}

static uint64_t write_next_in(const char *path)
{
    nsp_db *const db = open_store(path, NSP_STORE_CREATE);
    const uint64_t state = write_next(db);
    nsp_close(db);
    assert_int_equal(state_in(path), state);
    return state;
}

static void assert_power_may_fail(uint64_t one, uint64_t other)
{
    static uint64_t seed = 1;
    for (size_t round = 0; round < (one == other ? 2 : POWER_LOSSES); round++) {
        const bool exists = disk_lose_power(round > 0 ? &seed : NULL, "dark.nsp");
        const uint64_t state = exists ? state_in("dark.nsp") : NO_FILE;
        assert_true(state == one || state == other);
    }
}

/* ---- Kills --------------------------------------------------------------------------------- */

/* Returns whether the writer died. */
static bool run_doomed(const scene *s, disk_fault fault)
{
    disk_plan(fault);
    const pid_t child = fork();
    if (child == 0) {
        nsp_db *db = NULL;
        _exit(nsp_open_store(STORE, NSP_STORE_CREATE, &db, NULL) != NSP_OK ||
              act(db, s->action, &(size_t){0}) != NSP_OK);
    }
    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    const bool died = disk_has_struck();
    assert_true(died ? WIFSIGNALED(ending) && WTERMSIG(ending) == SIGKILL : ending == 0);
    disk_plan((disk_fault){0});
    return died;
}

/* What comes next must last, though it rests on what the dead writer had not synced. */
static bool try_kill(const scene *s, disk_fault fault, bool tries_again)
{
    set_up(s->start);
    disk_watch(STORE);
    const bool died = run_doomed(s, fault);
    const uint64_t state = state_or_none(STORE);
    assert_true(state == s->after || (died && state == s->before));
    if (!tries_again)
        assert_power_may_fail(died ? s->before : s->after, s->after);
    (void)disk_lose_power(&(uint64_t){fault.call}, "left.nsp");

    if (tries_again)
        act_on(STORE, s->action);
    const uint64_t next = tries_again ? s->after : write_next_in(STORE);
    assert_power_may_fail(next, next);
    assert_int_not_equal(access(DRAFT, F_OK), 0);
    disk_unwatch();
    (void)write_next_in("left.nsp");
    return died;
}

static void a_writer_is_killed_at_each_call(void **state)
{
    size_t total = 0;
    for (scene *s = scenes; s < scenes + NSP_COUNT_OF(scenes); s++) {
        size_t points = 0;
        rehearse(s);
        for (fault_kind kind = KILL_BEFORE; kind <= KILL_AFTER; kind++) {
            disk_fault fault = {kind, .call = 1};
            for (; try_kill(s, fault, false); fault.call++)
                assert_true(!is_sampled(fault.call) || try_kill(s, fault, true));
            assert_true(fault.call > 1);
            points += fault.call - 1;
        }
        print_message("%zu kill points in %s\n", points, s->name);
        total += points;
    }
    print_message("%zu kill points in all\n", total);
    (void)state;
}

/* ---- Failures ------------------------------------------------------------------------------ */

typedef struct {
    size_t refused, unsure, unmerged;
} outcomes;

static void assert_refusal(const scene *s, nsp_db *db, disk_fault fault, outcomes *seen)
{
    const char *const message = nsp_error_message(nsp_db_error(db));
    assert_contains(message, strerror(fault.error));
    const bool is_sure = !strstr(message, "be sure of");
    const uint64_t state = state_or_none(STORE);
    assert_true(state == s->before || (!is_sure && state == s->after));
    assert_int_equal(state_of(db), state == NO_FILE ? 0 : state);
    assert_power_may_fail(s->before, is_sure ? s->before : s->after);
    /* One failure leaves doubt only after a rename, which cannot be taken back. */
    if (!is_sure && fault.kind != FAIL_FROM_THEN_ON)
        assert_contains(message, "replaced");
    seen->refused += is_sure;
    seen->unsure += !is_sure;
}

static bool try_failure(const scene *s, disk_fault fault, outcomes *seen)
{
    set_up(s->start);
    disk_watch(STORE);
    nsp_db *const db = open_store(STORE, NSP_STORE_CREATE);
    disk_plan(fault);
    const nsp_status status = act(db, s->action, &seen->unmerged);
    const bool has_struck = disk_has_struck();
    disk_plan((disk_fault){0});
    if (status == NSP_OK) {
        assert_int_equal(state_of(db), s->after);
        assert_power_may_fail(s->after, s->after);
    } else {
        assert_true(status == NSP_ERR_IO && has_struck);
        assert_refusal(s, db, fault, seen);
    }
    const uint64_t next = write_next(db);
    assert_power_may_fail(next, next);
    nsp_close(db);
    disk_unwatch();
    return has_struck;
}

static void each_call_fails(void **state)
{
    static const int errors[] = {ENOSPC, EIO};
    size_t total = 0;
    for (scene *s = scenes; s < scenes + NSP_COUNT_OF(scenes); s++) {
        outcomes seen = {0};
        rehearse(s);
        for (fault_kind kind = FAIL_ONCE; kind <= FAIL_FROM_THEN_ON; kind++)
            for (size_t i = 0; i < (SANITIZED ? 1 : NSP_COUNT_OF(errors)); i++)
                for (disk_fault f = {kind, 1, errors[i]}; try_failure(s, f, &seen); f.call++)
                    total++;
        assert_true(seen.refused > seen.unsure);
        assert_true((seen.unmerged > 0) == (s->action == MERGE));
    }
    print_message("%zu failures in all\n", total);
    (void)state;
}

/* ---- A full disk, and other names ---------------------------------------------------------- */

static command run_within(rlim_t file_size, const char *const *arguments)
{
    struct rlimit limit;
    command c = {.arguments = arguments};
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &limit), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){file_size, limit.rlim_max}), 0);
    command_start(&c);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &limit), 0);
    command_wait(&c);
    return c;
}

static rlim_t size_of(const char *path)
{
    struct stat about;
    assert_int_equal(stat(path, &about), 0);
    return (rlim_t)about.st_size;
}

static void the_command_reports_a_lack_of_room(void **state)
{
    set_up(SOME_LOG);
    const rlim_t size = size_of(STORE);
    assert_fails(run_within(size + 50, ARGUMENTS("update", REQUEST, STORE)), 5, strerror(EFBIG));
    assert_fails(run_within(size / 2, ARGUMENTS("compact", STORE)), 5, strerror(EFBIG));
    assert_int_equal(size_of(STORE), size);
    assert_int_equal(state_in(STORE), state_in(SAMPLE_WITH_LOG));
    assert_int_not_equal(access(DRAFT, F_OK), 0);
    (void)state;
}

static void an_error_in_the_third_operation_undoes_the_first_two(void **state)
{
    set_up(SOME_LOG);
    nsp_db *const db = open_store(STORE, NSP_STORE_WRITE);
    assert_int_not_equal(update(db, NULL, NEXT_REQUEST "; CLEAR DEFAULT ; DROP GRAPH <x:none>"),
                         NSP_OK);
    assert_int_equal(state_of(db), state_in(SAMPLE_WITH_LOG));
    assert_int_equal(size_of(STORE), size_of(SAMPLE_WITH_LOG));
    const uint64_t next = write_next(db);
    assert_int_equal(state_in(STORE), next);
    nsp_close(db);
    (void)state;
}

static void a_hard_link_keeps_the_old_version(void **state)
{
    set_up(SOME_LOG);
    assert_int_equal(link(STORE, "backup.nsp"), 0);
    (void)write_next_in(STORE);
    assert_int_equal(state_in("backup.nsp"), state_in(SAMPLE_WITH_LOG));
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_writer_is_killed_at_each_call),
        scratch_test(each_call_fails),
        scratch_test(the_command_reports_a_lack_of_room),
        scratch_test(an_error_in_the_third_operation_undoes_the_first_two),
        scratch_test(a_hard_link_keeps_the_old_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
