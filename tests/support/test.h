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

#define assert_ok(call) assert_int_equal((call), NSP_OK)

/** A cmocka set-up that puts a new nsp_task in the state, and the tear-down that fails on leaks. */
int task_setup(void **state);
int task_teardown(void **state);
#define task_test(test) cmocka_unit_test_setup_teardown(test, task_setup, task_teardown)

/** Whether `path`, relative to SHARED_DIR, exists. If not, says that the test is skipped. */
bool shared_has(const char *path);

/** A seeded generator (SplitMix64): a number below `bound`. */
uint32_t random_below(uint64_t *seed, uint32_t bound);

#endif
