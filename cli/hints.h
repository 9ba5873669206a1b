/* The common slips on a command line, after which the error alone would puzzle. */
#ifndef CLI_HINTS_H
#define CLI_HINTS_H

#include "cli/session.h"

/** For a command that has failed on bad input. Says nothing if it sees no slip. */
void hint_at_slip(const session *work);

#endif
