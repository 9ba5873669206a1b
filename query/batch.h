/* Rows on their way between operators, as columns of ids. */
#ifndef NSP_QUERY_BATCH_H
#define NSP_QUERY_BATCH_H

#include "base/id.h"
#include "parser/tree.h"

/** The most rows in a batch: a few columns of this length stay in the first-level cache. */
enum { NSP_BATCH_ROWS = 1024 };

typedef struct {
    size_t rows;
    nsp_id **columns; /* by variable; NULL where it is unbound in every row */
} nsp_batch;

static inline nsp_id nsp_batch_get(const nsp_batch *batch, nsp_var variable, size_t row)
{
    const nsp_id *const column = batch->columns[variable];
    return column ? column[row] : NSP_NO_ID;
}

#endif
