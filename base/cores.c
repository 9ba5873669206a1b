#include "base/cores.h"

#include <sched.h>
#include <unistd.h>

#include "base/common.h"
#include "base/limits.h"

static long count_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

size_t nsp_usable_cores(void)
{
    const long cores = count_cores();
    return cores > 0 ? nsp_min((size_t)cores, NSP_MAX_THREADS) : 1;
}
