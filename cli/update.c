#include "cli/update.h"

#include <inttypes.h>
#include <stdio.h>

#include "cli/answers.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/session.h"

/* ---- Options ------------------------------------------------------------------------------- */

static outcome set_dry_run(request *asked, const char *none)
{
    (void)none;
    asked->is_dry_run = true;
    return check_status(nsp_options_set_dry_run(asked->querying, true));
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

/* ---- Commands ------------------------------------------------------------------------------ */

outcome run_prepared_update(session *work)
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
    TRY(prepare_update(work));
    if (!asked->is_dry_run)
        TRY(interrupt_defer());
    TRY(run_prepared_update(work));
    TRY(check_status(nsp_change_count(work->query, &removed, &added)));
    progress_stop();
    if (asked->is_dry_run)
        say("would remove %" PRIu64 " triple%s and add %" PRIu64, removed, plural(removed), added);
    else
        printf("removed %" PRIu64 " triple%s, added %" PRIu64 "\n", removed, plural(removed),
               added);
    return DONE;
}

outcome run_compact(session *work)
{
    TRY(interrupt_defer());
    TRY(check_database(work, nsp_compact(work->db, work->asked->loading)));
    end_phase(work, "compact", 0, NULL);
    return DONE;
}
