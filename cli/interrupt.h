/* Ctrl-C and --timeout. Both cancel the query that runs; at any other time, or when they come
 * again, they end the program at once. Either way the outcome is LIMIT_HIT. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include "cli/report.h"

/** Starts listening. The timeout, unless 0, is for all that follows, waiting for input included. */
outcome interrupt_start(double timeout);

/** Names the query to cancel, or NULL. */
void interrupt_watch(nsp_query *query);

/** Why the query was cancelled, or NULL if it was not. */
const char *interrupt_reason(void);

#endif
