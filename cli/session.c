#include "cli/session.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#include "cli/interrupt.h"
#include "cli/memory.h"
#include "cli/progress.h"

#define LOOK_SECONDS 0.002

double seconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void end_phase(session *work, const char *name, uint64_t count, const char *unit)
{
    if (!work->asked->stats)
        return;
    progress_clear();
    const double now = seconds_now();
    (void)fprintf(stderr, "%-8s%12.3f ms", name, (now - work->phase_start) * 1e3);
    if (unit)
        (void)fprintf(stderr, "   %" PRIu64 " %s%s", count, unit, plural(count));
    (void)fputc('\n', stderr);
    work->phase_start = now;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t peak_memory(nsp_db *db)
{
    size_t peak = 0;
    return nsp_memory_used(db, NULL, &peak, false) == NSP_OK ? peak : 0;
}

size_t session_peak_memory(const session *work)
{
    return larger(work->peak_memory, peak_memory(work->db));
}

/* An nsp_progress_fn. */
static nsp_status keep_watch(void *user, nsp_phase phase, uint64_t done, uint64_t total)
{
    session *const work = user;
    const double now = seconds_now();
    if (now >= work->next_look) {
        work->next_look = now + LOOK_SECONDS;
        work->is_frugal = work->is_frugal || become_frugal(work->memory_limit);
        progress_show(now - work->start, phase, done, total);
    }
    return interrupt_reason() ? NSP_ERR_CANCELLED : NSP_OK;
}

outcome set_limits(session *work)
{
    const request *const asked = work->asked;
    if (work->memory_limit == 0)
        work->memory_limit = asked->memory > 0 ? asked->memory : default_memory_limit();
    TRY(check_status(nsp_options_set_progress_handler(asked->loading, keep_watch, work)));
    TRY(check_status(nsp_options_set_progress_handler(asked->querying, keep_watch, work)));
    return check_database(work, nsp_set_memory_limit(work->db, work->memory_limit));
}

outcome end_with_triples(session *work, const char *phase)
{
    uint64_t triples = 0;
    TRY(check_database(work, nsp_flush(work->db, work->asked->loading)));
    if (work->asked->stats)
        TRY(check_database(work, nsp_count(work->db, &triples, NULL)));
    end_phase(work, phase, triples, "triple");
    return DONE;
}

outcome replace_database(session *work, const char *phase, nsp_db *db)
{
    size_t source = 0;
    (void)nsp_memory_used(work->db, &source, &work->peak_memory, false);
    work->peak_memory = larger(work->peak_memory, source + peak_memory(db));
    nsp_close(work->db);
    work->db = db;
    return end_with_triples(work, phase);
}

/* A signal also breaks off the opening of a named pipe. */
outcome check_call(nsp_status status, const nsp_error *error)
{
    if ((status == NSP_ERR_CANCELLED || status == NSP_ERR_NOT_FOUND) && interrupt_reason())
        return fail(LIMIT_HIT, "%s", interrupt_reason());
    return check_error(status, error);
}

outcome check_database(const session *work, nsp_status status)
{
    return check_call(status, nsp_db_error(work->db));
}

outcome check_output(const session *work, nsp_status status)
{
    if (work->output.failure)
        return output_failed(work->output.failure);
    return check_call(status, nsp_query_error(work->query));
}

void restart_session(session *work)
{
    work->start = work->phase_start = seconds_now();
    work->output = (stream){.descriptor = work->output.descriptor};
    progress_restart();
}
