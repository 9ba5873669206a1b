/* The progress bar: one line on standard error, if that is a terminal. A process has one. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "nsparql.h"

/** Shows that the work has taken `seconds` so far. Work that is soon done shows nothing. */
void progress_show(double seconds, nsp_phase phase, uint64_t done, uint64_t total);

/** Makes way for other output. Safe in a signal handler. */
void progress_clear(void);

/** Clears the bar, until it is restarted for other work. */
void progress_stop(void);
void progress_restart(void);

#endif
