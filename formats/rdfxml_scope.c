#include "formats/rdfxml_scope.h"

#include "formats/scan.h"

/* A part of the scope's `texts`. */
typedef struct {
    size_t start, end;
} span;

typedef struct nsp_xml_element {
    span language, base;
    bool holds_markup;
    size_t texts_before, bindings_before;
} element;

/* Bindings are numbered from 1. Those whose prefixes hash alike are chained, the innermost
 * first. */
typedef struct nsp_xml_binding {
    span prefix;
    bool is_rdf, is_empty;
    uint32_t outer;
} binding;

static element *innermost(const nsp_xml_scope *scope)
{
    return &scope->elements.items[scope->elements.count - 1];
}

static nsp_text text_of(const nsp_xml_scope *scope, span part)
{
    return (nsp_text){scope->texts.bytes + part.start, part.end - part.start};
}

static nsp_status keep(nsp_xml_scope *scope, nsp_text text, span *kept)
{
    kept->start = scope->texts.length;
    nsp_buffer_add(&scope->texts, text);
    kept->end = scope->texts.length;
    return scope->texts.status;
}

static nsp_status set_base(nsp_xml_scope *scope, nsp_text iri)
{
    const char *const fragment = memchr(iri.bytes, '#', iri.length);
    if (fragment)
        iri.length = (size_t)(fragment - iri.bytes);
    return keep(scope, iri, &innermost(scope)->base);
}

static nsp_status set_language(nsp_xml_scope *scope, const char *language)
{
    span *const kept = &innermost(scope)->language;
    NSP_TRY(keep(scope, nsp_text_of(language), kept));
    for (size_t at = kept->start; at < kept->end; at++) {
        if (scope->texts.bytes[at] == '_') {
            NSP_TRY(nsp_document_tolerate(scope->document, NSP_LAPSE_LANGUAGE_UNDERSCORE,
                                          scope->document->input->at));
            scope->texts.bytes[at] = '-';
        }
    }
    return NSP_OK;
}

static uint64_t key_of(nsp_text prefix)
{
    return nsp_hash_bytes(prefix.bytes, prefix.length, 0);
}

static uint32_t chain_of(const nsp_xml_scope *scope, nsp_text prefix)
{
    const uint32_t number = nsp_map_get(&scope->chains, key_of(prefix));
    return number != NSP_MAP_ABSENT ? number : 0;
}

static const binding *binding_of(const nsp_xml_scope *scope, nsp_text prefix)
{
    for (uint32_t number = chain_of(scope, prefix); number != 0;) {
        const binding *const found = &scope->bindings.items[number - 1];
        if (nsp_text_equal(text_of(scope, found->prefix), prefix))
            return found;
        number = found->outer;
    }
    return NULL;
}

static nsp_status declare(nsp_xml_scope *scope, const char *name, const char *iri)
{
    const nsp_text declaration = NSP_TEXT("xmlns:");
    if (strncmp(name, declaration.bytes, declaration.length) != 0)
        return NSP_OK;
    const nsp_text prefix = nsp_text_of(name + declaration.length);
    binding made = {
        .is_rdf = strcmp(iri, NSP_RDF) == 0, .is_empty = !*iri, .outer = chain_of(scope, prefix)};
    NSP_TRY(keep(scope, prefix, &made.prefix));
    NSP_TRY(NSP_PUSH(scope->texts.heap, &scope->bindings, made));
    return nsp_map_put(scope->texts.heap, &scope->chains, key_of(prefix), scope->bindings.count);
}

static nsp_status apply(nsp_xml_scope *scope, const char *name, const char *value)
{
    if (strcmp(name, "xml:lang") == 0)
        return set_language(scope, value);
    if (strcmp(name, "xml:base") != 0)
        return NSP_OK;
    nsp_text base;
    NSP_TRY(nsp_xml_scope_resolve(scope, value, &base));
    return set_base(scope, base);
}

nsp_status nsp_xml_scope_open(nsp_xml_scope *scope, nsp_document *document)
{
    nsp_heap *const heap = document->task->heap;
    const nsp_text base = document->settings->base;
    *scope = (nsp_xml_scope){document, .texts.heap = heap, .scratch.heap = heap};
    NSP_TRY(NSP_PUSH(heap, &scope->elements, (element){.holds_markup = false}));
    return set_base(scope, base.length > 0 ? base : NSP_TEXT(NSP_NO_BASE));
}

void nsp_xml_scope_free(nsp_xml_scope *scope)
{
    NSP_VECTOR_FREE(&scope->elements);
    NSP_VECTOR_FREE(&scope->bindings);
    nsp_map_free(&scope->chains);
    nsp_buffer_free(&scope->texts);
    nsp_buffer_free(&scope->scratch);
}

nsp_status nsp_xml_scope_enter(nsp_xml_scope *scope, const char **attributes)
{
    element entered = *innermost(scope);
    entered.texts_before = scope->texts.length;
    entered.bindings_before = scope->bindings.count;
    NSP_TRY(NSP_PUSH(scope->texts.heap, &scope->elements, entered));
    for (const char **pair = attributes; *pair; pair += 2)
        NSP_TRY(declare(scope, pair[0], pair[1]));
    if (entered.holds_markup)
        return NSP_OK;
    for (const char **pair = attributes; *pair; pair += 2)
        NSP_TRY(apply(scope, pair[0], pair[1]));
    for (const char **pair = attributes; *pair; pair += 2)
        if (strcmp(nsp_xml_scope_rdf_name(scope, pair[0]), "parseType") == 0)
            innermost(scope)->holds_markup =
                strcmp(pair[1], "Resource") != 0 && strcmp(pair[1], "Collection") != 0;
    return NSP_OK;
}

nsp_status nsp_xml_scope_leave(nsp_xml_scope *scope)
{
    while (scope->bindings.count > innermost(scope)->bindings_before) {
        const binding ended = scope->bindings.items[--scope->bindings.count];
        NSP_TRY(nsp_map_put(scope->texts.heap, &scope->chains, key_of(text_of(scope, ended.prefix)),
                            ended.outer));
    }
    scope->texts.length = innermost(scope)->texts_before;
    scope->elements.count--;
    return NSP_OK;
}

bool nsp_xml_scope_is_outside(const nsp_xml_scope *scope)
{
    return scope->elements.count == 1;
}

nsp_text nsp_xml_scope_language(const nsp_xml_scope *scope)
{
    return text_of(scope, innermost(scope)->language);
}

nsp_text nsp_xml_scope_base(const nsp_xml_scope *scope)
{
    return text_of(scope, innermost(scope)->base);
}

bool nsp_xml_scope_holds_markup(const nsp_xml_scope *scope)
{
    return innermost(scope)->holds_markup;
}

const char *nsp_xml_scope_rdf_name(const nsp_xml_scope *scope, const char *attribute)
{
    const char *const colon = strchr(attribute, ':');
    if (!colon)
        return attribute;
    const binding *const bound =
        binding_of(scope, (nsp_text){attribute, (size_t)(colon - attribute)});
    return bound && bound->is_rdf ? colon + 1 : "";
}

bool nsp_xml_scope_declares(const nsp_xml_scope *scope, nsp_text prefix)
{
    const binding *const bound = binding_of(scope, prefix);
    return bound ? !bound->is_empty
                 : nsp_text_equal(prefix, NSP_TEXT("xml")) ||
                       nsp_text_equal(prefix, NSP_TEXT("xmlns"));
}

nsp_status nsp_xml_scope_resolve(nsp_xml_scope *scope, const char *reference, nsp_text *iri)
{
    while (nsp_is_white_space(*reference))
        reference++;
    nsp_text trimmed = nsp_text_of(reference);
    while (trimmed.length > 0 && nsp_is_white_space(reference[trimmed.length - 1]))
        trimmed.length--;
    nsp_buffer_clear(&scope->scratch);
    nsp_iri_resolve(&scope->scratch, nsp_xml_scope_base(scope), trimmed);
    *iri = nsp_buffer_text(&scope->scratch);
    return scope->scratch.status;
}
