/* How much memory the system would let this process take. */
#ifndef CLI_MACHINE_H
#define CLI_MACHINE_H

#include <stddef.h>

/** The least of what is available, what each enclosing cgroup has left, and the resource limits;
 *  SIZE_MAX if none is known. `root` goes before /proc and /sys, and is "" but in tests. */
size_t memory_to_spare(const char *root);

#endif
