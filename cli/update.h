/* The commands that change a store in place. */
#ifndef CLI_UPDATE_H
#define CLI_UPDATE_H

#include "cli/options.h"

extern const option update_options[], explain_options[];

outcome set_semantics(request *asked, const char *name);
outcome set_cut(request *asked, const char *side);

/** Runs the session's prepared update. */
outcome run_request(struct session *work);

outcome run_update(struct session *work);
outcome run_compact(struct session *work);

#endif
