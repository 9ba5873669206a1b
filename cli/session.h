/* One run of a command: what it holds, its limits and its clock. */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "cli/query_text.h"
#include "cli/request.h"
#include "cli/streams.h"

typedef struct session {
    const request *asked;
    nsp_text text; /* of the query or the path */
    nsp_db *db;
    nsp_query *query;
    stream output;
    query_text from_file;
    double start, phase_start;
    double next_look; /* at the memory and the progress bar */
    size_t memory_limit, peak_memory;
    bool is_frugal;
} session;

/** Puts a new `work->db` under the limits and the progress bar. */
outcome set_limits(session *work);

/** Starts the clock, the progress bar and the output afresh, for the next of many texts. */
void restart_session(session *work);

/** The most bytes held at once, by this database or those that it replaced. */
size_t session_peak_memory(const session *work);

/** A clock that only goes forward. */
double seconds_now(void);

/** Under --stats, reports the time since the phase before, and a count if `unit` is not NULL. */
void end_phase(session *work, const char *name, uint64_t count, const char *unit);

/** Indexes what was added, and ends the phase with the number of triples. */
outcome end_with_triples(session *work, const char *phase);

/** Takes `db` in place of the database that it was made from. */
outcome replace_database(session *work, const char *phase, nsp_db *db);

/** Reports how a call has ended, which a signal may have cancelled. */
outcome check_call(nsp_status status, const nsp_error *error);

/** Reports how a call on `work->db` has ended. */
outcome check_database(const session *work, nsp_status status);

/** Reports how a call that wrote to `work->output` has ended. */
outcome check_output(const session *work, nsp_status status);

#endif
