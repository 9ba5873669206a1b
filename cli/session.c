#include "cli/session.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/memory.h"
#include "cli/progress.h"

#define LOOK_SECONDS 0.002

double seconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void end_phase(session *work, const char *name, uint64_t count, const char *unit)
{
    if (!work->asked->stats)
        return;
    progress_clear();
    const double now = seconds_now();
    (void)fprintf(stderr, "%-8s%12.3f ms", name, (now - work->phase_start) * 1e3);
    if (unit)
        (void)fprintf(stderr, "   %" PRIu64 " %s%s", count, unit, count == 1 ? "" : "s");
    (void)fputc('\n', stderr);
    work->phase_start = now;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t peak_memory(nsp_db *db)
{
    size_t peak = 0;
    return nsp_memory_used(db, NULL, &peak, false) == NSP_OK ? peak : 0;
}

/* An nsp_progress_fn. */
static nsp_status keep_watch(void *user, nsp_phase phase, uint64_t done, uint64_t total)
{
    session *const work = user;
    const double now = seconds_now();
    if (now >= work->next_look) {
        work->next_look = now + LOOK_SECONDS;
        work->is_frugal = work->is_frugal || become_frugal(work->memory_limit);
        progress_show(now - work->start, phase, done, total);
    }
    return interrupt_reason() ? NSP_ERR_CANCELLED : NSP_OK;
}

outcome set_limits(session *work)
{
    const request *const asked = work->asked;
    if (work->memory_limit == 0)
        work->memory_limit = asked->memory > 0 ? asked->memory : default_memory_limit();
    TRY(check_status(nsp_options_set_progress_handler(asked->loading, keep_watch, work)));
    TRY(check_status(nsp_options_set_progress_handler(asked->querying, keep_watch, work)));
    return check_database(work, nsp_set_memory_limit(work->db, work->memory_limit));
}

static outcome end_with_triples(session *work, const char *phase)
{
    uint64_t triples = 0;
    TRY(check_database(work, nsp_flush(work->db, work->asked->loading)));
    if (work->asked->stats)
        TRY(check_database(work, nsp_count(work->db, &triples, NULL)));
    end_phase(work, phase, triples, "triple");
    return DONE;
}

outcome replace_database(session *work, const char *phase, nsp_db *db)
{
    size_t source = 0;
    (void)nsp_memory_used(work->db, &source, &work->peak_memory, false);
    work->peak_memory = larger(work->peak_memory, source + peak_memory(db));
    nsp_close(work->db);
    work->db = db;
    return end_with_triples(work, phase);
}

static outcome set_to_file_url(nsp_status (*set)(nsp_options *, const char *), nsp_options *options,
                               const char *file)
{
    char *url = NULL;
    nsp_status status = nsp_file_url(file, &url);
    if (status == NSP_OK)
        status = set(options, url);
    nsp_free(url);
    return check_status(status);
}

outcome set_text_source(const request *asked, const char *file)
{
    if (!asked->has_base)
        TRY(is_standard_input(file) ? check_status(nsp_options_set_base(asked->querying, NULL))
                                    : set_to_file_url(nsp_options_set_base, asked->querying, file));
    return check_status(nsp_options_set_source_name(asked->querying, input_name(file)));
}

static outcome read_text(session *work)
{
    const request *const asked = work->asked;
    if (asked->text_file_count == 0) {
        work->text = nsp_text_of(asked->text);
        return DONE;
    }
    TRY(read_query_text(asked->text_files[0], asked->encoding, &work->from_file));
    work->text = (nsp_text){work->from_file.bytes, work->from_file.length};
    return set_text_source(asked, asked->text_files[0]);
}

static outcome choose_graph(nsp_options *loading, const data_source *source)
{
    if (!source->named)
        return check_status(nsp_options_set_graph(loading, NULL));
    if (!source->graph)
        return set_to_file_url(nsp_options_set_graph, loading, source->file);
    char *const iri = strndup(source->graph, source->graph_length);
    const nsp_status status = iri ? nsp_options_set_graph(loading, iri) : NSP_ERR_NO_MEMORY;
    free(iri);
    if (status != NSP_OK && status != NSP_ERR_NO_MEMORY)
        return fail(WRONG_USAGE, "--named needs an absolute IRI before the last = of '%s'",
                    source->graph);
    return check_status(status);
}

static outcome load(session *work, const data_source *source)
{
    nsp_options *const loading = work->asked->loading;
    const char *const name = input_name(source->file);
    TRY(choose_graph(loading, source));
    TRY(check_status(nsp_options_set_source_name(loading, name)));
    if (!is_standard_input(source->file))
        return check_database(work, nsp_load_file(work->db, source->file, loading));
    if (isatty(STDIN_FILENO)) /* the user is typing there */
        progress_stop();
    stream in = {.descriptor = STDIN_FILENO};
    const nsp_status status = nsp_load_stream(work->db, stream_read, &in, loading);
    return in.failure ? input_failed(name, in.failure) : check_database(work, status);
}

outcome load_sources(session *work, const data_source *data, size_t count)
{
    for (size_t i = 0; i < count; i++)
        TRY(load(work, &data[i]));
    end_phase(work, "read", count, "file");
    return end_with_triples(work, "index");
}

outcome open_store(const char *store, nsp_store_mode mode, nsp_db **db)
{
    nsp_error *error = NULL;
    const nsp_status status = nsp_open_store(store, mode, db, &error);
    const outcome result = error ? check_error(status, error) : check_status(status);
    nsp_free(error);
    if (status == NSP_ERR_DAMAGED && mode == NSP_STORE_CREATE)
        say("it is left as it is; the store comes first, as in: nsparql load STORE DATA...");
    return result;
}

static nsp_store_mode store_mode(const request *asked)
{
    if (command_has(asked, READS_DATA))
        return NSP_STORE_CREATE;
    return command_has(asked, EDITS_STORE) && !asked->is_dry_run ? NSP_STORE_WRITE : NSP_STORE_READ;
}

outcome load_data(session *work, const char *store)
{
    const nsp_store_mode mode = store_mode(work->asked);
    const outcome opened =
        store ? open_store(store, mode, &work->db) : check_status(nsp_open_memory(&work->db));
    if (opened == BAD_INPUT && command_has(work->asked, EDITS_STORE))
        say("nothing is changed; a store is made from data with: nsparql load STORE [DATA...]");
    TRY(opened);
    TRY(set_limits(work));
    if (!command_has(work->asked, READS_DATA))
        return DONE;
    if (store) {
        TRY(interrupt_defer());
        TRY(check_database(work, nsp_begin(work->db, work->asked->loading)));
    }
    return load_sources(work, work->asked->data, work->asked->data_count);
}

/* A signal also breaks off the opening of a named pipe. */
outcome check_call(nsp_status status, const nsp_error *error)
{
    if ((status == NSP_ERR_CANCELLED || status == NSP_ERR_NOT_FOUND) && interrupt_reason())
        return fail(LIMIT_HIT, "%s", interrupt_reason());
    return check_error(status, error);
}

outcome check_database(const session *work, nsp_status status)
{
    return check_call(status, nsp_db_error(work->db));
}

outcome check_output(const session *work, nsp_status status)
{
    if (work->output.failure)
        return output_failed(work->output.failure);
    return check_call(status, nsp_query_error(work->query));
}

static outcome run_steps(session *work)
{
    const bool runs_many = command_has(work->asked, MEASURES | CONVERSES);
    TRY(interrupt_start(runs_many ? 0 : work->asked->timeout));
    if (!runs_many) {
        TRY(read_text(work));
        TRY(load_data(work, work->asked->store));
    }
    return work->asked->command->run(work);
}

/* The commonest slip, after which the error alone would puzzle. */
static void hint_at_misplaced_file(const request *asked)
{
    struct stat about;
    if (asked->text && stat(asked->text, &about) == 0 &&
        (S_ISREG(about.st_mode) || S_ISDIR(about.st_mode)))
        say("'%s' is a %s, but stands where the text belongs: put %s after the text, or read "
            "the text with -f",
            asked->text, S_ISDIR(about.st_mode) ? "folder" : "file",
            asked->store ? "the store" : "data");
}

void restart_session(session *work)
{
    work->start = work->phase_start = seconds_now();
    work->output = (stream){.descriptor = work->output.descriptor};
    progress_restart();
}

outcome run_session(const request *asked)
{
    const double now = seconds_now();
    session work = {
        .asked = asked, .output.descriptor = STDOUT_FILENO, .start = now, .phase_start = now};
    const outcome result = run_steps(&work);
    progress_stop();
    if (result == BAD_INPUT)
        hint_at_misplaced_file(asked);
    if (asked->stats && !command_has(asked, MEASURES))
        (void)fprintf(stderr, "%-8s%12.3f MiB  at the peak\n", "memory",
                      (double)larger(work.peak_memory, peak_memory(work.db)) / (1 << 20));
    nsp_finalize(work.query);
    nsp_close(work.db);
    free(work.from_file.bytes);
    if (result != DONE)
        interrupt_resume();
    return result;
}
