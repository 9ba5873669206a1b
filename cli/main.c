/* The start and end of every program that has a table of commands. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/session.h"

static outcome serve(const request *asked)
{
    if (asked->version)
        printf("%s %s\n", program_name, nsp_version());
    else if (asked->help)
        print_help(asked->command);
    else
        TRY(run_session(asked));
    /* Some file systems tell of a full disk only now. */
    return fclose(stdout) == 0 ? DONE : output_failed(errno);
}

/* Else a store's draft could get the number of a standard stream, and the text that is meant for
 * that. Each is opened the wrong way round, so that using it fails as it would have. */
static bool occupy_closed_streams(void)
{
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; number++)
        if (fcntl(number, F_GETFD) < 0 &&
            open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY) != number)
            return false;
    return true;
}

int main(int count, char **arguments)
{
    if (!occupy_closed_streams())
        return SYSTEM_FAILED;
    /* A closed pipe and a file-size limit then show as failed writes. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)setvbuf(stderr, NULL, _IOLBF, BUFSIZ);

    request asked = {0};
    outcome result = parse_arguments((size_t)count, arguments, &asked);
    if (result == DONE)
        result = serve(&asked);
    else if (result == WRONG_USAGE)
        point_to_help(asked.command);
    request_free(&asked);
    return (int)result;
}
