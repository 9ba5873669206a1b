/* Counting the triples that an export loses, in one pass over the graph. */
#include "base/bits.h"
#include "relational/export/layout.h"
#include "relational/vocabulary.h"

/* What a predicate does in a schema. */
typedef enum {
    STATES,    /* both of its ends are parts of the schema */
    LISTS,     /* its object is one if its subject is */
    DESCRIBES, /* it belongs to the schema if its subject does */
    NOTHING
} duty;

typedef struct {
    const nsp_layout *layout;
    nsp_world *world;
    nsp_heap *heap;
    nsp_map duties; /* of the predicates that have one */
    /* From a table's place and a property to 0 for a column, or its reference's number from 1. */
    nsp_map slots;
    nsp_map table_classes; /* and under entailment their subclasses */
    nsp_arcs rows;         /* from each to the places of its tables */
    nsp_word *parts;       /* a bit for each term of the schema */
    nsp_id term_end;
    nsp_id_vector pending, below;
    nsp_buffer scratch;
} counter;

static duty duty_of_iri(nsp_text iri)
{
    static const struct {
        const char *iri;
        duty what;
    } known[] = {{NSP_RDFS "domain", STATES},
                 {NSP_RDFS "range", STATES},
                 {NSP_RDFS "subClassOf", STATES},
                 {NSP_RDFS "subPropertyOf", STATES},
                 {NSP_OWL "hasKey", STATES},
                 {NSP_OWL "members", STATES},
                 {NSP_OWL "onProperty", STATES},
                 {NSP_OWL "someValuesFrom", STATES},
                 {NSP_OWL "inverseOf", STATES},
                 {NSP_OWL "disjointWith", STATES},
                 {NSP_OWL "propertyDisjointWith", STATES},
                 {NSP_RDF "first", LISTS},
                 {NSP_RDF "rest", LISTS},
                 {NSP_RDF "type", DESCRIBES},
                 {NSP_RDFS "label", DESCRIBES}};
    for (size_t i = 0; i < NSP_COUNT_OF(known); i++)
        if (nsp_text_equal(iri, nsp_text_of(known[i].iri)))
            return known[i].what;
    if (nsp_text_starts_with(iri, NSP_TEXT(NSP_RDFC)))
        return STATES;
    return nsp_text_starts_with(iri, NSP_TEXT(NSP_RDF "_")) ? LISTS : NOTHING;
}

static duty duty_of(const counter *c, nsp_id predicate)
{
    const uint32_t found = nsp_map_get(&c->duties, predicate);
    return found == NSP_MAP_ABSENT ? NOTHING : (duty)found;
}

/* ---- The schema ---------------------------------------------------------------------------- */

static bool is_part(const counter *c, nsp_id term)
{
    return term < c->term_end && nsp_bit_test(c->parts, term);
}

static nsp_status mark(counter *c, nsp_id term)
{
    if (term >= c->term_end || !nsp_bit_claim(c->parts, term))
        return NSP_OK;
    return NSP_PUSH(c->heap, &c->pending, term);
}

static nsp_status mark_ends(counter *c, nsp_id predicate)
{
    for (int is_inverse = 0; is_inverse <= 1; is_inverse++) {
        NSP_TRY(
            nsp_world_members(c->world, nsp_having((nsp_role){predicate, is_inverse}), &c->below));
        for (size_t i = 0; i < c->below.count; i++)
            NSP_TRY(mark(c, c->below.items[i]));
    }
    return NSP_OK;
}

static nsp_status find_schema(counter *c)
{
    const nsp_ids predicates = nsp_graph_predicates(&c->world->graph);
    for (size_t i = 0; i < predicates.count; i++) {
        nsp_term predicate;
        NSP_TRY(nsp_terms_get(&c->world->terms, predicates.items[i], &c->scratch, &predicate));
        const duty what = duty_of_iri(predicate.value);
        if (what != NOTHING)
            NSP_TRY(nsp_map_put(c->heap, &c->duties, predicates.items[i], what));
        if (what == STATES)
            NSP_TRY(mark_ends(c, predicates.items[i]));
    }
    while (c->pending.count > 0) {
        const nsp_edges edges =
            nsp_graph_out(&c->world->graph, c->pending.items[--c->pending.count]);
        for (size_t i = 0; i < edges.count; i++)
            if (duty_of(c, nsp_label_at(edges.predicates, i)) == LISTS)
                NSP_TRY(mark(c, edges.ends[i]));
        NSP_TRY(nsp_task_spend(c->world->task, 1 + edges.count));
    }
    return NSP_OK;
}

/* ---- The tables ---------------------------------------------------------------------------- */

static uint64_t slot(size_t table, nsp_id property)
{
    return (uint64_t)table << 32 | property;
}

/* Puts `term` into the map after `table`, and under entailment those that are `below` it. */
static nsp_status admit(counter *c, nsp_map *map, size_t table, nsp_id term, nsp_id below,
                        uint32_t number)
{
    c->below.count = 0;
    if (c->world->regime.entailment != NSP_ENTAIL_NONE)
        NSP_TRY(nsp_world_values(c->world, term, (nsp_role){below, true}, &c->below));
    for (size_t i = 0; i < c->below.count; i++)
        NSP_TRY(nsp_map_put(c->heap, map, slot(table, c->below.items[i]), number));
    return nsp_map_put(c->heap, map, slot(table, term), number);
}

static nsp_status admit_table(counter *c, size_t table)
{
    const nsp_table_source *const source = &c->layout->sources[table];
    NSP_TRY(admit(c, &c->table_classes, 0, source->class_, NSP_ID_SUBCLASS, 0));
    for (uint32_t i = 0; i < source->links.count; i++)
        if (source->links.items[i] != NSP_NO_ID)
            NSP_TRY(admit(c, &c->slots, table, source->links.items[i], NSP_ID_SUBPROPERTY, i + 1));
    for (size_t i = 0; i < c->layout->tables.list.items[table].columns.count; i++)
        NSP_TRY(admit(c, &c->slots, table, source->columns[i].property, NSP_ID_SUBPROPERTY, 0));
    for (size_t i = 0; i < source->rows.count; i++)
        NSP_TRY(NSP_PUSH(c->heap, &c->rows, (nsp_arc){source->rows.items[i], (nsp_id)table}));
    return NSP_OK;
}

/* In SQL, a row with a NULL in a foreign key refers to nothing. */
static bool refers(const nsp_layout *layout, size_t table, size_t reference, nsp_id row)
{
    const nsp_table_source *const source = &layout->sources[table];
    const nsp_places *const columns =
        &layout->tables.list.items[table].references.items[reference].columns;
    for (size_t i = 0; i < columns->count; i++) {
        const nsp_column_source *const column = &source->columns[columns->items[i]];
        if ((column->kinds & 1U << NSP_SQL_ANY) &&
            column->cells[nsp_ids_lower_bound(nsp_ids_of(&source->rows), row)] == NSP_NO_ID)
            return false;
    }
    return true;
}

static bool fits(const counter *c, nsp_arc_run tables, nsp_id predicate, nsp_id object)
{
    for (size_t i = tables.begin; i < tables.end; i++) {
        const nsp_arc row = c->rows.items[i];
        const uint32_t number = nsp_map_get(&c->slots, slot(row.to, predicate));
        if (number == 0 ||
            (number != NSP_MAP_ABSENT && refers(c->layout, row.to, number - 1, row.from)))
            return true;
    }
    return predicate == NSP_ID_TYPE && nsp_map_get(&c->table_classes, object) != NSP_MAP_ABSENT;
}

static nsp_status count_all(counter *c, uint64_t *count)
{
    NSP_TRY(find_schema(c));
    for (size_t i = 0; i < c->layout->classes.count; i++)
        NSP_TRY(admit_table(c, i));
    NSP_TRY(nsp_arcs_settle(c->world->task, &c->rows));
    const nsp_ids subjects = nsp_graph_subjects(&c->world->graph);
    nsp_arc_run tables = {0};
    for (size_t s = 0; s < subjects.count; s++) {
        const nsp_edges edges = nsp_graph_out(&c->world->graph, subjects.items[s]);
        const bool is_schema = is_part(c, subjects.items[s]);
        tables = nsp_arcs_from(&c->rows, subjects.items[s], tables.end);
        for (size_t i = 0; i < edges.count; i++) {
            const nsp_id predicate = nsp_label_at(edges.predicates, i);
            *count += !fits(c, tables, predicate, edges.ends[i]) &&
                      !(is_schema && duty_of(c, predicate) != NOTHING);
        }
        NSP_TRY(nsp_task_spend(c->world->task, 1 + edges.count));
    }
    return nsp_snapshot_check(c->world->snapshot, c->world->shortfalls);
}

nsp_status nsp_layout_count_leftovers(const nsp_layout *layout, uint64_t *count)
{
    nsp_world *const world = layout->reader.world;
    nsp_heap *const heap = world->task->heap;
    counter c = {.layout = layout, .world = world, .heap = heap, .scratch.heap = heap};
    c.term_end = nsp_terms_end(&world->terms);
    c.parts = nsp_allocate_zeroed(heap, nsp_words_for(c.term_end), sizeof *c.parts);
    *count = 0;
    const nsp_status status = c.parts ? count_all(&c, count) : NSP_ERR_NO_MEMORY;
    nsp_map_free(&c.duties);
    nsp_map_free(&c.slots);
    nsp_map_free(&c.table_classes);
    nsp_release(c.parts);
    NSP_VECTOR_FREE(&c.rows);
    NSP_VECTOR_FREE(&c.pending);
    NSP_VECTOR_FREE(&c.below);
    nsp_buffer_free(&c.scratch);
    return status;
}
