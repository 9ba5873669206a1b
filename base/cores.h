/* How much work can go on at once. */
#ifndef NSP_BASE_CORES_H
#define NSP_BASE_CORES_H

#include <stddef.h>

/** The cores that the calling thread may run on, from 1 to NSP_MAX_THREADS. One system call. */
size_t nsp_usable_cores(void);

#endif
