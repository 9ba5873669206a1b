#include "cli/shell/statements.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/answers.h"
#include "cli/explain.h"
#include "cli/loading.h"
#include "cli/shell/output.h"
#include "cli/shell/settings.h"
#include "cli/shell/words.h"
#include "cli/update.h"

/* Lines that were typed have no numbers, so there each text counts its own. */
static outcome set_text(shell *sh, const entry *text)
{
    nsp_options *const querying = sh->settings.querying;
    const bool is_typed = sh->input->is_typed;
    sh->work->text = text->text;
    sh->settings.is_update = text->kind != NSP_STATEMENT_QUERY;
    TRY(set_text_source(&sh->settings, sh->input->file));
    if (is_typed)
        TRY(check_status(nsp_options_set_source_name(querying, NULL)));
    return check_status(nsp_options_set_source_position(querying, is_typed ? 1 : text->line,
                                                        is_typed ? 1 : text->column));
}

outcome run_answer(shell *sh, outcome (*answer)(shell *, const entry *), const entry *argument)
{
    TRY(set_text(sh, argument));
    outcome result = answer(sh, argument);
    const bool has_written = sh->work->output.is_used;
    if (sh->shows_time && sh->work->query)
        note("time: %.3f ms", (seconds_now() - sh->work->start) * 1e3);
    if (sh->output_is_once &&
        (has_written || result != DONE || (sh->work->query && !sh->settings.is_update)))
        result = worse(result, close_output(sh));
    nsp_finalize(sh->work->query);
    sh->work->query = NULL;
    return result;
}

/* ---- Statements ---------------------------------------------------------------------------- */

static outcome apply_update(shell *sh)
{
    uint64_t removed = 0;
    uint64_t added = 0;
    TRY(run_prepared_update(sh->work));
    TRY(check_status(nsp_change_count(sh->work->query, &removed, &added)));
    if (sh->shows_changes)
        note("removed %" PRIu64 " triple%s, added %" PRIu64, removed, plural(removed), added);
    if (sh->store || sh->told_of_memory || removed + added == 0)
        return DONE;
    say("changes are in memory alone, and no file is changed; .dump writes the data out");
    sh->told_of_memory = true;
    return DONE;
}

static outcome answer_statement(shell *sh, const entry *statement)
{
    session *const work = sh->work;
    const outcome prepared = prepare_query_or_update(work);
    /* They last even if the rest is bad, which is likely to be typed again without them. */
    const nsp_status declared = nsp_options_declare(sh->settings.querying, statement->text);
    TRY(prepared);
    TRY(check_status(declared));
    if (statement->kind != NSP_STATEMENT_QUERY)
        return statement->kind == NSP_STATEMENT_UPDATE ? apply_update(sh) : DONE;
    use_format(sh, nsp_query_kind(work->query) == NSP_RESULT_TRIPLES ? FOR_GRAPHS : FOR_ROWS);
    return write_answer(work);
}

outcome run_statement(shell *sh, const entry *statement)
{
    return run_answer(sh, answer_statement, statement);
}

/* ---- Dot-commands -------------------------------------------------------------------------- */

static outcome explain(shell *sh, const entry *statement, bool analyzes)
{
    if (statement->kind < NSP_STATEMENT_QUERY)
        return fail(WRONG_USAGE, "a query or an update is expected after the command");
    sh->settings.analyzes = analyzes;
    use_format(sh, FOR_PLANS);
    return run_explain(sh->work);
}

outcome dot_explain(shell *sh, const entry *statement)
{
    return explain(sh, statement, false);
}

outcome dot_analyze(shell *sh, const entry *statement)
{
    return explain(sh, statement, true);
}

/* That there is no proof is an answer, and no reason for a script to fail. */
outcome dot_why(shell *sh, const entry *triple)
{
    if (triple->text.length == 0)
        return fail(WRONG_USAGE, ".why needs a subject, a predicate and an object");
    use_format(sh, FOR_PLANS);
    const outcome result = run_why(sh->work);
    return result == ANSWER_IS_NO ? DONE : result;
}

outcome dot_dump(shell *sh, const entry *none)
{
    (void)none;
    use_format(sh, FOR_GRAPHS);
    return run_dump(sh->work);
}

static outcome answer_path(shell *sh, entry path, char *line)
{
    request *const asked = &sh->settings;
    char *rest = line + strspn(line, " \t");
    while (strncmp(rest, "--", 2) == 0) {
        const char *const name = take_word(&rest);
        const option *const row = find_option(common_options, name);
        if (!row || row->needs != TAKES_PATH)
            return fail(WRONG_USAGE, ".path does not take %s", name);
        TRY(apply_option(asked, row, name, takes_next(row, name) ? take_word(&rest) : NULL));
    }
    if (!*rest)
        return fail(WRONG_USAGE, ".path needs an expression, after any options");
    path.column += (size_t)(rest - line);
    path.text = nsp_text_of(rest);
    TRY(set_text(sh, &path));
    use_format(sh, FOR_ROWS);
    return run_path(sh->work);
}

outcome dot_path(shell *sh, const entry *argument)
{
    char *const line = strndup(argument->text.bytes, argument->text.length);
    if (!line)
        return out_of_memory();
    const outcome result = answer_path(sh, *argument, line);
    sh->settings.from = sh->settings.to = NULL;
    free(line);
    return worse(result, check_status(nsp_options_set_witness(sh->settings.querying, false)));
}
