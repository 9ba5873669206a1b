/* What a chain of changes comes to, and applying that to a frozen slice. */
#ifndef NSP_INDEX_EDITS_H
#define NSP_INDEX_EDITS_H

#include "index/revision.h"

/** A triple that a chain has added or removed, all in all. `first` and `second` are the terms that
 *  its slice is sorted by; in a list of ids, only `second` counts. */
typedef struct {
    nsp_id first, second;
    uint32_t is_added;
} nsp_edit;

typedef NSP_VECTOR(nsp_edit) nsp_edits;

/** Fills the empty `edits` with those of the chain that ends at `latest`, in the order of its
 *  permutation: SPO, OSP or POS. */
nsp_status nsp_patch_edits(const nsp_patch *patch, nsp_chain chain, uint32_t latest,
                           nsp_edits *edits);

/** Applies sorted edits, by their `second`, to sorted ids. Returns how many it has put in `merged`,
 *  which has room for both. */
size_t nsp_apply_edits(nsp_ids frozen, const nsp_edit *edits, size_t count, nsp_id *merged);

/** Ids in one block of the heap, padded as a slice is. */
typedef struct {
    uint32_t count;
    nsp_id items[];
} nsp_edited_ids;

/** The same into a new block, or NULL. */
nsp_edited_ids *nsp_edit_ids(nsp_heap *heap, nsp_ids frozen, const nsp_edits *edits);

#endif
