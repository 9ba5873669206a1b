/* Importing a relational database: as a query, or into the data. */
#include <stdlib.h>

#include "api/load.h"
#include "api/query.h"
#include "relational/import/import.h"

/* ---- Options ------------------------------------------------------------------------------- */

nsp_status nsp_options_set_data_only(nsp_options *options, bool enabled)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->data_only = enabled;
    return NSP_OK;
}

nsp_status nsp_options_add_functional_dependency(nsp_options *options, const char *dependency)
{
    if (!options)
        return NSP_ERR_MISUSE;
    if (!dependency) {
        options->dependencies_length = 0;
        return NSP_OK;
    }
    NSP_TRY(nsp_dependency_check(&(nsp_heap){0}, dependency));
    const size_t size = strlen(dependency) + 1;
    char *const grown = realloc(options->dependencies, options->dependencies_length + size);
    if (!grown)
        return NSP_ERR_NO_MEMORY;
    memcpy(grown + options->dependencies_length, dependency, size);
    options->dependencies = grown;
    options->dependencies_length += size;
    return NSP_OK;
}

static nsp_status check_arguments(nsp_db *db, const char *database, const nsp_options *options)
{
    if (!db || !database)
        return nsp_db_misuse(db, "the database's name is NULL");
    if (options && options->data_only && options->dependencies_length > 0)
        return nsp_db_misuse(db, "a dependency adds to the schema, which data_only leaves out");
    return NSP_OK;
}

static nsp_import_settings settings_of(const char *database, const nsp_options *options)
{
    return (nsp_import_settings){
        .database = database,
        .base = options->base,
        .blank_scope = "b",
        .is_data_only = options->data_only,
        .dependencies = {options->dependencies, options->dependencies_length}};
}

/* ---- As a query ---------------------------------------------------------------------------- */

typedef struct {
    nsp_import_settings settings; /* its texts are in the query's tree */
    nsp_importer importer;
} import_state;

static void drop(nsp_query *query)
{
    nsp_importer_close(&((import_state *)query->state)->importer);
}

static nsp_status start(nsp_query *query)
{
    import_state *const state = query->state;
    NSP_TRY(nsp_importer_open(&state->importer, &query->task, &state->settings));
    return nsp_importer_add_prefixes(&state->importer, &query->tree.prefixes);
}

static nsp_status next(nsp_query *query, size_t *rows)
{
    nsp_importer *const importer = &((import_state *)query->state)->importer;
    NSP_TRY(query->task.cancelled ? nsp_task_poll(&query->task) : NSP_OK);
    NSP_TRY(nsp_importer_next(importer));
    *rows = importer->triples.count;
    return NSP_OK;
}

static nsp_status give(const nsp_query *query, nsp_position position, nsp_term *term)
{
    const nsp_importer *const importer = &((const import_state *)query->state)->importer;
    *term = *importer->triples.items[query->row - 1].terms[position];
    return NSP_OK;
}

static nsp_status give_subject(nsp_query *query, nsp_term *term)
{
    return give(query, NSP_SUBJECT, term);
}

static nsp_status give_predicate(nsp_query *query, nsp_term *term)
{
    return give(query, NSP_PREDICATE, term);
}

static nsp_status give_object(nsp_query *query, nsp_term *term)
{
    return give(query, NSP_OBJECT, term);
}

static nsp_status keep_string(nsp_arena *arena, const char **string)
{
    if (!*string)
        return NSP_OK;
    *string = nsp_arena_copy(arena, *string, strlen(*string) + 1, 1);
    return *string ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_status set_up(nsp_query *query, const nsp_recipe *recipe,
                         const nsp_parse_settings *parsing, const nsp_options *options)
{
    static const char *const names[] = {"subject", "predicate", "object"};
    nsp_import_settings *const settings = &((import_state *)query->state)->settings;
    nsp_arena *const arena = &query->tree.arena;
    (void)parsing;
    arena->heap = query->tree.prefixes.texts.heap = query->task.heap;
    *settings = settings_of(recipe->from, options);
    NSP_TRY(keep_string(arena, &settings->database));
    NSP_TRY(keep_string(arena, &settings->base));
    NSP_TRY(nsp_arena_keep_text(arena, &settings->dependencies));
    NSP_TRY(nsp_query_set_columns(query, NSP_RESULT_TRIPLES, names, NSP_POSITIONS));
    query->columns[NSP_SUBJECT].compute = give_subject;
    query->columns[NSP_PREDICATE].compute = give_predicate;
    query->columns[NSP_OBJECT].compute = give_object;
    return NSP_OK;
}

nsp_status nsp_prepare_import(nsp_db *db, const char *database, const nsp_options *options,
                              nsp_query **query)
{
    static const nsp_producer producer = {
        .state_size = sizeof(import_state), .start = start, .next = next, .drop = drop};
    if (query)
        *query = NULL;
    NSP_TRY(check_arguments(db, database, options));
    const nsp_recipe recipe = {
        .name = "import", .from = database, .producer = &producer, .set_up = set_up};
    return nsp_query_new(db, recipe, options, query);
}

/* ---- Into the data ------------------------------------------------------------------------- */

static nsp_status pour(nsp_importer *importer, nsp_task *task, const nsp_load_target *target)
{
    do {
        NSP_TRY(nsp_importer_next(importer));
        for (size_t i = 0; i < importer->triples.count; i++) {
            const nsp_term *const *const terms = importer->triples.items[i].terms;
            NSP_TRY(nsp_staging_add(task, target->staging, terms[NSP_SUBJECT], terms[NSP_PREDICATE],
                                    terms[NSP_OBJECT]));
        }
    } while (importer->triples.count > 0);
    return nsp_importer_add_prefixes(importer, target->prefixes);
}

static nsp_status import_into(nsp_task *task, const nsp_load_target *target, void *user)
{
    nsp_import_settings *const settings = user;
    settings->blank_scope = target->blank_scope;
    nsp_importer importer;
    nsp_status status = nsp_importer_open(&importer, task, settings);
    if (status == NSP_OK)
        status = pour(&importer, task, target);
    nsp_importer_close(&importer);
    return status;
}

nsp_status nsp_import(nsp_db *db, const char *database, const nsp_options *options)
{
    NSP_TRY(check_arguments(db, database, options));
    nsp_import_settings settings = settings_of(database, nsp_options_or_defaults(options));
    return nsp_load_from(db, import_into, &settings, options);
}
