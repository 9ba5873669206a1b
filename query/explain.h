/* A plan in outline: an entry for each stage, with its branches below it. */
#ifndef NSP_QUERY_EXPLAIN_H
#define NSP_QUERY_EXPLAIN_H

#include "formats/outline.h"
#include "query/run.h"

/** Appends the translation, the automata and the plan, with all that has been measured. */
nsp_status nsp_run_explain(nsp_run *run, nsp_outline *outline);

/** Prints a term as plans show it, for parser/print.h. */
void nsp_print_short_term(nsp_buffer *out, const nsp_term *term, const nsp_prefixes *prefixes);

#endif
