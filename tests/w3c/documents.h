/* Result documents, read back. */
#ifndef TESTS_W3C_DOCUMENTS_H
#define TESTS_W3C_DOCUMENTS_H

#include <jansson.h>

#include "tests/w3c/table.h"

/** Fills an empty table from a document in the format with this --format name. False if it is
 *  malformed. In CSV, which has no kinds of term, all but blank nodes are plain literals. */
bool read_document(table *t, const char *format, nsp_text document);

/** Empty for anything but a string. */
static inline nsp_text text_of_json(const json_t *string)
{
    return (nsp_text){json_string_value(string), json_string_length(string)};
}

#endif
