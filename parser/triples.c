/* Triples, with their abbreviations spelled out. */
#include "base/term.h"
#include "parser/grammar.h"

static nsp_status graph_node(nsp_parser *p, nsp_parse_list *list, nsp_node *node);

nsp_status nsp_list_triple(nsp_parser *p, nsp_parse_list *list, const nsp_triple_pattern *triple,
                           size_t offset)
{
    if (p->in_template)
        return NSP_LIST_ITEM(p, list, triple);
    nsp_pattern pattern = {.kind = NSP_PATTERN_TRIPLE, .offset = offset, .variable = NSP_NO_VAR};
    pattern.triple = nsp_arena_copy(&p->tree->arena, triple, 1, sizeof *triple);
    return pattern.triple ? NSP_LIST_ITEM(p, list, &pattern) : NSP_ERR_NO_MEMORY;
}

static void set_iri(nsp_node *node, const char *iri)
{
    node->variable = NSP_NO_VAR;
    node->term = nsp_iri(iri);
}

/* The node for `label`, which has its `_:`, or a fresh one if that is empty. */
static nsp_status blank_node(nsp_parser *p, nsp_text label, nsp_node *node)
{
    *node = (nsp_node){.variable = NSP_NO_VAR};
    const nsp_blank_site in_template = p->template_rules.is_data ? NSP_IN_DATA : NSP_IN_TEMPLATE;
    size_t number = 0;
    NSP_TRY(nsp_number_blank(p, p->in_template ? in_template : NSP_IN_PATTERN, label, &number));
    if (!p->in_template)
        return nsp_scope_blank(p, label, &node->variable);
    nsp_buffer_format(&p->spelling, "t%zu", number);
    node->term = nsp_blank(NULL);
    return nsp_keep_spelling(p, &node->term.value);
}

static bool at_verb(const nsp_parser *p)
{
    return nsp_at(p, NSP_LEX_VARIABLE) || nsp_at_path(p);
}

/* VerbPath | VerbSimple */
static nsp_status verb(nsp_parser *p, nsp_triple_pattern *triple)
{
    const size_t offset = p->token.offset;
    if (nsp_at(p, NSP_LEX_VARIABLE)) {
        triple->path = NULL;
        return nsp_rule_node(p, &triple->predicate);
    }
    if (!nsp_at_path(p))
        return nsp_expected(p, "a predicate (a variable, an IRI or a path)");
    const bool starts_plain = nsp_at_predicate(p);
    NSP_TRY(nsp_rule_verb_path(p, triple));
    if (p->in_template && (triple->path || !starts_plain))
        return nsp_refuse(p, offset,
                          "expected a variable or an IRI: a template cannot hold a path");
    return NSP_OK;
}

/* ObjectListPath ::= GraphNodePath ( ',' GraphNodePath )* */
static nsp_status objects(nsp_parser *p, nsp_parse_list *list, nsp_triple_pattern *triple)
{
    do {
        const size_t offset = p->token.offset;
        if (!nsp_at_triples(p))
            return nsp_expected(p, "an object (a variable, an IRI, a literal or a blank node)");
        NSP_TRY(graph_node(p, list, &triple->object));
        NSP_TRY(nsp_list_triple(p, list, triple, offset));
    } while (nsp_accept(p, ','));
    return NSP_OK;
}

/* PropertyListPathNotEmpty ::= Verb ObjectListPath ( ';' ( Verb ObjectListPath )? )* */
static nsp_status properties(nsp_parser *p, nsp_parse_list *list, const nsp_node *subject)
{
    nsp_triple_pattern triple = {.subject = *subject};
    for (bool more = true; more;) {
        NSP_TRY(verb(p, &triple));
        nsp_take_height(p, &list->height);
        NSP_TRY(objects(p, list, &triple));
        more = false;
        while (nsp_accept(p, ';'))
            more = at_verb(p);
    }
    return NSP_OK;
}

/* ANON | BlankNodePropertyListPath */
static nsp_status described_blank(nsp_parser *p, nsp_parse_list *list, nsp_node *node)
{
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '[', &opened));
    NSP_TRY(blank_node(p, NSP_TEXT(""), node));
    if (!nsp_at(p, ']'))
        NSP_TRY(properties(p, list, node));
    return nsp_close_bracket(p, ']', opened);
}

/* The cell for the next member of a collection, or rdf:nil if there is none. */
static nsp_status next_cell(nsp_parser *p, nsp_node *cell)
{
    if (nsp_at_triples(p))
        return blank_node(p, NSP_TEXT(""), cell);
    set_iri(cell, NSP_RDF "nil");
    return NSP_OK;
}

/* NIL | CollectionPath */
static nsp_status collection(nsp_parser *p, nsp_parse_list *list, nsp_node *head)
{
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    NSP_TRY(next_cell(p, head));
    /* Kept off the stack, where it would weigh on every level of nested nodes. */
    nsp_triple_pattern *const triple = NSP_ARENA_NEW(&p->tree->arena, nsp_triple_pattern, 1);
    if (!triple)
        return NSP_ERR_NO_MEMORY;
    triple->subject = *head;
    while (nsp_at_triples(p)) {
        const size_t offset = p->token.offset;
        set_iri(&triple->predicate, NSP_RDF "first");
        NSP_TRY(graph_node(p, list, &triple->object));
        NSP_TRY(nsp_list_triple(p, list, triple, offset));
        set_iri(&triple->predicate, NSP_RDF "rest");
        NSP_TRY(next_cell(p, &triple->object));
        NSP_TRY(nsp_list_triple(p, list, triple, offset));
        triple->subject = triple->object;
    }
    return nsp_close_bracket(p, ')', opened);
}

static bool at_blank_node(const nsp_parser *p)
{
    return nsp_at(p, NSP_LEX_BLANK) || nsp_at(p, '[') || (nsp_at(p, '(') && nsp_peek(p) != ')');
}

/* GraphNodePath */
static nsp_status graph_node(nsp_parser *p, nsp_parse_list *list, nsp_node *node)
{
    if (p->template_rules.deletes && at_blank_node(p))
        return nsp_refuse(p, p->token.offset,
                          "%s cannot hold a blank node; to delete one, match it with a variable%s",
                          p->template_rules.name,
                          p->template_rules.is_data ? " in DELETE WHERE" : "");
    if (nsp_at(p, '['))
        return described_blank(p, list, node);
    if (nsp_at(p, '('))
        return collection(p, list, node);
    if (!nsp_at(p, NSP_LEX_BLANK))
        return nsp_rule_node(p, node);
    NSP_TRY(blank_node(p, p->token.text, node));
    nsp_advance(p);
    return NSP_OK;
}

bool nsp_at_triples(const nsp_parser *p)
{
    return nsp_at(p, NSP_LEX_VARIABLE) || nsp_at(p, NSP_LEX_BLANK) || nsp_at(p, '[') ||
           nsp_at(p, '(') || nsp_at_constant(p);
}

nsp_status nsp_rule_triples(nsp_parser *p, nsp_parse_list *list)
{
    const size_t count_before = list->count;
    nsp_node subject = {0};
    NSP_TRY(graph_node(p, list, &subject));
    /* A subject that has made triples of its own needs no more. */
    if (list->count == count_before || at_verb(p))
        NSP_TRY(properties(p, list, &subject));
    if (!nsp_accept(p, '.') && nsp_at_triples(p))
        return nsp_expected(p, "'.' to end the triple, or ';' or ',' to continue it");
    return NSP_OK;
}

nsp_status nsp_rule_triples_template(nsp_parser *p, nsp_parse_list *list)
{
    p->in_template = true;
    while (nsp_at_triples(p))
        NSP_TRY(nsp_rule_triples(p, list));
    p->in_template = false;
    return NSP_OK;
}

nsp_status nsp_rule_template(nsp_parser *p, nsp_parse_list *list)
{
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '{', &opened));
    NSP_TRY(nsp_rule_triples_template(p, list));
    return nsp_close_bracket(p, '}', opened);
}
