/* Bare paths, and the witnesses of their answers. */
#include "api/options.h"
#include "api/solutions.h"
#include "base/term.h"
#include "formats/term_syntax.h"
#include "query/witnesses.h"

typedef struct {
    nsp_run run; /* first, so that this can stand for the state of nsp_solutions */
    nsp_witnesses *witnesses;
    size_t length;   /* of the current row's witness */
    nsp_buffer text; /* its column; empty until that is read */
    nsp_buffer scratch;
    nsp_arena terms; /* that nsp_witness_triple has given for it */
} witnessed_path;

/* ---- Rows ---------------------------------------------------------------------------------- */

static nsp_status start(nsp_query *query)
{
    witnessed_path *const path = query->state;
    const nsp_vars given = nsp_query_given(query);
    NSP_TRY(nsp_solutions_plan(query, nsp_witnesses_given(&query->tree, given), NSP_TO_ANSWER));
    path->text.heap = path->scratch.heap = path->terms.heap = query->task.heap;
    query->terms = &path->run.execution.terms;
    return nsp_witnesses_start(&path->run, given, query->given_terms.items, &path->witnesses);
}

static nsp_status next(nsp_query *query, size_t *rows)
{
    witnessed_path *const path = query->state;
    nsp_witnessed_row answer;
    NSP_TRY(nsp_witnesses_next(path->witnesses, &answer));
    *rows = answer.batch != NULL;
    const nsp_vars variables = path->run.execution.algebra.columns;
    for (size_t i = 0; answer.batch && i + 1 < query->column_count; i++)
        query->columns[i].ids = answer.batch->columns[variables.items[i]] + answer.row;
    path->length = answer.length;
    nsp_buffer_clear(&path->text);
    nsp_arena_clear(&path->terms);
    return NSP_OK;
}

static void free_texts(witnessed_path *path)
{
    nsp_buffer_free(&path->text);
    nsp_buffer_free(&path->scratch);
    nsp_arena_free(&path->terms);
}

static bool rest(nsp_query *query)
{
    free_texts(query->state);
    return nsp_solutions.rest(query);
}

static void drop(nsp_query *query)
{
    free_texts(query->state);
    nsp_solutions.drop(query);
}

static nsp_status explain(nsp_query *query, bool measures, nsp_outline *outline)
{
    return nsp_solutions.explain(query, measures, outline);
}

/* ---- Witnesses as text --------------------------------------------------------------------- */

/* The term is good until the next call. */
static nsp_status read_term(nsp_query *query, size_t index, nsp_position position, nsp_term *term)
{
    witnessed_path *const path = query->state;
    const nsp_triple *triples = NULL;
    NSP_TRY(nsp_witnesses_triples(path->witnesses, &triples));
    const nsp_key triple = {
        {triples[index].subject, triples[index].predicate, triples[index].object}};
    return nsp_terms_get(query->terms, triple.at[position], &path->scratch, term);
}

/* For people, terms are short, and each triple has a line. */
static nsp_status spell_out(nsp_query *query, bool for_people)
{
    witnessed_path *const path = query->state;
    nsp_buffer *const text = &path->text;
    nsp_buffer_clear(text);
    for (size_t i = 0; i < path->length; i++) {
        if (i > 0)
            nsp_buffer_add_byte(text, for_people ? '\n' : ' ');
        for (nsp_position position = NSP_SUBJECT; position <= NSP_OBJECT; position++) {
            nsp_term term;
            NSP_TRY(read_term(query, i, position, &term));
            if (for_people)
                nsp_format_term_short(text, &term, &query->tree.prefixes);
            else
                nsp_format_term(text, &term);
            nsp_buffer_add_byte(text, ' ');
        }
        nsp_buffer_add_byte(text, '.');
        NSP_TRY(text->status);
        NSP_TRY(nsp_task_spend(&query->task, NSP_POSITIONS));
    }
    if (for_people && path->length == 0)
        nsp_buffer_add_string(text, "(no triples)");
    return text->status;
}

static nsp_term text_as_literal(witnessed_path *path)
{
    return (nsp_term){NSP_LITERAL, nsp_buffer_text(&path->text), NSP_TEXT(""), NSP_TEXT("")};
}

static nsp_status compute_column(nsp_query *query, nsp_term *term)
{
    witnessed_path *const path = query->state;
    const nsp_status status = path->text.length == 0 ? spell_out(query, false) : NSP_OK;
    if (status != NSP_OK)
        return nsp_query_end(query, status);
    *term = text_as_literal(path);
    return NSP_OK;
}

/* ---- Documents ----------------------------------------------------------------------------- */

enum { MOST_COLUMNS = 3 };

static nsp_status write_rows(nsp_query *query, nsp_writer *writer, bool for_people)
{
    const bool is_boolean = query->kind == NSP_RESULT_BOOLEAN;
    const size_t last = query->column_count - 1 + is_boolean;
    nsp_term row[MOST_COLUMNS] = {nsp_literal("true", NSP_XSD "boolean")};
    nsp_status status = NSP_OK;
    while ((status = nsp_step(query)) == NSP_ROW) {
        for (size_t i = 0; i + 1 < query->column_count; i++)
            NSP_TRY(nsp_column(query, i, &row[i]));
        NSP_TRY(spell_out(query, for_people));
        row[last] = text_as_literal(query->state);
        NSP_TRY(nsp_writer_row(writer, row));
    }
    if (status != NSP_DONE)
        return status;
    if (is_boolean && row[last].kind == NSP_UNBOUND) {
        row[0] = nsp_literal("false", NSP_XSD "boolean");
        NSP_TRY(nsp_writer_row(writer, row));
    }
    return nsp_writer_finish(writer);
}

/* A boolean document has no place for a witness, so the verdict becomes a column. */
static nsp_status write_document(nsp_query *query, nsp_write_settings settings)
{
    const bool is_boolean = query->kind == NSP_RESULT_BOOLEAN;
    nsp_text names[MOST_COLUMNS] = {NSP_TEXT("connected")};
    for (size_t i = 0; i < query->column_count; i++)
        names[is_boolean + i] = query->columns[i].name;
    settings.kind = NSP_RESULT_ROWS;
    settings.columns = names;
    settings.column_count = is_boolean + query->column_count;
    settings.ends_with_lines = settings.format == NSP_FORMAT_TABLE;
    nsp_writer *writer = NULL;
    NSP_TRY(nsp_writer_new(&query->task, &settings, &writer));
    const nsp_status status = write_rows(query, writer, settings.ends_with_lines);
    nsp_writer_free(writer);
    return nsp_query_end_if_failed(query, status);
}

static const nsp_producer witnessed = {.state_size = sizeof(witnessed_path),
                                       .start = start,
                                       .next = next,
                                       .rest = rest,
                                       .drop = drop,
                                       .explain = explain,
                                       .write = write_document};

/* ---- The public functions ------------------------------------------------------------------ */

static nsp_status set_up(nsp_query *query, const nsp_recipe *recipe,
                         const nsp_parse_settings *settings, const nsp_options *options)
{
    NSP_TRY(nsp_parse_path(&query->task, recipe->text, recipe->from, recipe->to, settings,
                           &query->tree));
    NSP_TRY(nsp_solutions_name_columns(query, options->witness ? "witness" : NULL));
    if (options->witness)
        query->columns[query->column_count - 1].compute = compute_column;
    return NSP_OK;
}

nsp_status nsp_prepare_path(nsp_db *db, nsp_text path, const char *from, const char *to,
                            const nsp_options *options, nsp_query **query)
{
    const nsp_producer *const producer = options && options->witness ? &witnessed : &nsp_solutions;
    return nsp_query_new(db, (nsp_recipe){"path", path, from, to, producer, set_up}, options,
                         query);
}

size_t nsp_witness_length(const nsp_query *query)
{
    return query && query->producer == &witnessed && query->row > 0
               ? ((const witnessed_path *)query->state)->length
               : 0;
}

nsp_status nsp_witness_triple(nsp_query *query, size_t index, nsp_term *subject,
                              nsp_term *predicate, nsp_term *object)
{
    if (!query || query->outcome >= NSP_ERR_SYNTAX)
        return NSP_ERR_MISUSE; /* a run's own error says more */
    if (index >= nsp_witness_length(query))
        return nsp_fail(&query->task, NSP_ERR_MISUSE, "there is no such triple in a witness");
    witnessed_path *const path = query->state;
    nsp_term *const terms[NSP_POSITIONS] = {subject, predicate, object};
    for (nsp_position position = NSP_SUBJECT; position <= NSP_OBJECT; position++) {
        if (!terms[position])
            continue;
        nsp_status status = read_term(query, index, position, terms[position]);
        if (status == NSP_OK)
            status = nsp_arena_keep_term(&path->terms, terms[position]);
        if (status != NSP_OK)
            return nsp_query_end(query, status);
    }
    return NSP_OK;
}
