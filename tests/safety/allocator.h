/* Takes the place of malloc in the whole process, so that the allocations of the C library and of
 * other libraries can be made to fail too. */
#ifndef TESTS_SAFETY_ALLOCATOR_H
#define TESTS_SAFETY_ALLOCATOR_H

#include <stdbool.h>
#include <stddef.h>

/** Fails allocation number `doomed`, counted from 1, and with `lasts` all that follow it.
 *  Starting a thread counts as one. */
void allocator_doom(size_t doomed, bool lasts);

/** Ends that, and tells whether an allocation has failed. */
bool allocator_relent(void);

/** While this is on, no block counts as a leak. */
void allocator_excuse_leaks(bool on);

/** The blocks that are in use. Always 0 under the sanitizers, which look for leaks themselves. */
long allocator_blocks(void);

#endif
