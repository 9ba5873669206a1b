/* Working out a graph's profiles. */
#ifndef NSP_INDEX_PROFILING_H
#define NSP_INDEX_PROFILING_H

#include "index/image.h"

/** Gives profiles to the last graph of `image`, which starts at `offset`, unless it is too small to
 *  gain by them or too sparse in ids. The ids from `first_literal` on get none. Linear time. */
nsp_status nsp_image_add_profiles(nsp_task *task, nsp_image *image, size_t offset,
                                  nsp_id first_literal);

#endif
