/* What has a result: statements, and the dot-commands that answer as the program's commands do. */
#ifndef CLI_SHELL_STATEMENTS_H
#define CLI_SHELL_STATEMENTS_H

#include "cli/shell/shell.h"

/** Runs a query or an update, and keeps its declarations. */
outcome run_statement(shell *sh, const entry *statement);

/** Runs one of the functions below, with all that goes round a result: its place in the script, its
 *  time, and .once. */
outcome run_answer(shell *sh, outcome (*answer)(shell *, const entry *), const entry *argument);

outcome dot_analyze(shell *sh, const entry *statement);
outcome dot_explain(shell *sh, const entry *statement);
outcome dot_path(shell *sh, const entry *argument);
outcome dot_why(shell *sh, const entry *triple);
outcome dot_dump(shell *sh, const entry *none);

#endif
