/* The shell's data: a store, which updates change for good, or else files in memory. */
#ifndef CLI_SHELL_DATABASE_H
#define CLI_SHELL_DATABASE_H

#include "cli/shell/shell.h"

/** Whether `path` is a store that opens. */
bool is_store(const char *path);

/** Turns to other data. After a failure the earlier data is still there. */
outcome open_database(shell *sh, const data_source *data, size_t count, bool creates);

/** Tells how many triples there are, and where. */
outcome describe_database(const shell *sh);

outcome dot_open(shell *sh, char *argument);
outcome dot_load(shell *sh, char *argument);
outcome dot_begin(shell *sh);
outcome dot_commit(shell *sh);
outcome dot_rollback(shell *sh);

#endif
