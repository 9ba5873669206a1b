/* What the word at the cursor could become. */
#ifndef CLI_SHELL_CANDIDATES_H
#define CLI_SHELL_CANDIDATES_H

#include <stdio.h>

#include "nsparql.h"

/** Start zeroed. */
typedef struct {
    size_t word_length; /* the bytes before the cursor that a candidate would replace */
    char **items;
    size_t count, capacity;
} candidates;

/** Takes over `text`, which may be NULL. Leaves out what a terminal could act on. */
nsp_status candidates_add(candidates *found, char *text);

/** Also drops repeats. */
void candidates_sort(candidates *found);

/** Sorts them. Returns what all start with, and a space after one that is alone
 *  and complete; the caller frees it. NULL if there are none. */
char *candidates_shared(candidates *found);

/** In columns, below the line that is being typed. */
void candidates_print(const candidates *found, FILE *screen);

void candidates_free(candidates *found);

#endif
