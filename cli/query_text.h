/* The text of a query, from a file as any editor saves it. */
#ifndef CLI_QUERY_TEXT_H
#define CLI_QUERY_TEXT_H

#include "cli/streams.h"

enum { LONGEST_QUERY = 1 << 28 };

/** Start zeroed, and free `bytes`. */
typedef struct {
    char *bytes;
    size_t length;
} query_text;

/** Reads `file`, or standard input for "-", as UTF-8 without a byte-order mark.
 *  `encoding`, unless NULL, is tried if the file is in none of Unicode's. */
outcome read_query_text(const char *file, const char *encoding, query_text *text);

/** For a reader that has the first four bytes in `text` already. If they show UTF-16 or UTF-32, it
 *  has to read the rest at once. */
bool is_wide_text(const query_text *text);
outcome read_rest_of_text(stream *in, const char *name, const char *encoding, query_text *text);
void drop_byte_order_mark(query_text *text);

/** Whether iconv can convert from `name`. */
bool is_encoding(const char *name);

#endif
