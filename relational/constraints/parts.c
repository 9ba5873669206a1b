#include "relational/constraints/parts.h"

#include "base/limits.h"
#include "relational/vocabulary.h"

#define AS_TEXT(number) #number
#define VALUE_AS_TEXT(macro) AS_TEXT(macro)

static nsp_term_kind kind_of(const nsp_schema_reader *reader, nsp_id node)
{
    return nsp_terms_kind(&reader->world->terms, node);
}

static bool is_name(const nsp_schema_reader *reader, nsp_id node)
{
    return node != NSP_NO_ID && kind_of(reader, node) == NSP_IRI &&
           node != nsp_world_find(reader->world, NSP_RDF "nil");
}

nsp_status nsp_read_role(nsp_schema_reader *reader, nsp_id node, nsp_role *role)
{
    *role = (nsp_role){node, kind_of(reader, node) == NSP_BLANK};
    if (role->is_inverse)
        NSP_TRY(nsp_read_value(reader, node, NSP_OWL "inverseOf", &role->property));
    if (!is_name(reader, role->property))
        return NSP_MALFORMED(reader, "expected a property or [owl:inverseOf PROPERTY], found %",
                             node);
    return NSP_OK;
}

/* ---- Concepts ------------------------------------------------------------------------------ */

/* To take a blank node for a class would leave the members that it stands for unchecked. */
static nsp_status refuse_as_class(nsp_schema_reader *reader, nsp_id node)
{
    static const char *const constructors[] = {
        NSP_OWL "unionOf",        NSP_OWL "intersectionOf", NSP_OWL "complementOf",
        NSP_OWL "oneOf",          NSP_OWL "onProperty",     NSP_OWL "onProperties",
        NSP_OWL "someValuesFrom", NSP_OWL "onDatatype",     NSP_OWL "datatypeComplementOf"};
    for (size_t i = 0; i < NSP_COUNT_OF(constructors); i++) {
        const nsp_id property = nsp_world_find(reader->world, constructors[i]);
        NSP_TRY(nsp_world_values(reader->world, node, nsp_forwards(property), &reader->values));
        if (reader->values.count > 0)
            return nsp_schema_fault(reader, NSP_ERR_UNSUPPORTED,
                                    "this class made with % cannot be checked; a named class can, "
                                    "and [owl:onProperty P; owl:someValuesFrom owl:Thing]",
                                    &property);
    }
    return NSP_MALFORMED(
        reader, "expected a class or [owl:onProperty P; owl:someValuesFrom owl:Thing], found %",
        node);
}

nsp_status nsp_read_concept(nsp_schema_reader *reader, nsp_id node, nsp_concept *what)
{
    nsp_id property = NSP_NO_ID;
    nsp_id filler = NSP_NO_ID;
    NSP_TRY(nsp_read_value(reader, node, NSP_OWL "onProperty", &property));
    NSP_TRY(nsp_read_value(reader, node, NSP_OWL "someValuesFrom", &filler));
    *what = (nsp_concept){0};
    if (property != NSP_NO_ID && filler != NSP_NO_ID &&
        filler == nsp_world_find(reader->world, NSP_OWL "Thing"))
        return nsp_read_role(reader, property, &what->role);
    what->class_ = node;
    return is_name(reader, node) ? NSP_OK : refuse_as_class(reader, node);
}

/* ---- Trees --------------------------------------------------------------------------------- */

/* Nodes may be shared, so a small graph could spell a huge tree, or an endless one. */
typedef struct {
    nsp_schema_reader *reader;
    nsp_part_kind kind;
    size_t parts, depth;
    nsp_id forks[NSP_MAX_CONSTRAINT_DEPTH]; /* that are being read */
} tree_reader;

static nsp_status read_branches(tree_reader *in, nsp_ids nodes, nsp_id_tree *tree);

nsp_status nsp_read_members(nsp_schema_reader *reader, nsp_id node, nsp_ids *members)
{
    bool is_sequence = false;
    NSP_TRY(nsp_read_sequence(reader, node, members, &is_sequence));
    if (members->count == 0)
        return NSP_MALFORMED(reader, "expected a list or a bag with members, found %", node);
    return NSP_OK;
}

static nsp_status read_fork(tree_reader *in, nsp_id fork, nsp_id_tree *tree)
{
    for (size_t i = 0; i < in->depth; i++)
        if (in->forks[i] == fork)
            return NSP_MALFORMED(in->reader, "the fork % is a part of itself", fork);
    if (in->depth + 2 >= NSP_MAX_CONSTRAINT_DEPTH)
        return nsp_schema_fault(
            in->reader, NSP_ERR_LIMIT,
            "the limit of " VALUE_AS_TEXT(NSP_MAX_CONSTRAINT_DEPTH) " levels in a tree was reached",
            &fork);
    nsp_ids branches;
    NSP_TRY(nsp_read_members(in->reader, fork, &branches));
    in->forks[in->depth++] = fork;
    NSP_TRY(read_branches(in, branches, tree));
    in->depth--;
    return NSP_OK;
}

/* Sets `*fork` if the node is one, and else `*step`. */
static nsp_status read_tree_step(nsp_schema_reader *reader, nsp_id node, nsp_id_step *step,
                                 nsp_id *fork)
{
    nsp_id test = NSP_NO_ID;
    NSP_TRY(nsp_read_value(reader, node, NSP_RDFC "test", &test));
    NSP_TRY(nsp_read_value(reader, node, NSP_RDFC "fork", fork));
    if (test == NSP_NO_ID && *fork == NSP_NO_ID)
        return nsp_read_role(reader, node, &step->what.role);
    nsp_id inverted = NSP_NO_ID;
    NSP_TRY(nsp_read_value(reader, node, NSP_OWL "inverseOf", &inverted));
    if (inverted != NSP_NO_ID || (test != NSP_NO_ID && *fork != NSP_NO_ID))
        return NSP_MALFORMED(reader, "the step % must be just one of a move, a test and a fork",
                             node);
    NSP_TRY(NSP_PUSH(reader->world->task->heap, &reader->special_steps, node));
    step->is_test = test != NSP_NO_ID;
    return step->is_test ? nsp_read_concept(reader, test, &step->what) : NSP_OK;
}

static nsp_status read_step(tree_reader *in, nsp_id node, nsp_id_step *step, nsp_id *fork)
{
    if (in->kind == NSP_PART_TREE)
        return read_tree_step(in->reader, node, step, fork);
    step->is_test = in->kind == NSP_PART_CONCEPT;
    return step->is_test ? nsp_read_concept(in->reader, node, &step->what)
                         : nsp_read_role(in->reader, node, &step->what.role);
}

/* Replaces the one node by its members, if it is a sequence and may be one. */
static nsp_status unfold(tree_reader *in, nsp_ids *nodes)
{
    if (in->kind != NSP_PART_PATH && in->kind != NSP_PART_TREE)
        return NSP_OK;
    nsp_ids members;
    bool is_sequence = false;
    NSP_TRY(nsp_read_sequence(in->reader, nodes->items[0], &members, &is_sequence));
    if (members.count > 0 || (is_sequence && in->kind == NSP_PART_TREE))
        *nodes = members;
    in->parts += 1 + members.count;
    if (in->parts <= NSP_MAX_CONSTRAINT_PARTS)
        return NSP_OK;
    return nsp_schema_fault(
        in->reader, NSP_ERR_LIMIT,
        "the limit of " VALUE_AS_TEXT(NSP_MAX_CONSTRAINT_PARTS) " steps and branches was reached",
        nodes->items);
}

static nsp_status read_branch(tree_reader *in, nsp_id node, nsp_id_tree *tree)
{
    nsp_ids nodes = {&node, 1};
    NSP_TRY(unfold(in, &nodes));
    nsp_id_step *const steps = NSP_ARENA_NEW(in->reader->arena, nsp_id_step, nodes.count);
    if (!steps)
        return NSP_ERR_NO_MEMORY;
    tree->steps = steps;
    for (size_t i = 0; i < nodes.count; i++) {
        nsp_id fork = NSP_NO_ID;
        NSP_TRY(read_step(in, nodes.items[i], &steps[i], &fork));
        if (fork == NSP_NO_ID)
            tree->step_count++;
        else if (i + 1 < nodes.count)
            return NSP_MALFORMED(in->reader, "a fork must be the last step, but % follows it",
                                 nodes.items[i + 1]);
        else
            NSP_TRY(read_fork(in, fork, tree));
    }
    return NSP_OK;
}

static nsp_status read_branches(tree_reader *in, nsp_ids nodes, nsp_id_tree *tree)
{
    nsp_id_tree *const branches = NSP_ARENA_NEW(in->reader->arena, nsp_id_tree, nodes.count);
    if (!branches)
        return NSP_ERR_NO_MEMORY;
    tree->branches = branches;
    tree->branch_count = nodes.count;
    for (size_t i = 0; i < nodes.count; i++)
        NSP_TRY(read_branch(in, nodes.items[i], &branches[i]));
    return NSP_OK;
}

nsp_status nsp_read_branches(nsp_schema_reader *reader, nsp_ids nodes, nsp_part_kind kind,
                             nsp_id_tree *tree)
{
    *tree = (nsp_id_tree){0};
    return read_branches(&(tree_reader){.reader = reader, .kind = kind}, nodes, tree);
}
