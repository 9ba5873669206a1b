/* What each program defines: its commands. Parsing and help both follow this one table. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include <string.h>

#include "cli/request.h"

/** Ends with a row that has no name. */
extern const command commands[];

/** Such a program has one command, under its own name, which is not typed a second time. */
static inline bool program_is_command(void)
{
    return strcmp(commands[0].name, program_name) == 0;
}

#endif
