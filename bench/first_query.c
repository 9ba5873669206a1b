#include "bench/first_query.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench/process.h"

enum { PROCESSES = 7, NUMBER_SIZE = 24 };
enum { FLAG = 1, STORE, QUERY, ROWS, USE, ARGUMENT_COUNT };

static const char flag[] = "--first-query";

bool answer_as_new_process(int count, char **arguments)
{
    if (count != ARGUMENT_COUNT || strcmp(arguments[FLAG], flag) != 0)
        return false;
    nsp_db *const db = open_store(arguments[STORE], NSP_STORE_READ);
    const double taken = time_once(db, (workload){.query = arguments[QUERY],
                                                  .rows = strtoull(arguments[ROWS], NULL, 10),
                                                  .use = (consumption)number_in(arguments[USE])});
    nsp_close(db);
    if (write(STDOUT_FILENO, &taken, sizeof taken) != sizeof taken)
        die("cannot write: %s", strerror(errno));
    return true;
}

static double time_in_new_process(const char *program, const char *store, workload work)
{
    char rows[NUMBER_SIZE];
    char use[NUMBER_SIZE];
    (void)snprintf(rows, sizeof rows, "%" PRIu64, work.rows);
    (void)snprintf(use, sizeof use, "%d", (int)work.use);
    int descriptor = 0;
    const pid_t child = fork_with_pipe(&descriptor);
    if (child == 0) {
        if (dup2(descriptor, STDOUT_FILENO) >= 0)
            execlp(program, program, flag, store, work.query, rows, use, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    double taken = 0;
    collect_from(child, descriptor, &taken, sizeof taken);
    return taken;
}

double time_first_query(const char *program, const char *store, workload work)
{
    double times[PROCESSES];
    for (size_t i = 0; i < PROCESSES; i++)
        times[i] = time_in_new_process(program, store, work);
    return median_of(times, PROCESSES);
}
