#include "relational/sql/types.h"

#include "relational/vocabulary.h"

enum { LONGEST_NAME = 64, /* As in PostgreSQL: */ MOST_WIDTH = 10 << 20, MOST_PRECISION = 1000 };

const char *nsp_dialect_name(nsp_dialect dialect)
{
    return dialect == NSP_SQLITE ? "sqlite" : "postgresql";
}

/* ---- Datatypes ----------------------------------------------------------------------------- */

nsp_text nsp_sql_datatype(nsp_sql_kind kind)
{
#define IRI(text)                                                                                  \
    {                                                                                              \
        text, sizeof(text) - 1                                                                     \
    }
    static const nsp_text datatypes[NSP_SQL_KINDS] = {[NSP_SQL_ANY] = IRI(""),
                                                      [NSP_SQL_STRING] = IRI(""),
                                                      [NSP_SQL_INTEGER] = IRI(NSP_XSD "integer"),
                                                      [NSP_SQL_DECIMAL] = IRI(NSP_XSD "decimal"),
                                                      [NSP_SQL_DOUBLE] = IRI(NSP_XSD "double"),
                                                      [NSP_SQL_BOOLEAN] = IRI(NSP_XSD "boolean"),
                                                      [NSP_SQL_DATE] = IRI(NSP_XSD "date"),
                                                      [NSP_SQL_TIME] = IRI(NSP_XSD "time"),
                                                      [NSP_SQL_TIMESTAMP] = IRI(NSP_XSD "dateTime"),
                                                      [NSP_SQL_BINARY] = IRI(NSP_XSD "hexBinary"),
                                                      [NSP_SQL_HEX_TEXT] = IRI(NSP_RDFC "hexText")};
#undef IRI
    return datatypes[kind];
}

/* Each name in `list` is followed by a comma. */
static bool is_among(nsp_text name, const char *list)
{
    for (const char *end = NULL; (end = strchr(list, ',')) != NULL; list = end + 1)
        if (nsp_text_equal(name, (nsp_text){list, (size_t)(end - list)}))
            return true;
    return false;
}

nsp_sql_kind nsp_sql_kind_of(nsp_text datatype)
{
    for (nsp_sql_kind kind = NSP_SQL_STRING; kind < NSP_SQL_KINDS; kind++)
        if (nsp_text_equal(datatype, nsp_sql_datatype(kind)))
            return kind;
    if (!nsp_text_starts_with(datatype, NSP_TEXT(NSP_XSD)))
        return NSP_SQL_ANY;
    const nsp_text name = nsp_text_slice(datatype, sizeof NSP_XSD - 1, datatype.length);
    if (is_among(name, "long,int,short,byte,unsignedLong,unsignedInt,unsignedShort,unsignedByte,"
                       "positiveInteger,negativeInteger,nonNegativeInteger,nonPositiveInteger,"))
        return NSP_SQL_INTEGER;
    return is_among(name, "string,")          ? NSP_SQL_STRING
           : is_among(name, "float,")         ? NSP_SQL_DOUBLE
           : is_among(name, "dateTimeStamp,") ? NSP_SQL_TIMESTAMP
                                              : NSP_SQL_ANY;
}

/* ---- Declarations -------------------------------------------------------------------------- */

#define PADDED_NAMES "char,character,nchar,bpchar,"

static const struct {
    const char *standard, *others;
} names[NSP_SQL_KINDS] = {
    [NSP_SQL_STRING] = {PADDED_NAMES "text,varchar,character varying,char varying,",
                        "nvarchar,varchar2,clob,nclob,ntext,tinytext,mediumtext,longtext,"
                        "varying character,native character,national character varying,"
                        "character large object,"},
    [NSP_SQL_INTEGER] = {"integer,int,smallint,bigint,int2,int4,int8,",
                         "tinyint,mediumint,unsigned big int,"},
    [NSP_SQL_DECIMAL] = {"numeric,decimal,dec,", "number,"},
    [NSP_SQL_DOUBLE] = {"real,float,double precision,float4,float8,", "double,"},
    [NSP_SQL_BOOLEAN] = {"boolean,bool,", ""},
    [NSP_SQL_DATE] = {"date,", ""},
    [NSP_SQL_TIME] = {"time,timetz,time with time zone,time without time zone,", ""},
    [NSP_SQL_TIMESTAMP] = {"timestamp,timestamptz,timestamp with time zone,"
                           "timestamp without time zone,",
                           "datetime,"},
    [NSP_SQL_BINARY] = {"bytea,", "blob,binary,varbinary,binary varying,binary large object,"}};

/* None of these can start a constraint. */
#define LATER_WORDS "precision,varying,with,without,time,zone,year,month,day,hour,minute,second,to,"

typedef struct {
    nsp_text rest;
    char name[LONGEST_NAME]; /* the words in lower case, with one space between them */
    size_t length;
    nsp_sql_type type;
    size_t first_modifier, scale;
} parser;

static int peek(const parser *p)
{
    return p->rest.length > 0 ? (unsigned char)p->rest.bytes[0] : -1;
}

static char take(parser *p)
{
    const char c = p->rest.bytes[0];
    p->rest = nsp_text_slice(p->rest, 1, p->rest.length);
    return c;
}

static int peek_past_spaces(parser *p)
{
    while (peek(p) == ' ')
        take(p);
    return peek(p);
}

static bool accept(parser *p, char c)
{
    return peek_past_spaces(p) == c && take(p) == c;
}

static void read_words(parser *p)
{
    while (nsp_is_letter(peek_past_spaces(p)) && p->length + 1 < LONGEST_NAME) {
        if (p->length > 0)
            p->name[p->length++] = ' ';
        const size_t start = p->length;
        while ((nsp_is_letter(peek(p)) || nsp_is_digit(peek(p)) || peek(p) == '_') &&
               p->length < LONGEST_NAME)
            p->name[p->length++] = nsp_to_lower(take(p));
        if (start > 0 && !is_among((nsp_text){p->name + start, p->length - start}, LATER_WORDS))
            p->type.is_plain = false;
    }
}

static bool read_number(parser *p, size_t *number)
{
    (void)accept(p, '-');
    const bool is_there = nsp_is_digit(peek(p));
    for (*number = 0; nsp_is_digit(peek(p));)
        *number = nsp_min(*number * 10 + (size_t)(take(p) - '0'), MOST_WIDTH + 1);
    return is_there;
}

static bool read_modifiers(parser *p)
{
    const char *const start = p->rest.bytes;
    if (!accept(p, '('))
        return true;
    if (!read_number(p, &p->first_modifier) || (accept(p, ',') && !read_number(p, &p->scale)) ||
        !accept(p, ')'))
        return false;
    p->type.modifiers = (nsp_text){start, (size_t)(p->rest.bytes - start)};
    return true;
}

/* SQLite takes any numbers, as in VARCHAR(0). */
static bool has_sound_modifiers(const parser *p)
{
    const nsp_text modifiers = p->type.modifiers;
    if (p->first_modifier == 0 || memchr(modifiers.bytes, '-', modifiers.length))
        return false;
    if (p->type.kind == NSP_SQL_DECIMAL)
        return p->first_modifier <= MOST_PRECISION && p->scale <= p->first_modifier;
    return p->first_modifier <= MOST_WIDTH && !memchr(modifiers.bytes, ',', modifiers.length);
}

/* words [ "(" number [ "," number ] ")" ] words [ "[]" ] */
nsp_sql_type nsp_sql_type_of(nsp_text declaration)
{
    parser p = {.rest = declaration, .type.is_plain = true};
    read_words(&p);
    if (p.length == 0 || !read_modifiers(&p))
        return (nsp_sql_type){0};
    read_words(&p);
    const bool is_array = accept(&p, '[');
    if ((is_array && !accept(&p, ']')) || p.rest.length > 0)
        return (nsp_sql_type){0};

    const nsp_text name = {p.name, p.length};
    for (nsp_sql_kind kind = NSP_SQL_STRING; kind <= NSP_SQL_BINARY && !is_array; kind++) {
        p.type.is_standard |= is_among(name, names[kind].standard);
        if (is_among(name, names[kind].standard) || is_among(name, names[kind].others))
            p.type.kind = kind;
    }
    if (!has_sound_modifiers(&p))
        p.type.modifiers.length = 0;
    else if (!is_array && is_among(name, PADDED_NAMES))
        p.type.width = p.first_modifier;
    return p.type;
}
