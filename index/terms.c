#include "index/terms.h"

#include "base/limits.h"

enum { BYTES_PER_STEP = 64 };

/* What turns an id of the query's own dictionary into one of the whole range. */
static nsp_id own_offset(const nsp_terms *terms)
{
    return nsp_terms_stored_end(terms) - 1;
}

nsp_status nsp_terms_intern(nsp_terms *terms, const nsp_term *term, nsp_id *id)
{
    NSP_TRY(nsp_task_spend(terms->task, 1 + term->value.length / BYTES_PER_STEP));
    *id = term->kind == NSP_UNBOUND ? NSP_NO_ID : nsp_dictionary_find(terms->stored, term);
    if (*id != NSP_NO_ID || term->kind == NSP_UNBOUND)
        return NSP_OK;
    if (nsp_terms_end(terms) >= NSP_MAX_TERMS)
        return nsp_fail(terms->task, NSP_ERR_LIMIT,
                        "the data and the query's results pass the limit of %u distinct terms",
                        NSP_MAX_TERMS);
    NSP_TRY(nsp_dictionary_add(terms->task, &terms->own, term, id));
    *id += own_offset(terms);
    return NSP_OK;
}

nsp_term_kind nsp_terms_kind(const nsp_terms *terms, nsp_id id)
{
    if (id == NSP_NO_ID)
        return NSP_UNBOUND;
    return id < nsp_terms_stored_end(terms)
               ? nsp_dictionary_kind(terms->stored, id)
               : nsp_dictionary_kind(&terms->own, id - own_offset(terms));
}

nsp_status nsp_terms_get(const nsp_terms *terms, nsp_id id, nsp_buffer *scratch, nsp_term *term)
{
    if (id == NSP_NO_ID) {
        *term = (nsp_term){NSP_UNBOUND, {"", 0}, {"", 0}, {"", 0}};
        return NSP_OK;
    }
    return id < nsp_terms_stored_end(terms)
               ? nsp_dictionary_get(terms->stored, id, scratch, term)
               : nsp_dictionary_get(&terms->own, id - own_offset(terms), scratch, term);
}

/* Replaces the id of one of `from`'s own terms by its id in `to`. */
static nsp_status copy_own(const nsp_terms *from, nsp_terms *to, nsp_buffer *scratch, nsp_id *id)
{
    nsp_term term;
    NSP_TRY(nsp_terms_get(from, *id, scratch, &term));
    NSP_TRY(nsp_dictionary_add(to->task, &to->own, &term, id));
    *id += own_offset(to);
    return NSP_OK;
}

nsp_status nsp_terms_carry_over(const nsp_terms *from, nsp_terms *to, nsp_id *ids, size_t count)
{
    nsp_buffer scratch = {.heap = to->task->heap};
    nsp_status status = NSP_OK;
    for (size_t i = 0; i < count && status == NSP_OK; i++)
        if (ids[i] >= nsp_terms_stored_end(from))
            status = copy_own(from, to, &scratch, &ids[i]);
    nsp_buffer_free(&scratch);
    return status;
}

nsp_status nsp_terms_truncate(nsp_terms *terms, nsp_id end)
{
    nsp_terms kept = {.task = terms->task, .stored = terms->stored};
    nsp_buffer scratch = {.heap = terms->task->heap};
    nsp_status status = NSP_OK;
    for (nsp_id id = nsp_terms_stored_end(terms); id < end && status == NSP_OK; id++)
        status = copy_own(terms, &kept, &scratch, &(nsp_id){id});
    nsp_buffer_free(&scratch);
    nsp_terms_free(status == NSP_OK ? terms : &kept);
    if (status == NSP_OK)
        terms->own = kept.own;
    return status;
}

void nsp_terms_free(nsp_terms *terms)
{
    nsp_dictionary_free(&terms->own);
}
