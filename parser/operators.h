/* How tightly the operators of expressions bind, for reading and for printing. */
#ifndef NSP_PARSER_OPERATORS_H
#define NSP_PARSER_OPERATORS_H

#include "base/common.h"

typedef enum {
    NSP_BINDS_OR,
    NSP_BINDS_AND,
    NSP_BINDS_COMPARISON,
    NSP_BINDS_SUM,
    NSP_BINDS_PRODUCT,
    NSP_BINDS_UNARY,
    NSP_BINDS_PRIMARY
} nsp_precedence;

typedef struct {
    const char *name;
    nsp_precedence precedence;
} nsp_infix;

/** The infix operator that the tree calls `name`, or NULL. */
const nsp_infix *nsp_infix_named(nsp_text name);

#endif
