/* What every test program starts with. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/task.h"

/** The exit status of a program whose outside data is missing. */
#define TEST_SKIPPED 77

#define TENFOLD(text) text text text text text text text text text text

#define assert_ok(call) assert_int_equal((call), NSP_OK)

/** A cmocka set-up that puts a new nsp_task in the state, and the tear-down that fails on leaks. */
int task_setup(void **state);
int task_teardown(void **state);
#define task_test(test) cmocka_unit_test_setup_teardown(test, task_setup, task_teardown)

/** Whether `path`, relative to SHARED_DIR, exists. If not, says that the test is skipped. */
bool shared_has(const char *path);

/** Whether to try case `number` of a long series. The sanitizers need each path taken, not each
 *  case compared, so they get a scattered quarter. Any other build gets all. */
bool is_sampled(size_t number);

/** An nsp_write_fn that keeps nothing. */
nsp_status discard(void *user, const char *bytes, size_t length);

/** Ends the countdown of `fail_after`, and tells whether it ran out. A call may get by without the
 *  memory, but its `status` may be a failure for no other reason. */
bool was_refused(nsp_heap *heap, nsp_status status);

/** A seeded generator (SplitMix64): a number below `bound`. */
uint32_t random_below(uint64_t *seed, uint32_t bound);

#endif
