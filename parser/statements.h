/* Where the statements of a script end. Tokens decide, so a malformed statement has an end too. */
#ifndef NSP_PARSER_STATEMENTS_H
#define NSP_PARSER_STATEMENTS_H

#include "base/heap.h"

typedef struct {
    size_t start, end; /* of its first token and of its last */
    nsp_statement_kind kind;
    nsp_statement_state state;
} nsp_statement;

/** Finds the first statement, by the rules of nsp_find_statement. `script` may hold any bytes. */
nsp_status nsp_scan_statement(nsp_heap *heap, nsp_text script, nsp_statement *statement);

#endif
