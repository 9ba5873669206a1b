/* The command that checks a graph's constraints. */
#ifndef CLI_CHECK_H
#define CLI_CHECK_H

#include "cli/options.h"
#include "cli/session.h"

extern const option check_options[];

outcome run_check(session *work);

#endif
