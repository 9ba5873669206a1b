/* The shell's own commands. Running, help and completion all follow one table. */
#ifndef CLI_SHELL_DOT_COMMANDS_H
#define CLI_SHELL_DOT_COMMANDS_H

#include "cli/shell/shell.h"

typedef struct {
    const char *name, *alias, *operands, *help;
    enum { NOTHING, A_CHOICE, A_WORD, A_COMMAND, FILES, TERMS, A_STATEMENT } takes;
    const char *const *choices; /* or its options; ends with NULL */
    /* One of these. `argument` is the rest of the line, which may be changed. A choice is one of
     * `choices` itself, or NULL if none was given. */
    outcome (*act)(shell *sh);
    outcome (*run)(shell *sh, char *argument);
    outcome (*choose)(shell *sh, const char *choice);
    outcome (*answer)(shell *sh, const entry *argument);
} dot_command;

/** Ends with a row that has no name. */
extern const dot_command dot_commands[];

/** The command with that name, or NULL. */
const dot_command *find_dot_command(nsp_text name);

/** Runs what find_dot_command gave for the script's current entry. */
outcome run_dot_command(shell *sh, const dot_command *row, const entry *argument);

#endif
