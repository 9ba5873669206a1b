/* Whether what the engine did with one operation is what the definitions allow. */
#ifndef TESTS_REFERENCE_CONFORMANCE_H
#define TESTS_REFERENCE_CONFORMANCE_H

#include "tests/reference/observation.h"

/** Of the triples in warnings and the choices in a refusal, so many at least are shown. */
enum { REF_A_FEW = 3 };

/** A departure of the engine's, with the triples or quads that show it. Zeroed, there is none. */
typedef struct {
    const char *what;
    ref_rows rows;
} ref_fault;

#define REF_CHECK(call)                                                                            \
    do {                                                                                           \
        const ref_fault fault_ = (call);                                                           \
        if (fault_.what)                                                                           \
            return fault_;                                                                         \
    } while (0)

static inline ref_fault ref_fault_if(bool is_wrong, const char *what)
{
    return (ref_fault){.what = is_wrong ? what : NULL};
}

static inline ref_fault ref_fault_if_any(ref_rows rows, const char *what)
{
    return (ref_fault){rows.count > 0 ? what : NULL, rows};
}

static inline ref_fault ref_fault_if_unequal(ref_rows a, ref_rows b, const char *what)
{
    return ref_fault_if_any(ref_union(ref_without(a, b), ref_without(b, a)), what);
}

/** `seen` came of `operation` on the dataset `before`. */
ref_fault ref_judge_operation(ref_rows before, const ref_operation *operation, ref_meaning meaning,
                              const ref_observation *seen);

#endif
