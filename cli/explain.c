#include "cli/explain.h"

#include "cli/answers.h"
#include "cli/interrupt.h"

static outcome set_update(request *asked, const char *none)
{
    (void)none;
    asked->is_update = true;
    return DONE;
}

static outcome set_analyze(request *asked, const char *none)
{
    (void)none;
    asked->analyzes = true;
    return DONE;
}

static outcome set_plan_format(request *asked, const char *name)
{
    if (nsp_format_named(name, &asked->format) != NSP_OK ||
        (asked->format != NSP_FORMAT_TEXT && asked->format != NSP_FORMAT_DOT))
        return fail(WRONG_USAGE, "--format takes text or dot; not '%s'", name);
    return DONE;
}

const option explain_options[] = {
    {"--analyze", NULL, ANY_COMMAND, set_analyze, "run it, and add each operator's rows and time"},
    {"--format", "NAME", ANY_COMMAND, set_plan_format, "text, or dot for Graphviz"},
    {"--update", NULL, ANY_COMMAND, set_update, "the text is an update"},
    {"--semantics", "NAME", ANY_COMMAND, set_semantics, "with --update: as for nsparql update"},
    {"--cut", "out|in", ANY_COMMAND, set_cut, "likewise"},
    {0},
};

outcome run_explain(session *work)
{
    TRY(prepare_query_or_update(work));
    const request *const asked = work->asked;
    interrupt_watch(work->query);
    const nsp_status status = (asked->analyzes ? nsp_analyze : nsp_explain)(
        work->query, asked->format, stream_write, &work->output);
    interrupt_watch(NULL);
    end_phase(work, asked->analyzes ? "run" : "plan", 0, NULL);
    return check_output(work, status);
}
