#include "rdfs/jumps.h"

enum { BUDGET = 16 };

typedef struct {
    const nsp_schema *schema;
    NSP_VECTOR(nsp_search *) searches; /* by the jump's number; made when first needed */
    nsp_map thirds;                    /* by that number and the term */
} completer;

static void release(void *object)
{
    completer *const self = object;
    NSP_VECTOR_FREE(&self->searches);
    nsp_map_free(&self->thirds);
}

/* A jump's test leads to the third term; but that of a class only shows that it has an instance. */
static nsp_status find_search(completer *self, const nsp_nre *jump, nsp_search **search)
{
    const nsp_schema *const schema = self->schema;
    while (self->searches.count <= jump->number)
        NSP_TRY(NSP_PUSH(schema->evaluator->task->heap, &self->searches, NULL));
    nsp_search **const kept = &self->searches.items[jump->number];
    const bool from_class = jump == schema->typing.as_class;
    if (!*kept)
        NSP_TRY(nsp_search_for(schema->evaluator,
                               from_class ? schema->generalised_type : jump->test.nested,
                               from_class, kept));
    *search = *kept;
    return NSP_OK;
}

/* A literal is taken as a subject only if there is no other. */
static nsp_status first_end(nsp_search *search, nsp_id start, bool is_subject, nsp_id *end)
{
    nsp_search_undo(search);
    NSP_TRY(nsp_search_add(search, start));
    for (size_t seen = 0; !nsp_search_is_over(search);) {
        NSP_TRY(nsp_search_advance(search, BUDGET));
        for (const nsp_ids ends = nsp_search_ends(search); seen < ends.count; seen++) {
            *end = ends.items[seen];
            if (!is_subject || !nsp_terms_is_literal(search->evaluator->terms, *end))
                return NSP_OK;
        }
    }
    return NSP_OK;
}

static nsp_status complete(void *user, const nsp_nre *jump, nsp_id term, nsp_id *third)
{
    completer *const self = user;
    const nsp_typing *const typing = &self->schema->typing;
    if (jump->test.kind != NSP_TEST_NESTED && jump != typing->as_class) {
        /* It takes any term, for each is an instance of the top class. */
        *third = jump->axis == NSP_AXIS_NEXT ? NSP_ID_TYPE : typing->top_class;
        return NSP_OK;
    }
    const uint64_t key = (uint64_t)jump->number << 32 | term;
    const uint32_t known = nsp_map_get(&self->thirds, key);
    if (known != NSP_MAP_ABSENT) {
        *third = known;
        return NSP_OK;
    }
    nsp_search *search = NULL;
    NSP_TRY(find_search(self, jump, &search));
    NSP_TRY(first_end(search, term, jump->axis == NSP_AXIS_NODE, third));
    return nsp_map_put(search->evaluator->task->heap, &self->thirds, key, *third);
}

nsp_status nsp_entailed_witness_search(nsp_evaluator *evaluator, const nsp_schema *schema,
                                       const nsp_nre *nre, bool inverse,
                                       nsp_witness_search **search)
{
    completer *const made = nsp_arena_allocate_owner(&evaluator->arena, sizeof *made, release);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->schema = schema;
    return nsp_witness_search_new(evaluator, nre, inverse, complete, made, search);
}
