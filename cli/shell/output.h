/* Where results go. */
#ifndef CLI_SHELL_OUTPUT_H
#define CLI_SHELL_OUTPUT_H

#include "cli/shell/shell.h"

outcome dot_output(shell *sh, char *argument);
outcome dot_once(shell *sh, char *argument);

/** Goes back to standard output. */
outcome close_output(shell *sh);

/** Results bypass stdout's buffer, so what was printed must leave it before the next one. */
outcome flush_printed(void);

#endif
