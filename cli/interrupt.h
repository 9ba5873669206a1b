/* Ctrl-C and --timeout, whose outcome is LIMIT_HIT. They end the program at once, unless there is
 * something to wind up: a query, or a change to a store. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include "cli/report.h"

/** Starts listening. The timeout, unless 0, is for all that follows, waiting for input included. */
outcome interrupt_start(double timeout);

/** Names the query to cancel, or NULL. It gets a second to stop, or until the next signal. */
void interrupt_watch(nsp_query *query);

/** From now on a signal only sets the reason, and so do SIGTERM and SIGHUP. Only the library knows
 *  whether it can still roll back, and only it can remove its draft. */
outcome interrupt_defer(void);

/** Why the work is to stop, or NULL if it is not. */
const char *interrupt_reason(void);

/** Lets work go on after a deferred Ctrl-C. False if the program has been told to end. */
bool interrupt_forget(void);

/** If SIGTERM or SIGHUP was deferred, dies of it, as its sender expects. */
void interrupt_resume(void);

#endif
