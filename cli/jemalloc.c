/* jemalloc's settings, for every program that is linked with it. They spare page faults, which can
 * take longer than what a load or a query does with the pages: by default, pages are small,
 * and freed ones go back to the system, which a program that does one job has no need of.
 * So do the pages of a thread's own arena when the thread ends, and so all share one.
 * The command line starts giving them back when it nears its limit: see memory.h. */
#ifdef __linux__
#define HUGE_PAGES ",thp:always"
#else
#define HUGE_PAGES ""
#endif

extern const char *malloc_conf;
const char *malloc_conf = "narenas:1,oversize_threshold:0,dirty_decay_ms:-1" HUGE_PAGES;
