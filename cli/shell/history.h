/* The history file: an entry a line, with \n and \\ as escapes. Entries are appended one by one, so
 * shells that run at once, or are killed, lose none. */
#ifndef CLI_SHELL_HISTORY_H
#define CLI_SHELL_HISTORY_H

#include <stdbool.h>

enum { HISTORY_ENTRIES = 1000 };

/** The file's path, which the caller frees; NULL if no history is to be kept. */
char *history_path(void);

/** Gives each entry, oldest first, and shortens a file that has grown long. */
void history_load(const char *path, bool (*take)(void *user, const char *entry), void *user);

/** Makes the file and its folders if need be, for their owner alone. Reports a failure. */
bool history_append(char *path, const char *entry);

#endif
