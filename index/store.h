/* A snapshot as a file. docs/store-format.md describes every byte. */
#ifndef NSP_INDEX_STORE_H
#define NSP_INDEX_STORE_H

#include "base/replacement.h"
#include "index/store_log.h"

/** Whether `path` is a regular file that starts as a store does. */
bool nsp_is_store(const char *path);

/** Maps a store and replays its log, in a time that depends on the log alone. Only that and the
 *  header are checked: reading a damaged store is safe, and may give wrong answers or
 *  NSP_ERR_DAMAGED. `position` may be NULL. */
nsp_status nsp_store_open(nsp_task *task, const char *path, nsp_snapshot **snapshot,
                          nsp_store_position *position);

/** Replaces `*snapshot`, which is NULL or the store's as of `*position`, by the latest. It reads
 *  only what is new, unless the file has been replaced. On failure both are as they were. */
nsp_status nsp_store_catch_up(nsp_task *task, const char *path, nsp_snapshot **snapshot,
                              nsp_store_position *position);

/** Checks that whatever follows the sealed log could be what an interrupted writer left. */
nsp_status nsp_store_check_end(nsp_task *task, const nsp_snapshot *snapshot,
                               const nsp_store_position *position);

/** Reads all of a mapped snapshot: its checksums, that its terms can be copied, and that the
 *  permutations of each graph agree and hold only those terms. One that is not mapped needs no
 *  checking, and passes. */
nsp_status nsp_store_check(nsp_task *task, const nsp_snapshot *snapshot);

/** The snapshot must have no changes. */
nsp_status nsp_store_write(nsp_task *task, const nsp_snapshot *snapshot, nsp_replacement *file);

#endif
