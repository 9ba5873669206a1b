/* Other processes, for what must be timed from a fresh start. */
#ifndef BENCH_PROCESS_H
#define BENCH_PROCESS_H

#include <sys/types.h>

#include "bench/harness.h"

/** Runs a command with its output discarded. `words` ends with NULL. The memory is what it had
 *  resident at its peak, and never less than this process has. */
cost measure_command(const char *const *words);

/** The milliseconds alone. */
double time_command(const char *const *words);

/** Forks. In the child it returns 0, and `*descriptor` is for writing; the parent gets the child's
 *  id, and the other end of the pipe. */
pid_t fork_with_pipe(int *descriptor);

/** Reads the `size` bytes that such a child writes, and waits for it. */
void collect_from(pid_t child, int descriptor, void *result, size_t size);

#endif
