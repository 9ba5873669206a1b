#include "cli/loading.h"

#include <stdlib.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/progress.h"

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
