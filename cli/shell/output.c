#include "cli/shell/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/shell/database.h"
#include "cli/shell/words.h"

outcome close_output(shell *sh)
{
    const int descriptor = sh->work->output.descriptor;
    sh->work->output.descriptor = STDOUT_FILENO;
    sh->output_is_once = false;
    return descriptor == STDOUT_FILENO || close(descriptor) == 0 ? DONE : output_failed(errno);
}

static outcome open_output(shell *sh, const char *path)
{
    if (*path == '|')
        return fail(WRONG_USAGE, "results go to a file, and not to a command");
    if (is_store(path))
        return fail(BAD_INPUT, "%s is a store, and is not overwritten", path);
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (descriptor < 0)
        return fail(SYSTEM_FAILED, "cannot write %s: %s", path, strerror(errno));
    const outcome closed = close_output(sh);
    sh->work->output.descriptor = descriptor;
    return closed;
}

outcome dot_output(shell *sh, char *argument)
{
    char *path = NULL;
    TRY(take_only_path(argument, &path));
    const bool is_usual = !path || strcmp(path, "stdout") == 0 || strcmp(path, "-") == 0;
    const outcome result = is_usual ? close_output(sh) : open_output(sh, path);
    free(path);
    return result;
}

outcome dot_once(shell *sh, char *argument)
{
    if (!*argument)
        return fail(WRONG_USAGE, ".once needs a file");
    TRY(dot_output(sh, argument));
    sh->output_is_once = true;
    return DONE;
}

outcome flush_printed(void)
{
    return fflush(stdout) == 0 ? DONE : output_failed(errno);
}
