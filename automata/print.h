/* Expressions and automata as text, for explaining a query. */
#ifndef NSP_AUTOMATA_PRINT_H
#define NSP_AUTOMATA_PRINT_H

#include "automata/automaton.h"
#include "base/buffer.h"

/** Nested tests are shared, and spelling each out where it is used could take exponential space.
 *  So they are printed as T1, T2..., and listed in `tests` for the caller to print in turn.
 *  Start with the first four members set. */
typedef struct {
    nsp_buffer *out;
    const nsp_nre_pool *pool;
    void (*print_term)(void *user, nsp_id term);
    void *user;
    NSP_VECTOR(const nsp_nre *) tests;
    nsp_map test_numbers;
} nsp_nre_printer;

/** A failure is left in the buffer's status. */
void nsp_print_nre(nsp_nre_printer *printer, const nsp_nre *nre);
void nsp_print_label(nsp_nre_printer *printer, nsp_label label);

void nsp_nre_printer_free(nsp_nre_printer *printer);

#endif
