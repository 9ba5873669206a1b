/* The flat image of a graph: how it is built, and how it is viewed. */
#ifndef NSP_INDEX_IMAGE_H
#define NSP_INDEX_IMAGE_H

#include "base/task.h"
#include "index/graph.h"

/** One image or more, end to end. Each takes space in proportion to its triples alone.
 *  NSP_SLICE_PADDING words follow the last, past `count`. */
typedef NSP_VECTOR(uint32_t) nsp_image;

/** Indexes `triples`, which may repeat and are left in no useful order, and appends the image.
 *  Linear time. On failure `image` holds what it held. */
nsp_status nsp_image_add_graph(nsp_task *task, nsp_image *image, nsp_triple *triples, size_t count);

/** Notes that the graph at `offset` has no instance triple that its others entail. */
void nsp_image_mark_reduced(nsp_image *image, size_t offset);

/** Views the image that starts at `words`, in constant time. If it does not end within `available`
 *  words, the graph is empty. */
nsp_graph nsp_image_view(const uint32_t *words, size_t available);

static inline nsp_graph nsp_image_first(const nsp_image *image)
{
    return nsp_image_view(image->items, image->count);
}

#endif
