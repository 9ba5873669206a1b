/* --help, on standard output. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/request.h"

/** Describes one command, or the program if `about` is NULL. */
void print_help(const command *about);

/** Tells on standard error how to get that help. */
void point_to_help(const command *about);

#endif
