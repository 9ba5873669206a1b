/* The names that a query can use, for a host that completes what is typed. */
#include "api/db.h"
#include "base/term.h"
#include "formats/term_syntax.h"
#include "parser/lexer.h"
#include "query/expr/function.h"

typedef struct {
    nsp_task *task;
    nsp_name_fn take;
    void *user;
    const nsp_snapshot *data;
    nsp_prefixes prefixes;
    nsp_map listed; /* ids, as graphs share them */
    nsp_buffer iri, name;
} lister;

/* ---- The language's ------------------------------------------------------------------------ */

static nsp_status give_name(lister *l, const char *iri)
{
    NSP_TRY(l->name.status);
    const nsp_status status = l->take(l->user, nsp_buffer_text(&l->name).bytes, iri);
    nsp_buffer_clear(&l->name);
    return status;
}

static nsp_status list_axes(lister *l)
{
    static const nsp_axis axes[] = {NSP_AXIS_NEXT, NSP_AXIS_EDGE, NSP_AXIS_NODE, NSP_AXIS_SELF};
    for (size_t i = 0; i < NSP_COUNT_OF(axes); i++) {
        for (int inverse = 0; inverse <= (axes[i] != NSP_AXIS_SELF); inverse++) {
            nsp_buffer_add_string(&l->name, nsp_axis_name(axes[i], inverse));
            nsp_buffer_add_string(&l->name, "::");
            NSP_TRY(give_name(l, ""));
        }
    }
    return NSP_OK;
}

static nsp_status list_keywords(lister *l)
{
    static const char of_grammar[] =
        "ADD ALL AS ASC ASK AVG BASE BIND BY CLEAR CONSTRUCT COPY COUNT CREATE DATA DEFAULT DELETE "
        "DESC DESCRIBE DISTINCT DROP EXISTS FILTER FROM GRAPH GROUP GROUP_CONCAT HAVING IN INSERT "
        "INTO LIMIT LOAD MAX MIN MINUS MOVE NAMED NOT OFFSET OPTIONAL ORDER PREFIX REDUCED SAMPLE "
        "SELECT SEPARATOR SERVICE SILENT SUM TO UNDEF UNION USING VALUES WHERE WITH false true ";
    for (const char *word = of_grammar; *word; word = strchr(word, ' ') + 1) {
        nsp_buffer_add(&l->name, (nsp_text){word, strcspn(word, " ")});
        NSP_TRY(give_name(l, ""));
    }
    for (const nsp_function *const *family = nsp_function_families; *family; family++)
        for (const nsp_function *function = *family; function->name; function++)
            if (!strchr(function->name, ':') &&
                nsp_is_builtin(nsp_text_of(function->name), &(size_t){0}, &(size_t){0}))
                NSP_TRY(l->take(l->user, function->name, ""));
    return list_axes(l);
}

/* ---- The data's ---------------------------------------------------------------------------- */

static nsp_status list_prefixes(lister *l)
{
    for (size_t i = 0; i < l->prefixes.list.count; i++) {
        const nsp_prefix prefix = l->prefixes.list.items[i];
        nsp_buffer_add(&l->name, prefix.name);
        nsp_buffer_add_byte(&l->name, ':');
        NSP_TRY(give_name(l, prefix.iri.bytes));
    }
    return NSP_OK;
}

static nsp_status list_iris(lister *l, nsp_ids ids)
{
    for (size_t i = 0; i < ids.count; i++) {
        NSP_TRY(nsp_task_spend(l->task, 1));
        if (nsp_map_get(&l->listed, ids.items[i]) != NSP_MAP_ABSENT)
            continue;
        NSP_TRY(nsp_map_put(l->task->heap, &l->listed, ids.items[i], 0));
        nsp_term term;
        NSP_TRY(nsp_dictionary_get(&l->data->dictionary, ids.items[i], &l->iri, &term));
        if (term.kind != NSP_IRI)
            continue;
        (void)nsp_format_term_short(&l->name, &term, &l->prefixes);
        NSP_TRY(give_name(l, nsp_buffer_text(&l->iri).bytes));
    }
    return NSP_OK;
}

/* Under RDFS a query may well ask for a class or a property that only the schema mentions. */
static nsp_status list_vocabulary(lister *l, const nsp_graph *graph, nsp_name_kind kind)
{
    static const struct {
        const char *predicate;
        int subjects, objects; /* the kind of name that they are, or -1 */
    } telling[] = {{NSP_RDF "type", -1, NSP_NAMES_CLASSES},
                   {NSP_RDFS "subClassOf", NSP_NAMES_CLASSES, NSP_NAMES_CLASSES},
                   {NSP_RDFS "subPropertyOf", NSP_NAMES_PREDICATES, NSP_NAMES_PREDICATES},
                   {NSP_RDFS "domain", NSP_NAMES_PREDICATES, NSP_NAMES_CLASSES},
                   {NSP_RDFS "range", NSP_NAMES_PREDICATES, NSP_NAMES_CLASSES}};
    if (kind == NSP_NAMES_PREDICATES)
        NSP_TRY(list_iris(l, nsp_graph_predicates(graph)));
    for (size_t i = 0; i < NSP_COUNT_OF(telling); i++) {
        const bool has_subjects = telling[i].subjects == (int)kind;
        const bool has_objects = telling[i].objects == (int)kind;
        const nsp_term predicate = nsp_iri(telling[i].predicate);
        const nsp_id id = nsp_dictionary_find(&l->data->dictionary, &predicate);
        if (id == NSP_NO_ID || (!has_subjects && !has_objects))
            continue;
        const nsp_relation relation = nsp_graph_relation(graph, id);
        if (has_subjects)
            NSP_TRY(list_iris(l, nsp_keys_ids(&relation.subjects)));
        if (has_objects)
            NSP_TRY(list_iris(l, nsp_keys_ids(&relation.objects)));
    }
    return NSP_OK;
}

static nsp_status list_names(lister *l, nsp_name_kind kind, const nsp_options *options)
{
    if (kind == NSP_NAMES_KEYWORDS)
        return list_keywords(l);
    NSP_TRY(nsp_prefixes_add_all(&l->prefixes, nsp_options_prefixes(options)));
    NSP_TRY(nsp_prefixes_add_standard(&l->prefixes));
    NSP_TRY(nsp_prefixes_add_all(&l->prefixes, &l->data->prefixes));
    if (kind == NSP_NAMES_PREFIXES)
        return list_prefixes(l);
    const size_t mark = nsp_snapshot_shortfalls(l->data);
    const nsp_ids graphs = nsp_snapshot_names(l->data);
    for (size_t i = 0; i < graphs.count; i++) {
        const nsp_graph graph = nsp_snapshot_graph(l->data, graphs.items[i]);
        NSP_TRY(nsp_task_spend(l->task, 1));
        NSP_TRY(list_vocabulary(l, &graph, kind));
    }
    return nsp_snapshot_check(l->data, mark);
}

nsp_status nsp_list_names(nsp_db *db, nsp_name_kind kind, const nsp_options *options,
                          nsp_name_fn take, void *user)
{
    if (!db || !take || (unsigned)kind > NSP_NAMES_CLASSES)
        return nsp_db_misuse(db, "there is no such kind of name, or no function to take them");
    nsp_task task;
    nsp_options_start_task(options, &db->heap, &task);
    nsp_snapshot *data = NULL;
    nsp_status status = nsp_db_snapshot(db, &task, &data);
    lister l = {.task = &task, .take = take, .user = user, .data = data};
    l.prefixes.texts.heap = l.iri.heap = l.name.heap = &db->heap;
    if (status == NSP_OK)
        status = list_names(&l, kind, nsp_options_or_defaults(options));
    nsp_prefixes_free(&l.prefixes);
    nsp_map_free(&l.listed);
    nsp_buffer_free(&l.iri);
    nsp_buffer_free(&l.name);
    nsp_snapshot_release(data);
    return nsp_db_conclude(db, &task, status);
}
