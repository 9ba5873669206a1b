/* Text from outside, made fit to be shown. */
#ifndef CLI_PRINTABLE_H
#define CLI_PRINTABLE_H

#include <stdio.h>

/** Writes valid UTF-8, with \xNN for whatever a terminal could act on. */
void put_printable(FILE *out, const char *text);

/** The columns that printable text takes on a terminal, as far as it fits into `most`.
 *  `*length`, unless NULL, gets the bytes of that part. */
size_t printable_columns(const char *text, size_t most, size_t *length);

/** The width of that terminal, or else the usual one. */
int terminal_columns(int descriptor);

#endif
