/* Functions that classify terms, take them apart and put them together. */
#include "base/iri.h"
#include "query/expr/function.h"

/* The variant is the set of kinds that make it true. */
static nsp_truth has_kind(nsp_calculator *calculator, nsp_formula *call)
{
    const unsigned kinds = (unsigned)call->function->variant;
    const nsp_id id = nsp_formula_id(calculator, call->operands);
    if (id != NSP_NO_ID && kinds != NSP_NUMBERS) {
        const bool is_literal = nsp_terms_is_literal(calculator->terms, id);
        if (is_literal || kinds == NSP_LITERALS)
            return nsp_truth_of(is_literal == (kinds == NSP_LITERALS));
    }
    const nsp_value_kind kind = nsp_formula_evaluate(calculator, call->operands)->kind;
    return kind == NSP_VALUE_ERROR ? NSP_NEITHER : nsp_truth_of((kind & kinds) != 0);
}

static nsp_value str(nsp_calculator *calculator, nsp_formula *call)
{
    nsp_value *const term = nsp_argument(call, 0);
    if (term->kind == NSP_VALUE_STRING)
        return *term;
    return nsp_value_spell(calculator, term) ? nsp_text_value(NSP_VALUE_STRING, term->text)
                                             : NSP_ERROR_VALUE;
}

static nsp_value lang(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    const nsp_value *const literal = nsp_argument(call, 0);
    return nsp_text_value(NSP_VALUE_STRING,
                          literal->kind == NSP_VALUE_TAGGED ? literal->tag : NSP_TEXT(""));
}

static nsp_value datatype(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    return nsp_text_value(NSP_VALUE_IRI, nsp_value_datatype(nsp_argument(call, 0)));
}

static nsp_value iri(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value *const reference = nsp_argument(call, 0);
    if (reference->kind == NSP_VALUE_IRI)
        return *reference;
    if (nsp_iri_is_absolute(calculator->tree->base))
        nsp_iri_resolve(&calculator->builder, calculator->tree->base, reference->text);
    else
        nsp_buffer_add(&calculator->builder, reference->text);
    const nsp_value resolved = nsp_value_build(calculator, NSP_VALUE_IRI);
    return nsp_iri_is_valid(resolved.text) ? resolved : NSP_ERROR_VALUE;
}

static nsp_value bnode(nsp_calculator *calculator, nsp_formula *call)
{
    return call->count == 0 ? nsp_fresh_blank(calculator)
                            : nsp_fresh_named_blank(calculator, nsp_argument(call, 0)->text);
}

static nsp_value strdt(nsp_calculator *calculator, nsp_formula *call)
{
    nsp_value *const type = nsp_argument(call, 1);
    if (!nsp_value_spell(calculator, type) ||
        nsp_text_equal(type->text, NSP_TEXT(NSP_RDF "langString")))
        return NSP_ERROR_VALUE;
    return nsp_typed_value(nsp_argument(call, 0)->text, type->text);
}

static nsp_value strlang(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_text tag = nsp_argument(call, 1)->text;
    if (!nsp_is_language_tag(tag))
        return NSP_ERROR_VALUE;
    for (size_t i = 0; i < tag.length; i++)
        nsp_buffer_add_byte(&calculator->builder, nsp_to_lower(tag.bytes[i]));
    nsp_value tagged = nsp_value_build(calculator, NSP_VALUE_TAGGED);
    tagged.tag = tagged.text;
    tagged.text = nsp_argument(call, 0)->text;
    return tagged;
}

const nsp_function nsp_term_functions[] = {
    {"ISIRI", 1, 1, .test = has_kind, .variant = NSP_VALUE_IRI},
    {"ISURI", 1, 1, .test = has_kind, .variant = NSP_VALUE_IRI},
    {"ISBLANK", 1, 1, .test = has_kind, .variant = NSP_VALUE_BLANK},
    {"ISLITERAL", 1, 1, .test = has_kind, .variant = NSP_LITERALS},
    {"ISNUMERIC", 1, 1, .test = has_kind, .variant = NSP_NUMBERS},
    {"STR", 1, 1, str, .takes = {NSP_VALUE_IRI | NSP_LITERALS}},
    {"LANG", 1, 1, lang, .takes = {NSP_LITERALS}},
    {"DATATYPE", 1, 1, datatype, .takes = {NSP_LITERALS}},
    {"IRI", 1, 1, iri, .takes = {NSP_VALUE_IRI | NSP_VALUE_STRING}},
    {"URI", 1, 1, iri, .takes = {NSP_VALUE_IRI | NSP_VALUE_STRING}},
    {"BNODE", 0, 1, bnode, .takes = {NSP_VALUE_STRING}, .varies = true},
    {"STRDT", 2, 2, strdt, .takes = {NSP_VALUE_STRING, NSP_VALUE_IRI}},
    {"STRLANG", 2, 2, strlang, .takes = {NSP_VALUE_STRING}},
    {0},
};
