/* A snapshot as a file. docs/store-format.md describes every byte. */
#ifndef NSP_INDEX_STORE_H
#define NSP_INDEX_STORE_H

#include "base/file.h"
#include "index/snapshot.h"

/** Whether `path` is a regular file that starts as a store does. */
bool nsp_is_store(const char *path);

/** Maps a store, in a time that does not depend on its size. Only its header is checked: reading a
 *  damaged one is safe, and may give wrong answers or NSP_ERR_DAMAGED. */
nsp_status nsp_store_open(nsp_task *task, const char *path, nsp_snapshot **snapshot);

/** Reads all of a mapped snapshot: its checksums, that its terms can be copied, and that the
 *  permutations of each graph agree and hold only those terms. One that is not mapped needs no
 *  checking, and passes. */
nsp_status nsp_store_check(nsp_task *task, const nsp_snapshot *snapshot);

nsp_status nsp_store_write(nsp_task *task, const nsp_snapshot *snapshot, nsp_replacement *file);

#endif
