/* The dot-commands that set something. Without a value, each prints the one that holds. */
#ifndef CLI_SHELL_SETTINGS_H
#define CLI_SHELL_SETTINGS_H

#include "cli/shell/shell.h"

/** Each ends with NULL. */
extern const char *const entailment_names[], *const format_names[];

/** Takes over --format. */
outcome adopt_format(shell *sh);

/** Makes the format that was chosen for `use` the one that is asked for. */
void use_format(shell *sh, format_use use);

outcome dot_bail(shell *sh, const char *choice);
outcome dot_changes(shell *sh, const char *choice);
outcome dot_cut(shell *sh, const char *choice);
outcome dot_format(shell *sh, const char *choice);
outcome dot_rdfs(shell *sh, const char *choice);
outcome dot_semantics(shell *sh, const char *choice);
outcome dot_timeout(shell *sh, char *argument);
outcome dot_timer(shell *sh, const char *choice);
outcome dot_union(shell *sh, const char *choice);

#endif
