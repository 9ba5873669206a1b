/* Keys that are made for the moment, rather than viewed in an image. */
#ifndef NSP_INDEX_KEY_SET_H
#define NSP_INDEX_KEY_SET_H

#include "base/arena.h"
#include "base/task.h"
#include "index/keys.h"

/** The distinct ids of some runs, in `arena` and in linear time. There must be at least one. */
nsp_status nsp_keys_collect(nsp_task *task, nsp_arena *arena, const nsp_ids *runs, size_t run_count,
                            nsp_keys *keys);

#endif
