/* Single triples into a database. */
#include "api/db.h"

static nsp_status check_term(nsp_task *task, const char *role, const nsp_term *term,
                             nsp_term_kind most_general)
{
    const char *fault = term->kind == NSP_UNBOUND ? "it is unbound" : nsp_term_fault(term);
    if (!fault && term->kind > most_general)
        fault = term->kind == NSP_LITERAL ? "it is a literal" : "it is a blank node";
    return fault ? nsp_fail(task, NSP_ERR_SYNTAX, "bad %s: %s", role, fault) : NSP_OK;
}

static nsp_status stage_quad(nsp_db *db, nsp_task *task, void *user)
{
    const nsp_quad *const quad = user;
    NSP_TRY(nsp_db_thaw(db, task));
    NSP_TRY(nsp_staging_open_named(task, &db->staging, &quad->graph, NSP_NO_ID));
    return nsp_staging_add(task, &db->staging, &quad->subject, &quad->predicate, &quad->object);
}

static nsp_status edit_quad(nsp_editor *editor, nsp_task *task, void *user)
{
    (void)task;
    const nsp_quad *const quad = user;
    nsp_id graph = NSP_NO_ID;
    nsp_triple triple = {0};
    if (quad->graph.kind != NSP_UNBOUND)
        NSP_TRY(nsp_editor_intern(editor, &quad->graph, &graph));
    NSP_TRY(nsp_editor_intern_triple(editor, quad, &triple));
    return nsp_editor_add(editor, graph, triple);
}

/* A few triples are edits. Many in a row are staged, and indexed together when they are read. The
 * first of a transaction may be its only one, and is an edit, for the commit to merge or to log. */
static nsp_status edit_or_stage(nsp_db *db, nsp_task *task, void *quad)
{
    if (!db->snapshot || (db->snapshot != db->committed && nsp_db_merge_is_due(db, task))) {
        const nsp_status status = nsp_db_apply(db, task, stage_quad, quad);
        /* Thawing takes a copy of all the data, where an edit takes next to nothing. */
        if (status != NSP_ERR_NO_MEMORY || !db->snapshot)
            return status;
    }
    return nsp_db_apply_edit(db, task, false, edit_quad, quad);
}

static nsp_status check_and_add(nsp_db *db, nsp_task *task, nsp_quad *quad, bool has_graph)
{
    NSP_TRY(check_term(task, "subject", &quad->subject, NSP_BLANK));
    NSP_TRY(check_term(task, "predicate", &quad->predicate, NSP_IRI));
    NSP_TRY(check_term(task, "object", &quad->object, NSP_LITERAL));
    if (has_graph)
        NSP_TRY(check_term(task, "graph name", &quad->graph, NSP_BLANK));
    return nsp_db_transact(db, task, edit_or_stage, quad);
}

nsp_status nsp_add_triple(nsp_db *db, nsp_term subject, nsp_term predicate, nsp_term object,
                          const nsp_term *graph)
{
    if (!db)
        return NSP_ERR_MISUSE;
    nsp_task task;
    nsp_options_start_task(NULL, &db->heap, &task);
    nsp_quad quad = {subject, predicate, object, graph ? *graph : (nsp_term){0}};
    return nsp_db_conclude(db, &task, check_and_add(db, &task, &quad, graph != NULL));
}
