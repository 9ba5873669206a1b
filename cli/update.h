/* The commands that change a store in place. */
#ifndef CLI_UPDATE_H
#define CLI_UPDATE_H

#include "cli/options.h"

extern const option update_options[];

outcome run_prepared_update(struct session *work);

outcome run_update(struct session *work);
outcome run_compact(struct session *work);

#endif
