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

/* Only the declarations that bind a prefix to RDF's namespace, or take it away, are kept. */
typedef struct nsp_xml_binding {
    span prefix;
    bool is_rdf;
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

static bool stands_for_rdf(const nsp_xml_scope *scope, nsp_text prefix)
{
    for (size_t i = scope->bindings.count; i-- > 0;)
        if (nsp_text_equal(text_of(scope, scope->bindings.items[i].prefix), prefix))
            return scope->bindings.items[i].is_rdf;
    return false;
}

static nsp_status bind(nsp_xml_scope *scope, nsp_text prefix, const char *iri)
{
    binding made = {.is_rdf = strcmp(iri, NSP_RDF) == 0};
    if (made.is_rdf == stands_for_rdf(scope, prefix))
        return NSP_OK;
    NSP_TRY(keep(scope, prefix, &made.prefix));
    return NSP_PUSH(scope->texts.heap, &scope->bindings, made);
}

static nsp_status apply(nsp_xml_scope *scope, const char *name, const char *value)
{
    const nsp_text declaration = NSP_TEXT("xmlns:");
    if (strncmp(name, declaration.bytes, declaration.length) == 0)
        return bind(scope, nsp_text_of(name + declaration.length), value);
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
    nsp_buffer_free(&scope->texts);
    nsp_buffer_free(&scope->scratch);
}

nsp_status nsp_xml_scope_enter(nsp_xml_scope *scope, const char **attributes)
{
    element entered = *innermost(scope);
    entered.texts_before = scope->texts.length;
    entered.bindings_before = scope->bindings.count;
    NSP_TRY(NSP_PUSH(scope->texts.heap, &scope->elements, entered));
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

void nsp_xml_scope_leave(nsp_xml_scope *scope)
{
    scope->texts.length = innermost(scope)->texts_before;
    scope->bindings.count = innermost(scope)->bindings_before;
    scope->elements.count--;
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
    return stands_for_rdf(scope, (nsp_text){attribute, (size_t)(colon - attribute)}) ? colon + 1
                                                                                     : "";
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
