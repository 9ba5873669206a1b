#include "cli/machine.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* A cgroup's usage is mostly files that the system can drop, so only the rest counts as taken. */
typedef struct {
    const char *mount, *limit_file, *anonymous, *shared;
} cgroup_version;

static const cgroup_version cgroup_1 = {"/sys/fs/cgroup/memory", "memory.limit_in_bytes",
                                        "total_rss ", "total_shmem "};
static const cgroup_version cgroup_2 = {"/sys/fs/cgroup", "memory.max", "anon ", "shmem "};

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static FILE *open_in(const char *folder, const char *name)
{
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    return length > 0 && length < (int)sizeof path ? fopen(path, "r") : NULL;
}

/* The number on the first line that starts with `key`, or else `otherwise`. */
static uint64_t number_in(const char *folder, const char *name, const char *key, uint64_t otherwise)
{
    FILE *const file = open_in(folder, name);
    if (!file)
        return otherwise;
    char line[256];
    bool found = false;
    while (!found && fgets(line, sizeof line, file))
        found = strncmp(line, key, strlen(key)) == 0;
    (void)fclose(file);
    if (!found)
        return otherwise;
    char *end = NULL;
    const uint64_t number = strtoull(line + strlen(key), &end, 10);
    return end > line + strlen(key) ? number : otherwise;
}

static uint64_t available(const char *root)
{
    const uint64_t kibibytes = number_in(root, "proc/meminfo", "MemAvailable:", 0);
    if (kibibytes > 0)
        return kibibytes * 1024;
    const long pages = sysconf(_SC_PHYS_PAGES);
    const long page_size = sysconf(_SC_PAGESIZE);
    return pages > 0 && page_size > 0 ? (uint64_t)pages * (uint64_t)page_size : UINT64_MAX;
}

static uint64_t left_in_group(const cgroup_version *version, const char *folder)
{
    const uint64_t limit = number_in(folder, version->limit_file, "", UINT64_MAX);
    if (limit > INT64_MAX / 2) /* how version 1 says that there is none */
        return UINT64_MAX;
    const uint64_t taken = number_in(folder, "memory.stat", version->anonymous, 0) +
                           number_in(folder, "memory.stat", version->shared, 0);
    return limit - least(taken, limit);
}

/* A container may be told the host's path and see only its own group, at the top. */
static uint64_t left_in_ancestors(const char *root, const cgroup_version *version,
                                  const char *group)
{
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%s%s%s", root, version->mount, group);
    const size_t top = strlen(root) + strlen(version->mount);
    uint64_t left = left_in_group(version, folder);
    for (char *slash = NULL; (slash = strrchr(folder, '/')) && (size_t)(slash - folder) >= top;) {
        *slash = '\0';
        left = least(left, left_in_group(version, folder));
    }
    return left;
}

/* Each line is "ID:CONTROLLERS:PATH". Version 2 names no controllers. */
static uint64_t left_in_cgroups(const char *root)
{
    FILE *const file = open_in(root, "proc/self/cgroup");
    uint64_t left = UINT64_MAX;
    if (!file)
        return left;
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        const char *const controllers = line + strcspn(line, ":");
        if (strncmp(controllers, "::", 2) == 0)
            left = least(left, left_in_ancestors(root, &cgroup_2, controllers + 2));
        else if (strncmp(controllers, ":memory:", 8) == 0)
            left = least(left, left_in_ancestors(root, &cgroup_1, controllers + 8));
    }
    (void)fclose(file);
    return left;
}

static uint64_t resource_limit(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur
                                                                               : UINT64_MAX;
}

size_t memory_to_spare(const char *root)
{
    const uint64_t physical = least(available(root), left_in_cgroups(root));
    const uint64_t allowed = least(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
    return (size_t)least(least(physical, allowed), SIZE_MAX);
}
