/* XPath's constructor functions. Each is named by its datatype, and gives a canonical form. */
#include "query/expr/function.h"
#include "query/expr/number.h"

static nsp_text target_of(const nsp_formula *call)
{
    return nsp_text_of(call->function->name);
}

static bool is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

/* The argument. A string is read as a form of the target type, with any space around it. */
static nsp_value source_of(const nsp_formula *call)
{
    const nsp_value *const argument = nsp_argument(call, 0);
    if (argument->kind != NSP_VALUE_STRING)
        return *argument;
    nsp_text text = argument->text;
    while (text.length > 0 && is_space(text.bytes[0]))
        text = nsp_text_slice(text, 1, text.length);
    while (text.length > 0 && is_space(text.bytes[text.length - 1]))
        text.length--;
    return nsp_typed_value(text, target_of(call));
}

static nsp_value to_boolean(nsp_calculator *calculator, nsp_formula *call)
{
    (void)calculator;
    const nsp_value source = source_of(call);
    return source.kind == NSP_VALUE_ILL_TYPED
               ? NSP_ERROR_VALUE
               : nsp_boolean_value(nsp_value_truth(&source) == NSP_TRUE);
}

static nsp_value to_number(nsp_calculator *calculator, nsp_formula *call)
{
    nsp_value source = source_of(call);
    if (source.kind == NSP_VALUE_ILL_TYPED)
        return NSP_ERROR_VALUE;
    if (source.kind == NSP_VALUE_BOOLEAN)
        source = nsp_integer_value(source.boolean);
    return nsp_number_convert(calculator, &source, (nsp_value_kind)call->function->variant);
}

/* For a type derived from xsd:integer. Reading the result back checks its bounds. */
static nsp_value to_bounded(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value integer = to_number(calculator, call);
    if (integer.kind == NSP_VALUE_ERROR)
        return integer;
    nsp_number_spell(&calculator->builder, &integer);
    return nsp_value_build_typed(calculator, target_of(call));
}

static nsp_value to_moment(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value source = source_of(call);
    if (source.kind == NSP_VALUE_ILL_TYPED)
        return NSP_ERROR_VALUE;
    nsp_moment_spell(&calculator->builder, &source.moment,
                     call->function->variant == NSP_VALUE_DATE_TIME,
                     nsp_moment_fraction(source.text));
    return nsp_value_build_typed(calculator, target_of(call));
}

static nsp_value to_string(nsp_calculator *calculator, nsp_formula *call)
{
    nsp_value *const source = nsp_argument(call, 0);
    nsp_buffer *const out = &calculator->builder;
    if (source->kind & NSP_NUMBERS)
        nsp_number_spell_plainly(out, source);
    else if (source->kind & NSP_MOMENTS)
        nsp_moment_spell(out, &source->moment, source->kind == NSP_VALUE_DATE_TIME,
                         nsp_moment_fraction(source->text));
    else if (source->kind == NSP_VALUE_BOOLEAN)
        nsp_buffer_add(out, nsp_boolean_value(source->boolean).text);
    else if (nsp_value_spell(calculator, source))
        return nsp_text_value(NSP_VALUE_STRING, source->text);
    return nsp_value_build(calculator, NSP_VALUE_STRING);
}

enum {
    SCALARS = NSP_VALUE_STRING | NSP_VALUE_BOOLEAN | NSP_NUMBERS,
    TIMES = NSP_VALUE_STRING | NSP_MOMENTS,
    PRINTABLE = NSP_ANY_TERM & ~(NSP_VALUE_BLANK | NSP_VALUE_ILL_TYPED)
};

#define CAST(type, convert, sources, kind)                                                         \
    {                                                                                              \
        NSP_XSD type, 1, 1, convert, .takes = {sources}, .variant = (kind)                         \
    }

const nsp_function nsp_cast_functions[] = {
    CAST("string", to_string, PRINTABLE, NSP_VALUE_STRING),
    CAST("boolean", to_boolean, SCALARS, NSP_VALUE_BOOLEAN),
    CAST("integer", to_number, SCALARS, NSP_VALUE_INTEGER),
    CAST("decimal", to_number, SCALARS, NSP_VALUE_DECIMAL),
    CAST("float", to_number, SCALARS, NSP_VALUE_FLOAT),
    CAST("double", to_number, SCALARS, NSP_VALUE_DOUBLE),
    CAST("dateTime", to_moment, TIMES, NSP_VALUE_DATE_TIME),
    CAST("date", to_moment, TIMES, NSP_VALUE_DATE),
    CAST("long", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("int", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("short", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("byte", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("unsignedLong", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("unsignedInt", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("unsignedShort", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("unsignedByte", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("positiveInteger", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("nonNegativeInteger", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("nonPositiveInteger", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    CAST("negativeInteger", to_bounded, SCALARS, NSP_VALUE_INTEGER),
    {0},
};
