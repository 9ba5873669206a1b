/* The labels of automata, bound to the triples of one graph. */
#ifndef NSP_EVAL_STEP_H
#define NSP_EVAL_STEP_H

#include "eval/filter.h"

typedef enum {
    NSP_STEP_FORWARD,  /* next, by one predicate */
    NSP_STEP_BACKWARD, /* next-1, by one predicate; or any step that has its own index */
    NSP_STEP_NEXT,
    NSP_STEP_NEXT_INVERSE,
    NSP_STEP_EDGE,
    NSP_STEP_EDGE_INVERSE,
    NSP_STEP_NODE,
    NSP_STEP_NODE_INVERSE,
    NSP_STEP_SELF,
    NSP_STEP_JUMP,
    NSP_STEP_JUMP_INVERSE
} nsp_step_kind;

typedef struct {
    nsp_step_kind kind;
    nsp_filter filter;
    const nsp_graph *graph; /* one layer */
    nsp_id term;            /* the one predicate, or a jump's target */
    nsp_relation relation;  /* of the one predicate, or the step's own index */
    /* A test on predicates is put to each of the graph's once, and becomes the set that passed. */
    nsp_ids predicates;
    const nsp_word *predicate_bits;
    nsp_id predicate_end; /* its bit is the last, and clear */
    size_t size;          /* the triples that it may use */
    size_t work;          /* that searches have done with it */
} nsp_bound_step;

static inline bool nsp_step_takes(const nsp_bound_step *step, nsp_id predicate)
{
    return nsp_bit_test(step->predicate_bits, nsp_min(predicate, step->predicate_end));
}

/** A label is the union of its steps: one for each layer that has triples for it. */
struct nsp_step_list {
    size_t count;
    nsp_bound_step items[];
};

nsp_status nsp_steps_of(nsp_evaluator *evaluator, nsp_label label, nsp_step_list **steps);

/** Accounts for work done with the step. Once that has paid for it, a step by `next` gets an index
 *  of just its own triples, and becomes NSP_STEP_BACKWARD on that. */
nsp_status nsp_step_consider_index(nsp_evaluator *evaluator, nsp_bound_step *step, size_t work);

typedef NSP_VECTOR(nsp_ids) nsp_runs;

#endif
