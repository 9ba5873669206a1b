/* nsparql-bench: its options and its steps. The rest of a program is in cli/. */
#include "bench/compare/answers.h"
#include "bench/compare/output.h"
#include "bench/compare/timing.h"
#include "bench/compare/updating.h"
#include "bench/compare/workload.h"
#include "cli/commands.h"
#include "cli/interrupt.h"
#include "cli/options.h"
#include "cli/progress.h"

/* What this program's own options have set. */
static struct {
    effort spent;
    bool is_plain, reopens;
    writer format;
    const char *json_file, *chart_file;
} chosen = {.spent.budget = 1, .format = write_table};

static outcome set_plain(request *asked, const char *none)
{
    (void)asked, (void)none;
    chosen.is_plain = true;
    return DONE;
}

static outcome set_reopen(request *asked, const char *none)
{
    (void)asked, (void)none;
    chosen.reopens = true;
    return DONE;
}

static outcome set_runs(request *asked, const char *count)
{
    (void)asked;
    TRY(read_count("--runs", count, &chosen.spent.runs));
    if (chosen.spent.runs > MOST_CHOSEN_RUNS)
        return fail(WRONG_USAGE, "--runs takes at most %d; not '%s'", MOST_CHOSEN_RUNS, count);
    return DONE;
}

static outcome set_budget(request *asked, const char *seconds)
{
    (void)asked;
    return read_seconds("--budget", seconds, &chosen.spent.budget);
}

static outcome set_format(request *asked, const char *name)
{
    (void)asked;
    if (strcmp(name, "table") == 0)
        chosen.format = write_table;
    else if (strcmp(name, "json") == 0)
        chosen.format = write_json;
    else if (strcmp(name, "svg") == 0)
        chosen.format = write_chart;
    else
        return fail(WRONG_USAGE, "--format takes table, json, svg; not '%s'", name);
    return DONE;
}

static outcome set_destination(const char **destination, const char *file, const char *opening)
{
    if (*file == '-')
        return fail(WRONG_USAGE, "'%s' is no name for a report; for standard output, use --format",
                    file);
    *destination = file;
    return check_destination(file, opening);
}

static outcome set_json_file(request *asked, const char *file)
{
    (void)asked;
    return set_destination(&chosen.json_file, file, "{\n  \"");
}

static outcome set_chart_file(request *asked, const char *file)
{
    (void)asked;
    return set_destination(&chosen.chart_file, file, "<svg");
}

/* Goes on after a query has failed, and returns the worst outcome. */
static outcome run_trials(sides *both)
{
    outcome result = DONE;
    for (size_t i = 0; i < both->all->trial_count && !interrupt_reason(); i++) {
        trial *const t = &both->all->trials[i];
        if (t->shape.is_update)
            continue;
        result = worse(result, time_query(both, chosen.spent, t));
        if (!interrupt_reason())
            result = worse(result, check_answers(both, t));
    }
    end_phase(both->work, "queries", 0, NULL);
    return result;
}

static outcome write_reports(const results *all)
{
    progress_stop();
    outcome result = write_results(NULL, chosen.format, all);
    if (chosen.json_file)
        result = worse(result, write_results(chosen.json_file, write_json, all));
    if (chosen.chart_file)
        result = worse(result, write_results(chosen.chart_file, write_chart, all));
    return result;
}

static outcome run_steps(sides *both)
{
    TRY(read_workload(both->work->asked, both->all));
    if (both->work->asked->has_semantics_or_cut && update_count(both->all) == 0)
        return fail(WRONG_USAGE, "--semantics and --cut are for updates, and there is none");
    TRY(sides_open(both));
    outcome result = run_trials(both);
    if (update_count(both->all) > 0 && !interrupt_reason())
        result = worse(result, time_updates(both, chosen.spent));
    if (interrupt_reason())
        return fail(LIMIT_HIT, "%s", interrupt_reason());
    return worse(result, write_reports(both->all));
}

static outcome run_benchmark(session *work)
{
    results all = {.entailment = work->asked->entailment, .reopens = chosen.reopens};
    if (chosen.is_plain && all.entailment != NSP_ENTAIL_NONE)
        return fail(WRONG_USAGE, "--plain and --rdfs exclude each other");
    if (chosen.is_plain && work->asked->has_semantics_or_cut)
        return fail(WRONG_USAGE, "--plain excludes --semantics and --cut");
    if (!chosen.is_plain && all.entailment == NSP_ENTAIL_NONE)
        all.entailment = NSP_ENTAIL_RDFS;
    sides both = {.work = work, .all = &all};
    const outcome result = run_steps(&both);
    sides_close(&both);
    workload_free(&all);
    return result;
}

static const option own_options[] = {
    {"-f", "FILE", MEASURES, add_text_file,
     "read a query or an update from FILE, or from each *.rq\nand *.ru of a folder; may be "
     "repeated"},
    {"--runs", "N", MEASURES, set_runs, "time each query N times, after a first run"},
    {"--budget", "SECONDS", MEASURES, set_budget,
     "without --runs, make 3 to 100 runs, as fit into this\ntime for each query; by default 1"},
    {"--reopen", NULL, MEASURES, set_reopen, "make every run on a newly opened store"},
    {"--plain", NULL, MEASURES, set_plain, "only time the queries: no RDFS, and no closure"},
    {"--semantics", "NAME", MEASURES, set_semantics, "of updates, as for nsparql update"},
    {"--cut", "out|in", MEASURES, set_cut, "likewise"},
    {"--format", "NAME", MEASURES, set_format, "of standard output: table, json, svg"},
    {"--json", "FILE", MEASURES, set_json_file, "also write JSON to FILE"},
    {"--svg", "FILE", MEASURES, set_chart_file, "also write a chart to FILE"},
    {"--timeout", "SECONDS", MEASURES, set_timeout,
     "give up a query's run, or the closure, after this long"},
    {0},
};

const char program_name[] = "nsparql-bench";

const command commands[] = {
    {program_name, READS_DATA | NEEDS_DATA | TAKES_TEXT | MEASURES, run_benchmark,
     "[OPTION...] (TEXT | -f FILE_OR_FOLDER) DATA...", "time queries with and without the closure",
     "Answers each query under RDFS twice: by translation, as 'nsparql query --rdfs'\n"
     "does, and on the materialised closure. Checks that the answers are equal, and\n"
     "reports time, size, memory, and when the closure would have paid off.\n"
     "An update is timed beside recomputing the closure, and changes no file.\n"
     "--rdfs is the default, and --memory is for both sides together.\n\n"
     "Exit status: 0 done, even if the closure is too large; 1 a bad query or file;\n"
     "2 wrong usage; 3 a query hit a limit; 4 answers differ, or an update is refused;\n"
     "5 the system failed.\n",
     "  nsparql-bench 'SELECT ?x { ?x a :Person }' people.nt.gz schema.owl\n"
     "  nsparql-bench -f queries/ --json times.json --svg times.svg people.nsp\n"
     "  nsparql-bench --semantics causes 'DELETE DATA { :Ann a :Person }' people.nsp\n"
     "  nsparql-bench --plain --runs 20 -f routes.rq -f hubs.rq travel.ttl\n",
     own_options},
    {0},
};
