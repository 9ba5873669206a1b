/* The progress handler: what it hears, and that it can stop a call at each of its reports. */
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "tests/support/command.h"
#include "tests/support/engine.h"

enum { TRIPLES = 6000, PHASES = NSP_PHASE_INFERRING + 1 };

typedef struct {
    nsp_options *options;
    pthread_t thread;
    size_t reports, last_report; /* the one that cancels; 0 for none */
    bool is_sound;
    nsp_progress furthest[PHASES];
    bool heard[PHASES];
} listener;

static nsp_status hear(void *user, nsp_phase phase, uint64_t done, uint64_t total)
{
    listener *const l = user;
    l->is_sound &= pthread_equal(l->thread, pthread_self()) && (total == 0 || done <= total);
    l->heard[phase] = true;
    if (done >= l->furthest[phase].done)
        l->furthest[phase] = (nsp_progress){phase, done, total};
    return ++l->reports == l->last_report ? NSP_ERR_CANCELLED : NSP_OK;
}

static void start_listening(listener *l)
{
    *l = (listener){.thread = pthread_self(), .is_sound = true};
    assert_ok(nsp_options_new(&l->options));
    assert_ok(nsp_options_set_threads(l->options, 3));
    assert_ok(nsp_options_set_progress_handler(l->options, hear, l));
}

static void stop_listening(listener *l)
{
    assert_true(l->is_sound);
    nsp_options_free(l->options);
}

static int write_data(void **state)
{
    FILE *const file = scratch_setup(state) == 0 ? fopen("data.nt", "w") : NULL;
    if (!file)
        return -1;
    for (int i = 0; i < TRIPLES; i++)
        (void)fprintf(file, "<urn:node:%d> <urn:next> <urn:node:%d> .\n", i, i + 1);
    return fclose(file);
}

static uint64_t size_of(const char *path)
{
    struct stat about;
    assert_int_equal(stat(path, &about), 0);
    return (uint64_t)about.st_size;
}

static void each_phase_is_heard_with_its_size(void **state)
{
    (void)state;
    listener l;
    nsp_db *db = NULL;
    start_listening(&l);
    assert_ok(nsp_open_store("heard.nsp", NSP_STORE_CREATE, &db, NULL));
    assert_ok(nsp_load_file(db, "data.nt", l.options));
    assert_ok(nsp_verify(db, l.options));
    assert_int_equal(l.furthest[NSP_PHASE_READING].total, size_of("data.nt"));
    assert_true(l.furthest[NSP_PHASE_READING].done > 0);
    assert_true(l.heard[NSP_PHASE_INDEXING]);
    assert_int_equal(l.furthest[NSP_PHASE_WRITING].total, size_of("heard.nsp"));
    assert_int_equal(l.furthest[NSP_PHASE_WRITING].done, size_of("heard.nsp"));
    assert_in_range(l.furthest[NSP_PHASE_VERIFYING].done, size_of("heard.nsp") / 2,
                    l.furthest[NSP_PHASE_VERIFYING].total);
    assert_false(l.heard[NSP_PHASE_QUERYING]);
    nsp_close(db);
    stop_listening(&l);
}

static nsp_status load(nsp_db *db, const nsp_options *options)
{
    return nsp_load_file(db, "data.nt", options);
}

static nsp_status infer(nsp_db *db, const nsp_options *options)
{
    nsp_db *closure = NULL;
    const nsp_status status = nsp_materialize(db, options, &closure);
    nsp_close(closure);
    return status;
}

static nsp_status sort(nsp_db *db, const nsp_options *options)
{
    nsp_query *query = NULL;
    NSP_TRY(nsp_prepare(
        db,
        NSP_TEXT("SELECT * { <urn:node:0> next+ ?y FILTER REGEX(STR(?y), 'e.*1') } ORDER BY ?y"),
        options, &query));
    nsp_status status = NSP_ROW;
    while (status == NSP_ROW)
        status = nsp_step(query);
    nsp_finalize(query);
    return status == NSP_DONE ? NSP_OK : status;
}

/* The handler objects only once, so a call that overlooks it goes on to succeed. */
static void cancel_at_each_report(nsp_db *db, nsp_status (*call)(nsp_db *, const nsp_options *))
{
    const uint64_t triples = triples_in(db);
    const uint64_t size = size_of("cancelled.nsp");
    listener l;
    start_listening(&l);
    for (l.last_report = 1;; l.last_report++) {
        l.reports = 0;
        const nsp_status status = call(db, l.options);
        if (l.reports < l.last_report) {
            assert_ok(status);
            break;
        }
        assert_int_equal(status, NSP_ERR_CANCELLED);
        assert_int_equal(triples_in(db), triples);
        assert_int_equal(size_of("cancelled.nsp"), size);
        assert_int_not_equal(access("cancelled.nsp-nsparql-draft", F_OK), 0);
    }
    assert_true(l.reports > 1);
    stop_listening(&l);
}

static void a_call_that_is_cancelled_changes_nothing(void **state)
{
    (void)state;
    nsp_db *db = NULL;
    assert_ok(nsp_open_store("cancelled.nsp", NSP_STORE_CREATE, &db, NULL));
    load_turtle(db, "<urn:next> rdfs:domain :Node .");
    cancel_at_each_report(db, load);
    assert_int_equal(triples_in(db), TRIPLES + 1);
    cancel_at_each_report(db, nsp_verify);
    cancel_at_each_report(db, infer);
    cancel_at_each_report(db, sort);
    nsp_close(db);
}

static void *step(void *query)
{
    return nsp_step(query) == NSP_ERR_CANCELLED ? query : NULL;
}

/* The load holds the database for as long as this takes. */
static nsp_status step_in_another_thread(void *query, char *buffer, size_t capacity, size_t *length)
{
    pthread_t thread;
    void *cancelled = NULL;
    memset(buffer, 0, capacity);
    *length = 0;
    assert_int_equal(pthread_create(&thread, NULL, step, query), 0);
    nsp_cancel(query);
    assert_int_equal(pthread_join(thread, &cancelled), 0);
    return cancelled ? NSP_OK : NSP_ERR_IO;
}

static void an_update_that_waits_for_a_load_can_be_cancelled(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle("");
    nsp_query *query = NULL;
    assert_ok(nsp_prepare_update(db, nsp_text_of("CLEAR ALL"), NULL, &query));
    assert_ok(nsp_load_stream(db, step_in_another_thread, query, NULL));
    nsp_finalize(query);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_phase_is_heard_with_its_size),
        cmocka_unit_test(a_call_that_is_cancelled_changes_nothing),
        cmocka_unit_test(an_update_that_waits_for_a_load_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, write_data, scratch_teardown);
}
