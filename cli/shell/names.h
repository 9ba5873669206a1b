/* The dot-commands that list the data's names. */
#ifndef CLI_SHELL_NAMES_H
#define CLI_SHELL_NAMES_H

#include "cli/shell/shell.h"

outcome dot_prefixes(shell *sh, const entry *none);
outcome dot_predicates(shell *sh, const entry *none);
outcome dot_classes(shell *sh, const entry *none);

#endif
