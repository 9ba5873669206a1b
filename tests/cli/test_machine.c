/* The memory that the system has to spare, read from a mock of /proc and /sys. */
#include <sys/stat.h>

#include "base/text.h"
#include "cli/machine.h"
#include "tests/support/command.h"

static void put(const char *path, const char *contents)
{
    char folder[256];
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        (void)snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        (void)mkdir(folder, 0700); /* it may be there; if not, writing the file fails */
    }
    write_scratch_file(path, nsp_text_of(contents));
}

static void what_is_available_counts_and_not_the_total(void **state)
{
    (void)state;
    put("bare/proc/meminfo", "MemTotal:  9000 kB\nMemFree:  10 kB\nMemAvailable:  2000 kB\n");
    assert_int_equal(memory_to_spare("bare"), 2000 * 1024);
    assert_in_range(memory_to_spare("missing"), 1 << 24, SIZE_MAX - 1);
}

static void the_tightest_enclosing_cgroup_counts(void **state)
{
    (void)state;
    put("two/proc/self/cgroup", "0::/outer/inner\n");
    put("two/sys/fs/cgroup/outer/inner/memory.max", "max\n");
    put("two/sys/fs/cgroup/outer/memory.max", "90000\n");
    put("two/sys/fs/cgroup/outer/memory.stat", "anon_thp 7\nanon 20000\nfile 60000\nshmem 1000\n");
    assert_int_equal(memory_to_spare("two"), 69000);
    put("two/sys/fs/cgroup/outer/inner/memory.max", "50000\n");
    assert_int_equal(memory_to_spare("two"), 50000);
    put("two/sys/fs/cgroup/outer/inner/memory.stat", "anon 50001\n");
    assert_int_equal(memory_to_spare("two"), 0);
}

static void a_container_sees_its_cgroup_at_the_top(void **state)
{
    (void)state;
    put("one/proc/meminfo", "MemAvailable: 2000 kB\n");
    put("one/proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/1234\n0::/\n");
    put("one/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    assert_int_equal(memory_to_spare("one"), 2000 * 1024);
    put("one/sys/fs/cgroup/memory/memory.limit_in_bytes", "80000\n");
    put("one/sys/fs/cgroup/memory/memory.stat", "rss 1\ntotal_rss 30000\ntotal_rss_huge 2\n");
    assert_int_equal(memory_to_spare("one"), 50000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_available_counts_and_not_the_total),
        cmocka_unit_test(the_tightest_enclosing_cgroup_counts),
        cmocka_unit_test(a_container_sees_its_cgroup_at_the_top),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
