/* What a whole process takes for a query on a small Turtle file, beside an empty program. */
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/harness.h"

enum { ROUNDS = 301, MOST_WORDS = 6 };

extern char **environ;

static const struct {
    const char *name;
    const char *words[MOST_WORDS];
} commands[] = {
    {"an empty program", {EMPTY_PROGRAM}},
    {"a query", {NSPARQL_PROGRAM, "query", "SELECT * { :Paris ?by ?to }", SMALL_FILE}},
    {"a path with `--rdfs`",
     {NSPARQL_PROGRAM, "query", "--rdfs", "SELECT * { :Paris :transport+ ?to }", SMALL_FILE}},
    {"a query with `REGEX` and `ORDER BY`",
     {NSPARQL_PROGRAM, "query", "SELECT * { ?s ?p ?o FILTER REGEX(STR(?s), 'ar') } ORDER BY ?o",
      SMALL_FILE}},
};

static double time_process(const char *const *words, const posix_spawn_file_actions_t *streams)
{
    char *arguments[MOST_WORDS];
    memcpy(arguments, words, sizeof arguments); /* posix_spawn's type lacks the const */
    pid_t child = 0;
    int ending = 0;
    const double start = milliseconds_now();
    const int error = posix_spawn(&child, words[0], streams, NULL, arguments, environ);
    if (error != 0 || waitpid(child, &ending, 0) != child)
        die("cannot run %s: %s", words[0], strerror(error ? error : errno));
    if (ending != 0)
        die("%s failed", words[0]);
    return milliseconds_now() - start;
}

int main(void)
{
    static double times[COUNT_OF(commands)][ROUNDS];
    posix_spawn_file_actions_t streams;
    if (posix_spawn_file_actions_init(&streams) != 0 ||
        posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) != 0)
        die("out of memory");
    /* They take turns, so that a busy machine slows them alike. */
    for (size_t round = 0; round < ROUNDS; round++)
        for (size_t i = 0; i < COUNT_OF(commands); i++)
            times[i][round] = time_process(commands[i].words, &streams);
    (void)posix_spawn_file_actions_destroy(&streams);

    printf("| process | ms | ratio |\n|---|--:|--:|\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const double taken = median_of(times[i], ROUNDS);
        printf("| %s | %.2f | %.2f× |\n", commands[i].name, taken,
               taken / median_of(times[0], ROUNDS));
    }
    return 0;
}
