/* What each program defines: its commands. Parsing and help both follow this one table. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/request.h"

/** Ends with a row that has no name. */
extern const command commands[];

/** Such a program has one command, named by `program_name` itself, which is not typed twice. */
static inline bool program_is_command(void)
{
    return commands[0].name == program_name;
}

#endif
