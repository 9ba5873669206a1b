#include "relational/constraints/constraints.h"

#include "relational/constraints/parts.h"
#include "relational/constraints/strays.h"
#include "relational/vocabulary.h"

#define SHARED_KEY (NSP_MAP_ABSENT - 1)

typedef struct {
    nsp_schema_reader reader;
    nsp_constraints *constraints;
    nsp_arcs statements;    /* of the form being read */
    nsp_map keys_by_node;   /* their positions in the list, or SHARED_KEY */
    nsp_map keys_by_digest; /* likewise */
} reading;

/* Fills in a constraint from the statement that makes it, or sets its node to NSP_NO_ID if another
 * says the same. The node starts as the subject. */
typedef nsp_status (*read_fn)(reading *in, nsp_arc statement, nsp_constraint *made);

static nsp_status name_after(reading *in, nsp_id node, nsp_constraint *made)
{
    nsp_world *const world = in->reader.world;
    nsp_id_vector *const labels = &in->reader.values;
    const nsp_role label = nsp_forwards(nsp_world_find(world, NSP_RDFS "label"));
    NSP_TRY(nsp_world_values(world, node, label, labels));
    made->node = node;
    made->label = labels->count > 0 ? labels->items[0] : NSP_NO_ID;
    return NSP_OK;
}

/* ---- Constraints without a holder ---------------------------------------------------------- */

static nsp_status read_functional(reading *in, nsp_arc statement, nsp_constraint *made)
{
    return nsp_read_branches(&in->reader, (nsp_ids){&statement.from, 1}, NSP_PART_ROLE,
                             &made->tree);
}

static nsp_status make_branch(reading *in, const nsp_id_step *steps, size_t count,
                              nsp_constraint *made)
{
    const nsp_id_tree branch = {.steps =
                                    nsp_arena_copy(in->reader.arena, steps, count, sizeof *steps),
                                .step_count = count};
    made->tree = (nsp_id_tree){
        .branches = nsp_arena_copy(in->reader.arena, &branch, 1, sizeof branch), .branch_count = 1};
    return branch.steps && made->tree.branches ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_status read_inverse_functional(reading *in, nsp_arc statement, nsp_constraint *made)
{
    nsp_role role;
    NSP_TRY(nsp_read_role(&in->reader, statement.from, &role));
    return make_branch(in, &(nsp_id_step){.what.role = nsp_role_inverse(role)}, 1, made);
}

static nsp_status read_disjoint(reading *in, nsp_ids members, nsp_constraint *made)
{
    const nsp_part_kind kind =
        made->kind == NSP_DISJOINT_CLASSES ? NSP_PART_CONCEPT : NSP_PART_ROLE;
    return nsp_read_branches(&in->reader, members, kind, &made->tree);
}

static nsp_status read_two_disjoint(reading *in, nsp_arc statement, nsp_constraint *made)
{
    if (statement.from > statement.to &&
        nsp_graph_has(&in->reader.world->graph, statement.to, in->reader.topic, statement.from))
        made->node = NSP_NO_ID;
    return read_disjoint(in, (nsp_ids){(const nsp_id[]){statement.from, statement.to}, 2}, made);
}

static nsp_status read_all_disjoint(reading *in, nsp_arc statement, nsp_constraint *made)
{
    nsp_id list = NSP_NO_ID;
    nsp_ids members;
    NSP_TRY(nsp_read_value(&in->reader, statement.from, NSP_OWL "members", &list));
    if (list == NSP_NO_ID)
        return NSP_MALFORMED(&in->reader, "it has no owl:members", NSP_NO_ID);
    NSP_TRY(nsp_read_members(&in->reader, list, &members));
    if (members.count < 2)
        return NSP_MALFORMED(&in->reader, "% is its only member", members.items[0]);
    NSP_TRY(name_after(in, statement.from, made));
    return read_disjoint(in, members, made);
}

/* ---- Constraints on the members of a concept ----------------------------------------------- */

/* For `HOLDER property (MEMBER ...)`. */
static nsp_status read_head(reading *in, nsp_arc statement, nsp_constraint *made, nsp_ids *members)
{
    NSP_TRY(nsp_read_concept(&in->reader, statement.from, &made->holder));
    NSP_TRY(nsp_read_members(&in->reader, statement.to, members));
    return name_after(in, statement.to, made);
}

static nsp_status read_listed(reading *in, nsp_arc statement, nsp_part_kind kind,
                              nsp_constraint *made)
{
    nsp_ids members;
    NSP_TRY(read_head(in, statement, made, &members));
    return nsp_read_branches(&in->reader, members, kind, &made->tree);
}

static nsp_status read_id(reading *in, nsp_arc statement, nsp_constraint *made)
{
    return read_listed(in, statement, NSP_PART_TREE, made);
}

static nsp_status read_total(reading *in, nsp_arc statement, nsp_constraint *made)
{
    NSP_TRY(nsp_read_concept(&in->reader, statement.from, &made->holder));
    return nsp_read_branches(&in->reader, (nsp_ids){&statement.to, 1}, NSP_PART_PATH, &made->tree);
}

static nsp_status read_participation(reading *in, nsp_arc statement, nsp_constraint *made)
{
    nsp_ids members;
    NSP_TRY(read_head(in, statement, made, &members));
    if (members.count != 2)
        return NSP_MALFORMED(&in->reader, "expected a list of a property and a class", NSP_NO_ID);
    nsp_id_step steps[] = {{.is_test = false}, {.is_test = true}};
    NSP_TRY(nsp_read_role(&in->reader, members.items[0], &steps[0].what.role));
    NSP_TRY(nsp_read_concept(&in->reader, members.items[1], &steps[1].what));
    return make_branch(in, steps, NSP_COUNT_OF(steps), made);
}

static nsp_status read_chain(reading *in, nsp_arc statement, nsp_constraint *made)
{
    NSP_TRY(read_listed(in, statement, NSP_PART_PATH, made));
    if (made->tree.branch_count != 2)
        return NSP_MALFORMED(&in->reader, "expected a list of two paths, such as ((:p :q) :r)",
                             NSP_NO_ID);
    return NSP_OK;
}

/* ---- Keys ---------------------------------------------------------------------------------- */

static uint64_t code_of(nsp_role role)
{
    return (uint64_t)role.property << 1 | role.is_inverse;
}

static uint64_t digest_of(const nsp_constraint *key)
{
    uint64_t digest = nsp_hash_number(key->holder.class_, code_of(key->holder.role));
    for (size_t i = 0; i < key->tree.branch_count; i++)
        digest = nsp_hash_number(digest, code_of(key->tree.branches[i].steps[0].what.role));
    return digest;
}

/* Whether a key has the holder and the roles of an owl:hasKey. */
static bool repeats(const nsp_constraint *has_key, const nsp_constraint *key)
{
    bool is_same = has_key->holder.class_ == key->holder.class_ &&
                   code_of(has_key->holder.role) == code_of(key->holder.role) &&
                   has_key->tree.branch_count == key->tree.branch_count;
    for (size_t i = 0; is_same && i < key->tree.branch_count; i++) {
        const nsp_id_tree *const path = &key->tree.branches[i];
        is_same =
            path->step_count == 1 && code_of(path->steps[0].what.role) ==
                                         code_of(has_key->tree.branches[i].steps[0].what.role);
    }
    return is_same;
}

static nsp_status read_key(reading *in, nsp_arc statement, nsp_constraint *made)
{
    nsp_heap *const heap = in->reader.world->task->heap;
    NSP_TRY(read_listed(in, statement, NSP_PART_PATH, made));
    NSP_TRY(nsp_read_flag(&in->reader, made->node, NSP_RDFC "optional", &made->is_optional));
    NSP_TRY(nsp_read_flag(&in->reader, made->node, NSP_RDFC "primary", &made->is_primary));
    const size_t position = in->constraints->list.count;
    const bool is_shared = nsp_map_get(&in->keys_by_node, made->node) != NSP_MAP_ABSENT;
    NSP_TRY(nsp_map_put(heap, &in->keys_by_node, made->node, is_shared ? SHARED_KEY : position));
    return nsp_map_put(heap, &in->keys_by_digest, digest_of(made), position);
}

static nsp_status read_has_key(reading *in, nsp_arc statement, nsp_constraint *made)
{
    NSP_TRY(read_listed(in, statement, NSP_PART_ROLE, made));
    const uint32_t position = nsp_map_get(&in->keys_by_digest, digest_of(made));
    if (position != NSP_MAP_ABSENT && repeats(made, in->constraints->list.items[position]))
        made->node = NSP_NO_ID;
    return NSP_OK;
}

/* Lausen spells it both ways. */
static nsp_status read_reference(reading *in, nsp_constraint *made)
{
    nsp_schema_reader *const reader = &in->reader;
    nsp_id upper = NSP_NO_ID;
    nsp_id lower = NSP_NO_ID;
    NSP_TRY(nsp_read_value(reader, made->node, NSP_RDFC "Ref", &upper));
    NSP_TRY(nsp_read_value(reader, made->node, NSP_RDFC "ref", &lower));
    const nsp_id key = upper != NSP_NO_ID ? upper : lower;
    if (key == NSP_NO_ID || (lower != NSP_NO_ID && lower != key))
        return NSP_MALFORMED(reader, "% must have one rdfc:Ref, the key that it refers to",
                             made->node);
    const uint32_t position = nsp_map_get(&in->keys_by_node, key);
    if (position >= SHARED_KEY)
        return NSP_MALFORMED(reader,
                             "it refers to %, which must be the node of one class's key, "
                             "as :k is in: :C rdfc:Key :k . :k rdf:_1 :p",
                             key);
    made->key = in->constraints->list.items[position];
    if (made->key->tree.branch_count != made->tree.branch_count)
        return NSP_MALFORMED(reader, "it must have as many members as the key %", key);
    return NSP_OK;
}

static nsp_status read_foreign_key(reading *in, nsp_arc statement, nsp_constraint *made)
{
    nsp_schema_reader *const reader = &in->reader;
    NSP_TRY(read_listed(in, statement, NSP_PART_PATH, made));
    NSP_TRY(read_reference(in, made));
    NSP_TRY(nsp_read_flag(reader, made->node, NSP_RDFC "optional", &made->is_optional));
    NSP_TRY(nsp_read_flag(reader, made->node, NSP_RDFC "coerced", &made->is_coerced));
    NSP_TRY(nsp_read_value(reader, made->node, NSP_RDFC "link", &made->link));
    if (made->link == NSP_NO_ID && made->is_coerced)
        return NSP_MALFORMED(reader, "% is rdfc:coerced, and so needs an rdfc:link", made->node);
    if (made->link != NSP_NO_ID && nsp_terms_kind(&reader->world->terms, made->link) != NSP_IRI)
        return NSP_MALFORMED(reader, "expected a property after rdfc:link, found %", made->link);
    return NSP_OK;
}

/* ---- All of them --------------------------------------------------------------------------- */

/* A constraint is stated by the property `topic`, or with `is_class` by that type. */
typedef struct {
    const char *topic;
    bool is_class;
    nsp_constraint_kind kind;
    read_fn read;
} form;

/* Keys come before what refers to them. */
static const form forms[] = {
    {NSP_OWL "FunctionalProperty", true, NSP_FUNCTIONAL, read_functional},
    {NSP_OWL "InverseFunctionalProperty", true, NSP_FUNCTIONAL, read_inverse_functional},
    {NSP_OWL "disjointWith", false, NSP_DISJOINT_CLASSES, read_two_disjoint},
    {NSP_OWL "AllDisjointClasses", true, NSP_DISJOINT_CLASSES, read_all_disjoint},
    {NSP_OWL "propertyDisjointWith", false, NSP_DISJOINT_PROPERTIES, read_two_disjoint},
    {NSP_OWL "AllDisjointProperties", true, NSP_DISJOINT_PROPERTIES, read_all_disjoint},
    {NSP_RDFC "Func", false, NSP_TOTAL, read_total},
    {NSP_RDFC "Key", false, NSP_KEY, read_key},
    {NSP_OWL "hasKey", false, NSP_IDENTIFICATION, read_has_key},
    {NSP_RDFC "Id", false, NSP_IDENTIFICATION, read_id},
    {NSP_RDFC "FKey", false, NSP_FOREIGN_KEY, read_foreign_key},
    {NSP_RDFC "Participate", false, NSP_PARTICIPATION, read_participation},
    {NSP_RDFC "SubPChain", false, NSP_CHAIN, read_chain}};

static nsp_status find_statements(reading *in, const form *written)
{
    nsp_world *const world = in->reader.world;
    const nsp_id topic = in->reader.topic = nsp_world_find(world, written->topic);
    if (!written->is_class)
        return nsp_world_arcs(world, nsp_forwards(topic), &in->statements);
    nsp_id_vector *const subjects = &in->reader.values;
    NSP_TRY(nsp_world_values(world, topic, (nsp_role){NSP_ID_TYPE, true}, subjects));
    in->statements.count = 0;
    for (size_t i = 0; i < subjects->count; i++)
        NSP_TRY(NSP_PUSH(world->task->heap, &in->statements, (nsp_arc){subjects->items[i], topic}));
    return NSP_OK;
}

static nsp_status read_form(reading *in, const form *written)
{
    NSP_TRY(find_statements(in, written));
    for (size_t i = 0; i < in->statements.count; i++) {
        const nsp_arc statement = in->statements.items[i];
        nsp_constraint *const made = NSP_ARENA_NEW(in->reader.arena, nsp_constraint, 1);
        if (!made)
            return NSP_ERR_NO_MEMORY;
        *made = (nsp_constraint){.kind = written->kind, .node = statement.from};
        in->reader.subject = statement.from;
        NSP_TRY(written->read(in, statement, made));
        if (made->node != NSP_NO_ID)
            NSP_TRY(NSP_PUSH(in->reader.world->task->heap, &in->constraints->list, made));
    }
    return NSP_OK;
}

nsp_status nsp_constraints_read(nsp_world *world, nsp_constraints *constraints)
{
    *constraints = (nsp_constraints){.arena.heap = world->task->heap};
    reading in = {.constraints = constraints};
    nsp_status status = nsp_schema_reader_init(&in.reader, world, &constraints->arena);
    if (status == NSP_OK)
        status = nsp_refuse_strays(&in.reader);
    for (size_t i = 0; status == NSP_OK && i < NSP_COUNT_OF(forms); i++)
        status = read_form(&in, &forms[i]);
    if (status == NSP_OK)
        status = nsp_refuse_unread_steps(&in.reader);
    nsp_map_free(&in.keys_by_digest);
    nsp_map_free(&in.keys_by_node);
    NSP_VECTOR_FREE(&in.statements);
    nsp_schema_reader_free(&in.reader);
    const nsp_status shortfall = nsp_snapshot_check(world->snapshot, world->shortfalls);
    return shortfall != NSP_OK ? shortfall : status;
}

void nsp_constraints_free(nsp_constraints *constraints)
{
    nsp_arena_free(&constraints->arena);
    NSP_VECTOR_FREE(&constraints->list);
    *constraints = (nsp_constraints){0};
}
