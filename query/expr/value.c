#include "query/expr/value.h"

#include <math.h>

#include "query/expr/floating.h"

typedef struct {
    nsp_text iri;
    nsp_value_kind kind;
    const char *least, *most; /* of an integer type; NULL for no bound */
} datatype;

#define XSD(name)                                                                                  \
    {                                                                                              \
        NSP_XSD name, sizeof(NSP_XSD name) - 1                                                     \
    }

/* The first of each kind is the type of computed values. */
static const datatype datatypes[] = {
    {XSD("integer"), NSP_VALUE_INTEGER, NULL, NULL},
    {XSD("decimal"), NSP_VALUE_DECIMAL, NULL, NULL},
    {XSD("double"), NSP_VALUE_DOUBLE, NULL, NULL},
    {XSD("float"), NSP_VALUE_FLOAT, NULL, NULL},
    {XSD("boolean"), NSP_VALUE_BOOLEAN, NULL, NULL},
    {XSD("string"), NSP_VALUE_STRING, NULL, NULL},
    {XSD("dateTime"), NSP_VALUE_DATE_TIME, NULL, NULL},
    {XSD("dateTimeStamp"), NSP_VALUE_DATE_TIME, NULL, NULL},
    {XSD("date"), NSP_VALUE_DATE, NULL, NULL},
    {XSD("long"), NSP_VALUE_INTEGER, "-9223372036854775808", "9223372036854775807"},
    {XSD("int"), NSP_VALUE_INTEGER, "-2147483648", "2147483647"},
    {XSD("short"), NSP_VALUE_INTEGER, "-32768", "32767"},
    {XSD("byte"), NSP_VALUE_INTEGER, "-128", "127"},
    {XSD("unsignedLong"), NSP_VALUE_INTEGER, "0", "18446744073709551615"},
    {XSD("unsignedInt"), NSP_VALUE_INTEGER, "0", "4294967295"},
    {XSD("unsignedShort"), NSP_VALUE_INTEGER, "0", "65535"},
    {XSD("unsignedByte"), NSP_VALUE_INTEGER, "0", "255"},
    {XSD("positiveInteger"), NSP_VALUE_INTEGER, "1", NULL},
    {XSD("nonNegativeInteger"), NSP_VALUE_INTEGER, "0", NULL},
    {XSD("nonPositiveInteger"), NSP_VALUE_INTEGER, NULL, "0"},
    {XSD("negativeInteger"), NSP_VALUE_INTEGER, NULL, "-1"},
};

static bool is_beyond(const nsp_decimal *number, const char *bound, int side)
{
    nsp_decimal parsed;
    return bound && nsp_decimal_parse(nsp_text_of(bound), &parsed) &&
           nsp_decimal_compare(number, &parsed) == side;
}

static bool parse_integer(const datatype *type, nsp_text text, nsp_decimal *integer)
{
    return nsp_decimal_parse(text, integer) && !memchr(text.bytes, '.', text.length) &&
           !is_beyond(integer, type->least, -1) && !is_beyond(integer, type->most, 1);
}

static bool parse(const datatype *type, nsp_value *value)
{
    switch (type->kind) {
    case NSP_VALUE_INTEGER:
        return parse_integer(type, value->text, &value->exact);
    case NSP_VALUE_DECIMAL:
        return nsp_decimal_parse(value->text, &value->exact);
    case NSP_VALUE_FLOAT:
    case NSP_VALUE_DOUBLE:
        return nsp_floating_parse(value->text, type->kind == NSP_VALUE_FLOAT, &value->floating);
    case NSP_VALUE_BOOLEAN:
        return nsp_boolean_parse(value->text, &value->boolean);
    default:
        return nsp_moment_parse(value->text, type->kind == NSP_VALUE_DATE_TIME, &value->moment) &&
               (value->moment.has_zone ||
                !nsp_text_equal(type->iri, NSP_TEXT(NSP_XSD "dateTimeStamp")));
    }
}

static const datatype *find_datatype(nsp_text iri)
{
    for (size_t i = 0; i < NSP_COUNT_OF(datatypes); i++)
        if (nsp_text_equal(datatypes[i].iri, iri))
            return &datatypes[i];
    return NULL;
}

nsp_value nsp_typed_value(nsp_text lexical_form, nsp_text datatype_iri)
{
    nsp_value value = nsp_text_value(NSP_VALUE_STRING, lexical_form);
    if (datatype_iri.length == 0)
        return value;
    const datatype *const type = find_datatype(datatype_iri);
    value.kind = type ? type->kind : NSP_VALUE_OPAQUE;
    if (value.kind == NSP_VALUE_STRING)
        return value;
    value.tag = datatype_iri;
    if (type && !parse(type, &value)) {
        value.kind = NSP_VALUE_ILL_TYPED;
        value.boolean = !(type->kind & NSP_MOMENTS);
    }
    return value;
}

nsp_text nsp_value_datatype(const nsp_value *literal)
{
    if (literal->kind == NSP_VALUE_TAGGED)
        return NSP_TEXT(NSP_RDF "langString");
    for (size_t i = 0; literal->tag.length == 0 && i < NSP_COUNT_OF(datatypes); i++)
        if (datatypes[i].kind == literal->kind)
            return datatypes[i].iri;
    return literal->tag;
}

nsp_term nsp_value_term(const nsp_value *value)
{
    nsp_term term = {NSP_LITERAL, value->text, {"", 0}, {"", 0}};
    if (value->kind == NSP_VALUE_ERROR)
        term.kind = NSP_UNBOUND;
    else if (!(value->kind & NSP_LITERALS))
        term.kind = value->kind == NSP_VALUE_IRI ? NSP_IRI : NSP_BLANK;
    else if (value->kind == NSP_VALUE_TAGGED)
        term.language = value->tag;
    else if (value->kind != NSP_VALUE_STRING)
        term.datatype = nsp_value_datatype(value);
    return term;
}

nsp_truth nsp_value_truth(const nsp_value *value)
{
    const nsp_decimal zero = nsp_decimal_of(0);
    if (value->kind == NSP_VALUE_BOOLEAN)
        return nsp_truth_of(value->boolean);
    if (value->kind & NSP_STRINGS)
        return nsp_truth_of(value->text.length > 0);
    if (value->kind & NSP_EXACT_NUMBERS)
        return nsp_truth_of(nsp_decimal_compare(&value->exact, &zero) != 0);
    if (value->kind & NSP_NUMBERS)
        return nsp_truth_of(value->floating != 0 && !isnan(value->floating));
    return value->kind == NSP_VALUE_ILL_TYPED && value->boolean ? NSP_FALSE : NSP_NEITHER;
}

nsp_status nsp_value_keep(nsp_arena *arena, nsp_value *value)
{
    if (value->text.bytes)
        NSP_TRY(nsp_arena_keep_text(arena, &value->text));
    if (nsp_value_is_wide(value))
        NSP_TRY(nsp_arena_keep_text(arena, &value->exact.wide));
    return nsp_arena_keep_text(arena, &value->tag);
}
