/* Sorting. qsort passes no context, cannot be stopped, and allocates behind the heap's back. */
#ifndef NSP_BASE_SORT_H
#define NSP_BASE_SORT_H

#include "base/task.h"
#include "base/vector.h"

/** Negative, zero or positive as `a` sorts before, with or after `b`. */
typedef int (*nsp_compare_fn)(void *context, uint32_t a, uint32_t b);

/** A stable merge sort of numbers, which usually stand for something larger. */
nsp_status nsp_sort(nsp_task *task, uint32_t *items, size_t count, nsp_compare_fn compare,
                    void *context);

/** A stable radix sort of records, each of `width` numbers, by the number at `key`.
 *  `spare` is scratch space of the same size. Many records are sorted on the task's threads. */
nsp_status nsp_sort_records(nsp_task *task, uint32_t *records, uint32_t *spare, size_t count,
                            size_t width, size_t key);

/** The same, but it may swap the two pointers in place of a last copy. */
nsp_status nsp_sort_records_between(nsp_task *task, uint32_t **records, uint32_t **spare,
                                    size_t count, size_t width, size_t key);

/** A stable sort of a vector of structs that hold only numbers, by `key_count` of those from
 *  `first_key` on. The first counts most. It doubles the vector's room, for scratch space. */
#define NSP_SORT_VECTOR(task, vector, first_key, key_count)                                        \
    (NSP_RESERVE((task)->heap, vector, (vector)->count + 1) == NSP_OK                              \
         ? nsp_sort_by_keys(task, (vector)->items, (vector)->count, sizeof *(vector)->items,       \
                            first_key, key_count)                                                  \
         : NSP_ERR_NO_MEMORY)

/** The body of NSP_SORT_VECTOR. The scratch space follows the records. */
nsp_status nsp_sort_by_keys(nsp_task *task, void *records, size_t count, size_t size,
                            size_t first_key, size_t key_count);

/** Sorts numbers in ascending order, drops repeats and updates `*count`. */
nsp_status nsp_sort_distinct(nsp_task *task, uint32_t *items, size_t *count);

#endif
