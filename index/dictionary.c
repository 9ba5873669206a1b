#include "index/dictionary.h"

#include "base/hash.h"
#include "base/term.h"
#include "base/utf8.h"

typedef enum { NAMESPACE, SCOPE, DATATYPE, LANGUAGE } affix_role;

/* A term's tag is its affix's number, or 0 for none, over its kind. */
enum { KIND_BITS = 2 };

static uint64_t tag_of(uint32_t affix, nsp_term_kind kind)
{
    return (uint64_t)affix << KIND_BITS | kind;
}

static nsp_term_kind kind_in(uint64_t tag)
{
    return (nsp_term_kind)(tag & ((1U << KIND_BITS) - 1));
}

static nsp_entry affix_in(const nsp_dictionary *dictionary, uint64_t tag)
{
    const uint32_t affix = (uint32_t)(tag >> KIND_BITS);
    return affix ? nsp_table_entry(&dictionary->affixes, affix) : (nsp_entry){DATATYPE, {"", 0}};
}

/* An IRI's namespace ends at its last separator, not counting one at the very end. */
static size_t namespace_length(nsp_text iri)
{
    size_t length = iri.length > 0 ? iri.length - 1 : 0;
    while (length > 0 && iri.bytes[length - 1] != '/' && iri.bytes[length - 1] != '#' &&
           iri.bytes[length - 1] != ':')
        length--;
    return length;
}

static size_t scope_length(nsp_text label)
{
    for (size_t at = 0; at < label.length; at++)
        if (label.bytes[at] == '_' || label.bytes[at] == '-')
            return at;
    return 0;
}

static nsp_entry affix_of(const nsp_term *term)
{
    if (term->kind == NSP_IRI)
        return (nsp_entry){NAMESPACE, {term->value.bytes, namespace_length(term->value)}};
    if (term->kind == NSP_BLANK)
        return (nsp_entry){SCOPE, {term->value.bytes, scope_length(term->value)}};
    if (term->language.length > 0)
        return (nsp_entry){LANGUAGE, term->language};
    return (nsp_entry){DATATYPE, nsp_term_datatype(term)};
}

static uint64_t hash_affix(nsp_entry affix)
{
    if (affix.tag != LANGUAGE)
        return nsp_hash_bytes(affix.text.bytes, affix.text.length, affix.tag);
    uint64_t hash = LANGUAGE;
    for (size_t i = 0; i < affix.text.length; i++)
        hash = nsp_hash_number(hash, (unsigned char)nsp_to_lower(affix.text.bytes[i]));
    return hash;
}

/* The affix's number; 0 if it is empty or unknown. */
static uint32_t find_affix(const nsp_dictionary *dictionary, nsp_entry affix)
{
    if (affix.text.length == 0)
        return 0;
    nsp_probe probe = nsp_table_probe(&dictionary->affixes, hash_affix(affix));
    for (uint32_t number; (number = nsp_table_next(&dictionary->affixes, &probe)) != 0;) {
        const nsp_entry found = nsp_table_entry(&dictionary->affixes, number);
        if (found.tag == affix.tag &&
            (affix.tag == LANGUAGE ? nsp_text_equal_ignoring_case(found.text, affix.text)
                                   : nsp_text_equal(found.text, affix.text)))
            return number;
    }
    return 0;
}

static nsp_status intern_affix(nsp_task *task, nsp_dictionary *dictionary, nsp_entry affix,
                               uint32_t *number)
{
    nsp_string_table *const table = &dictionary->affixes;
    *number = find_affix(dictionary, affix);
    if (*number != 0 || affix.text.length == 0)
        return NSP_OK;
    NSP_TRY(nsp_table_add(task, table, hash_affix(affix), affix, number));
    if (affix.tag == LANGUAGE)
        for (size_t i = table->bytes.count - affix.text.length; i < table->bytes.count; i++)
            table->bytes.items[i] = nsp_to_lower(table->bytes.items[i]);
    return NSP_OK;
}

/* An IRI or a label is hashed whole, so that finding it takes no search for its affix. */
uint64_t nsp_dictionary_hash(const nsp_term *term)
{
    uint64_t seed = term->kind - NSP_IRI;
    if (term->kind == NSP_LITERAL) {
        const nsp_entry affix = affix_of(term);
        seed = affix.text.length > 0 ? hash_affix(affix) : seed;
    }
    return nsp_hash_bytes(term->value.bytes, term->value.length, seed);
}

static nsp_term literal_of(nsp_text lexical_form, nsp_entry affix)
{
    nsp_term literal = {NSP_LITERAL, lexical_form, {"", 0}, {"", 0}};
    *(affix.tag == LANGUAGE ? &literal.language : &literal.datatype) = affix.text;
    return literal;
}

static bool is_term(const nsp_dictionary *dictionary, nsp_id id, const nsp_term *term)
{
    const nsp_entry entry = nsp_table_entry(&dictionary->terms, id);
    if (kind_in(entry.tag) != term->kind)
        return false;
    const nsp_entry affix = affix_in(dictionary, entry.tag);
    if (term->kind == NSP_LITERAL) {
        const nsp_term literal = literal_of(entry.text, affix);
        return nsp_term_equal(&literal, term);
    }
    const nsp_text whole = term->value;
    return nsp_text_starts_with(whole, affix.text) &&
           nsp_text_equal(nsp_text_slice(whole, affix.text.length, whole.length), entry.text);
}

static nsp_id find_hashed(const nsp_dictionary *dictionary, const nsp_term *term, uint64_t hash)
{
    nsp_probe probe = nsp_table_probe(&dictionary->terms, hash);
    for (;;) {
        const nsp_id id = nsp_table_next(&dictionary->terms, &probe);
        if (id == NSP_NO_ID || is_term(dictionary, id, term))
            return id;
    }
}

nsp_id nsp_dictionary_find(const nsp_dictionary *dictionary, const nsp_term *term)
{
    const uint64_t hash = nsp_dictionary_hash(term);
    const nsp_id own = find_hashed(dictionary, term, hash);
    if (own != NSP_NO_ID || !dictionary->later)
        return own;
    const nsp_id later = find_hashed(dictionary->later, term, hash);
    return later != NSP_NO_ID ? later + nsp_table_end(&dictionary->terms) - 1 : NSP_NO_ID;
}

/* The part of a dictionary that would have the term, and its id there. */
static const nsp_dictionary *part_with(const nsp_dictionary *dictionary, nsp_id *id)
{
    if (!NSP_UNLIKELY(dictionary->later != NULL) || *id < nsp_table_end(&dictionary->terms))
        return dictionary;
    *id -= nsp_table_end(&dictionary->terms) - 1;
    return dictionary->later;
}

bool nsp_dictionary_has_room(const nsp_dictionary *dictionary, const nsp_term *term)
{
    const nsp_entry affix = affix_of(term);
    const size_t shared = term->kind == NSP_LITERAL ? 0 : affix.text.length;
    return nsp_table_has_room(&dictionary->terms, term->value.length - shared) &&
           (affix.text.length == 0 || find_affix(dictionary, affix) != 0 ||
            nsp_table_has_room(&dictionary->affixes, affix.text.length));
}

nsp_status nsp_dictionary_add_all(nsp_task *task, nsp_dictionary *dictionary,
                                  const nsp_dictionary *more)
{
    nsp_buffer scratch = {.heap = task->heap};
    nsp_status status = NSP_OK;
    for (nsp_id id = 1; id < nsp_dictionary_end(more) && status == NSP_OK; id++) {
        nsp_term term;
        status = nsp_dictionary_get(more, id, &scratch, &term);
        if (status == NSP_OK)
            status = nsp_dictionary_add(task, dictionary, &term, &(nsp_id){0});
        if (status == NSP_OK)
            status = nsp_task_spend(task, 1);
    }
    nsp_buffer_free(&scratch);
    return status;
}

nsp_status nsp_dictionary_add(nsp_task *task, nsp_dictionary *dictionary, const nsp_term *term,
                              nsp_id *id)
{
    return nsp_dictionary_add_hashed(task, dictionary, term, nsp_dictionary_hash(term), id);
}

nsp_status nsp_dictionary_add_hashed(nsp_task *task, nsp_dictionary *dictionary,
                                     const nsp_term *term, uint64_t hash, nsp_id *id)
{
    *id = find_hashed(dictionary, term, hash);
    if (*id != NSP_NO_ID)
        return NSP_OK;
    const nsp_entry affix = affix_of(term);
    uint32_t affix_number = 0;
    NSP_TRY(intern_affix(task, dictionary, affix, &affix_number));
    const size_t shared = term->kind == NSP_LITERAL ? 0 : affix.text.length;
    const nsp_entry entry = {tag_of(affix_number, term->kind),
                             nsp_text_slice(term->value, shared, term->value.length)};
    dictionary->first_literal = NSP_NO_ID;
    return nsp_table_add(task, &dictionary->terms, hash, entry, id);
}

void nsp_dictionary_set_guard(nsp_dictionary *dictionary, pthread_rwlock_t *guard)
{
    dictionary->affixes.guard = dictionary->terms.guard = guard;
}

enum {
    FOUND_AT_ONCE = 128,
    COMPARED_AT_ONCE = 32 /* memcmp waits for so many bytes, even for a shorter text */
};

/* A lookup is three misses of the cache in a row. Here those of different terms overlap. */
static void find_some(const nsp_dictionary *dictionary, const nsp_term *terms,
                      const uint64_t *hashes, size_t count, nsp_id *ids)
{
    const nsp_string_table *const table = &dictionary->terms;
    uint32_t likely[FOUND_AT_ONCE];
    size_t likely_count = 0;
    for (size_t i = 0; i < count; i++)
        nsp_dictionary_prefetch_slots(dictionary, hashes[i]);
    for (uint32_t i = 0; i < count; i++) {
        nsp_probe probe = nsp_table_probe(table, hashes[i]);
        ids[i] = nsp_table_next(table, &probe);
        __builtin_prefetch(&table->ends.items[ids[i] - (ids[i] != NSP_NO_ID)]);
        __builtin_prefetch(&table->ends.items[ids[i]]);
        likely[likely_count] = i;
        likely_count += ids[i] != NSP_NO_ID;
    }
    for (size_t i = 0; i < likely_count; i++) {
        const uint64_t *const ends = &table->ends.items[ids[likely[i]] - 1];
        __builtin_prefetch(table->bytes.items + ends[0]);
        __builtin_prefetch(table->bytes.items +
                           nsp_min(ends[1] + COMPARED_AT_ONCE, table->bytes.count));
    }
    for (size_t i = 0; i < likely_count; i++) {
        const size_t at = likely[i];
        if (!is_term(dictionary, ids[at], &terms[at]))
            ids[at] = find_hashed(dictionary, &terms[at], hashes[at]);
    }
}

/* A default lock cannot fail with so few readers. */
void nsp_dictionary_find_all(const nsp_dictionary *dictionary, const nsp_term *terms,
                             const uint64_t *hashes, size_t count, nsp_id *ids)
{
    (void)pthread_rwlock_rdlock(dictionary->terms.guard);
    const nsp_dictionary view = {.affixes = nsp_table_view(&dictionary->affixes),
                                 .terms = nsp_table_view(&dictionary->terms)};
    for (size_t at = 0; at < count; at += FOUND_AT_ONCE)
        find_some(&view, terms + at, hashes + at, nsp_min(count - at, FOUND_AT_ONCE), ids + at);
    (void)pthread_rwlock_unlock(dictionary->terms.guard);
}

nsp_term_kind nsp_dictionary_kind(const nsp_dictionary *dictionary, nsp_id id)
{
    dictionary = part_with(dictionary, &id);
    if (dictionary->first_literal != NSP_NO_ID && id >= dictionary->first_literal)
        return NSP_LITERAL;
    return kind_in(nsp_table_entry(&dictionary->terms, id).tag);
}

/* What the rest of the engine takes for granted of a term. */
static bool is_sound(const nsp_dictionary *dictionary, nsp_id id, nsp_entry entry, nsp_entry affix)
{
    return (kind_in(entry.tag) == NSP_LITERAL) == (id >= dictionary->first_literal) &&
           nsp_utf8_valid_length(entry.text) == entry.text.length &&
           nsp_utf8_valid_length(affix.text) == affix.text.length;
}

nsp_status nsp_dictionary_get(const nsp_dictionary *dictionary, nsp_id id, nsp_buffer *scratch,
                              nsp_term *term)
{
    dictionary = part_with(dictionary, &id);
    const nsp_entry entry = nsp_table_entry(&dictionary->terms, id);
    const nsp_entry affix = affix_in(dictionary, entry.tag);
    if (kind_in(entry.tag) == NSP_UNBOUND ||
        (dictionary->is_mapped && !is_sound(dictionary, id, entry, affix)))
        return NSP_ERR_DAMAGED;
    if (kind_in(entry.tag) == NSP_LITERAL) {
        *term = literal_of(entry.text, affix);
        return NSP_OK;
    }
    nsp_buffer_clear(scratch);
    nsp_buffer_add(scratch, affix.text);
    nsp_buffer_add(scratch, entry.text);
    *term = (nsp_term){kind_in(entry.tag), nsp_buffer_text(scratch), {"", 0}, {"", 0}};
    return scratch->status;
}

bool nsp_dictionary_has_blank_scope(const nsp_dictionary *dictionary, nsp_text scope)
{
    return find_affix(dictionary, (nsp_entry){SCOPE, scope}) != 0 ||
           (dictionary->later && find_affix(dictionary->later, (nsp_entry){SCOPE, scope}) != 0);
}

nsp_status nsp_dictionary_list_namespace(nsp_heap *heap, const nsp_dictionary *dictionary,
                                         nsp_text space, nsp_id_vector *ids)
{
    nsp_id offset = 0;
    for (const nsp_dictionary *part = dictionary; part; part = part->later) {
        const uint32_t affix = find_affix(part, (nsp_entry){NAMESPACE, space});
        const nsp_id end = part->first_literal ? part->first_literal : nsp_table_end(&part->terms);
        for (nsp_id id = 1; affix != 0 && id < end; id++)
            if (nsp_table_entry(&part->terms, id).tag == tag_of(affix, NSP_IRI))
                NSP_TRY(NSP_PUSH(heap, ids, offset + id));
        offset += nsp_table_end(&part->terms) - 1;
    }
    return NSP_OK;
}

nsp_status nsp_dictionary_copy(nsp_task *task, const nsp_dictionary *dictionary,
                               const nsp_id *new_ids, nsp_id new_end, nsp_dictionary *copy)
{
    const nsp_string_table *const affixes = &dictionary->affixes;
    *copy = (nsp_dictionary){0};
    nsp_status status = nsp_table_copy(task, affixes, NULL, nsp_table_end(affixes), &copy->affixes);
    if (status == NSP_OK)
        status = nsp_table_copy(task, &dictionary->terms, new_ids, new_end, &copy->terms);
    if (status != NSP_OK)
        nsp_dictionary_free(copy);
    return status;
}

void nsp_dictionary_free(nsp_dictionary *dictionary)
{
    nsp_table_free(&dictionary->affixes);
    nsp_table_free(&dictionary->terms);
    dictionary->first_literal = NSP_NO_ID;
}
