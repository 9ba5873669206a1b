/* The commands that answer from the data, for the program and for its shell. Each leaves its query
 * in the session. */
#ifndef CLI_ANSWERS_H
#define CLI_ANSWERS_H

#include "cli/options.h"
#include "cli/session.h"

extern const option why_options[];

/** Reports how preparing `work->query` has ended, and ends that phase. */
outcome check_prepared(session *work, nsp_status status);

outcome prepare_update(session *work);
outcome prepare_query_or_update(session *work);

/** Runs the prepared query, into the format that is asked for or else this one. */
outcome write_result(session *work, nsp_format by_default);

/** The same, with the default that suits the output. */
outcome write_answer(session *work);

outcome run_query(session *work);
outcome run_path(session *work);
outcome run_why(session *work);
outcome run_dump(session *work);

#endif
