/* The rowids of an SQLite table. Most foreign keys refer to these, and a look at this set takes the
 * place of a lookup at a random place in the file, which would be most of an import's time. */
#ifndef NSP_RELATIONAL_IMPORT_ROWIDS_H
#define NSP_RELATIONAL_IMPORT_ROWIDS_H

#include "base/bits.h"
#include "relational/sql/connection.h"

/** What all the sets of an import may take together. */
enum { NSP_ROWID_BUDGET = 4 << 20 };

typedef struct {
    bool is_known;
    uint64_t first, span; /* from the least to the greatest */
    nsp_word *bits;       /* NULL if there are no gaps */
} nsp_rowids;

/** Leaves a zeroed set unknown if the table's primary key is not its rowid, or the bits would take
 *  more than the bytes of `*budget`. They are put into `arena`. */
nsp_status nsp_rowids_read(nsp_sql *sql, const nsp_sql_table *table, nsp_arena *arena,
                           size_t *budget, nsp_rowids *rowids);

static inline bool nsp_rowids_contain(const nsp_rowids *rowids, int64_t rowid)
{
    const uint64_t offset = (uint64_t)rowid - rowids->first;
    return offset <= rowids->span && (!rowids->bits || nsp_bit_test(rowids->bits, (size_t)offset));
}

#endif
