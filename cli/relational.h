/* The commands that read and write relational databases. */
#ifndef CLI_RELATIONAL_H
#define CLI_RELATIONAL_H

#include "cli/options.h"
#include "cli/session.h"

extern const option import_options[], export_options[];

outcome run_import(session *work);
outcome run_export(session *work);

#endif
