/* Trees back to query syntax, on one line and with no more parentheses than their shape needs.
 * A failure to grow is left in the buffer's status. */
#ifndef NSP_PARSER_PRINT_H
#define NSP_PARSER_PRINT_H

#include "base/buffer.h"
#include "parser/operation.h"

/** Appends a constant. It is given the tree's prefixes. */
typedef void (*nsp_print_term_fn)(nsp_buffer *out, const nsp_term *term,
                                  const nsp_prefixes *prefixes);

void nsp_print_path(nsp_buffer *out, const nsp_tree *tree, const nsp_path *path,
                    nsp_print_term_fn print_term);

/** EXISTS comes with its pattern. */
void nsp_print_expr(nsp_buffer *out, const nsp_tree *tree, const nsp_expr *expr,
                    nsp_print_term_fn print_term);

/** As a SELECT query, whatever the tree's form. A blank node gets a label from the number of its
 *  variable. */
void nsp_print_select(nsp_buffer *out, const nsp_tree *tree, const nsp_select *select,
                      nsp_print_term_fn print_term);

/** DELETE WHERE is spelled out. */
void nsp_print_operation(nsp_buffer *out, const nsp_tree *request, const nsp_operation *operation,
                         nsp_print_term_fn print_term);

#endif
