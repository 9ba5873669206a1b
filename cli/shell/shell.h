/* nsparql shell: one session that runs statement after statement. */
#ifndef CLI_SHELL_SHELL_H
#define CLI_SHELL_SHELL_H

#include "cli/options.h"
#include "cli/session.h"
#include "cli/shell/script.h"

typedef enum { FOR_ROWS, FOR_GRAPHS, FOR_PLANS, FORMAT_USES } format_use;

typedef struct shell {
    session *work;
    request settings; /* what `work` is asked, as dot-commands have changed it */
    const char *semantics, *cut, *formats[FORMAT_USES]; /* static names, or NULL for the default */
    bool shows_time, shows_changes;

    script *input;       /* the innermost */
    unsigned depth;      /* of .read */
    outcome first_fault; /* in a script */
    bool is_leaving, told_of_transaction;

    char *store; /* its path; NULL if the data is in memory */
    bool in_transaction, told_of_memory;
    bool output_is_once;
} shell;

extern const option shell_options[];

outcome run_shell(session *work);

/** Runs the script in `file`. Its failures are reported, and noted in `first_fault`. */
outcome run_file(shell *sh, const char *file);

/** Tells on standard error of something that is neither a result nor a fault. */
void note(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
