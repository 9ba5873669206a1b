/* Small things that every file uses. */
#ifndef NSP_BASE_COMMON_H
#define NSP_BASE_COMMON_H

#include "nsparql.h"

/** Returns from the calling function unless `call` gives NSP_OK. */
#define NSP_TRY(call)                                                                              \
    do {                                                                                           \
        const nsp_status tried_ = (call);                                                          \
        if (NSP_UNLIKELY(tried_ != NSP_OK))                                                        \
            return tried_;                                                                         \
    } while (0)

#define NSP_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NSP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define NSP_PRINTF(format_index, first) __attribute__((format(printf, format_index, first)))

/** For a body that is to be compiled once for each constant that it is called with. */
#define NSP_SPECIALISED static inline __attribute__((always_inline))

static inline size_t nsp_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t nsp_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
