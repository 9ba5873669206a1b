/* Sets of ids that are made for the moment, rather than viewed in an image. */
#ifndef NSP_INDEX_KEY_SET_H
#define NSP_INDEX_KEY_SET_H

#include "base/arena.h"
#include "base/bits.h"
#include "base/task.h"
#include "index/keys.h"

/** The distinct ids of some runs, in `arena` and in linear time. */
nsp_status nsp_keys_collect(nsp_task *task, nsp_arena *arena, const nsp_ids *runs, size_t run_count,
                            nsp_keys *keys);

/** The same for keys, less those from `end` on; faster where they are dense. It is never empty:
 *  with nothing else, it has NSP_NO_ID. */
nsp_status nsp_keys_unite(nsp_task *task, nsp_arena *arena, const nsp_keys *sets, size_t set_count,
                          nsp_id end, nsp_keys *keys);

/** Sets the bit of each id below `end`. The bit of `end` itself must exist, and is left clear. */
void nsp_ids_mark(nsp_ids ids, nsp_id end, nsp_word *bits);

/** The same, faster where the keys are dense. There must be a word to spare. */
void nsp_keys_mark(const nsp_keys *keys, nsp_id end, nsp_word *bits);

#endif
