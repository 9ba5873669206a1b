/* What building an image and viewing one agree on. An image is a run of 32-bit words:
 *
 *   image     = triple count, label width, adjacency (SPO), adjacency (OSP), POS, profiles
 *   adjacency = keys, starts, ends, labels
 *   keys      = count, block count, ids, blocks
 *   POS       = keys (the predicates), entries, objects, starts, ends, object blocks,
 *               subjects, subject blocks
 *   profiles  = count; unless that is 0: end, member count, trait count, member starts,
 *               trait starts, traits, members, numbers
 *
 * Each array's length follows from what stands before it. */
#ifndef NSP_INDEX_IMAGE_LAYOUT_H
#define NSP_INDEX_IMAGE_LAYOUT_H

#include "index/graph.h"

enum {
    NSP_IMAGE_REDUCED = 1 << 8, /* a flag beside the label width */
    NSP_RELATION_ENTRY_WORDS = sizeof(nsp_relation_entry) / sizeof(uint32_t)
};

/** The words that `count` numbers of `width` bytes take. */
static inline size_t nsp_packed_words(size_t count, size_t width)
{
    return (count * width + sizeof(uint32_t) - 1) / sizeof(uint32_t);
}

/** Views the adjacency that starts at `words`, for a graph that is not yet whole. */
nsp_adjacency nsp_adjacency_view(const uint32_t *words, size_t available, uint32_t triple_count,
                                 size_t label_width);

#endif
