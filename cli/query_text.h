/* The text of a query, from a file as any editor saves it. */
#ifndef CLI_QUERY_TEXT_H
#define CLI_QUERY_TEXT_H

#include "cli/report.h"

/** Start zeroed, and free `bytes`. */
typedef struct {
    char *bytes;
    size_t length;
} query_text;

/** Reads `file`, or standard input for "-", as UTF-8 without a byte-order mark.
 *  `encoding`, unless NULL, is tried if the file is in none of Unicode's. */
outcome read_query_text(const char *file, const char *encoding, query_text *text);

/** Whether iconv can convert from `name`. */
bool is_encoding(const char *name);

#endif
