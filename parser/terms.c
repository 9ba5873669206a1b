/* Terms, variables, and the declarations that IRIs are resolved by. */
#include "base/iri.h"
#include "base/term.h"
#include "base/terminals.h"
#include "parser/grammar.h"

static nsp_text without_ends(nsp_text text, size_t length)
{
    return nsp_text_slice(text, length, text.length - length);
}

/* ---- IRIs ---------------------------------------------------------------------------------- */

/* The name before the colon of a prefixed name. */
static nsp_text prefix_of(nsp_text name)
{
    return nsp_text_slice(name, 0, strcspn(name.bytes, ":"));
}

static void spell_reference(nsp_parser *p)
{
    const nsp_text reference = without_ends(p->token.text, 1);
    if (p->tree->base.length > 0)
        nsp_iri_resolve(&p->spelling, p->tree->base, reference);
    else
        nsp_buffer_add(&p->spelling, reference);
}

static nsp_status spell_prefixed_name(nsp_parser *p)
{
    const nsp_text text = p->token.text;
    const nsp_text name = prefix_of(text);
    const nsp_prefix *const prefix = nsp_prefixes_find(&p->tree->prefixes, name);
    if (!prefix)
        return nsp_refuse_prefix(p, name);
    nsp_buffer_add(&p->spelling, prefix->iri);
    for (size_t i = name.length + 1; i < text.length; i++)
        if (text.bytes[i] != '\\')
            nsp_buffer_add_byte(&p->spelling, text.bytes[i]);
    return NSP_OK;
}

bool nsp_at_iri(const nsp_parser *p)
{
    return nsp_at(p, NSP_LEX_IRI) || nsp_at(p, NSP_LEX_PREFIXED_NAME);
}

static nsp_status iri_text(nsp_parser *p, nsp_text *iri)
{
    if (nsp_at(p, NSP_LEX_IRI))
        spell_reference(p);
    else if (nsp_at(p, NSP_LEX_PREFIXED_NAME))
        NSP_TRY(spell_prefixed_name(p));
    else
        return nsp_expected(p, "an IRI");
    nsp_advance(p);
    return nsp_keep_spelling(p, iri);
}

nsp_status nsp_rule_iri(nsp_parser *p, nsp_term *term)
{
    *term = nsp_iri(NULL);
    return iri_text(p, &term->value);
}

bool nsp_at_predicate(const nsp_parser *p)
{
    /* The one keyword that has a case. */
    return nsp_at_iri(p) ||
           (nsp_at(p, NSP_LEX_WORD) && nsp_text_equal(p->token.text, NSP_TEXT("a")));
}

nsp_status nsp_rule_predicate(nsp_parser *p, nsp_term *term)
{
    if (nsp_at_iri(p) || !nsp_at_predicate(p))
        return nsp_rule_iri(p, term);
    *term = nsp_iri(NSP_RDF "type");
    nsp_advance(p);
    return NSP_OK;
}

/* BareName: one of the RDFS vocabulary, or a name in the default prefix. */
static nsp_status bare_name(nsp_parser *p, nsp_term *term)
{
    static const char *const vocabulary[][2] = {
        {"sc", NSP_RDFS "subClassOf"}, {"sp", NSP_RDFS "subPropertyOf"}, {"dom", NSP_RDFS "domain"},
        {"range", NSP_RDFS "range"},   {"type", NSP_RDF "type"},         {"a", NSP_RDF "type"}};
    const nsp_text name = p->token.text;
    const size_t offset = p->token.offset;
    nsp_advance(p);
    for (size_t i = 0; i < NSP_COUNT_OF(vocabulary); i++) {
        if (nsp_text_equal(name, nsp_text_of(vocabulary[i][0]))) {
            *term = nsp_iri(vocabulary[i][1]);
            return NSP_OK;
        }
    }
    const nsp_prefix *const prefix = nsp_prefixes_find(&p->tree->prefixes, NSP_TEXT(""));
    if (!prefix)
        return nsp_refuse(p, offset,
                          "the bare name '%.*s' needs the prefix ':', which is not declared; start "
                          "with PREFIX : <...>",
                          NSP_QUOTED(name));
    nsp_buffer_add(&p->spelling, prefix->iri);
    nsp_buffer_add(&p->spelling, name);
    *term = nsp_iri(NULL);
    return nsp_keep_spelling(p, &term->value);
}

/* ---- Literals ------------------------------------------------------------------------------ */

nsp_status nsp_rule_string(nsp_parser *p, nsp_text *text)
{
    if (!nsp_at(p, NSP_LEX_STRING))
        return nsp_expected(p, "a string");
    const nsp_text quoted = p->token.text;
    const bool is_long = quoted.length > 2 && quoted.bytes[1] == quoted.bytes[0];
    const nsp_text content = without_ends(quoted, is_long ? 3 : 1);
    for (size_t i = 0; i < content.length; i++) {
        char c = content.bytes[i];
        if (c == '\\')
            c = nsp_character_named(content.bytes[++i]);
        nsp_buffer_add_byte(&p->spelling, c);
    }
    nsp_advance(p);
    return nsp_keep_spelling(p, text);
}

/* RDFLiteral ::= String ( LANGTAG | '^^' iri )? */
static nsp_status quoted_literal(nsp_parser *p, nsp_term *term)
{
    *term = nsp_literal(NULL, NULL);
    NSP_TRY(nsp_rule_string(p, &term->value));
    if (nsp_at(p, NSP_LEX_LANGUAGE)) {
        for (size_t i = 1; i < p->token.text.length; i++)
            nsp_buffer_add_byte(&p->spelling, nsp_to_lower(p->token.text.bytes[i]));
        nsp_advance(p);
        return nsp_keep_spelling(p, &term->language);
    }
    if (nsp_accept(p, NSP_LEX_DATATYPE_MARK)) {
        NSP_TRY(iri_text(p, &term->datatype));
        term->datatype = nsp_term_datatype(term);
    }
    return NSP_OK;
}

/* The datatype of the token, or NULL if it is no number. */
static const char *number_type(const nsp_parser *p)
{
    switch (p->token.kind) {
    case NSP_LEX_INTEGER:
        return NSP_XSD "integer";
    case NSP_LEX_DECIMAL:
        return NSP_XSD "decimal";
    case NSP_LEX_DOUBLE:
        return NSP_XSD "double";
    default:
        return NULL;
    }
}

/* The lexical form of the token, or NULL if it is no boolean. */
static const char *boolean_form(const nsp_parser *p)
{
    if (!nsp_at(p, NSP_LEX_WORD) && !nsp_at(p, NSP_LEX_BARE_NAME))
        return NULL;
    if (nsp_text_equal_ignoring_case(p->token.text, NSP_TEXT("true")))
        return "true";
    return nsp_text_equal_ignoring_case(p->token.text, NSP_TEXT("false")) ? "false" : NULL;
}

bool nsp_at_constant(const nsp_parser *p)
{
    return nsp_at_iri(p) || nsp_at(p, NSP_LEX_STRING) || nsp_at(p, NSP_LEX_BARE_NAME) ||
           number_type(p) || boolean_form(p);
}

nsp_status nsp_rule_constant(nsp_parser *p, nsp_term *term)
{
    if (nsp_at_iri(p))
        return nsp_rule_iri(p, term);
    if (nsp_at(p, NSP_LEX_STRING))
        return quoted_literal(p, term);
    if (number_type(p)) {
        *term = nsp_literal(NULL, number_type(p));
        term->value = p->token.text;
        nsp_advance(p);
        return nsp_arena_keep_text(&p->tree->arena, &term->value);
    }
    if (boolean_form(p)) {
        *term = nsp_literal(boolean_form(p), NSP_XSD "boolean");
        nsp_advance(p);
        return NSP_OK;
    }
    return nsp_at(p, NSP_LEX_BARE_NAME) ? bare_name(p, term)
                                        : nsp_expected(p, "an IRI or a literal");
}

/* ---- Variables ----------------------------------------------------------------------------- */

nsp_status nsp_rule_variable(nsp_parser *p, nsp_var *variable)
{
    if (!nsp_at(p, NSP_LEX_VARIABLE))
        return nsp_expected(p, "a variable");
    if (p->template_rules.is_data)
        return nsp_refuse(
            p, p->token.offset, "%s cannot hold a variable; use %s", p->template_rules.name,
            p->template_rules.deletes ? "DELETE WHERE { ... }" : "INSERT { ... } WHERE { ... }");
    NSP_TRY(nsp_scope_named(p, nsp_text_slice(p->token.text, 1, p->token.text.length), variable));
    nsp_advance(p);
    return NSP_OK;
}

nsp_status nsp_rule_node(nsp_parser *p, nsp_node *node)
{
    *node = (nsp_node){.variable = NSP_NO_VAR};
    if (!nsp_at(p, NSP_LEX_VARIABLE))
        return nsp_rule_constant(p, &node->term);
    NSP_TRY(nsp_rule_variable(p, &node->variable));
    return nsp_scope_add(p, node->variable);
}

nsp_status nsp_rule_variable_or_iri(nsp_parser *p, nsp_node *node)
{
    if (!nsp_at(p, NSP_LEX_VARIABLE) && !nsp_at_iri(p))
        return nsp_expected(p, "a variable or an IRI");
    return nsp_rule_node(p, node);
}

/* ---- Declarations -------------------------------------------------------------------------- */

static nsp_status declared_iri(nsp_parser *p, nsp_text *iri)
{
    return nsp_at(p, NSP_LEX_IRI) ? iri_text(p, iri) : nsp_expected(p, "an IRI in '<' and '>'");
}

static nsp_status base_declaration(nsp_parser *p)
{
    const size_t offset = p->token.offset;
    NSP_TRY(declared_iri(p, &p->tree->base));
    if (!nsp_iri_is_absolute(p->tree->base))
        return nsp_refuse(p, offset,
                          "expected an absolute IRI, as there is no base before this one");
    return NSP_OK;
}

static nsp_status prefix_declaration(nsp_parser *p)
{
    if (!nsp_at(p, NSP_LEX_PREFIXED_NAME) ||
        prefix_of(p->token.text).length + 1 != p->token.text.length)
        return nsp_expected(p, "a prefix that ends with its colon, such as 'ex:'");
    const nsp_text name = prefix_of(p->token.text);
    nsp_text iri = {0};
    nsp_lex_declare_prefix(&p->lexer, name);
    nsp_advance(p);
    NSP_TRY(declared_iri(p, &iri));
    return nsp_prefixes_set(&p->tree->prefixes, name, iri);
}

nsp_status nsp_rule_declarations(nsp_parser *p)
{
    for (;;) {
        if (nsp_accept_word(p, "BASE"))
            NSP_TRY(base_declaration(p));
        else if (nsp_accept_word(p, "PREFIX"))
            NSP_TRY(prefix_declaration(p));
        else
            return NSP_OK;
    }
}

nsp_status nsp_rule_prologue(nsp_parser *p)
{
    NSP_TRY(nsp_rule_declarations(p));
    NSP_TRY(nsp_prefixes_add_all(&p->tree->prefixes, p->settings->declared));
    NSP_TRY(nsp_prefixes_add_standard(&p->tree->prefixes));
    return nsp_prefixes_add_all(&p->tree->prefixes, p->settings->prefixes);
}
