/* Stores to spoil, in a folder of this process's own that is removed when it exits. */
#ifndef BENCH_CHANGES_SCRATCH_H
#define BENCH_CHANGES_SCRATCH_H

#include <limits.h>

typedef struct {
    char text[PATH_MAX];
} path;

path scratch_store(const char *name, unsigned number);

/** The copy is synced, so that no later commit has to wait for it. */
void copy_store(const char *from, const char *to);

#endif
