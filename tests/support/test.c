#include "tests/support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    nsp_task task;
    nsp_heap heap;
} fixture;

int task_setup(void **state)
{
    fixture *const made = calloc(1, sizeof *made);
    if (!made)
        return -1;
    made->task.heap = &made->heap;
    *state = made;
    return 0;
}

int task_teardown(void **state)
{
    fixture *const made = *state;
    const size_t leaked = made->heap.used;
    free(made);
    if (leaked)
        print_error("%zu bytes leaked\n", leaked);
    return leaked ? -1 : 0;
}

bool shared_has(const char *path)
{
    char full[4096];
    (void)snprintf(full, sizeof full, "%s/%s", SHARED_DIR, path);
    if (access(full, R_OK) == 0)
        return true;
    printf("skipped: %s is not there\n", full);
    return false;
}

bool is_sampled(size_t number)
{
    return !SANITIZED || random_below(&(uint64_t){number}, 4) == 0;
}

nsp_status discard(void *user, const char *bytes, size_t length)
{
    (void)user, (void)bytes, (void)length;
    return NSP_OK;
}

bool was_refused(nsp_heap *heap, nsp_status status)
{
    const bool refused = atomic_exchange(&heap->fail_after, 0) == 0;
    if (status != NSP_OK) {
        assert_int_equal(status, NSP_ERR_NO_MEMORY);
        assert_true(refused);
    }
    return refused;
}

uint32_t random_below(uint64_t *seed, uint32_t bound)
{
    uint64_t mixed = *seed += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return (uint32_t)((((mixed ^ (mixed >> 31)) >> 32) * bound) >> 32);
}
