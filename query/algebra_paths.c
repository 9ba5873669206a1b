/* Paths to operations. An nSPARQL expression is a set of pairs, and stays whole. A property path
 * counts duplicates down to its repetitions, so that far it is joins and unions; unless nothing
 * counts them, for there can be exponentially many. */
#include "query/algebra_builder.h"

#include "rdfs/translate.h"

static const nsp_slot no_slot = {NSP_NO_VAR, NSP_NO_ID};

/* The members of a negated set that go one way: a match on any other predicate. */
static nsp_status build_exclusion(nsp_builder *builder, nsp_slot from, const nsp_path *path,
                                  nsp_slot to, bool inverse)
{
    nsp_exclusion exclusion;
    NSP_TRY(nsp_find_exclusion(builder->terms, builder->arena, path, inverse, &exclusion));
    if (!exclusion.has_step)
        return NSP_OK;
    nsp_op match = {.kind = NSP_OP_MATCH,
                    .slots = {inverse ? to : from, no_slot, inverse ? from : to},
                    .excluded = exclusion.predicates};
    NSP_TRY(nsp_builder_new_variable(builder, &match.slots[NSP_PREDICATE].variable));
    return nsp_builder_push(builder, match);
}

static nsp_status build_negated(nsp_builder *builder, nsp_slot from, const nsp_path *path,
                                nsp_slot to)
{
    const size_t start = builder->stack.count;
    NSP_TRY(build_exclusion(builder, from, path, to, false));
    NSP_TRY(build_exclusion(builder, from, path, to, true));
    return builder->stack.count > start + 1
               ? nsp_builder_wrap(builder, start, (nsp_op){.kind = NSP_OP_UNION})
               : NSP_OK;
}

static nsp_status build_sequence(nsp_builder *builder, nsp_slot from, const nsp_path *path,
                                 nsp_slot to)
{
    for (size_t i = 0; i + 1 < path->part_count; i++) {
        nsp_slot middle = no_slot;
        NSP_TRY(nsp_builder_new_variable(builder, &middle.variable));
        NSP_TRY(nsp_build_path(builder, from, &path->parts[i], middle));
        from = middle;
    }
    return nsp_build_path(builder, from, &path->parts[path->part_count - 1], to);
}

static nsp_status build_alternative(nsp_builder *builder, nsp_slot from, const nsp_path *path,
                                    nsp_slot to)
{
    const size_t start = builder->stack.count;
    for (size_t i = 0; i < path->part_count; i++) {
        NSP_TRY(nsp_build_path(builder, from, &path->parts[i], to));
        NSP_TRY(nsp_builder_wrap(builder, start + i, (nsp_op){.kind = NSP_OP_GROUP}));
    }
    return nsp_builder_wrap(builder, start, (nsp_op){.kind = NSP_OP_UNION});
}

nsp_status nsp_build_path(nsp_builder *builder, nsp_slot from, const nsp_path *path, nsp_slot to)
{
    nsp_op match = {.kind = NSP_OP_MATCH, .slots = {from, no_slot, to}};
    const bool multiplies = path->kind == NSP_PATH_SEQUENCE || path->kind == NSP_PATH_ALTERNATIVE;
    const bool is_set =
        path->has_axis || (multiplies && builder->repeats_are_moot && !builder->keeps_repeats);
    switch (is_set ? NSP_PATH_STEP : path->kind) {
    case NSP_PATH_INVERSE:
        return nsp_build_path(builder, to, path->parts, from);
    case NSP_PATH_NEGATED:
        return build_negated(builder, from, path, to);
    case NSP_PATH_SEQUENCE:
        return build_sequence(builder, from, path, to);
    case NSP_PATH_ALTERNATIVE:
        return build_alternative(builder, from, path, to);
    case NSP_PATH_LINK:
        NSP_TRY(
            nsp_terms_intern(builder->terms, &path->term, &match.slots[NSP_PREDICATE].constant));
        break;
    default:
        match.path = path;
    }
    return nsp_builder_push(builder, match);
}
