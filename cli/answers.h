/* The commands that answer from the data, for the program and for its shell. Each leaves its query
 * in the session. */
#ifndef CLI_ANSWERS_H
#define CLI_ANSWERS_H

#include "cli/session.h"

/** The two halves of run_query. The first also prepares an update, if that is asked for. */
outcome prepare_query(session *work);
outcome write_answer(session *work);

outcome run_query(session *work);
outcome run_path(session *work);
outcome run_explain(session *work);
outcome run_why(session *work);
outcome run_dump(session *work);

#endif
