/* Short ways to update under a chosen semantics, and to see what came of it. */
#ifndef TESTS_SUPPORT_MEANINGS_H
#define TESTS_SUPPORT_MEANINGS_H

#include "api/options.h"
#include "tests/support/engine.h"

#define SC " rdfs:subClassOf "
#define SP " rdfs:subPropertyOf "
#define DOM " rdfs:domain "
#define RANGE " rdfs:range "

#define UNDER(name) ((nsp_options){.semantics = NSP_SEMANTICS_##name})
#define CUTTING(name, side)                                                                        \
    ((nsp_options){.semantics = NSP_SEMANTICS_##name, .cut = NSP_CUT_##side})

typedef struct {
    uint64_t removed, added;
    size_t warning_count;
    char warnings[4096]; /* each ends a line */
} update_report;

/** Runs a request, which must succeed. */
update_report change_under(nsp_db *db, nsp_options options, const char *request);

/** Runs a request, which must be refused and change nothing. Returns the error. */
const nsp_error *refuse_under(nsp_db *db, nsp_options options, const char *request);

/** Compare the default graph's instance triples, or its others, as assert_rows does. A schema
 *  triple's predicate is shown as sc, sp, dom or range. */
void assert_instances(nsp_db *db, nsp_entailment entailment, const char *expected);
void assert_schema(nsp_db *db, nsp_entailment entailment, const char *expected);

#endif
