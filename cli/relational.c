#include "cli/relational.h"

#include <inttypes.h>
#include <stdio.h>

#include "cli/answers.h"
#include "cli/interrupt.h"
#include "cli/progress.h"

static outcome set_data_only(request *asked, const char *none)
{
    (void)none;
    asked->is_data_only = true;
    return check_status(nsp_options_set_data_only(asked->loading, true));
}

static outcome add_dependency(request *asked, const char *text)
{
    const nsp_status status = nsp_options_add_functional_dependency(asked->loading, text);
    if (status == NSP_ERR_SYNTAX)
        return fail(WRONG_USAGE, "--fd takes a dependency such as 'TABLE: A,B -> C'; not '%s'",
                    text);
    asked->has_dependencies = true;
    return check_status(status);
}

const option import_options[] = {
    {"--data-only", NULL, ANY_COMMAND, set_data_only, "write the rows without the schema"},
    {"--fd", "DEPENDENCY", ANY_COMMAND, add_dependency,
     "add a constraint, such as 'TABLE: A,B -> C'"},
    {"--base", "IRI", ANY_COMMAND, set_base,
     "what the IRIs of tables and rows start with;\nends in /, and is by default DATABASE's URL"},
    {"--format", "NAME", ANY_COMMAND, set_result_format, GRAPH_FORMATS},
    {0},
};

const option export_options[] = {
    {"--rdfs", NULL, ANY_COMMAND, set_rdfs, "also export the rows and values that RDFS entails"},
    {"--rdfs=full", NULL, ANY_COMMAND, set_full_rdfs, "the same under W3C's whole RDFS regime"},
    {"--base", "IRI", ANY_COMMAND, set_base, "the base of relative IRIs in DATA"},
    {0},
};

outcome run_import(session *work)
{
    const request *const asked = work->asked;
    TRY(check_database(
        work, nsp_prepare_import(work->db, asked->database, asked->loading, &work->query)));
    return write_answer(work);
}

outcome run_export(session *work)
{
    const request *const asked = work->asked;
    uint64_t rows = 0;
    uint64_t left_out = 0;
    TRY(interrupt_defer());
    TRY(check_database(work,
                       nsp_export(work->db, asked->database, asked->querying, &rows, &left_out)));
    end_phase(work, "export", rows, "row");
    progress_stop();
    if (left_out > 0)
        say("left out %" PRIu64 " triple%s that fit%s no table", left_out, plural(left_out),
            left_out == 1 ? "s" : "");
    printf("exported %" PRIu64 " row%s\n", rows, plural(rows));
    return DONE;
}
