/* One triple by itself, as `why` takes it. */
#include "parser/grammar.h"

/* Reads a word again, as the bare name that it is here. */
static void allow_bare_name(nsp_parser *p)
{
    if (nsp_at(p, NSP_LEX_END))
        return;
    p->lexer.at = (size_t)(p->token.text.bytes - p->lexer.text.plain.bytes);
    p->lexer.bare_names = true;
    nsp_advance(p);
}

static nsp_status part(nsp_parser *p, const char *what, nsp_claim_part *found)
{
    allow_bare_name(p);
    *found = (nsp_claim_part){{.variable = NSP_NO_VAR}, p->token.offset};
    if (nsp_at(p, NSP_LEX_VARIABLE) || nsp_at_constant(p))
        return nsp_rule_node(p, &found->node);
    if (!nsp_at(p, NSP_LEX_BLANK))
        return nsp_expected(p, what);
    nsp_term *const blank = &found->node.term;
    *blank = nsp_blank(NULL);
    blank->value = nsp_text_slice(p->token.text, sizeof "_:" - 1, p->token.text.length);
    nsp_advance(p);
    return nsp_arena_keep_text(&p->tree->arena, &blank->value);
}

/* Term Term Term '.'? */
static nsp_status triple(nsp_parser *p, nsp_claim *claim)
{
    NSP_TRY(part(p, "a subject (an IRI or a blank node's label)", &claim->subject));
    NSP_TRY(part(p, "a predicate (an IRI)", &claim->predicate));
    NSP_TRY(part(p, "an object (an IRI, a literal or a blank node's label)", &claim->object));
    (void)nsp_accept(p, '.');
    return NSP_OK;
}

nsp_status nsp_rule_claim(nsp_parser *p, nsp_claim *claim)
{
    claim->graph = (nsp_claim_part){.node.variable = NSP_NO_VAR};
    if (!nsp_accept_word(p, "GRAPH"))
        return triple(p, claim);
    size_t opened = 0;
    NSP_TRY(part(p, "the name of a graph", &claim->graph));
    NSP_TRY(nsp_open_bracket(p, '{', &opened));
    NSP_TRY(triple(p, claim));
    return nsp_close_bracket(p, '}', opened);
}
