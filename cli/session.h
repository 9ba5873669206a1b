/* One run of a command: the steps that commands share, and what those steps hold. */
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

/** Reads the text, loads the data, and runs the command on them. */
outcome run_session(const request *asked);

/** Loads the data into a new `work->db`: in memory, or else into `store`, but not yet committed. */
outcome load_data(session *work, const char *store);

/** Two steps of that. The first puts a new `work->db` under the limits and the progress bar. */
outcome set_limits(session *work);
outcome load_sources(session *work, const data_source *data, size_t count);

/** Starts the clock, the progress bar and the output afresh, for the next of many texts. */
void restart_session(session *work);

/** Opens `store` as `*db`, or reports why not. */
outcome open_store(const char *store, nsp_store_mode mode, nsp_db **db);

/** Gives queries the name and the base that go with the text of `file`. */
outcome set_text_source(const request *asked, const char *file);

/** A clock that only goes forward. */
double seconds_now(void);

/** Under --stats, reports the time since the phase before, and a count if `unit` is not NULL. */
void end_phase(session *work, const char *name, uint64_t count, const char *unit);

/** Takes `db` in place of the database that it was made from. */
outcome replace_database(session *work, const char *phase, nsp_db *db);

/** Reports how a call has ended, which a signal may have cancelled. */
outcome check_call(nsp_status status, const nsp_error *error);

/** Reports how a call on `work->db` has ended. */
outcome check_database(const session *work, nsp_status status);

/** Reports how a call that wrote to `work->output` has ended. */
outcome check_output(const session *work, nsp_status status);

#endif
