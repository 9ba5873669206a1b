#include "cli/answers.h"

#include <unistd.h>

#include "cli/interrupt.h"

outcome check_prepared(session *work, nsp_status status)
{
    TRY(check_database(work, status));
    end_phase(work, "prepare", 0, NULL);
    return DONE;
}

outcome prepare_update(session *work)
{
    nsp_options *const querying = work->asked->querying;
    TRY(check_status(nsp_options_set_load_files(querying, true)));
    return check_prepared(work, nsp_prepare_update(work->db, work->text, querying, &work->query));
}

outcome prepare_query_or_update(session *work)
{
    const request *const asked = work->asked;
    if (asked->is_update)
        return prepare_update(work);
    return check_prepared(work, nsp_prepare(work->db, work->text, asked->querying, &work->query));
}

outcome write_result(session *work, nsp_format by_default)
{
    const nsp_format chosen = work->asked->format;
    interrupt_watch(work->query);
    const nsp_status status = nsp_write(
        work->query, chosen == NSP_FORMAT_AUTO ? by_default : chosen, stream_write, &work->output);
    interrupt_watch(NULL);
    end_phase(work, "run", nsp_row_count(work->query), "row");
    return check_output(work, status);
}

outcome write_answer(session *work)
{
    if (!isatty(work->output.descriptor))
        return write_result(work, NSP_FORMAT_AUTO);
    const bool graph = nsp_query_kind(work->query) == NSP_RESULT_TRIPLES;
    return write_result(work, graph ? NSP_FORMAT_TURTLE : NSP_FORMAT_TABLE);
}

outcome run_query(session *work)
{
    TRY(prepare_query_or_update(work));
    return write_answer(work);
}

outcome run_path(session *work)
{
    const request *const asked = work->asked;
    TRY(check_prepared(work, nsp_prepare_path(work->db, work->text, asked->from, asked->to,
                                              asked->querying, &work->query)));
    return write_answer(work);
}

static outcome set_proof_format(request *asked, const char *name)
{
    if (nsp_format_named(name, &asked->format) != NSP_OK)
        return fail(WRONG_USAGE, "--format takes text, dot, " ROW_FORMATS "; not '%s'", name);
    return DONE;
}

const option why_options[] = {
    {"--format", "NAME", ANY_COMMAND, set_proof_format,
     "text, dot for Graphviz, or a row for each step:\n" ROW_FORMATS},
    {0},
};

outcome run_why(session *work)
{
    const nsp_format format = work->asked->format;
    TRY(check_prepared(work,
                       nsp_prepare_why(work->db, work->text, work->asked->querying, &work->query)));
    TRY(write_result(work, NSP_FORMAT_TEXT));
    if (nsp_row_count(work->query) > 0)
        return DONE;
    const bool is_said = format == NSP_FORMAT_AUTO || format == NSP_FORMAT_TEXT;
    return is_said ? ANSWER_IS_NO : fail(ANSWER_IS_NO, "the triple is not entailed");
}

outcome run_dump(session *work)
{
    TRY(check_prepared(work, nsp_prepare_dump(work->db, work->asked->querying, &work->query)));
    return write_result(work, NSP_FORMAT_NQUADS);
}
