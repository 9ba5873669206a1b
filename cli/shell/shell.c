#include "cli/shell/shell.h"

#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/shell/completion.h"
#include "cli/shell/database.h"
#include "cli/shell/dot_commands.h"
#include "cli/shell/output.h"
#include "cli/shell/settings.h"
#include "cli/shell/statements.h"

enum { DEEPEST_READ = 32 };

static outcome set_bail(request *asked, const char *none)
{
    (void)none;
    asked->bails = true;
    return DONE;
}

const option shell_options[] = {
    {"--bail", NULL, ANY_COMMAND, set_bail, "end a script at its first failure"},
    {"--timeout", "SECONDS", ANY_COMMAND, set_timeout, "give up on a statement after this long"},
    {0},
};

void note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    progress_clear();
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}

/* ---- Scripts ------------------------------------------------------------------------------- */

static outcome run_entry(shell *sh, entry *next)
{
    const dot_command *found = NULL;
    if (next->is_command) {
        found = find_dot_command(next->text);
        TRY(found && found->takes == A_STATEMENT ? script_take_statement(sh->input, next)
                                                 : script_take_line(sh->input, next));
    }
    script_remember(sh->input, next);
    report_from(sh->input->is_typed ? NULL : input_name(sh->input->file), next->line);
    restart_session(sh->work);
    return next->is_command ? run_dot_command(sh, found, next) : run_statement(sh, next);
}

/* Leaving would roll the transaction back, so someone who is typing has to ask twice. */
static bool confirms_leaving(shell *sh)
{
    if (!sh->input->is_typed || !sh->in_transaction || sh->told_of_transaction)
        return true;
    say("a transaction is open: use .commit or .rollback, or leave again to roll it back");
    sh->told_of_transaction = true;
    sh->is_leaving = sh->input->has_ended = false;
    return false;
}

/* Returns whether the script goes on. */
static bool take_turn(shell *sh)
{
    script *const input = sh->input;
    entry next = {0};
    input->prompt = sh->in_transaction ? "nsparql*> " : "nsparql> ";
    const outcome read = script_next(input, &next);
    const bool is_over = read == DONE && !next.text.bytes;
    const outcome result = read != DONE || is_over ? read : run_entry(sh, &next);
    report_from(NULL, 0);
    progress_stop();
    if (!input->is_typed && sh->first_fault == DONE)
        sh->first_fault = result;
    if (interrupt_reason()) {
        script_drop(input);
        return input->is_typed && interrupt_forget();
    }
    if (read != DONE)
        return false;
    if (is_over || sh->is_leaving)
        return !confirms_leaving(sh);
    sh->told_of_transaction = false;
    return input->is_typed || !sh->settings.bails || sh->first_fault == DONE;
}

static void run_script(shell *sh, script *input)
{
    script *const outer = sh->input;
    sh->input = input;
    while (take_turn(sh)) {
    }
    sh->input = outer;
    script_free(input);
}

outcome run_file(shell *sh, const char *file)
{
    if (sh->depth == DEEPEST_READ) {
        sh->is_leaving = !isatty(STDIN_FILENO);
        return fail(LIMIT_HIT, "scripts read each other more than %d deep", DEEPEST_READ);
    }
    script input;
    TRY(script_open(&input, file, sh->settings.encoding));
    const outcome earlier = sh->first_fault;
    sh->first_fault = DONE;
    sh->depth++;
    run_script(sh, &input);
    sh->depth--;
    const outcome result = sh->first_fault;
    sh->first_fault = earlier;
    return result;
}

/* ---- The session --------------------------------------------------------------------------- */

static outcome converse(shell *sh)
{
    TRY(check_status(nsp_options_set_timeout(sh->settings.querying, sh->settings.timeout)));
    TRY(adopt_format(sh));
    TRY(open_database(sh, sh->settings.data, sh->settings.data_count, false));
    progress_stop();
    TRY(interrupt_defer());
    script input;
    TRY(script_open(&input, "-", sh->settings.encoding));
    if (input.is_typed) {
        sh->shows_changes = true;
        note("nsparql %s. End a statement with ; and see .help for the rest.", nsp_version());
        (void)describe_database(sh);
        input.editor = editor_open(complete, sh);
    }
    run_script(sh, &input);
    if (interrupt_reason() && sh->first_fault == DONE)
        return LIMIT_HIT;
    return sh->first_fault;
}

outcome run_shell(session *work)
{
    const request *const asked = work->asked;
    shell sh = {.work = work, .settings = *asked};
    work->asked = &sh.settings;
    outcome result = converse(&sh);
    if (sh.in_transaction) {
        say("the open transaction is rolled back");
        result = result == DONE ? BAD_INPUT : result;
    }
    const outcome closed = close_output(&sh);
    free(sh.store);
    work->asked = asked;
    return result == DONE ? closed : result;
}
