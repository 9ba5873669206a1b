#include "cli/update.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/session.h"

/* ---- Options ------------------------------------------------------------------------------- */

outcome set_semantics(request *asked, const char *name)
{
    nsp_semantics semantics = NSP_SEMANTICS_DEFAULT;
    if (nsp_semantics_named(name, &semantics) != NSP_OK)
        return fail(WRONG_USAGE,
                    "--semantics takes stored, keep-effects, effects, causes, reduced, "
                    "reduced-causes, conservative or aggressive; not '%s'",
                    name);
    asked->has_meaning = true;
    return check_status(nsp_options_set_semantics(asked->querying, semantics));
}

outcome set_cut(request *asked, const char *side)
{
    const bool is_out = strcmp(side, "out") == 0;
    if (!is_out && strcmp(side, "in") != 0)
        return fail(WRONG_USAGE, "--cut takes out or in; not '%s'", side);
    asked->has_meaning = true;
    return check_status(nsp_options_set_cut(asked->querying, is_out ? NSP_CUT_OUT : NSP_CUT_IN));
}

static outcome set_dry_run(request *asked, const char *none)
{
    (void)none;
    asked->is_dry_run = true;
    return check_status(nsp_options_set_dry_run(asked->querying, true));
}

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

const option update_options[] = {
    {"--dry-run", NULL, ANY_COMMAND, set_dry_run, "print the changes, and make none"},
    {"--semantics", "NAME", ANY_COMMAND, set_semantics,
     "what deleting a triple does under RDFS:\n"
     "stored: removes it if stored (the default of --rdfs)\n"
     "keep-effects: leaves what it entailed\n"
     "effects: also removes what it entails\n"
     "causes: also removes all that entails it\n"
     "reduced: as stored, then drops redundant triples\n"
     "reduced-causes: the same, and all that entails it\n"
     "conservative: keeps all else, or is refused\n"
     "aggressive: removes stored triples only, or is refused"},
    {"--cut", "out|in", ANY_COMMAND, set_cut,
     "delete an entailed subclass or subproperty triple by\n"
     "cutting where its paths leave, or where they arrive"},
    {"--format", "NAME", ANY_COMMAND, set_result_format, "of a dry run: patch, or\n" ROW_FORMATS},
    {"--encoding", "NAME", ANY_COMMAND, set_encoding, "that of FILE, such as windows-1252"},
    {0},
};

const option explain_options[] = {
    {"--analyze", NULL, ANY_COMMAND, set_analyze, "run it, and add each operator's rows and time"},
    {"--format", "NAME", ANY_COMMAND, set_plan_format, "text, or dot for Graphviz"},
    {"--update", NULL, ANY_COMMAND, set_update, "the text is an update"},
    {"--semantics", "NAME", ANY_COMMAND, set_semantics, "with --update: as for nsparql update"},
    {"--cut", "out|in", ANY_COMMAND, set_cut, "likewise"},
    {0},
};

/* ---- Commands ------------------------------------------------------------------------------ */

outcome run_request(session *work)
{
    interrupt_watch(work->query);
    const nsp_status status = work->asked->is_dry_run ? nsp_write(work->query, work->asked->format,
                                                                  stream_write, &work->output)
                                                      : nsp_step(work->query);
    interrupt_watch(NULL);
    end_phase(work, "run", 0, NULL);
    return check_output(work, status);
}

outcome run_update(session *work)
{
    const request *const asked = work->asked;
    uint64_t removed = 0;
    uint64_t added = 0;
    TRY(check_status(nsp_options_set_load_files(asked->querying, true)));
    TRY(check_database(work,
                       nsp_prepare_update(work->db, work->text, asked->querying, &work->query)));
    end_phase(work, "prepare", 0, NULL);
    if (!asked->is_dry_run)
        TRY(interrupt_defer());
    TRY(run_request(work));
    TRY(check_status(nsp_change_count(work->query, &removed, &added)));
    progress_stop();
    const char *const plural = removed == 1 ? "" : "s";
    if (asked->is_dry_run)
        say("would remove %" PRIu64 " triple%s and add %" PRIu64, removed, plural, added);
    else
        printf("removed %" PRIu64 " triple%s, added %" PRIu64 "\n", removed, plural, added);
    return DONE;
}

outcome run_compact(session *work)
{
    TRY(interrupt_defer());
    TRY(check_database(work, nsp_compact(work->db, work->asked->loading)));
    end_phase(work, "compact", 0, NULL);
    return DONE;
}
