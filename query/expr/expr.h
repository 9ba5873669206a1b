/* Expressions, evaluated over batches: all that the operators need to know of values.
 *
 * An error in SPARQL's sense is a result, not a status. A status is a failure of the whole query,
 * such as a lack of memory. */
#ifndef NSP_QUERY_EXPR_EXPR_H
#define NSP_QUERY_EXPR_EXPR_H

#include "index/terms.h"
#include "query/batch.h"

/** The parser's nsp_builtin_fn. */
bool nsp_is_builtin(nsp_text keyword, size_t *fewest, size_t *most);

/** What the expressions of one query share: parsed values, compiled patterns, the time of NOW. */
typedef struct nsp_calculator nsp_calculator;

/** `terms` and `tree` must outlive the calculator. It allocates little until it is used. */
nsp_status nsp_calculator_new(nsp_terms *terms, const nsp_tree *tree, nsp_calculator **calculator);

/** Starts a run of the query: NOW is read afresh when next asked for. */
void nsp_calculator_restart(nsp_calculator *calculator);

/** Says that the rows have changed. Until then BNODE gives one node for each string and row number,
 *  in all programs. */
void nsp_calculator_next_batch(nsp_calculator *calculator);

/** A blank node that is not stored, and is none that the calculator has made before. */
nsp_status nsp_calculator_new_blank(nsp_calculator *calculator, nsp_id *id);

/** Forgets what is cached about the query's own terms, whose ids are about to be given out anew.
 *  The ids that programs got when they were compiled stay good. */
void nsp_calculator_forget_own_terms(nsp_calculator *calculator);

/** Also frees its programs. Accepts NULL. */
void nsp_calculator_free(nsp_calculator *calculator);

/** A compiled expression. It reads EXISTS and aggregates from their hidden variables. */
typedef struct nsp_program nsp_program;

/** Warns of each unknown function; calling one is an expression error. */
nsp_status nsp_program_new(nsp_calculator *calculator, const nsp_expr *expr, nsp_program **program);

/** Lists, in order, the rows for which the effective boolean value is true. */
nsp_status nsp_program_filter(nsp_program *program, const nsp_batch *batch, uint32_t *rows,
                              size_t *count);

/** Gives the result for each row; NSP_NO_ID for an error. */
nsp_status nsp_program_evaluate(nsp_program *program, const nsp_batch *batch, nsp_id *results);

/** Sets `*order` below, at or above zero as ORDER BY puts `a` before, with or after `b`. This is a
 *  total preorder on all terms, with NSP_NO_ID first. */
nsp_status nsp_calculator_compare(nsp_calculator *calculator, nsp_id a, nsp_id b, int *order);

/** Gives terms that are `=` the same key, as it may a few others. NSP_NO_ID stands for any key. */
nsp_status nsp_calculator_equality_key(nsp_calculator *calculator, nsp_id id, uint32_t *key);

/** Replaces each of `count` ids by a number, so that the numbers compare as the ids do in
 *  nsp_calculator_compare. Each distinct term is read and parsed once. */
nsp_status nsp_calculator_rank(nsp_calculator *calculator, nsp_id *ids, size_t count);

/** One aggregate function, with a running result for each of any number of groups. */
typedef struct nsp_accumulator nsp_accumulator;

/** `aggregate` is an NSP_EXPR_AGGREGATE. Its argument and its DISTINCT are the caller's job. */
nsp_status nsp_accumulator_new(nsp_calculator *calculator, const nsp_expr *aggregate,
                               nsp_accumulator **accumulator);

/** Adds `values[i]`, where NSP_NO_ID is an error, to the group numbered `groups[i]`. Groups are
 *  numbered densely from 0. NULL `groups` means group 0 for all; NULL `values` is COUNT(*). */
nsp_status nsp_accumulator_add(nsp_accumulator *accumulator, const uint32_t *groups,
                               const nsp_id *values, size_t count);

/** Whether it holds on to the ids that are added, so that their terms have to stay. */
bool nsp_accumulator_keeps_ids(const nsp_accumulator *accumulator);

/** The result for a group, which may never have been added to; NSP_NO_ID for an error. */
nsp_status nsp_accumulator_result(nsp_accumulator *accumulator, uint32_t group, nsp_id *result);

/** Accepts NULL. */
void nsp_accumulator_free(nsp_accumulator *accumulator);

#endif
