/* REGEX and REPLACE. */
#include "query/expr/function.h"
#include "query/expr/regex.h"

/* The pattern is the second argument; the flags may be left out. */
static nsp_regex *regex_of(nsp_calculator *calculator, const nsp_formula *call)
{
    const size_t last = call->function->most - 1;
    const nsp_text flags = call->count > last ? nsp_argument(call, last)->text : NSP_TEXT("");
    return nsp_regex_get(calculator, nsp_argument(call, 1)->text, flags);
}

static nsp_value matches(nsp_calculator *calculator, nsp_formula *call)
{
    nsp_regex *const regex = regex_of(calculator, call);
    if (!regex)
        return NSP_ERROR_VALUE;
    return nsp_boolean_value(nsp_regex_find(calculator, regex, nsp_argument(call, 0)->text, 0));
}

/* A $ needs a digit after it, and a \ another \ or a $. */
static bool is_replacement(nsp_text text)
{
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.bytes[i];
        if (c != '$' && c != '\\')
            continue;
        if (++i == text.length)
            return false;
        const char next = text.bytes[i];
        if (c == '$' ? !nsp_is_digit(next) : next != '$' && next != '\\')
            return false;
    }
    return true;
}

/* Reads the number after a $. Digits that would take it past both 9 and the last group are text. */
static size_t take_group_number(nsp_text text, size_t *at, size_t groups)
{
    size_t number = 0;
    for (; *at < text.length && nsp_is_digit(text.bytes[*at]); ++*at) {
        const size_t longer = 10 * number + (size_t)(text.bytes[*at] - '0');
        if (longer > nsp_max(groups, 9))
            break;
        number = longer;
    }
    return number;
}

static void add_replacement(nsp_buffer *out, const nsp_regex *regex, nsp_text replacement)
{
    if (nsp_regex_is_literal(regex)) {
        nsp_buffer_add(out, replacement);
        return;
    }
    for (size_t at = 0; at < replacement.length;) {
        const char c = replacement.bytes[at++];
        if (c == '$') {
            const size_t number = take_group_number(replacement, &at, nsp_regex_groups(regex));
            nsp_buffer_add(out, nsp_regex_group(regex, number));
        } else {
            nsp_buffer_add_byte(out, (char)(c == '\\' ? replacement.bytes[at++] : c));
        }
    }
}

static nsp_value replace(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value *const source = nsp_argument(call, 0);
    const nsp_text text = source->text;
    const nsp_text replacement = nsp_argument(call, 2)->text;
    nsp_regex *const regex = regex_of(calculator, call);
    if (!regex || !(nsp_regex_is_literal(regex) || is_replacement(replacement)) ||
        nsp_regex_find(calculator, regex, NSP_TEXT(""), 0))
        return NSP_ERROR_VALUE;
    nsp_buffer *const out = &calculator->builder;
    size_t done = 0;
    /* No match is empty: XPath's anchors all hold in "", so the pattern would have matched that. */
    while (out->status == NSP_OK && nsp_regex_find(calculator, regex, text, done)) {
        const nsp_text match = nsp_regex_group(regex, 0);
        const size_t start = (size_t)(match.bytes - text.bytes);
        const size_t before = out->length;
        nsp_buffer_add(out, nsp_text_slice(text, done, start));
        add_replacement(out, regex, replacement);
        done = start + match.length;
        (void)nsp_calculator_spend(calculator, replacement.length + out->length - before);
    }
    nsp_buffer_add(out, nsp_text_slice(text, done, text.length));
    return nsp_value_build_like(calculator, source);
}

const nsp_function nsp_regex_functions[] = {
    {"REGEX", 2, 3, matches, .takes = {NSP_STRINGS, NSP_VALUE_STRING}},
    {"REPLACE", 3, 4, replace, .takes = {NSP_STRINGS, NSP_VALUE_STRING}},
    {0},
};
