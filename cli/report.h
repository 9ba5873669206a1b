/* Messages on standard error, and exit statuses. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "nsparql.h"

/** How the program ends. The values are its exit statuses. */
typedef enum {
    DONE = 0,
    BAD_INPUT = 1,
    WRONG_USAGE = 2,
    LIMIT_HIT = 3,
    ANSWER_IS_NO = 4,
    SYSTEM_FAILED = 5
} outcome;

/** What messages start with. Each program defines it. */
extern const char program_name[];

/** Returns from the calling function unless `call` gives DONE. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const outcome tried_ = (call);                                                             \
        if (tried_ != DONE)                                                                        \
            return tried_;                                                                         \
    } while (0)

/** For work that goes on after a failure. */
static inline outcome worse(outcome a, outcome b)
{
    return a > b ? a : b;
}

/** Has messages start with this place in a script, which is borrowed, rather than with the
 *  program's name. NULL ends that. */
void report_from(const char *script, uint64_t line);

/** Prints one line. Whatever a terminal could act on is shown as \xNN, and what could be a
 *  password is left out. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/** The ending of a noun after `count`. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/** Says why, and yields `result`. A macro, so that static analysis sees the result. */
#define fail(result, ...) (say(__VA_ARGS__), (result))

#define out_of_memory() fail(LIMIT_HIT, "out of memory: the system's memory limit was reached")

/** Reports a failure for which the library has nothing but its status. */
outcome check_status(nsp_status status);

/** Reports the error of a call that gave `status`, if that is a failure. */
outcome check_error(nsp_status status, const nsp_error *error);

/** An nsp_warning_fn. */
void report_warning(void *unused, const nsp_error *warning);

#endif
