#include "tests/support/isomorphism.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/hash.h"
#include "base/term.h"
#include "base/utf8.h"

/* A term in one spelling: as in N-Triples, but with nothing escaped. */
struct term_cell {
    char *bytes;
    size_t length;
};

static void *checked(void *block)
{
    if (!block)
        abort();
    return block;
}

static void *zeroed(size_t count, size_t size)
{
    return checked(calloc(count + 1, size));
}

static nsp_text text_of(const struct term_cell *cell)
{
    return (nsp_text){cell->bytes, cell->length};
}

/* ---- Adding cells ---- */

static void append(struct term_cell *cell, const char *before, nsp_text text, const char *after)
{
    const nsp_text parts[] = {nsp_text_of(before), text, nsp_text_of(after)};
    for (size_t i = 0; i < NSP_COUNT_OF(parts); i++)
        for (size_t at = 0; at < parts[i].length; at++)
            cell->bytes[cell->length++] = parts[i].bytes[at];
}

void term_table_add_term(term_table *table, const nsp_term *term)
{
    static const char *const marks[][2] = {{"", ""}, {"<", ">"}, {"_:", ""}, {"\"", "\""}};
    const size_t room = term->value.length + term->datatype.length + term->language.length + 8;
    struct term_cell cell = {zeroed(room, 1), 0};
    if (term->kind != NSP_UNBOUND)
        append(&cell, marks[term->kind][0], term->value, marks[term->kind][1]);
    if (term->kind == NSP_LITERAL && term->language.length > 0) {
        append(&cell, "@", term->language, "");
        for (size_t at = cell.length - term->language.length; at < cell.length; at++)
            cell.bytes[at] = nsp_to_lower(cell.bytes[at]);
    } else if (term->kind == NSP_LITERAL && nsp_term_datatype(term).length > 0) {
        append(&cell, "^^<", term->datatype, ">");
    }
    if (table->count == table->capacity) {
        table->capacity = 2 * table->capacity + 16;
        table->cells = checked(realloc(table->cells, table->capacity * sizeof cell));
    }
    table->cells[table->count++] = cell;
    table->rows = table->count / nsp_max(table->columns, 1);
}

static nsp_text unescape(nsp_text text, char *out)
{
    static const char letters[] = "tbnrf";
    size_t length = 0;
    for (size_t at = 0; at < text.length;) {
        const bool is_escape = text.bytes[at] == '\\' && at + 1 < text.length;
        at += is_escape;
        const char c = text.bytes[at++];
        if (is_escape && nsp_to_lower(c) == 'u') {
            uint32_t value = 0;
            for (const size_t end = nsp_min(at + (c == 'u' ? 4 : 8), text.length); at < end; at++)
                value = value * 16 + (uint32_t)nsp_hex_value(text.bytes[at]);
            length += nsp_utf8_encode(value, out + length);
        } else {
            const char *const letter = is_escape ? memchr(letters, c, sizeof letters - 1) : NULL;
            out[length++] = (char)(letter ? "\t\b\n\r\f"[letter - letters] : c);
        }
    }
    return (nsp_text){out, length};
}

static nsp_term quoted_literal(nsp_text text)
{
    size_t end = text.length;
    while (end > 2 && text.bytes[end - 1] != '"')
        end--;
    nsp_term literal = {.kind = NSP_LITERAL, .value = nsp_text_slice(text, 1, end - 1)};
    if (end < text.length && text.bytes[end] == '@')
        literal.language = nsp_text_slice(text, end + 1, text.length);
    else if (end + 4 <= text.length)
        literal.datatype = nsp_text_slice(text, end + 3, text.length - 1);
    return literal;
}

static nsp_term bare_literal(const char *text)
{
    if (nsp_is_letter(text[0]))
        return nsp_literal(text, NSP_XSD "boolean");
    if (strpbrk(text, "eE"))
        return nsp_literal(text, NSP_XSD "double");
    return nsp_literal(text, strchr(text, '.') ? NSP_XSD "decimal" : NSP_XSD "integer");
}

/* The text must be followed by a NUL. */
static void add_unescaped(term_table *table, nsp_text text)
{
    const char *const bytes = text.bytes;
    nsp_term term = {.kind = NSP_UNBOUND};
    if (text.length > 1 && bytes[0] == '<')
        term = (nsp_term){.kind = NSP_IRI, .value = nsp_text_slice(text, 1, text.length - 1)};
    else if (text.length > 1 && bytes[0] == '_')
        term = nsp_blank(bytes + 2);
    else if (text.length > 1 && bytes[0] == '"')
        term = quoted_literal(text);
    else if (text.length > 0)
        term = bare_literal(bytes);
    term_table_add_term(table, &term);
}

void term_table_add(term_table *table, nsp_text written)
{
    char *const bytes = zeroed(written.length + NSP_UTF8_MAX, 1);
    add_unescaped(table, unescape(written, bytes));
    free(bytes);
}

void term_table_add_json(term_table *table, const json_t *rows)
{
    for (size_t row = 0; row < json_array_size(rows); row++) {
        table->rows += table->columns == 0;
        for (size_t column = 0; column < table->columns; column++) {
            const json_t *const cell = json_array_get(json_array_get(rows, row), column);
            add_unescaped(table, (nsp_text){json_string_value(cell), json_string_length(cell)});
        }
    }
}

void term_table_print(const term_table *table, const char *title)
{
    enum { SHOWN = 40 };
    (void)fprintf(stderr, "%s, %zu rows:\n", title, table->rows);
    for (size_t i = 0; i < nsp_min(table->count, SHOWN * table->columns); i++)
        (void)fprintf(stderr, "  %.*s%s", NSP_QUOTED(table->cells[i]),
                      (i + 1) % table->columns == 0 ? "\n" : "");
}

void term_table_free(term_table *table)
{
    for (size_t i = 0; i < table->count; i++)
        free(table->cells[i].bytes);
    free(table->cells);
    *table = (term_table){.columns = table->columns};
}

/* ---- Comparing ----
 *
 * Every term has a colour: a hash of its text, or for a blank node of the rows around it. Where
 * blank nodes still share one, a pairing is guessed, and taken back if the rows then differ. */

typedef struct {
    const term_table *table;
    size_t *terms; /* for each cell, the first that holds the same term */
} numbered;

static bool is_blank(const struct term_cell *cell)
{
    return cell->bytes[0] == '_';
}

static int compare_cells(const void *a, const void *b)
{
    return nsp_text_compare(text_of(*(const struct term_cell *const *)a),
                            text_of(*(const struct term_cell *const *)b));
}

static int compare_colours(const void *a, const void *b)
{
    const uint64_t x = *(const uint64_t *)a;
    const uint64_t y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static numbered number_terms(const term_table *table, uint64_t *colours)
{
    const void **const sorted = zeroed(table->count, sizeof(void *));
    for (size_t i = 0; i < table->count; i++) {
        const struct term_cell *const cell = &table->cells[i];
        colours[i] = is_blank(cell) ? 1 : nsp_hash_bytes(cell->bytes, cell->length, 0);
        sorted[i] = cell;
    }
    qsort(sorted, table->count, sizeof(void *), compare_cells);
    const numbered result = {table, zeroed(table->count, sizeof(size_t))};
    for (size_t i = 0, first = 0; i < table->count; i++) {
        const size_t cell = (size_t)((const struct term_cell *)sorted[i] - table->cells);
        if (i == 0 || compare_cells(&sorted[i - 1], &sorted[i]) != 0)
            first = cell;
        result.terms[cell] = first;
    }
    free(sorted);
    return result;
}

static uint64_t mix(uint64_t colour, uint64_t more)
{
    return nsp_hash_bytes(&more, sizeof more, colour);
}

/* Recolours each blank node by its rows, and returns a hash of the multiset of all rows. */
static uint64_t refine(const numbered *side, uint64_t *colours)
{
    const term_table *const table = side->table;
    uint64_t *const around = zeroed(table->count, sizeof *around);
    uint64_t all = 0;
    for (size_t first = 0; first < table->count; first += table->columns) {
        uint64_t row = 0;
        for (size_t i = 0; i < table->columns; i++)
            row = mix(row, colours[side->terms[first + i]]);
        for (size_t i = 0; i < table->columns; i++)
            around[side->terms[first + i]] += mix(row, i);
        all += row;
    }
    for (size_t i = 0; i < table->count; i++)
        if (is_blank(&table->cells[i]))
            colours[i] = mix(colours[i], around[i]);
    free(around);
    return all;
}

static bool is_blank_term(const numbered *side, size_t cell)
{
    return side->terms[cell] == cell && is_blank(&side->table->cells[cell]);
}

/* The number of colours among blank nodes. `*shared` is one that several have, or else 0. */
static size_t count_colours(const numbered *side, const uint64_t *colours, uint64_t *shared)
{
    uint64_t *const sorted = zeroed(side->table->count, sizeof *sorted);
    size_t count = 0;
    for (size_t i = 0; i < side->table->count; i++)
        if (is_blank_term(side, i))
            sorted[count++] = colours[i];
    qsort(sorted, count, sizeof *sorted, compare_colours);
    size_t distinct = 0;
    *shared = 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && sorted[i] == sorted[i - 1])
            *shared = sorted[i];
        else
            distinct++;
    }
    free(sorted);
    return distinct;
}

static size_t find_colour(const numbered *side, const uint64_t *colours, uint64_t colour,
                          size_t from)
{
    while (from < side->table->count && (colours[from] != colour || !is_blank_term(side, from)))
        from++;
    return from;
}

/* `colours` holds those of the first side, then those of the second. */
// NOLINTNEXTLINE(misc-no-recursion): a level for each guess, in tables of a test's size
static bool can_pair(const numbered sides[2], uint64_t *colours)
{
    const size_t count = sides[0].table->count;
    uint64_t shared = 0;
    for (size_t before = SIZE_MAX, now = 0; now != before;) {
        if (refine(&sides[0], colours) != refine(&sides[1], colours + count))
            return false;
        before = now;
        now = count_colours(&sides[0], colours, &shared);
    }
    if (shared == 0)
        return refine(&sides[0], colours) == refine(&sides[1], colours + count);
    const size_t left = find_colour(&sides[0], colours, shared, 0);
    uint64_t *const guess = zeroed(2 * count, sizeof *guess);
    bool found = false;
    for (size_t right = 0; !found; right++) {
        right = find_colour(&sides[1], colours + count, shared, right);
        if (right == count)
            break;
        memcpy(guess, colours, 2 * count * sizeof *guess);
        guess[left] = guess[count + right] = mix(shared, 1);
        found = can_pair(sides, guess);
    }
    free(guess);
    return found;
}

bool term_tables_isomorphic(const term_table *a, const term_table *b)
{
    if (a->columns != b->columns || a->rows != b->rows || a->count != b->count ||
        a->count != a->rows * a->columns)
        return false;
    uint64_t *const colours = zeroed(2 * a->count, sizeof *colours);
    const numbered sides[2] = {number_terms(a, colours), number_terms(b, colours + a->count)};
    const bool same = can_pair(sides, colours);
    free(sides[0].terms);
    free(sides[1].terms);
    free(colours);
    return same;
}
