/* The commands. Parsing and help both follow this one table. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/request.h"

/** Ends with a row that has no name. */
extern const command commands[];

#endif
