#include "bench/compare/sides.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/loading.h"

#define EVERY_QUAD "SELECT ?s ?p ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"

static nsp_db **database_of(sides *both, side which)
{
    return which == CLOSURE ? &both->closure : &both->work->db;
}

static size_t bytes_held(nsp_db *db)
{
    size_t now = 0;
    return nsp_memory_used(db, &now, NULL, false) == NSP_OK ? now : 0;
}

/* The memory limit is for both sides together. */
static void leave_room(const sides *both, nsp_db *db, nsp_db *other)
{
    const size_t limit = both->work->memory_limit;
    const size_t taken = bytes_held(other);
    (void)nsp_set_memory_limit(db, limit > taken ? limit - taken : 1);
}

static const nsp_options *options_for(const sides *both, nsp_entailment entailment, bool is_union)
{
    nsp_options *const options = both->work->asked->querying;
    (void)nsp_options_set_entailment(options, entailment);
    (void)nsp_options_set_union(options, is_union);
    return options;
}

/* The closure's default graph is already that of the union. */
nsp_db *turn_to(sides *both, side which)
{
    nsp_db *const db = *database_of(both, which);
    if (which == CLOSURE)
        options_for(both, NSP_ENTAIL_NONE, false);
    else
        options_for(both, both->all->entailment, both->work->asked->is_union);
    leave_room(both, db, which == CLOSURE ? both->work->db : both->closure);
    return db;
}

ending ending_of(const sides *both, nsp_status status, double start)
{
    const double timeout = both->work->asked->timeout;
    if (status == NSP_OK || status == NSP_DONE)
        return SUCCEEDED;
    if (status == NSP_ERR_LIMIT && timeout > 0 && seconds_now() - start >= timeout)
        return TIMED_OUT;
    return status == NSP_ERR_LIMIT || status == NSP_ERR_NO_MEMORY ? TOO_LARGE : FAILED;
}

outcome reopen(sides *both, side which)
{
    nsp_db **const db = database_of(both, which);
    if (!*both->stores[which])
        return DONE;
    nsp_close(*db);
    return open_store(both->stores[which], NSP_STORE_READ, db);
}

static outcome name_temporary_store(sides *both, side which)
{
    if (!*both->folder) {
        const char *const chosen = getenv("TMPDIR");
        const char *const parent = chosen && *chosen ? chosen : "/tmp";
        TRY(interrupt_defer());
        (void)snprintf(both->folder, sizeof both->folder, "%s/%s-XXXXXX", parent, program_name);
        if (!mkdtemp(both->folder)) {
            *both->folder = '\0';
            return fail(SYSTEM_FAILED, "cannot make a folder in %s: %s", parent, strerror(errno));
        }
    }
    (void)snprintf(both->stores[which], PATH_MAX, "%s/%d.nsp", both->folder, (int)which);
    return DONE;
}

/* A pipe must not be opened just to look. */
static bool is_one_store(const request *asked)
{
    const data_source *const source = asked->data;
    struct stat about;
    nsp_db *db = NULL;
    const bool opens = asked->data_count == 1 && !source->named &&
                       !is_standard_input(source->file) && stat(source->file, &about) == 0 &&
                       S_ISREG(about.st_mode) &&
                       nsp_open_store(source->file, NSP_STORE_READ, &db, NULL) == NSP_OK;
    nsp_close(db);
    return opens;
}

/* A store is mapped, so the library does not count it. */
static outcome take_size(sides *both, side which)
{
    nsp_db *const db = *database_of(both, which);
    preparation *const prepared = &both->all->prepared[which];
    struct stat about;
    prepared->ended = SUCCEEDED;
    prepared->bytes = bytes_held(db);
    if (*both->stores[which] && stat(both->stores[which], &about) == 0)
        prepared->bytes = (size_t)about.st_size;
    const nsp_status status = nsp_count(db, &prepared->triples, NULL);
    return check_call(status, nsp_db_error(db));
}

static outcome open_data(sides *both)
{
    session *const work = both->work;
    preparation *const prepared = &both->all->prepared[TRANSLATION];
    char *const store = both->stores[TRANSLATION];
    if (is_one_store(work->asked))
        (void)snprintf(store, PATH_MAX, "%s", work->asked->data->file);
    else if (both->all->reopens)
        TRY(name_temporary_store(both, TRANSLATION));
    const bool is_temporary = *both->folder;
    const double start = seconds_now();
    TRY(load_data(work, is_temporary ? store : NULL));
    prepared->milliseconds = (seconds_now() - start) * 1e3;
    (void)nsp_memory_used(work->db, NULL, &prepared->peak_bytes, false);
    if (is_temporary)
        TRY(check_database(work, nsp_commit(work->db, work->asked->loading)));
    both->all->memory_limit = work->memory_limit;
    return take_size(both, TRANSLATION);
}

/* Adds to `target` the rows of EVERY_QUAD. Blank nodes keep their labels. */
static nsp_status copy_quads(nsp_db *source, const nsp_options *options, nsp_db *target)
{
    nsp_query *query = NULL;
    nsp_status status = nsp_prepare(source, nsp_text_of(EVERY_QUAD), options, &query);
    while (status == NSP_OK && (status = nsp_step(query)) == NSP_ROW) {
        nsp_term quad[4] = {0};
        status = NSP_OK;
        for (size_t i = 0; i < 4 && status == NSP_OK; i++)
            status = nsp_column(query, i, &quad[i]);
        if (status == NSP_OK)
            status = nsp_add_triple(target, quad[0], quad[1], quad[2],
                                    quad[3].kind == NSP_UNBOUND ? NULL : &quad[3]);
    }
    nsp_finalize(query);
    return status == NSP_DONE ? nsp_flush(target, options) : status;
}

static bool needs_named_graphs(const sides *both)
{
    unsigned features = 0;
    uint64_t graphs = 0;
    for (size_t i = 0; i < both->all->trial_count; i++)
        features |= both->all->trials[i].shape.features;
    return (features & NAMES_GRAPHS) && nsp_count(both->work->db, NULL, &graphs) == NSP_OK &&
           graphs > 0;
}

/* The closure of the union has no named graphs, so it becomes the default graph among theirs. */
static nsp_status add_closure_of_union(sides *both)
{
    nsp_db *merged = NULL;
    leave_room(both, both->work->db, both->closure);
    nsp_status status =
        nsp_materialize(both->work->db, options_for(both, NSP_ENTAIL_RDFS, true), &merged);
    if (status == NSP_OK)
        status = copy_quads(merged, options_for(both, NSP_ENTAIL_NONE, false), both->closure);
    nsp_close(merged);
    return status;
}

/* The library materialises the six rules alone. What the full regime adds is asked of the data. */
nsp_status materialize(sides *both)
{
    const bool is_union = both->work->asked->is_union;
    const bool keeps_graphs = !is_union || needs_named_graphs(both);
    const nsp_status status = nsp_materialize(
        both->work->db, options_for(both, NSP_ENTAIL_RDFS, !keeps_graphs), &both->closure);
    if (status != NSP_OK)
        return status;
    leave_room(both, both->closure, both->work->db);
    if (both->all->entailment == NSP_ENTAIL_RDFS_FULL)
        return copy_quads(both->work->db, options_for(both, NSP_ENTAIL_RDFS_FULL, is_union),
                          both->closure);
    return is_union && keeps_graphs ? add_closure_of_union(both) : NSP_OK;
}

/* It starts as a copy of the data's store, which has the prefixes and the empty graphs. */
static nsp_status fill_store(sides *both, nsp_db *store)
{
    nsp_options *const loading = both->work->asked->loading;
    (void)nsp_options_set_graph(loading, NULL);
    (void)nsp_options_set_timeout(both->work->asked->querying, 0);
    leave_room(both, store, both->closure);
    nsp_status status = nsp_begin(store, loading);
    if (status == NSP_OK)
        status = nsp_load_file(store, both->stores[TRANSLATION], loading);
    if (status == NSP_OK)
        status = copy_quads(both->closure, options_for(both, NSP_ENTAIL_NONE, false), store);
    return status == NSP_OK ? nsp_commit(store, loading) : status;
}

/* `failed` is the database that may know more of a failure. */
static outcome conclude_closure(sides *both, nsp_status status, nsp_db *failed, double start)
{
    const ending ended = ending_of(both, status, start);
    both->all->prepared[CLOSURE].ended = ended;
    if (ended == SUCCEEDED)
        return DONE;
    nsp_close(both->closure);
    both->closure = NULL;
    if (ended != FAILED) {
        say("the closure %s, so only the translation is timed",
            ended == TOO_LARGE ? "is too large for the memory limit" : "exceeds the --timeout");
        return DONE;
    }
    const nsp_error *const error = nsp_db_error(failed);
    return nsp_error_status(error) == status ? check_call(status, error) : check_status(status);
}

static outcome store_closure(sides *both)
{
    nsp_db *store = NULL;
    TRY(name_temporary_store(both, CLOSURE));
    TRY(open_store(both->stores[CLOSURE], NSP_STORE_CREATE, &store));
    const nsp_status status = fill_store(both, store);
    const outcome result = conclude_closure(both, status, store, seconds_now());
    nsp_close(store);
    end_phase(both->work, "write", 0, NULL);
    return result == DONE && both->closure ? reopen(both, CLOSURE) : result;
}

static outcome open_closure(sides *both)
{
    session *const work = both->work;
    preparation *const prepared = &both->all->prepared[CLOSURE];
    const preparation *const data = &both->all->prepared[TRANSLATION];
    TRY(check_status(nsp_options_set_timeout(work->asked->querying, work->asked->timeout)));
    const double start = seconds_now();
    const nsp_status status = materialize(both);
    prepared->milliseconds = data->milliseconds + (seconds_now() - start) * 1e3;
    TRY(conclude_closure(both, status, work->db, start));
    end_phase(work, "closure", 0, NULL);
    (void)nsp_memory_used(both->closure, NULL, &prepared->peak_bytes, false);
    prepared->peak_bytes += data->bytes;
    if (prepared->peak_bytes < data->peak_bytes)
        prepared->peak_bytes = data->peak_bytes;
    if (both->closure && both->all->reopens)
        TRY(store_closure(both));
    return both->closure ? take_size(both, CLOSURE) : DONE;
}

outcome detach_from_store(sides *both)
{
    session *const work = both->work;
    if (!*both->stores[TRANSLATION])
        return DONE;
    nsp_close(work->db);
    TRY(check_status(nsp_open_memory(&work->db)));
    TRY(check_status(nsp_options_set_graph(work->asked->loading, NULL)));
    return check_database(work,
                          nsp_load_file(work->db, both->stores[TRANSLATION], work->asked->loading));
}

outcome sides_open(sides *both)
{
    TRY(open_data(both));
    if (both->all->entailment != NSP_ENTAIL_NONE)
        TRY(open_closure(both));
    return reopen(both, TRANSLATION); /* building the closure has warmed it */
}

void sides_close(sides *both)
{
    nsp_close(both->closure);
    if (!*both->folder)
        return;
    for (side which = TRANSLATION; which < SIDES; which++)
        if (strncmp(both->stores[which], both->folder, strlen(both->folder)) == 0)
            (void)unlink(both->stores[which]);
    (void)rmdir(both->folder);
}
