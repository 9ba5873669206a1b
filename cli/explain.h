/* nsparql explain, for the program and for its shell. */
#ifndef CLI_EXPLAIN_H
#define CLI_EXPLAIN_H

#include "cli/options.h"
#include "cli/session.h"

extern const option explain_options[];

/** Leaves its query in the session. */
outcome run_explain(session *work);

#endif
