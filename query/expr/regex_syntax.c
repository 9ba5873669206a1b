/* Recursive descent over the grammar of XML Schema, with the additions of XPath 3.1. */
#include "query/expr/regex_syntax.h"

#include "base/text.h"
#include "base/utf8.h"

/* What stands in for a character where there is none. */
enum { END = 0x110000, SET };

typedef struct {
    nsp_text rest;
    unsigned flags;
    nsp_buffer *out;
    const char *fault;
    bool too_deep, in_class;
    size_t groups; /* those that capture, so far */
    size_t depth;
    size_t open[NSP_MAX_REGEX_DEPTH + 1]; /* by depth: the group's number, or 0 */
} translator;

bool nsp_regex_parse_flags(nsp_text letters, unsigned *flags)
{
    static const char known[] = {'s', 'm', 'i', 'x', 'q'}; /* in the order of their bits */
    *flags = 0;
    for (size_t i = 0; i < letters.length; i++) {
        const char *const found = memchr(known, letters.bytes[i], sizeof known);
        if (!found)
            return false;
        *flags |= 1U << (found - known);
    }
    if (*flags & NSP_REGEX_LITERAL)
        *flags &= NSP_REGEX_LITERAL | NSP_REGEX_CASELESS;
    return true;
}

/* Keeps the first fault, and drops the rest of the pattern so that every loop ends. */
static void fail(translator *self, const char *fault)
{
    if (!self->fault)
        self->fault = fault;
    self->rest.length = 0;
}

static void emit(translator *self, const char *text)
{
    nsp_buffer_add_string(self->out, text);
}

static void emit_character(translator *self, uint32_t c)
{
    if (nsp_is_letter((int)c))
        nsp_buffer_add_byte(self->out, (char)c);
    else
        nsp_buffer_format(self->out, "\\x{%x}", c);
}

static void emit_callout(translator *self)
{
    if (self->flags & NSP_REGEX_WATCHED)
        emit(self, "(?C)");
}

static bool is_one_of(uint32_t c, const char *characters)
{
    return c > 0 && c < 0x80 && strchr(characters, (int)c);
}

static uint32_t next(translator *self)
{
    for (;;) {
        uint32_t c = END;
        const size_t length = nsp_utf8_decode(self->rest.bytes, self->rest.length, &c);
        if (length == 0)
            return END;
        self->rest = nsp_text_slice(self->rest, length, self->rest.length);
        if (!(self->flags & NSP_REGEX_SPACED) || self->in_class || !is_one_of(c, " \t\n\r"))
            return c;
    }
}

static uint32_t peek(translator *self)
{
    const nsp_text rest = self->rest;
    const uint32_t c = next(self);
    self->rest = rest;
    return c;
}

static bool take(translator *self, uint32_t expected)
{
    return peek(self) == expected && next(self) == expected;
}

/* Goes one level down, into the group with this number if it is not 0. */
static bool descend(translator *self, size_t group)
{
    if (self->depth == NSP_MAX_REGEX_DEPTH) {
        self->too_deep = true;
        fail(self, "it nests too deeply");
        return false;
    }
    self->open[self->depth++] = group;
    return true;
}

/* ---- Escapes and classes ------------------------------------------------------------------- */

/* catEsc ::= '\p{' charProp '}' */
static void property(translator *self, bool negated)
{
    char name[64];
    size_t length = 0;
    const bool opened = take(self, '{');
    while (length < sizeof name && peek(self) < 0x80 && peek(self) != '}')
        name[length++] = (char)next(self);
    if (!opened || !take(self, '}') ||
        !nsp_regex_add_property(self->out, (nsp_text){name, length}, negated))
        fail(self, "\\p needs a Unicode category or block, as in \\p{Lu} or \\p{IsGreek}");
}

/* After a backslash. Gives the one character meant, or emits the members of a set and gives SET. */
static uint32_t escape(translator *self)
{
    const uint32_t c = next(self);
    if (is_one_of(c, "\\|.?*+(){}-[]^$"))
        return c;
    if (c == 'n')
        return '\n';
    if (c == 'r')
        return '\r';
    if (c == 't')
        return '\t';
    if (c == 'p' || c == 'P')
        property(self, c == 'P');
    else if (!nsp_regex_add_shorthand(self->out, c))
        fail(self, "it has an escape that XPath does not know");
    return SET;
}

static uint32_t class_character(translator *self)
{
    const uint32_t c = next(self);
    if (c != END && c != '[' && c != ']')
        return c == '\\' ? escape(self) : c;
    fail(self, c == END ? "a [ is not closed" : "a class is empty, or has a [ without a \\");
    return SET;
}

static bool comes(const translator *self, nsp_text text)
{
    return nsp_text_starts_with(self->rest, text);
}

/* charGroupPart ::= singleChar | charRange | charClassEsc */
static void class_part(translator *self)
{
    const uint32_t first = class_character(self);
    if (first == SET)
        return;
    emit_character(self, first);
    if (comes(self, NSP_TEXT("-]")) || comes(self, NSP_TEXT("-[")) ||
        comes(self, NSP_TEXT("--[")) || !take(self, '-'))
        return;
    const uint32_t last = class_character(self);
    if (last == SET || last < first)
        fail(self, "a range must end with a character that is not before its start");
    emit(self, "-");
    emit_character(self, last);
}

/* Puts `text` before what has been emitted from `start` on. */
static void insert(nsp_buffer *out, size_t start, nsp_text text)
{
    if (out->status != NSP_OK || !nsp_buffer_reserve(out, text.length))
        return;
    memmove(out->bytes + start + text.length, out->bytes + start, out->length - start);
    memcpy(out->bytes + start, text.bytes, text.length);
    out->length += text.length;
}

/* charClassExpr ::= '[' '^'? charGroupPart+ ( '-' charClassExpr )? ']', after its '['.
 * A subtraction becomes a look back at the character just matched. */
static void character_class(translator *self)
{
    const size_t start = self->out->length;
    emit(self, take(self, '^') ? "[^" : "[");
    do
        class_part(self);
    while (!self->fault && peek(self) != ']' && !comes(self, NSP_TEXT("-[")));
    emit(self, "]");
    if (take(self, '-') && take(self, '[') && descend(self, 0)) {
        insert(self->out, start, NSP_TEXT("(?:"));
        emit(self, "(?<!");
        character_class(self);
        emit(self, "))");
        self->depth--;
    }
    if (!take(self, ']'))
        fail(self, "a [ is not closed");
}

/* It takes as many digits as name a group that has been opened. That must be closed too. */
static void back_reference(translator *self)
{
    size_t number = next(self) - '0';
    while (nsp_is_digit((int)peek(self)) && 10 * number + (peek(self) - '0') <= self->groups)
        number = 10 * number + (next(self) - '0');
    bool closed = number <= self->groups;
    for (size_t i = 0; i < self->depth; i++)
        closed &= self->open[i] != number;
    if (!closed)
        fail(self, "a back-reference comes before the end of its group");
    nsp_buffer_format(self->out, "\\g{%zu}", number);
}

static void escaped_atom(translator *self)
{
    if (is_one_of(peek(self), "123456789")) {
        back_reference(self);
        return;
    }
    /* The flag i widens characters and ranges, but not named sets. */
    const bool is_set = is_one_of(peek(self), "sSiIcCdDwWpP");
    const bool shielded = is_set && (self->flags & NSP_REGEX_CASELESS);
    emit(self, shielded ? "(?-i:" : "");
    emit(self, is_set ? "[" : "");
    const uint32_t c = escape(self);
    if (c != SET)
        emit_character(self, c);
    emit(self, is_set ? "]" : "");
    emit(self, shielded ? ")" : "");
}

/* ---- Structure ----------------------------------------------------------------------------- */

static void alternatives(translator *self);

/* '(' '?:'? regExp ')', after its '('. */
static void group(translator *self)
{
    const bool captures = !take(self, '?');
    if (!captures && !take(self, ':'))
        fail(self, "XPath has no (? other than (?:");
    if (!descend(self, captures ? ++self->groups : 0))
        return;
    emit(self, captures ? "(" : "(?:");
    alternatives(self);
    emit(self, ")");
    self->depth--;
    if (!take(self, ')'))
        fail(self, "a ( is not closed");
}

/* PCRE2 allows no quantifier on a bare anchor. */
static void anchor(translator *self, const char *translation)
{
    const bool quantified = is_one_of(peek(self), "?*+{");
    emit(self, quantified ? "(?:" : "");
    emit(self, translation);
    emit(self, quantified ? ")" : "");
}

static void atom(translator *self)
{
    const uint32_t c = next(self);
    if (c == '(') {
        group(self);
    } else if (c == '[') {
        self->in_class = true;
        character_class(self);
        self->in_class = false;
    } else if (c == '\\') {
        escaped_atom(self);
    } else if (c == '.') {
        emit(self, self->flags & NSP_REGEX_DOT_ALL ? "(?s:.)" : "[^\\n\\r]");
    } else if (c == '^') {
        anchor(self, "^");
    } else if (c == '$') {
        anchor(self, self->flags & NSP_REGEX_MULTILINE ? "(?:(?=\\n)|(?<!\\n)\\z)" : "\\z");
    } else if (is_one_of(c, "?*+{}]")) {
        fail(self, "one of ? * + { } ] is out of place, and needs a \\ to stand for itself");
    } else {
        emit_character(self, c);
    }
}

/* A count that is too large here is far too large for PCRE2, which will say so. */
static bool take_count(translator *self, uint32_t *count)
{
    if (!nsp_is_digit((int)peek(self)))
        return false;
    for (*count = 0; nsp_is_digit((int)peek(self));)
        *count = 10 * (uint32_t)nsp_min(*count, 100000000) + (next(self) - '0');
    nsp_buffer_format(self->out, "%u", *count);
    return true;
}

/* '{' QuantExact ( ',' QuantExact? )? '}', after its '{'. */
static void quantity(translator *self)
{
    uint32_t least = 0;
    uint32_t most = UINT32_MAX;
    const bool counted = take_count(self, &least);
    if (take(self, ',')) {
        emit(self, ",");
        (void)take_count(self, &most);
    }
    if (!counted || most < least || !take(self, '}'))
        fail(self, "a count must be like {2}, {2,} or {2,5}");
    emit(self, "}");
}

/* piece ::= atom ( ( [?*+] | '{' quantity '}' ) '?'? )? */
static void piece(translator *self)
{
    atom(self);
    if (!is_one_of(peek(self), "?*+{"))
        return;
    const uint32_t quantifier = next(self);
    nsp_buffer_add_byte(self->out, (char)quantifier);
    if (quantifier == '{')
        quantity(self);
    if (take(self, '?'))
        emit(self, "?");
    emit_callout(self);
}

/* regExp ::= piece* ( '|' piece* )* */
static void alternatives(translator *self)
{
    while (peek(self) != END && peek(self) != ')') {
        if (take(self, '|')) {
            emit(self, "|");
            emit_callout(self);
        } else {
            piece(self);
        }
    }
}

nsp_status nsp_regex_translate(nsp_text pattern, unsigned flags, nsp_buffer *out,
                               const char **fault)
{
    translator self = {.rest = pattern, .flags = flags, .out = out};
    while ((flags & NSP_REGEX_LITERAL) && peek(&self) != END)
        emit_character(&self, next(&self));
    alternatives(&self);
    if (peek(&self) != END)
        fail(&self, "a ) has no (");
    *fault = self.fault;
    return self.too_deep ? NSP_ERR_LIMIT : out->status;
}
