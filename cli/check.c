#include "cli/check.h"

#include "cli/answers.h"

static outcome set_report_format(request *asked, const char *name)
{
    nsp_format *const format = &asked->format;
    if (nsp_format_named(name, format) != NSP_OK ||
        (*format != NSP_FORMAT_TEXT && *format != NSP_FORMAT_TURTLE &&
         (*format < NSP_FORMAT_TABLE || *format > NSP_FORMAT_SPREADSHEET)))
        return fail(WRONG_USAGE, "--format takes text, turtle, " ROW_FORMATS "; not '%s'", name);
    return DONE;
}

static outcome set_normal_form(request *asked, const char *none)
{
    (void)none;
    asked->tests_normal_form = true;
    return DONE;
}

const option check_options[] = {
    {"--normal-form", NULL, ANY_COMMAND, set_normal_form,
     "test the schema for redundancy, and ignore the data"},
    {"--format", "NAME", ANY_COMMAND, set_report_format,
     "text, or a row for each violation:\n" ROW_FORMATS ";\nwith --normal-form: text or turtle"},
    {"--rdfs", NULL, ANY_COMMAND, set_rdfs, "count the triples that RDFS entails as stored"},
    {"--rdfs=full", NULL, ANY_COMMAND, set_full_rdfs, "the same under W3C's whole RDFS regime"},
    {"--base", "IRI", ANY_COMMAND, set_base, "the base of relative IRIs in DATA"},
    {0},
};

/* The answer must reach the exit status even if the reader of the output has gone. */
static nsp_status write_while_read(void *user, const char *bytes, size_t length)
{
    const stream *const output = user;
    const nsp_status status = output->failure ? NSP_OK : stream_write(user, bytes, length);
    return output->failure ? NSP_OK : status;
}

static outcome test_normal_form(session *work)
{
    const request *const asked = work->asked;
    bool is_normal = false;
    TRY(check_database(work, nsp_check_normal_form(work->db, asked->querying, asked->format,
                                                   write_while_read, &work->output, &is_normal)));
    end_phase(work, "run", 0, NULL);
    if (work->output.failure)
        TRY(output_failed(work->output.failure));
    return is_normal ? DONE : ANSWER_IS_NO;
}

outcome run_check(session *work)
{
    if (work->asked->tests_normal_form)
        return test_normal_form(work);
    if (work->asked->format == NSP_FORMAT_TURTLE)
        return fail(WRONG_USAGE, "--format turtle needs --normal-form");
    TRY(check_prepared(work, nsp_prepare_check(work->db, work->asked->querying, &work->query)));
    TRY(write_result(work, NSP_FORMAT_TEXT));
    return nsp_row_count(work->query) > 0 ? ANSWER_IS_NO : DONE;
}
