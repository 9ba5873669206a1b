/* A data race on purpose. Its report shows that ThreadSanitizer runs, and that it fails a test. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

static int unguarded;
static atomic_bool is_written;

static void *write_first(void *nothing)
{
    unguarded++;
    atomic_store_explicit(&is_written, true, memory_order_relaxed);
    return nothing;
}

int main(void)
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, write_first, NULL) != 0)
        return 0;
    /* The sanitizer may miss writes that coincide. A relaxed flag parts them, and orders nothing.
     */
    while (!atomic_load_explicit(&is_written, memory_order_relaxed))
        (void)sched_yield();
    unguarded++;
    (void)pthread_join(thread, NULL);
    return 0;
}
