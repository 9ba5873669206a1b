/* Terms with their meaning: what expressions compute with. */
#ifndef NSP_QUERY_EXPR_VALUE_H
#define NSP_QUERY_EXPR_VALUE_H

#include "base/arena.h"
#include "base/id.h"
#include "base/term.h"
#include "query/expr/decimal.h"
#include "query/expr/moment.h"

/** A bit each, so that they add up to sets. Numbers are in the order of promotion. */
typedef enum {
    NSP_VALUE_ERROR = 0, /* also an unbound variable */
    NSP_VALUE_BLANK = 1 << 0,
    NSP_VALUE_IRI = 1 << 1,
    NSP_VALUE_INTEGER = 1 << 2, /* and the types derived from it */
    NSP_VALUE_DECIMAL = 1 << 3,
    NSP_VALUE_FLOAT = 1 << 4,
    NSP_VALUE_DOUBLE = 1 << 5,
    NSP_VALUE_BOOLEAN = 1 << 6,
    NSP_VALUE_DATE_TIME = 1 << 7,
    NSP_VALUE_DATE = 1 << 8,
    NSP_VALUE_STRING = 1 << 9,
    NSP_VALUE_TAGGED = 1 << 10,    /* a string with a language */
    NSP_VALUE_ILL_TYPED = 1 << 11, /* the datatype is known, and does not have this form */
    NSP_VALUE_OPAQUE = 1 << 12     /* the datatype is unknown */
} nsp_value_kind;

enum {
    NSP_EXACT_NUMBERS = NSP_VALUE_INTEGER | NSP_VALUE_DECIMAL,
    NSP_NUMBERS = NSP_EXACT_NUMBERS | NSP_VALUE_FLOAT | NSP_VALUE_DOUBLE,
    NSP_MOMENTS = NSP_VALUE_DATE_TIME | NSP_VALUE_DATE,
    NSP_STRINGS = NSP_VALUE_STRING | NSP_VALUE_TAGGED,
    NSP_UNREADABLE = NSP_VALUE_ILL_TYPED | NSP_VALUE_OPAQUE,
    NSP_LITERALS = NSP_NUMBERS | NSP_VALUE_BOOLEAN | NSP_MOMENTS | NSP_STRINGS | NSP_UNREADABLE,
    NSP_ANY_TERM = NSP_VALUE_BLANK | NSP_VALUE_IRI | NSP_LITERALS
};

/** A zeroed value is an error. Its texts are borrowed. */
typedef struct {
    nsp_value_kind kind;
    nsp_id id; /* NSP_NO_ID for one that was computed */
    /* The IRI, label or lexical form. For a computed number, and for an IRI or a blank node with
     * an id, `bytes` is NULL until nsp_value_spell. */
    nsp_text text;
    nsp_text tag; /* the language in lower case, or the datatype; empty where the kind tells it */
    union {
        bool boolean; /* of an ill-typed literal: whether it has an effective boolean value */
        nsp_decimal exact;
        double floating;
        nsp_moment moment;
    };
} nsp_value;

#define NSP_ERROR_VALUE ((nsp_value){.kind = NSP_VALUE_ERROR})

/** SPARQL's three-valued logic. */
typedef enum { NSP_FALSE, NSP_TRUE, NSP_NEITHER } nsp_truth;

static inline nsp_truth nsp_truth_of(bool condition)
{
    return condition ? NSP_TRUE : NSP_FALSE;
}

static inline nsp_truth nsp_truth_not(nsp_truth truth)
{
    return truth == NSP_NEITHER ? truth : nsp_truth_of(truth == NSP_FALSE);
}

static inline nsp_value nsp_boolean_value(bool boolean)
{
    return (nsp_value){.kind = NSP_VALUE_BOOLEAN,
                       .text = boolean ? NSP_TEXT("true") : NSP_TEXT("false"),
                       .boolean = boolean};
}

static inline nsp_value nsp_integer_value(int64_t integer)
{
    return (nsp_value){.kind = NSP_VALUE_INTEGER, .exact = nsp_decimal_of(integer)};
}

/** `kind` is float or double; for a float, `number` is rounded. */
static inline nsp_value nsp_floating_value(nsp_value_kind kind, double number)
{
    return (nsp_value){.kind = kind, .floating = kind == NSP_VALUE_FLOAT ? (float)number : number};
}

/** For a kind that has nothing but its text. */
static inline nsp_value nsp_text_value(nsp_value_kind kind, nsp_text text)
{
    return (nsp_value){.kind = kind, .text = text.bytes ? text : NSP_TEXT("")};
}

/** A string with the language of `model`, if that has one. */
static inline nsp_value nsp_string_like(const nsp_value *model, nsp_text text)
{
    nsp_value string = nsp_text_value(model->kind, text);
    string.tag = model->tag;
    return string;
}

static inline bool nsp_value_is_wide(const nsp_value *value)
{
    return (value->kind & NSP_EXACT_NUMBERS) && value->exact.is_wide;
}

/** The value of a literal without a language. An empty datatype is xsd:string. */
nsp_value nsp_typed_value(nsp_text lexical_form, nsp_text datatype);

/** The datatype of a literal, even where RDF syntax leaves it out. */
nsp_text nsp_value_datatype(const nsp_value *literal);

/** The term of a value that has been spelled. */
nsp_term nsp_value_term(const nsp_value *value);

/** The effective boolean value. */
nsp_truth nsp_value_truth(const nsp_value *value);

/** Moves the texts of `value` into `arena`. */
nsp_status nsp_value_keep(nsp_arena *arena, nsp_value *value);

#endif
