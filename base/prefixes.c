#include "base/prefixes.h"

#include "base/term.h"

/* The declaration of `name`, or NULL with `*key` free to take. */
static nsp_prefix *locate(const nsp_prefixes *prefixes, nsp_text name, uint64_t *key)
{
    for (*key = nsp_hash_bytes(name.bytes, name.length, 0);; *key = nsp_map_next_key(*key)) {
        const uint32_t at = nsp_map_get(&prefixes->by_name, *key);
        if (at >= prefixes->list.count)
            return NULL;
        if (nsp_text_equal(prefixes->list.items[at].name, name))
            return &prefixes->list.items[at];
    }
}

const nsp_prefix *nsp_prefixes_find(const nsp_prefixes *prefixes, nsp_text name)
{
    uint64_t key = 0;
    return prefixes ? locate(prefixes, name, &key) : NULL;
}

nsp_status nsp_prefixes_set(nsp_prefixes *prefixes, nsp_text name, nsp_text iri)
{
    nsp_heap *const heap = prefixes->texts.heap;
    uint64_t key = 0;
    nsp_prefix *const earlier = locate(prefixes, name, &key);
    if (earlier && nsp_text_equal(earlier->iri, iri))
        return NSP_OK;
    NSP_TRY(nsp_arena_keep_text(&prefixes->texts, &iri));
    if (earlier) {
        earlier->iri = iri;
        return NSP_OK;
    }
    NSP_TRY(nsp_arena_keep_text(&prefixes->texts, &name));
    NSP_TRY(NSP_RESERVE(heap, &prefixes->list, 1U));
    NSP_TRY(nsp_map_put(heap, &prefixes->by_name, key, prefixes->list.count));
    prefixes->list.items[prefixes->list.count++] = (nsp_prefix){name, iri};
    return NSP_OK;
}

nsp_status nsp_prefixes_add(nsp_prefixes *prefixes, nsp_text name, nsp_text iri)
{
    return nsp_prefixes_find(prefixes, name) ? NSP_OK : nsp_prefixes_set(prefixes, name, iri);
}

nsp_status nsp_prefixes_add_all(nsp_prefixes *prefixes, const nsp_prefixes *more)
{
    for (size_t i = 0; more && i < more->list.count; i++)
        NSP_TRY(nsp_prefixes_add(prefixes, more->list.items[i].name, more->list.items[i].iri));
    return NSP_OK;
}

nsp_status nsp_prefixes_add_standard(nsp_prefixes *prefixes)
{
    NSP_TRY(nsp_prefixes_add(prefixes, NSP_TEXT("rdf"), NSP_TEXT(NSP_RDF)));
    NSP_TRY(nsp_prefixes_add(prefixes, NSP_TEXT("rdfs"), NSP_TEXT(NSP_RDFS)));
    NSP_TRY(nsp_prefixes_add(prefixes, NSP_TEXT("xsd"), NSP_TEXT(NSP_XSD)));
    return nsp_prefixes_add(prefixes, NSP_TEXT("owl"), NSP_TEXT(NSP_OWL));
}

void nsp_prefixes_free(nsp_prefixes *prefixes)
{
    nsp_arena_free(&prefixes->texts);
    NSP_VECTOR_FREE(&prefixes->list);
    nsp_map_free(&prefixes->by_name);
}
