#include "relational/import/import.h"

#include <inttypes.h>

#include "base/hash.h"
#include "base/iri.h"
#include "formats/term_syntax.h"
#include "relational/import/catalog.h"
#include "relational/vocabulary.h"

/* Turtle's writer tries each prefix on each IRI. */
enum { MOST_TABLE_PREFIXES = 100 };

/* ---- Opening ------------------------------------------------------------------------------- */

static nsp_status add_default_base(nsp_sql *sql, nsp_buffer *out)
{
    const nsp_text name = nsp_buffer_text(&sql->name);
    if (sql->dialect == NSP_POSTGRESQL)
        nsp_buffer_add(out, name);
    else if (nsp_iri_of_file(out, name.bytes) == NSP_ERR_IO)
        return nsp_fail(sql->task, NSP_ERR_IO, "cannot find the working directory");
    if (!nsp_text_ends_with_ignoring_case(name, NSP_TEXT("/")))
        nsp_buffer_add_byte(out, '/');
    return out->status;
}

/* The mapping's IRIs are relative. What resolving puts before one, it puts before all. */
static nsp_status find_space(nsp_importer *importer, const char *base, nsp_buffer *out)
{
    if (base)
        nsp_iri_resolve(out, nsp_text_of(base), NSP_TEXT("x"));
    else
        NSP_TRY(add_default_base(&importer->sql, out));
    NSP_TRY(out->status);
    importer->mapping.space = (nsp_text){out->bytes, out->length - (base != NULL)};
    return nsp_arena_keep_text(&importer->tables.texts, &importer->mapping.space);
}

static void warn_of_cut_base(nsp_task *task, nsp_text base, nsp_text space)
{
    if (!nsp_text_ends_with_ignoring_case(base, NSP_TEXT("/")) &&
        !nsp_text_starts_with(space, base))
        nsp_warn(task, NULL, "the base does not end in \"/\", so IRIs keep only <%.*s> of it",
                 NSP_QUOTED(space));
}

/* With a hash of the base in their labels, blank nodes stay apart when outputs are joined. */
static nsp_status find_blank_scope(nsp_importer *importer, const char *stem, nsp_buffer *out)
{
    nsp_mapping *const mapping = &importer->mapping;
    const uint64_t hash = nsp_hash_bytes(mapping->space.bytes, mapping->space.length, 0);
    nsp_buffer_clear(out);
    nsp_buffer_format(out, "%s_%08" PRIx32, stem, (uint32_t)hash);
    NSP_TRY(out->status);
    mapping->blank_scope = nsp_buffer_text(out);
    NSP_TRY(nsp_arena_keep_text(&importer->tables.texts, &mapping->blank_scope));
    importer->scribe.blank_scope = mapping->blank_scope;
    return NSP_OK;
}

static nsp_status resolve_dependencies(nsp_importer *importer, nsp_text texts)
{
    for (size_t at = 0; at < texts.length; at += strlen(texts.bytes + at) + 1) {
        NSP_TRY(NSP_RESERVE(importer->sql.task->heap, &importer->dependencies, 1U));
        NSP_TRY(
            nsp_dependency_resolve(&importer->sql, &importer->tables, texts.bytes + at,
                                   &importer->dependencies.items[importer->dependencies.count++]));
    }
    return NSP_OK;
}

static nsp_status survey(nsp_importer *importer)
{
    size_t budget = NSP_ROWID_BUDGET;
    for (size_t i = 0; i < importer->mapping.count; i++) {
        nsp_mapped_table *const table = &importer->mapping.tables[i];
        NSP_TRY(nsp_survey_table(&importer->sql, &importer->tables.list.items[i]));
        if (table->is_referenced)
            NSP_TRY(nsp_rowids_read(&importer->sql, table->sql, &importer->tables.texts, &budget,
                                    &table->rowids));
    }
    return NSP_OK;
}

nsp_status nsp_importer_open(nsp_importer *importer, nsp_task *task,
                             const nsp_import_settings *settings)
{
    nsp_heap *const heap = task->heap;
    *importer = (nsp_importer){
        .tables.texts.heap = heap,
        .is_data_only = settings->is_data_only,
        .scribe = {.terms.heap = heap, .text.heap = heap, .triples = &importer->triples}};
    NSP_TRY(nsp_sql_open(&importer->sql, task, settings->database, false));
    importer->mapping.dialect = importer->sql.dialect;
    NSP_TRY(nsp_catalog_read(&importer->sql, &importer->tables));
    NSP_TRY(resolve_dependencies(importer, settings->dependencies));
    NSP_TRY(find_space(importer, settings->base, &importer->scribe.text));
    if (settings->base)
        warn_of_cut_base(task, nsp_text_of(settings->base), importer->mapping.space);
    NSP_TRY(find_blank_scope(importer, settings->blank_scope, &importer->scribe.text));
    nsp_buffer_clear(&importer->scribe.text);
    NSP_TRY(nsp_map_tables(&importer->tables, &importer->mapping));
    return importer->sql.dialect == NSP_SQLITE ? survey(importer) : NSP_OK;
}

void nsp_importer_close(nsp_importer *importer)
{
    nsp_pass_free(&importer->pass);
    nsp_sql_close(&importer->sql);
    for (size_t i = 0; i < importer->dependencies.count; i++)
        nsp_dependency_free(&importer->dependencies.items[i]);
    NSP_VECTOR_FREE(&importer->dependencies);
    NSP_VECTOR_FREE(&importer->triples);
    nsp_scribe_free(&importer->scribe);
    nsp_sql_tables_free(&importer->tables);
    *importer = (nsp_importer){0};
}

nsp_status nsp_importer_add_prefixes(const nsp_importer *importer, nsp_prefixes *prefixes)
{
    const nsp_mapping *const mapping = &importer->mapping;
    NSP_TRY(nsp_prefixes_add_standard(prefixes));
    NSP_TRY(nsp_prefixes_add(prefixes, NSP_TEXT("rdfc"), NSP_TEXT(NSP_RDFC)));
    NSP_TRY(nsp_prefixes_add(prefixes, NSP_TEXT(""), mapping->space));
    for (size_t i = 0; i < nsp_min(mapping->count, MOST_TABLE_PREFIXES); i++) {
        const nsp_mapped_table *const table = &mapping->tables[i];
        if (table->sql->columns.count > 0 && nsp_is_prefix_name(table->sql->name))
            NSP_TRY(nsp_prefixes_add(prefixes, table->sql->name,
                                     nsp_text_slice(table->columns[0].property.value, 0,
                                                    table->class_.value.length + 1)));
    }
    return NSP_OK;
}

/* ---- Triples ------------------------------------------------------------------------------- */

static nsp_status start_pass(nsp_importer *importer, bool has_values, size_t first_link)
{
    importer->pass = (nsp_pass){.sql = &importer->sql,
                                .mapping = &importer->mapping,
                                .table = &importer->mapping.tables[importer->tables_read],
                                .has_values = has_values,
                                .first_link = first_link};
    return nsp_pass_start(&importer->pass);
}

static void warn_of_dangling_rows(nsp_sql *sql, const nsp_mapped_table *table)
{
    for (size_t i = 0; i < table->sql->references.count; i++) {
        const nsp_sql_reference *const reference = &table->sql->references.items[i];
        if (table->links[i].is_dangling)
            nsp_sql_warn(sql, "the foreign key of \"%.*s\" on \"%.*s\" refers to missing rows%s",
                         NSP_QUOTED(table->sql->name),
                         NSP_QUOTED(table->sql->columns.items[reference->columns.items[0]].name),
                         reference->is_unchecked ? "; being NOT VALID, it is not made a constraint"
                                                 : "");
    }
}

/* Gives the triples of a row, or moves on to the next pass or table. */
static nsp_status read_further(nsp_importer *importer)
{
    const nsp_mapped_table *const table = importer->pass.table;
    if (!table)
        return start_pass(importer, true, 0);
    bool has_row = false;
    NSP_TRY(nsp_pass_next(&importer->pass, &importer->triples, &has_row));
    if (has_row)
        return NSP_OK;
    const size_t links_done = nsp_pass_links_end(&importer->pass);
    nsp_pass_free(&importer->pass);
    if (links_done < table->sql->references.count)
        return start_pass(importer, false, links_done);
    warn_of_dangling_rows(&importer->sql, table);
    importer->tables_read++;
    return NSP_OK;
}

static nsp_status describe_further(nsp_importer *importer)
{
    const nsp_mapping *const mapping = &importer->mapping;
    nsp_scribe *const scribe = &importer->scribe;
    const size_t part = importer->parts_described++;
    nsp_arena_clear(&scribe->terms);
    if (part < mapping->count) {
        nsp_describe_table(scribe, mapping, &mapping->tables[part]);
    } else if (part == mapping->count) {
        nsp_describe_disjointness(scribe, mapping);
        for (size_t i = 0; i < importer->dependencies.count; i++)
            nsp_describe_dependency(scribe, mapping, &importer->dependencies.items[i]);
    }
    return scribe->status;
}

nsp_status nsp_importer_next(nsp_importer *importer)
{
    importer->triples.count = 0;
    while (importer->tables_read < importer->mapping.count) {
        NSP_TRY(read_further(importer));
        if (importer->triples.count > 0)
            return NSP_OK;
    }
    nsp_sql_close(&importer->sql);
    return importer->is_data_only ? NSP_OK : describe_further(importer);
}
