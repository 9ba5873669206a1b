/* A graph's constraints as SQL's: NOT NULL, PRIMARY KEY, UNIQUE and FOREIGN KEY. */
#include "relational/export/layout.h"

typedef struct {
    nsp_layout *layout;
    nsp_heap *heap;
    nsp_places columns, targets;
    nsp_arcs order; /* from each constraint's rank to its place in the list */
    nsp_map warned; /* labels, which the parts of one dependency share */
} translator;

static size_t table_of(const nsp_layout *layout, const nsp_constraint *constraint)
{
    const nsp_ids classes = nsp_ids_of(&layout->classes);
    return nsp_ids_contain(classes, constraint->holder.class_)
               ? nsp_ids_lower_bound(classes, constraint->holder.class_)
               : NSP_NO_PLACE;
}

static size_t column_with(const nsp_layout *layout, size_t table, nsp_id property)
{
    for (size_t i = 0; i < layout->tables.list.items[table].columns.count; i++)
        if (layout->sources[table].columns[i].property == property)
            return i;
    return NSP_NO_PLACE;
}

static size_t column_of(const nsp_layout *layout, size_t table, const nsp_id_tree *branch)
{
    const nsp_role *const role = nsp_sole_move(branch);
    return role && !role->is_inverse ? column_with(layout, table, role->property) : NSP_NO_PLACE;
}

/* Leaves `columns` empty unless there is a table, and each branch is a column of it. */
static nsp_status list_columns(const translator *t, size_t table, const nsp_id_tree *tree,
                               nsp_places *columns)
{
    columns->count = 0;
    for (size_t i = 0; table != NSP_NO_PLACE && i < tree->branch_count; i++) {
        const size_t column = column_of(t->layout, table, &tree->branches[i]);
        if (column == NSP_NO_PLACE) {
            columns->count = 0;
            break;
        }
        NSP_TRY(NSP_PUSH(t->heap, columns, column));
    }
    return NSP_OK;
}

static bool covers_a_key(const nsp_sql_table *table, const nsp_places *columns)
{
    for (size_t i = 0; i < table->keys.count; i++)
        if (nsp_places_cover(columns, &table->keys.items[i].columns))
            return true;
    return false;
}

/* ---- What SQL lacks ------------------------------------------------------------------------ */

static nsp_status warn_of_loss(translator *t, const nsp_constraint *constraint)
{
    nsp_wording *const wording = &t->layout->reader.wording;
    if (constraint->label != NSP_NO_ID) {
        if (nsp_map_get(&t->warned, constraint->label) != NSP_MAP_ABSENT)
            return NSP_OK;
        NSP_TRY(nsp_map_put(t->heap, &t->warned, constraint->label, 0));
    }
    nsp_buffer_clear(&wording->text);
    nsp_word_constraint(wording, constraint);
    NSP_TRY(wording->text.status);
    nsp_warn(wording->world->task, NULL, "%s holds, but the database will not enforce it",
             nsp_buffer_text(&wording->text).bytes);
    return NSP_OK;
}

/* Returns the left side, if this id has the shape that import gives a functional dependency. */
static const nsp_id_tree *left_side_of(const nsp_constraint *id)
{
    const nsp_id_tree *const branch = id->tree.branches;
    const nsp_role back = id->holder.role;
    if (id->kind != NSP_IDENTIFICATION || !back.is_inverse || id->tree.branch_count != 1 ||
        branch->step_count != 1 || branch->steps[0].is_test)
        return NULL;
    const nsp_role move = branch->steps[0].what.role;
    return move.is_inverse && move.property == back.property ? branch : NULL;
}

/* For one whose holder is no table, but may be the values of a column or the rows that have one. */
static nsp_status warn_if_on_column(translator *t, const nsp_constraint *constraint)
{
    const nsp_id_tree *const left = left_side_of(constraint);
    for (size_t table = 0; table < t->layout->classes.count; table++) {
        size_t column = column_with(t->layout, table, constraint->holder.role.property);
        if (column == NSP_NO_PLACE)
            continue;
        NSP_TRY(list_columns(t, table, left ? left : &(nsp_id_tree){0}, &t->columns));
        if (!covers_a_key(&t->layout->tables.list.items[table], &t->columns) &&
            !nsp_places_cover(&t->columns, &(nsp_places){&column, 1, 1}))
            return warn_of_loss(t, constraint);
    }
    return NSP_OK;
}

/* ---- Each kind ----------------------------------------------------------------------------- */

static void require(nsp_sql_table *table, const nsp_places *columns)
{
    for (size_t i = 0; i < columns->count; i++)
        table->columns.items[columns->items[i]].is_required = true;
}

/* Import says all that it means. In a schema by hand, the first mandatory key is the primary. */
static nsp_status add_key(const translator *t, size_t place, const nsp_constraint *key)
{
    nsp_sql_table *const table = &t->layout->tables.list.items[place];
    const nsp_table_source *const source = &t->layout->sources[place];
    const bool is_by_hand = source->dialect == NSP_NO_DIALECT;
    if (key->is_primary && table->keys.count > 0)
        return NSP_MALFORMED(&t->layout->reader, "% has more than one primary key", source->class_);
    if (is_by_hand && !key->is_optional)
        require(table, &t->columns);
    if (nsp_find_key(table, &t->columns))
        return NSP_OK;
    return nsp_add_key(t->heap, table, &t->columns,
                       key->is_primary ||
                           (is_by_hand && !key->is_optional && table->keys.count == 0));
}

static nsp_status add_unless_implied(const translator *t, size_t place, const nsp_places *columns)
{
    nsp_sql_table *const table = &t->layout->tables.list.items[place];
    return covers_a_key(table, columns) ? NSP_OK : nsp_add_key(t->heap, table, columns, false);
}

static nsp_status add_inverse_functional(const translator *t, nsp_role role)
{
    for (size_t i = 0; role.is_inverse && i < t->layout->classes.count; i++) {
        size_t column = column_with(t->layout, i, role.property);
        if (column != NSP_NO_PLACE)
            NSP_TRY(add_unless_implied(t, i, &(nsp_places){&column, 1, 1}));
    }
    return NSP_OK;
}

static nsp_status add_reference(translator *t, size_t place, const nsp_constraint *foreign)
{
    const size_t parent = table_of(t->layout, foreign->key);
    NSP_TRY(list_columns(t, parent, &foreign->key->tree, &t->targets));
    if (t->targets.count == 0)
        return warn_of_loss(t, foreign);
    const nsp_sql_reference reference = {
        .columns = t->columns, .parent = parent, .targets = t->targets};
    NSP_TRY(NSP_PUSH(t->heap, &t->layout->tables.list.items[place].references, reference));
    t->columns = t->targets = (nsp_places){0};
    return NSP_PUSH(t->heap, &t->layout->sources[place].links, foreign->link);
}

static nsp_status add_constraint(translator *t, const nsp_constraint *constraint)
{
    if (constraint->kind == NSP_FUNCTIONAL)
        return add_inverse_functional(t, constraint->tree.branches[0].steps[0].what.role);
    const size_t table = table_of(t->layout, constraint);
    if (table == NSP_NO_PLACE)
        return warn_if_on_column(t, constraint);
    NSP_TRY(list_columns(t, table, &constraint->tree, &t->columns));
    if (t->columns.count == 0)
        return warn_of_loss(t, constraint);
    switch (constraint->kind) {
    case NSP_KEY:
        return add_key(t, table, constraint);
    case NSP_FOREIGN_KEY:
        return add_reference(t, table, constraint);
    case NSP_IDENTIFICATION:
        return add_unless_implied(t, table, &t->columns);
    case NSP_TOTAL:
        require(&t->layout->tables.list.items[table], &t->columns);
        return NSP_OK;
    default:
        return warn_of_loss(t, constraint);
    }
}

/* ---- All of them --------------------------------------------------------------------------- */

/* The order in which they are taken. A key is dropped if an earlier one has its columns, and a copy
 * of a declared key in another order has no position. */
static nsp_status rank_of(const translator *t, const nsp_constraint *constraint, nsp_id *rank)
{
    enum { PRIMARY_KEY = 0, MANDATORY_KEY = NSP_NO_POSITION_GIVEN, OPTIONAL_KEY, OTHER };
    *rank = OTHER;
    if (constraint->kind != NSP_KEY)
        return NSP_OK;
    NSP_TRY(nsp_layout_position(t->layout, constraint->node, rank));
    if (constraint->is_primary)
        *rank = PRIMARY_KEY;
    else if (*rank == MANDATORY_KEY && constraint->is_optional)
        *rank = OPTIONAL_KEY;
    return NSP_OK;
}

static nsp_status add_all(translator *t, const nsp_constraints *constraints)
{
    nsp_task *const task = t->layout->reader.world->task;
    for (nsp_arc ranked = {0}; ranked.to < constraints->list.count; ranked.to++) {
        NSP_TRY(rank_of(t, constraints->list.items[ranked.to], &ranked.from));
        NSP_TRY(NSP_PUSH(t->heap, &t->order, ranked));
    }
    NSP_TRY(nsp_arcs_settle(task, &t->order));
    for (size_t i = 0; i < t->order.count; i++) {
        NSP_TRY(nsp_task_spend(task, 1));
        NSP_TRY(add_constraint(t, constraints->list.items[t->order.items[i].to]));
    }
    return NSP_OK;
}

nsp_status nsp_layout_add_constraints(nsp_layout *layout, const nsp_constraints *constraints)
{
    translator t = {.layout = layout, .heap = layout->tables.texts.heap};
    const nsp_status status = add_all(&t, constraints);
    NSP_VECTOR_FREE(&t.columns);
    NSP_VECTOR_FREE(&t.targets);
    NSP_VECTOR_FREE(&t.order);
    nsp_map_free(&t.warned);
    return status;
}
