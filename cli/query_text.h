/* The text of a query, from a file as any editor saves it. */
#ifndef CLI_QUERY_TEXT_H
#define CLI_QUERY_TEXT_H

#include "cli/report.h"

/** Start zeroed, and free `bytes`. */
typedef struct {
    char *bytes;
    size_t length;
} query_text;

/** Reads `file`, or standard input for "-", as UTF-8 without a byte-order mark. */
outcome read_query_text(const char *file, query_text *text);

#endif
