#include "bench/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

cost measure_command(const char *const *words)
{
    char *const *arguments = NULL;
    memcpy(&arguments, &words, sizeof arguments); /* posix_spawn's type lacks a const */
    posix_spawn_file_actions_t quiet;
    if (posix_spawn_file_actions_init(&quiet) != 0 ||
        posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) != 0 ||
        posix_spawn_file_actions_adddup2(&quiet, STDOUT_FILENO, STDERR_FILENO) != 0)
        die("out of memory");
    pid_t child = 0;
    int ending = 0;
    struct rusage usage;
    const double start = milliseconds_now();
    const int error = posix_spawnp(&child, words[0], &quiet, NULL, arguments, environ);
    if (error != 0 || wait4(child, &ending, 0, &usage) != child)
        die("cannot run %s: %s", words[0], strerror(error ? error : errno));
    const double taken = milliseconds_now() - start;
    (void)posix_spawn_file_actions_destroy(&quiet);
    if (ending == 0)
        return (cost){taken, (double)usage.ru_maxrss / (1 << 10)};
    for (const char *const *word = words; *word; word++)
        put(stderr, "%s ", *word);
    die("failed");
}

double time_command(const char *const *words)
{
    return measure_command(words).milliseconds;
}

pid_t fork_with_pipe(int *descriptor)
{
    enum { READING, WRITING };
    int ends[2];
    /* What is still buffered would be printed by both. */
    const pid_t child = fflush(stdout) == 0 && pipe(ends) == 0 ? fork() : -1;
    if (child < 0)
        die("cannot start a process: %s", strerror(errno));
    *descriptor = ends[child == 0 ? WRITING : READING];
    (void)close(ends[child == 0 ? READING : WRITING]);
    return child;
}

void collect_from(pid_t child, int descriptor, void *result, size_t size)
{
    if (read(descriptor, result, size) != (ssize_t)size || waitpid(child, NULL, 0) != child)
        die("a new process gave no result");
    (void)close(descriptor);
}
