#include "cli/interrupt.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "cli/progress.h"

#define LONGEST_TIMEOUT 1e8 /* three years, which every timer can hold */

/* A signal handler can reach only static storage. */
static nsp_query *_Atomic watched;
static atomic_bool deferred;
static atomic_int first_signal, ending_signal;

static void put(const char *text)
{
    const ssize_t ignored = write(STDERR_FILENO, text, strlen(text));
    (void)ignored;
}

static void on_signal(int number)
{
    const bool is_first = atomic_compare_exchange_strong(&first_signal, &(int){0}, number);
    if (number == SIGTERM || number == SIGHUP)
        ending_signal = number;
    nsp_query *const query = is_first ? watched : NULL;
    if (!query && !deferred) {
        progress_clear();
        put(program_name);
        put(": ");
        put(interrupt_reason());
        put("\n");
        _exit(LIMIT_HIT);
    }
    nsp_cancel(query);
    /* This signal may have come just before a system call that blocks. The next one ends that. */
    alarm(1);
}

/* Without SA_RESTART, so that a write to a full pipe is given up too. */
static bool handle(int number)
{
    struct sigaction action = {.sa_handler = on_signal};
    return sigfillset(&action.sa_mask) == 0 && sigaction(number, &action, NULL) == 0;
}

/* A shell has its background jobs ignore Ctrl-C, and nohup has them ignore SIGHUP. */
static bool handle_unless_ignored(int number)
{
    struct sigaction inherited;
    return sigaction(number, NULL, &inherited) == 0 &&
           (inherited.sa_handler == SIG_IGN || handle(number));
}

static bool set_alarm(double seconds)
{
    const int64_t microseconds = (int64_t)(seconds * 1e6) + 1;
    const struct itimerval timer = {
        .it_value = {(time_t)(microseconds / 1000000), (suseconds_t)(microseconds % 1000000)}};
    return setitimer(ITIMER_REAL, &timer, NULL) == 0;
}

static outcome check_listening(bool succeeded)
{
    return succeeded ? DONE : fail(SYSTEM_FAILED, "cannot listen for signals: %s", strerror(errno));
}

outcome interrupt_start(double timeout)
{
    const bool timed = timeout > 0 && timeout < LONGEST_TIMEOUT;
    return check_listening(handle(SIGALRM) && handle_unless_ignored(SIGINT) &&
                           (!timed || set_alarm(timeout)));
}

void interrupt_watch(nsp_query *query)
{
    watched = query;
}

outcome interrupt_defer(void)
{
    deferred = true;
    return check_listening(handle_unless_ignored(SIGTERM) && handle_unless_ignored(SIGHUP));
}

const char *interrupt_reason(void)
{
    if (first_signal == 0)
        return NULL;
    return first_signal == SIGALRM ? "the --timeout was reached" : "cancelled";
}

bool interrupt_forget(void)
{
    alarm(0);
    const int number = atomic_exchange(&first_signal, 0);
    if (ending_signal != 0)
        first_signal = number;
    return ending_signal == 0;
}

void interrupt_resume(void)
{
    const int number = ending_signal;
    if (number != 0 && signal(number, SIG_DFL) != SIG_ERR)
        (void)raise(number);
}
