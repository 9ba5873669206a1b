#include "index/editor.h"

#include "base/limits.h"
#include "index/revision.h"

struct nsp_editor {
    nsp_task *task;
    nsp_snapshot *frozen;
    nsp_journal *journal; /* it may go on past `count`, with changes that were given up */
    uint32_t count;
    nsp_later_terms *later; /* and so may these, past `later_view` */
    nsp_dictionary later_view, dictionary;
    uint64_t triple_count, cleared_count;
    nsp_snapshot *latest; /* of the present state, if there is one */
    nsp_id viewed_name;   /* of the graph that was last changed */
    nsp_graph viewed;     /* its frozen part, which takes a while to view */
};

static void forget_snapshot(nsp_editor *editor)
{
    nsp_snapshot_release(editor->latest);
    editor->latest = NULL;
}

nsp_status nsp_editor_new(nsp_task *task, nsp_snapshot *start, nsp_editor **editor)
{
    nsp_editor *const made = *editor = nsp_allocate(task->heap, 1, sizeof *made);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    nsp_snapshot *const frozen = start->frozen;
    *made =
        (nsp_editor){.task = task,
                     .frozen = nsp_snapshot_hold(frozen),
                     .journal = start->revision ? nsp_journal_hold(start->revision->journal) : NULL,
                     .count = nsp_snapshot_changes(start),
                     .later = nsp_later_terms_hold(start->later),
                     .later_view = start->later_view,
                     .dictionary = frozen->dictionary,
                     .triple_count = start->triple_count,
                     .cleared_count = start->cleared_count,
                     .latest = nsp_snapshot_hold(start),
                     .viewed = nsp_snapshot_graph(frozen, NSP_NO_ID)};
    made->dictionary.later = &made->later_view;
    /* The latest change to a triple is known only at the journal's end. */
    const nsp_status status =
        made->journal ? nsp_journal_make_room(task, &made->journal, made->count, 0) : NSP_OK;
    if (status != NSP_OK) {
        nsp_editor_free(made);
        *editor = NULL;
    }
    return status;
}

void nsp_editor_free(nsp_editor *editor)
{
    if (!editor)
        return;
    forget_snapshot(editor);
    nsp_later_terms_release(editor->later);
    nsp_journal_release(editor->journal);
    nsp_snapshot_release(editor->frozen);
    nsp_release(editor);
}

nsp_status nsp_editor_snapshot(nsp_editor *editor, nsp_snapshot **snapshot)
{
    if (!editor->latest) {
        nsp_snapshot *made = NULL;
        NSP_TRY(nsp_snapshot_derive(editor->task->heap, editor->frozen, editor->journal,
                                    editor->count, &made));
        made->later = nsp_later_terms_hold(editor->later);
        made->later_view = editor->later_view;
        made->triple_count = editor->triple_count;
        made->cleared_count = editor->cleared_count;
        editor->latest = made;
    }
    *snapshot = nsp_snapshot_hold(editor->latest);
    return NSP_OK;
}

/* ---- Terms --------------------------------------------------------------------------------- */

nsp_id nsp_editor_find(const nsp_editor *editor, const nsp_term *term)
{
    return nsp_dictionary_find(&editor->dictionary, term);
}

const nsp_dictionary *nsp_editor_dictionary(const nsp_editor *editor)
{
    return &editor->dictionary;
}

/* Readers may be at work in the later terms, so those are copied rather than moved or cut back. */
static nsp_status make_room_for(nsp_editor *editor, const nsp_term *term)
{
    const nsp_later_terms *const shared = editor->later;
    const bool is_at_end =
        shared && shared->dictionary.terms.ends.count == editor->later_view.terms.ends.count &&
        shared->dictionary.affixes.ends.count == editor->later_view.affixes.ends.count;
    if (is_at_end && (shared->holders == 1 || nsp_dictionary_has_room(&shared->dictionary, term)))
        return NSP_OK;
    nsp_later_terms *const own = nsp_allocate_zeroed(editor->task->heap, 1, sizeof *own);
    if (!own)
        return NSP_ERR_NO_MEMORY;
    own->holders = 1;
    const nsp_status status =
        nsp_dictionary_add_all(editor->task, &own->dictionary, &editor->later_view);
    nsp_later_terms_release(status == NSP_OK ? editor->later : own);
    NSP_TRY(status);
    editor->later = own;
    editor->later_view = own->dictionary;
    return NSP_OK;
}

nsp_status nsp_editor_append_term(nsp_editor *editor, const nsp_term *term, nsp_id *id)
{
    if (nsp_dictionary_end(&editor->dictionary) >= NSP_MAX_TERMS)
        return nsp_fail(editor->task, NSP_ERR_LIMIT, "the limit of %u distinct terms was reached",
                        NSP_MAX_TERMS);
    forget_snapshot(editor);
    NSP_TRY(make_room_for(editor, term));
    const nsp_status status =
        nsp_dictionary_add(editor->task, &editor->later->dictionary, term, id);
    editor->later_view = editor->later->dictionary;
    NSP_TRY(status);
    *id += nsp_dictionary_end(&editor->frozen->dictionary) - 1;
    return NSP_OK;
}

nsp_status nsp_editor_intern(nsp_editor *editor, const nsp_term *term, nsp_id *id)
{
    *id = nsp_editor_find(editor, term);
    return *id != NSP_NO_ID ? NSP_OK : nsp_editor_append_term(editor, term, id);
}

nsp_status nsp_editor_intern_triple(nsp_editor *editor, const nsp_quad *quad, nsp_triple *triple)
{
    NSP_TRY(nsp_editor_intern(editor, &quad->subject, &triple->subject));
    NSP_TRY(nsp_editor_intern(editor, &quad->predicate, &triple->predicate));
    return nsp_editor_intern(editor, &quad->object, &triple->object);
}

/* ---- Looking ------------------------------------------------------------------------------- */

static const nsp_journal_entry *state_of(const nsp_editor *editor, nsp_id graph)
{
    return nsp_journal_graph_state(editor->journal, editor->count, graph);
}

static nsp_graph frozen_graph(const nsp_editor *editor, nsp_id name)
{
    return name == editor->viewed_name ? editor->viewed : nsp_snapshot_graph(editor->frozen, name);
}

bool nsp_editor_has(const nsp_editor *editor, nsp_id graph, nsp_triple triple)
{
    const uint32_t number = editor->journal
                                ? nsp_journal_find(editor->journal, editor->count, NSP_BY_TRIPLE,
                                                   (nsp_change){0, graph, triple})
                                : 0;
    const uint32_t floor = state_of(editor, graph)->floor;
    if (number > floor || floor > 0)
        return number > floor && editor->journal->entries[number].change.kind == NSP_CHANGE_ADD;
    const nsp_graph frozen = frozen_graph(editor, graph);
    return nsp_graph_has(&frozen, triple.subject, triple.predicate, triple.object);
}

bool nsp_editor_has_graph(const nsp_editor *editor, nsp_id graph)
{
    return nsp_journal_has_graph(editor->journal, editor->count, nsp_ids_of(&editor->frozen->names),
                                 graph);
}

static size_t frozen_size(const nsp_editor *editor, nsp_id graph)
{
    const nsp_graph frozen = frozen_graph(editor, graph);
    return state_of(editor, graph)->floor > 0 ? 0 : nsp_graph_size(&frozen);
}

static size_t size_of(const nsp_editor *editor, nsp_id graph)
{
    return nsp_add_balance(frozen_size(editor, graph),
                           state_of(editor, graph)->links[NSP_BY_GRAPH].balance);
}

/* ---- Changing ------------------------------------------------------------------------------ */

nsp_status nsp_editor_reserve(nsp_editor *editor, size_t changes)
{
    return nsp_journal_make_room(editor->task, &editor->journal, editor->count, changes);
}

nsp_status nsp_editor_append(nsp_editor *editor, const nsp_change *changes, size_t count)
{
    forget_snapshot(editor);
    NSP_TRY(nsp_editor_reserve(editor, count));
    for (size_t i = 0; i < count; i++, editor->count++) {
        const nsp_change change = changes[i];
        if (nsp_change_empties_graph(change)) {
            editor->triple_count -= size_of(editor, change.graph);
            editor->cleared_count += frozen_size(editor, change.graph);
        }
        editor->triple_count += change.kind == NSP_CHANGE_ADD;
        editor->triple_count -= change.kind == NSP_CHANGE_REMOVE;
        nsp_journal_append(editor->journal, changes + i, count - i);
    }
    return NSP_OK;
}

static bool is_marked_reduced(const nsp_editor *editor, nsp_id graph)
{
    const nsp_reducedness reducedness = state_of(editor, graph)->reducedness;
    return reducedness == NSP_AS_FROZEN ? frozen_graph(editor, graph).is_reduced
                                        : reducedness == NSP_REDUCED;
}

static bool has_effect(nsp_editor *editor, nsp_change change)
{
    if (change.graph != editor->viewed_name) {
        editor->viewed = frozen_graph(editor, change.graph);
        editor->viewed_name = change.graph;
    }
    switch ((nsp_change_kind)change.kind) {
    case NSP_CHANGE_ADD:
    case NSP_CHANGE_REMOVE:
        return nsp_editor_has(editor, change.graph, change.triple) ==
               (change.kind == NSP_CHANGE_REMOVE);
    case NSP_CHANGE_CREATE:
        return !nsp_editor_has_graph(editor, change.graph);
    case NSP_CHANGE_CLEAR:
        return size_of(editor, change.graph) > 0;
    case NSP_CHANGE_DROP:
        return change.graph != NSP_NO_ID && nsp_editor_has_graph(editor, change.graph);
    case NSP_CHANGE_MARK_REDUCED:
        break;
    }
    return nsp_editor_has_graph(editor, change.graph) && !is_marked_reduced(editor, change.graph);
}

nsp_status nsp_editor_apply(nsp_editor *editor, nsp_change change)
{
    NSP_TRY(nsp_task_spend(editor->task, 1));
    return has_effect(editor, change) ? nsp_editor_append(editor, &change, 1) : NSP_OK;
}

nsp_status nsp_editor_add(nsp_editor *editor, nsp_id graph, nsp_triple triple)
{
    return nsp_editor_apply(editor, (nsp_change){NSP_CHANGE_ADD, graph, triple});
}

nsp_status nsp_editor_remove(nsp_editor *editor, nsp_id graph, nsp_triple triple)
{
    return nsp_editor_apply(editor, (nsp_change){NSP_CHANGE_REMOVE, graph, triple});
}

nsp_status nsp_editor_create(nsp_editor *editor, nsp_id graph)
{
    return nsp_editor_apply(editor, (nsp_change){NSP_CHANGE_CREATE, .graph = graph});
}

nsp_status nsp_editor_clear(nsp_editor *editor, nsp_id graph)
{
    return nsp_editor_apply(editor, (nsp_change){NSP_CHANGE_CLEAR, .graph = graph});
}

nsp_status nsp_editor_drop(nsp_editor *editor, nsp_id graph)
{
    return graph == NSP_NO_ID
               ? nsp_editor_clear(editor, graph)
               : nsp_editor_apply(editor, (nsp_change){NSP_CHANGE_DROP, .graph = graph});
}

nsp_status nsp_editor_mark_reduced(nsp_editor *editor, nsp_id graph)
{
    return nsp_editor_apply(editor, (nsp_change){NSP_CHANGE_MARK_REDUCED, .graph = graph});
}
