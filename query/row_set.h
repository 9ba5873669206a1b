/* Distinct rows of ids, numbered in order of arrival. */
#ifndef NSP_QUERY_ROW_SET_H
#define NSP_QUERY_ROW_SET_H

#include "base/id.h"

/** Start with `(nsp_row_set){.heap = heap, .width = width}`. */
typedef struct {
    nsp_heap *heap;
    size_t width, count;
    nsp_id_vector cells; /* row after row */
    uint64_t *slots;     /* the high half of a row's hash, over its number plus one; 0 if empty */
    size_t slot_count;   /* 0 or a power of two */
} nsp_row_set;

/** Finds or adds up to NSP_BATCH_ROWS rows, given by column; a NULL column is unbound. A row is new
 *  if its number is the count of the rows before it. */
nsp_status nsp_row_set_add(nsp_row_set *set, const nsp_id *const *columns, size_t count,
                           uint32_t *numbers);

/** The same, but lists the positions of the new rows, and sets `*count` to how many they are. */
nsp_status nsp_row_set_add_new(nsp_row_set *set, const nsp_id *const *columns, size_t *count,
                               uint32_t *positions);

/** Leaves the set empty, and ready for use. */
void nsp_row_set_free(nsp_row_set *set);

#endif
