#include "cli/check.h"

#include "cli/answers.h"

static outcome set_report_format(request *asked, const char *name)
{
    if (nsp_format_named(name, &asked->format) != NSP_OK)
        return fail(WRONG_USAGE, "--format takes text, " ROW_FORMATS "; not '%s'", name);
    return DONE;
}

const option check_options[] = {
    {"--format", "NAME", ANY_COMMAND, set_report_format,
     "text, or a row for each violation:\n" ROW_FORMATS},
    {0},
};

outcome run_check(session *work)
{
    TRY(check_prepared(work, nsp_prepare_check(work->db, work->asked->querying, &work->query)));
    TRY(write_result(work, NSP_FORMAT_TEXT));
    return nsp_row_count(work->query) > 0 ? ANSWER_IS_NO : DONE;
}
