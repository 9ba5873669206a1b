/* What the Tab key offers. */
#ifndef CLI_SHELL_COMPLETION_H
#define CLI_SHELL_COMPLETION_H

#include "cli/shell/candidates.h"

/** A completer, whose `user` is the shell. It asks the database each time, so is never stale. */
void complete(void *user, const char *typed, candidates *found);

#endif
