/* Terms to dense ids and back.
 *
 * A term is kept as an affix and a text. The affix is what many terms share: an IRI's namespace,
 * a blank node's scope, a literal's datatype or language. All the parts are flat arrays without
 * pointers. Reading is thread-safe while nothing is added. */
#ifndef NSP_INDEX_DICTIONARY_H
#define NSP_INDEX_DICTIONARY_H

#include "base/buffer.h"
#include "base/id.h"
#include "index/string_table.h"

/** A zeroed dictionary is empty. Ids start at 1. */
typedef struct nsp_dictionary {
    nsp_string_table affixes; /* tagged with what they are */
    nsp_string_table terms;   /* tagged with their affix and kind */
    nsp_id first_literal;     /* if not NSP_NO_ID, the literals are the terms from here on */
    bool is_mapped;           /* its arrays are a file's, and may be damaged */
    /* Unless NULL, terms whose ids go on from these. Nothing can then be added here,
     * `first_literal` does not hold for them, and a copy leaves them out. */
    const struct nsp_dictionary *later;
} nsp_dictionary;

/** One more than the highest id. */
static inline nsp_id nsp_dictionary_end(const nsp_dictionary *dictionary)
{
    return nsp_table_end(&dictionary->terms) +
           (dictionary->later ? nsp_table_end(&dictionary->later->terms) - 1 : 0);
}

/** The id of `term`, or NSP_NO_ID. */
nsp_id nsp_dictionary_find(const nsp_dictionary *dictionary, const nsp_term *term);

/** Finds `term`, or gives it the next id. This is where a language is put in lower case and an
 *  implied datatype dropped. `term` must not point into the dictionary. */
nsp_status nsp_dictionary_add(nsp_task *task, nsp_dictionary *dictionary, const nsp_term *term,
                              nsp_id *id);

/** Adds the terms of `more` in their order. */
nsp_status nsp_dictionary_add_all(nsp_task *task, nsp_dictionary *dictionary,
                                  const nsp_dictionary *more);

/** Whether a new `term` can be added without moving an array. Other threads may then go on reading
 *  an earlier copy of the struct, and do not see the term. */
bool nsp_dictionary_has_room(const nsp_dictionary *dictionary, const nsp_term *term);

/** nsp_dictionary_add in two steps, of which any thread may take the first. */
uint64_t nsp_dictionary_hash(const nsp_term *term);
nsp_status nsp_dictionary_add_hashed(nsp_task *task, nsp_dictionary *dictionary,
                                     const nsp_term *term, uint64_t hash, nsp_id *id);

/** Says that a term with this hash will be added soon. */
NSP_SPECIALISED void nsp_dictionary_prefetch_slots(const nsp_dictionary *dictionary, uint64_t hash)
{
    enum { LIKELY_SLOTS = 4 };
    const nsp_string_table *const table = &dictionary->terms;
    const size_t first = nsp_table_probe(table, hash).slot;
    if (first + LIKELY_SLOTS < table->slot_count) {
        __builtin_prefetch(&table->slots[first]);
        __builtin_prefetch(&table->slots[first + LIKELY_SLOTS]);
    }
}

/** While the dictionary has a guard, other threads may call nsp_dictionary_find_all as one adds
 *  terms. NULL takes the guard away. */
void nsp_dictionary_set_guard(nsp_dictionary *dictionary, pthread_rwlock_t *guard);

/** Finds many terms in a dictionary that has a guard, and some terms. One that is added meanwhile
 *  may be missed. */
void nsp_dictionary_find_all(const nsp_dictionary *dictionary, const nsp_term *terms,
                             const uint64_t *hashes, size_t count, nsp_id *ids);

nsp_term_kind nsp_dictionary_kind(const nsp_dictionary *dictionary, nsp_id id);

/** For a frozen term, this reads no memory but the dictionary's header. */
static inline bool nsp_dictionary_is_literal(const nsp_dictionary *dictionary, nsp_id id)
{
    return dictionary->first_literal != NSP_NO_ID && id < nsp_table_end(&dictionary->terms)
               ? id >= dictionary->first_literal
               : nsp_dictionary_kind(dictionary, id) == NSP_LITERAL;
}

/** Reads a term. An IRI or a label is put together in `scratch`, which is cleared first; the other
 *  texts point into the dictionary until something is added. None ends with a NUL for certain.
 *  NSP_ERR_DAMAGED, which it leaves to the caller to describe, if there is no such term. */
nsp_status nsp_dictionary_get(const nsp_dictionary *dictionary, nsp_id id, nsp_buffer *scratch,
                              nsp_term *term);

/** Says that these terms, if the dictionary has them, will be read soon and a little later.
 *  It must be inlined: gcc drops a call that only prefetches. */
NSP_SPECIALISED void nsp_dictionary_prefetch(const nsp_dictionary *dictionary, nsp_id soon,
                                             nsp_id later)
{
    const nsp_string_table *const table = &dictionary->terms;
    if (soon - 1 < nsp_table_end(table) - 1 && table->ends.items[soon - 1] < table->bytes.count)
        __builtin_prefetch(table->bytes.items + table->ends.items[soon - 1]);
    if (later < nsp_table_end(table))
        __builtin_prefetch(&table->ends.items[later]);
}

/** Whether some blank node's label starts with `scope` and then `_` or `-`. */
bool nsp_dictionary_has_blank_scope(const nsp_dictionary *dictionary, nsp_text scope);

/** Appends the IRIs that consist of `space` and a name without `/`, `#` or `:`. This looks at every
 *  term that is no literal. */
nsp_status nsp_dictionary_list_namespace(nsp_heap *heap, const nsp_dictionary *dictionary,
                                         nsp_text space, nsp_id_vector *ids);

/** Makes a copy without spare room, in which term n has the id `new_ids[n]`. Those are 1 to
 *  `new_end` - 1, each once, or NSP_NO_ID for a term to leave out, as `new_ids[0]` is.
 *  NULL keeps every id. */
nsp_status nsp_dictionary_copy(nsp_task *task, const nsp_dictionary *dictionary,
                               const nsp_id *new_ids, nsp_id new_end, nsp_dictionary *copy);

void nsp_dictionary_free(nsp_dictionary *dictionary);

#endif
