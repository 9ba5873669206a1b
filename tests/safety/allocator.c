#include "tests/safety/allocator.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* These run before the sanitizers are ready. */
#define UNWATCHED __attribute__((no_sanitize("address", "thread", "undefined")))

/* A sanitizer's function if there is one, and else that of glibc. */
#define DECLARE(name)                                                                              \
    extern __typeof__(name) __interceptor_##name __attribute__((weak)), __libc_##name
#define REAL(name) (__interceptor_##name ? __interceptor_##name : __libc_##name)

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
DECLARE(malloc);
DECLARE(calloc);
DECLARE(realloc);
DECLARE(free);
extern void __lsan_disable(void) __attribute__((weak)), __lsan_enable(void) __attribute__((weak));
extern __typeof__(pthread_create) __real_pthread_create, __wrap_pthread_create;

static atomic_size_t asked, first_failing, last_failing;
static atomic_long blocks;
static bool excuses_leaks;
/* False while a sanitizer sets a new thread up, which it cannot do without memory. */
static _Thread_local bool is_at_work;

UNWATCHED static bool is_refused(void)
{
    if (!is_at_work)
        return false;
    const size_t number = ++asked;
    if (number < first_failing || number > last_failing)
        return false;
    errno = ENOMEM;
    return true;
}

UNWATCHED static void *counted(void *block)
{
    blocks += block != NULL;
    return block;
}

UNWATCHED void *malloc(size_t size)
{
    return is_refused() ? NULL : counted(REAL(malloc)(size));
}

UNWATCHED void *calloc(size_t count, size_t size)
{
    return is_refused() ? NULL : counted(REAL(calloc)(count, size));
}

UNWATCHED void *realloc(void *block, size_t size)
{
    if (!block)
        return malloc(size);
    return is_refused() ? NULL : REAL(realloc)(block, size);
}

UNWATCHED void free(void *block)
{
    blocks -= block != NULL;
    REAL(free)(block);
}

typedef struct {
    void *(*start)(void *);
    void *argument;
} errand;

static void *run_errand(void *block)
{
    const errand given = *(errand *)block;
    free(block);
    is_at_work = true;
    return given.start(given.argument);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument)
{
    errand *const given = malloc(sizeof *given);
    if (!given)
        return EAGAIN;
    *given = (errand){start, argument};
    const int error = __real_pthread_create(thread, attributes, run_errand, given);
    if (error)
        free(given);
    return error;
}

void allocator_excuse_leaks(bool on)
{
    excuses_leaks = on;
    if (__lsan_disable)
        (on ? __lsan_disable : __lsan_enable)();
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)

void allocator_doom(size_t doomed, bool lasts)
{
    is_at_work = true;
    asked = 0;
    first_failing = doomed;
    last_failing = lasts ? (size_t)-1 : doomed;
}

bool allocator_relent(void)
{
    last_failing = 0;
    return asked >= first_failing;
}

long allocator_blocks(void)
{
    return SANITIZED || excuses_leaks ? 0 : blocks;
}
