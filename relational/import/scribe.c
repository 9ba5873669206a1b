#include "relational/import/scribe.h"

#include "base/term.h"

static const nsp_term *keep(nsp_scribe *scribe, nsp_term_kind kind, nsp_sql_kind datatype)
{
    static const nsp_term placeholder;
    nsp_term *const term = NSP_ARENA_NEW(&scribe->terms, nsp_term, 1);
    if (!term || nsp_keep_node(&scribe->terms, &scribe->text, kind, term) != NSP_OK) {
        scribe->status = NSP_ERR_NO_MEMORY;
        return &placeholder;
    }
    term->datatype = nsp_sql_datatype(datatype);
    return term;
}

const nsp_term *nsp_scribe_node(nsp_scribe *scribe, nsp_term_kind kind)
{
    return keep(scribe, kind, NSP_SQL_ANY);
}

const nsp_term *nsp_scribe_iri(nsp_scribe *scribe, const char *iri)
{
    nsp_buffer_add_string(&scribe->text, iri);
    return nsp_scribe_node(scribe, NSP_IRI);
}

const nsp_term *nsp_scribe_blank(nsp_scribe *scribe)
{
    nsp_buffer_add(&scribe->text, scribe->blank_scope);
    nsp_buffer_format(&scribe->text, "_s%zu", ++scribe->blank_nodes);
    return nsp_scribe_node(scribe, NSP_BLANK);
}

const nsp_term *nsp_scribe_string(nsp_scribe *scribe, nsp_text text)
{
    const nsp_sql_kind kind = nsp_literal_of_text(text, &scribe->text).kind;
    if (kind == NSP_SQL_STRING)
        nsp_buffer_add(&scribe->text, text);
    return keep(scribe, NSP_LITERAL, kind);
}

const nsp_term *nsp_scribe_integer(nsp_scribe *scribe, size_t integer)
{
    nsp_add_integer(&scribe->text, (int64_t)integer);
    return keep(scribe, NSP_LITERAL, NSP_SQL_INTEGER);
}

void nsp_scribe_state(nsp_scribe *scribe, const nsp_term *subject, const char *predicate,
                      const nsp_term *object)
{
    const nsp_mapped_triple triple = {{subject, nsp_scribe_iri(scribe, predicate), object}};
    if (NSP_PUSH(scribe->terms.heap, scribe->triples, triple) != NSP_OK)
        scribe->status = NSP_ERR_NO_MEMORY;
}

void nsp_scribe_state_iri(nsp_scribe *scribe, const nsp_term *subject, const char *predicate,
                          const char *object)
{
    nsp_scribe_state(scribe, subject, predicate, nsp_scribe_iri(scribe, object));
}

void nsp_scribe_flag(nsp_scribe *scribe, const nsp_term *subject, const char *predicate,
                     bool is_true)
{
    if (!is_true)
        return;
    nsp_buffer_add_string(&scribe->text, "true");
    nsp_scribe_state(scribe, subject, predicate, keep(scribe, NSP_LITERAL, NSP_SQL_BOOLEAN));
}

const nsp_term *nsp_scribe_with(nsp_scribe *scribe, const char *predicate, const nsp_term *object)
{
    const nsp_term *const node = nsp_scribe_blank(scribe);
    nsp_scribe_state(scribe, node, predicate, object);
    return node;
}

const nsp_term *nsp_scribe_list(nsp_scribe *scribe, const nsp_term *first, const nsp_term *rest)
{
    const nsp_term *const node = nsp_scribe_with(scribe, NSP_RDF "first", first);
    nsp_scribe_state(scribe, node, NSP_RDF "rest",
                     rest ? rest : nsp_scribe_iri(scribe, NSP_RDF "nil"));
    return node;
}

void nsp_scribe_free(nsp_scribe *scribe)
{
    nsp_arena_free(&scribe->terms);
    nsp_buffer_free(&scribe->text);
}
