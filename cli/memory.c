#include "cli/memory.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/types.h>

#ifdef HAS_JEMALLOC
#include <jemalloc/jemalloc.h>
#endif

#include "cli/machine.h"

size_t default_memory_limit(void)
{
    const size_t spare = memory_to_spare("");
    return spare - spare / 5 + (spare == 0); /* 0 would be no limit */
}

/* Arenas that are not in use refuse the setting, and get it when they are made. */
static void keep_no_freed_pages(void)
{
#ifdef HAS_JEMALLOC
    ssize_t at_once = 0;
    unsigned arenas = 0;
    (void)mallctl("arenas.dirty_decay_ms", NULL, NULL, &at_once, sizeof at_once);
    (void)mallctl("arenas.narenas", &arenas, &(size_t){sizeof arenas}, NULL, 0);
    for (unsigned i = 0; i < arenas; i++) {
        char name[48];
        (void)snprintf(name, sizeof name, "arena.%u.dirty_decay_ms", i);
        (void)mallctl(name, NULL, NULL, &at_once, sizeof at_once);
    }
#endif
}

bool become_frugal(size_t limit)
{
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) == 0 && (size_t)usage.ru_maxrss < limit / 1024 / 4)
        return false;
    keep_no_freed_pages();
    return true;
}
