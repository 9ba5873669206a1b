/* The start and end of every program that has a table of commands. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/hints.h"
#include "cli/interrupt.h"
#include "cli/loading.h"
#include "cli/progress.h"

static outcome read_text(session *work)
{
    const request *const asked = work->asked;
    if (asked->text_file_count == 0) {
        work->text = nsp_text_of(asked->text);
        return DONE;
    }
    TRY(read_query_text(asked->text_files[0], asked->encoding, &work->from_file));
    work->text = (nsp_text){work->from_file.bytes, work->from_file.length};
    return set_text_source(asked, asked->text_files[0]);
}

static outcome run_steps(session *work)
{
    const bool runs_many = command_has(work->asked, MEASURES | CONVERSES);
    TRY(interrupt_start(runs_many ? 0 : work->asked->timeout));
    if (!runs_many) {
        TRY(read_text(work));
        TRY(load_data(work, work->asked->store));
    }
    return work->asked->command->run(work);
}

static outcome run_session(const request *asked)
{
    const double now = seconds_now();
    session work = {
        .asked = asked, .output.descriptor = STDOUT_FILENO, .start = now, .phase_start = now};
    const outcome result = run_steps(&work);
    progress_stop();
    if (result == BAD_INPUT)
        hint_at_slip(&work);
    if (asked->stats && !command_has(asked, MEASURES))
        (void)fprintf(stderr, "%-8s%12.3f MiB  at the peak\n", "memory",
                      (double)session_peak_memory(&work) / (1 << 20));
    nsp_finalize(work.query);
    nsp_close(work.db);
    free(work.from_file.bytes);
    if (result != DONE)
        interrupt_resume();
    return result;
}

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
