#include "cli/interrupt.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#define LONGEST_TIMEOUT 1e8 /* three years, which every timer can hold */

/* A signal handler can reach only static storage. */
static nsp_query *_Atomic watched;
static const char *_Atomic reason;

static void put(const char *text)
{
    const ssize_t ignored = write(STDERR_FILENO, text, strlen(text));
    (void)ignored;
}

static void on_signal(int number)
{
    const char *const why = number == SIGALRM ? "the --timeout was reached" : "cancelled";
    nsp_query *const query = atomic_exchange(&watched, NULL);
    if (!query) {
        put("nsparql: ");
        put(why);
        put("\n");
        _exit(LIMIT_HIT);
    }
    reason = why;
    nsp_cancel(query);
}

/* Without SA_RESTART, so that a write to a full pipe is given up too. */
static bool handle(int number)
{
    struct sigaction action = {.sa_handler = on_signal};
    return sigfillset(&action.sa_mask) == 0 && sigaction(number, &action, NULL) == 0;
}

/* A shell has its background jobs ignore Ctrl-C. */
static bool handle_ctrl_c(void)
{
    struct sigaction inherited;
    return sigaction(SIGINT, NULL, &inherited) == 0 &&
           (inherited.sa_handler == SIG_IGN || handle(SIGINT));
}

/* Rings again a second later, in case the query has not stopped by then. */
static bool set_alarm(double seconds)
{
    const int64_t microseconds = (int64_t)(seconds * 1e6) + 1;
    const struct itimerval timer = {
        .it_value = {(time_t)(microseconds / 1000000), (suseconds_t)(microseconds % 1000000)},
        .it_interval.tv_sec = 1};
    return handle(SIGALRM) && setitimer(ITIMER_REAL, &timer, NULL) == 0;
}

outcome interrupt_start(double timeout)
{
    if (!handle_ctrl_c() || (timeout > 0 && timeout < LONGEST_TIMEOUT && !set_alarm(timeout)))
        return fail(SYSTEM_FAILED, "cannot listen for signals: %s", strerror(errno));
    return DONE;
}

void interrupt_watch(nsp_query *query)
{
    watched = query;
}

const char *interrupt_reason(void)
{
    return reason;
}
