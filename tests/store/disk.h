/* A disk that fails on demand, and remembers what has not been synced. The linker puts it between
 * the library and each write, truncation, sync, rename and unlink. Children share it. */
#ifndef TESTS_STORE_DISK_H
#define TESTS_STORE_DISK_H

#include "tests/support/test.h"

typedef enum {
    KILL_BEFORE,
    KILL_WITHIN, /* a write that is cut short; any other call is passed over */
    KILL_AFTER,
    FAIL_ONCE,
    FAIL_WITHIN,
    FAIL_FROM_THEN_ON
} fault_kind;

typedef struct {
    fault_kind kind;
    size_t call; /* counted from 1; 0 for none */
    int error;
} disk_fault;

/** Starts to follow the file, if there is one, taking it to be on the disk as it is. */
void disk_watch(const char *path);
void disk_unwatch(void);

/** Counts calls anew. */
void disk_plan(disk_fault fault);
bool disk_has_struck(void);

/** Writes to `path` what a loss of power might leave of the file: all that was synced, and of each
 *  other call nothing, a part or all. With a NULL seed, nothing. Returns whether there is a
 *  file. */
bool disk_lose_power(uint64_t *seed, const char *path);

#endif
