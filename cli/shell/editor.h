/* Line editing on the terminal. libedit is loaded here, so other commands start without it. */
#ifndef CLI_SHELL_EDITOR_H
#define CLI_SHELL_EDITOR_H

#include "cli/shell/candidates.h"

typedef struct editor editor;

/** Gathers what could stand for the end of `typed`, which is the line as far as the cursor. */
typedef void (*completer)(void *user, const char *typed, candidates *found);

/** NULL, with a message, if there can be no editing. */
editor *editor_open(completer complete, void *user);
void editor_close(editor *e);

/** A line with its end, good until the next call; NULL at the end of the input or after a signal.
 */
const char *editor_read(editor *e, const char *prompt);

/** Adds `text` and `ending`, as one entry, to the history of this session and of later ones. */
void editor_remember(editor *e, nsp_text text, const char *ending);

#endif
