/* What the printing of queries and of updates shares. */
#ifndef NSP_PARSER_PRINTER_H
#define NSP_PARSER_PRINTER_H

#include "parser/print.h"

typedef struct {
    nsp_buffer *out;
    const nsp_tree *tree; /* that names the variables */
    nsp_print_term_fn print_term;
} nsp_printer;

static inline void nsp_put(const nsp_printer *to, const char *string)
{
    nsp_buffer_add_string(to->out, string);
}

static inline void nsp_put_term(const nsp_printer *to, const nsp_term *term)
{
    to->print_term(to->out, term, &to->tree->prefixes);
}

void nsp_put_node(const nsp_printer *to, const nsp_node *node);
void nsp_put_triple(const nsp_printer *to, const nsp_triple_pattern *triple);
void nsp_put_pattern(const nsp_printer *to, const nsp_pattern *pattern);

#endif
