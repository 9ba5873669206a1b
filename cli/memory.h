/* Keeping the process, and not only what the library counts, within --memory. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

/** Most of what the system has to spare, so that a runaway query is told why it ends. */
size_t default_memory_limit(void);

/** The allocator keeps freed pages, which is fast, but can double the resident memory. Once that
 *  has reached a good part of `limit`, this has it give them back from now on, and returns true. */
bool become_frugal(size_t limit);

#endif
