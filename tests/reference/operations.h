/* The operations of SPARQL 1.1 Update on a dataset, as in section 4 of the Recommendation. */
#ifndef TESTS_REFERENCE_OPERATIONS_H
#define TESTS_REFERENCE_OPERATIONS_H

#include "tests/reference/tree.h"

/** What an operation asks for. What its deletions and insertions do is up to the semantics. */
typedef struct {
    bool fails;
    bool has_transferred;       /* by ADD, COPY or MOVE */
    ref_rows dataset;           /* after graph management */
    ref_rows deleted, inserted; /* legal quads, sorted */
} ref_demand;

/** The group that matches `quads`. */
ref_node *ref_pattern_of(ref_rows quads);

/** WHERE is matched under `entailment`. */
ref_demand ref_demand_of(ref_rows dataset, const ref_operation *operation,
                         nsp_entailment entailment);

#endif
