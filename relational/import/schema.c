#include "relational/import/schema.h"

#include <stdio.h>

#include "relational/vocabulary.h"

enum { SAW_NULL = 1U << NSP_SQL_ANY };

static const nsp_term *list_columns(nsp_scribe *s, const nsp_mapped_table *table,
                                    const nsp_places *columns)
{
    const nsp_term *list = NULL;
    for (size_t i = columns->count; i-- > 0;)
        list = nsp_scribe_list(s, &table->columns[columns->items[i]].property, list);
    return list;
}

/* ---- Columns ------------------------------------------------------------------------------- */

/* NSP_SQL_ANY if the values have no one datatype. */
static nsp_sql_kind range_of(const nsp_sql_column *sql, const nsp_mapped_column *column)
{
    const unsigned kinds = column->kinds_seen & ~(unsigned)SAW_NULL;
    if (kinds == 0)
        return sql->type.kind;
    return (kinds & (kinds - 1)) == 0 ? (nsp_sql_kind)__builtin_ctz(kinds) : NSP_SQL_ANY;
}

static void describe_property(nsp_scribe *s, const nsp_mapped_table *table,
                              const nsp_term *property, bool is_functional)
{
    nsp_scribe_state_iri(s, property, NSP_RDF "type", NSP_RDF "Property");
    if (is_functional)
        nsp_scribe_state_iri(s, property, NSP_RDF "type", NSP_OWL "FunctionalProperty");
    nsp_scribe_state(s, property, NSP_RDFS "domain", &table->class_);
}

static void describe_column(nsp_scribe *s, const nsp_mapped_table *table, size_t place)
{
    const nsp_sql_column *const sql = &table->sql->columns.items[place];
    const nsp_term *const property = &table->columns[place].property;
    const nsp_sql_kind range = range_of(sql, &table->columns[place]);
    describe_property(s, table, property, true);
    if (range != NSP_SQL_ANY)
        nsp_scribe_state_iri(s, property, NSP_RDFS "range",
                             range == NSP_SQL_STRING ? NSP_XSD "string"
                                                     : nsp_sql_datatype(range).bytes);
    nsp_scribe_state(s, property, NSP_RDFC "name", nsp_scribe_string(s, sql->name));
    nsp_scribe_state(s, property, NSP_RDFC "position", nsp_scribe_integer(s, place + 1));
    nsp_scribe_state(s, property, NSP_RDFC "type", nsp_scribe_string(s, sql->declaration));
    nsp_scribe_flag(s, property, NSP_RDFC "verbatim", sql->is_verbatim);
    if (sql->collation.length > 0 && !nsp_text_equal(sql->collation, NSP_TEXT("BINARY")))
        nsp_scribe_state(s, property, NSP_RDFC "collation", nsp_scribe_string(s, sql->collation));
}

/* ---- Keys ---------------------------------------------------------------------------------- */

static const nsp_term *key_node(nsp_scribe *s, const nsp_mapped_table *table,
                                const nsp_places *columns)
{
    nsp_add_columns_iri(&s->text, table, "key=", columns);
    return nsp_scribe_node(s, NSP_IRI);
}

/* As in Lausen's section 4, where `kind` is both a property and a class. */
static void describe_bag(nsp_scribe *s, const nsp_mapped_table *table, const char *kind,
                         const nsp_term *node, const nsp_places *columns)
{
    nsp_scribe_state(s, &table->class_, kind, node);
    nsp_scribe_state_iri(s, node, NSP_RDF "type", kind);
    nsp_scribe_state_iri(s, node, NSP_RDF "type", NSP_RDF "Bag");
    for (size_t i = 0; i < columns->count; i++) {
        char member[sizeof(NSP_RDF "_18446744073709551615")];
        (void)snprintf(member, sizeof member, NSP_RDF "_%zu", i + 1);
        nsp_scribe_state(s, node, member, &table->columns[columns->items[i]].property);
    }
}

/* A primary key is meant to have no NULL, so it is optional only if it has had one. */
static bool is_optional(const nsp_mapped_table *table, const nsp_sql_key *key)
{
    for (size_t i = 0; i < key->columns.count; i++) {
        const size_t place = key->columns.items[i];
        if (key->is_primary ? (table->columns[place].kinds_seen & SAW_NULL) != 0
                            : !table->sql->columns.items[place].is_required)
            return true;
    }
    return false;
}

static void describe_key(nsp_scribe *s, const nsp_mapped_table *table, const nsp_sql_key *key)
{
    const nsp_term *const node = key_node(s, table, &key->columns);
    describe_bag(s, table, NSP_RDFC "Key", node, &key->columns);
    nsp_scribe_state(s, node, NSP_RDFC "position",
                     nsp_scribe_integer(s, (size_t)(key - table->sql->keys.items) + 1));
    nsp_scribe_flag(s, node, NSP_RDFC "primary", key->is_primary);
    nsp_scribe_flag(s, node, NSP_RDFC "optional", is_optional(table, key));
    nsp_scribe_state(s, &table->class_, NSP_OWL "hasKey", list_columns(s, table, &key->columns));
}

/* Definition 1 of Calvanese et al. has no row twice, which in SQL only a key ensures. */
static void describe_distinct_rows(nsp_scribe *s, const nsp_mapped_table *table)
{
    const nsp_sql_table *const sql = table->sql;
    for (size_t i = 0; i < sql->keys.count; i++)
        if (sql->keys.items[i].columns.count == sql->columns.count)
            return;
    const nsp_term *list = NULL;
    for (size_t i = sql->columns.count; sql->keys.count > 0 && i-- > 0;)
        list = nsp_scribe_list(s, &table->columns[i].property, list);
    if (list)
        nsp_scribe_state(s, &table->class_, NSP_OWL "hasKey", list);
}

/* ---- Foreign keys -------------------------------------------------------------------------- */

static bool is_first_with_its_targets(const nsp_mapping *mapping, const nsp_sql_reference *wanted)
{
    for (size_t t = 0; t < mapping->count; t++) {
        const nsp_sql_table *const table = mapping->tables[t].sql;
        for (size_t i = 0; i < table->references.count; i++) {
            const nsp_sql_reference *const other = &table->references.items[i];
            if (other->parent == wanted->parent &&
                nsp_places_equal(&other->targets, &wanted->targets))
                return other == wanted;
        }
    }
    return false;
}

/* A foreign key that lists a key's columns in another order refers to a copy in that order. */
static const nsp_term *target_node(nsp_scribe *s, const nsp_mapping *mapping,
                                   const nsp_sql_reference *reference)
{
    const nsp_mapped_table *const parent = &mapping->tables[reference->parent];
    const nsp_term *const node = key_node(s, parent, &reference->targets);
    const nsp_sql_key *const key = nsp_find_key(parent->sql, &reference->targets);
    if (!nsp_places_equal(&key->columns, &reference->targets) &&
        is_first_with_its_targets(mapping, reference)) {
        describe_bag(s, parent, NSP_RDFC "Key", node, &reference->targets);
        nsp_scribe_flag(s, node, NSP_RDFC "optional", is_optional(parent, key));
    }
    return node;
}

static void describe_reference(nsp_scribe *s, const nsp_mapping *mapping,
                               const nsp_mapped_table *table, size_t place)
{
    const nsp_sql_reference *const sql = &table->sql->references.items[place];
    const nsp_mapped_link *const link = &table->links[place];
    const nsp_mapped_table *const parent = &mapping->tables[sql->parent];
    if (link->twins_before == 0)
        describe_property(s, table, &link->property, !link->has_twin);
    if (!link->has_twin)
        nsp_scribe_state(s, &link->property, NSP_RDFS "range", &parent->class_);
    const nsp_term *const target = target_node(s, mapping, sql);
    if (sql->is_unchecked && link->is_dangling)
        return;
    nsp_add_columns_iri(&s->text, table, "fkey=", &sql->columns);
    if (link->twins_before > 0)
        nsp_buffer_format(&s->text, "/%zu", link->twins_before + 1);
    const nsp_term *const node = nsp_scribe_node(s, NSP_IRI);
    describe_bag(s, table, NSP_RDFC "FKey", node, &sql->columns);
    nsp_scribe_state(s, node, NSP_RDFC "Ref", target);
    nsp_scribe_state(s, node, NSP_RDFC "link", &link->property);
    nsp_scribe_flag(s, node, NSP_RDFC "optional", true);
    nsp_scribe_flag(s, node, NSP_RDFC "coerced", link->is_coerced);
}

/* ---- The whole ----------------------------------------------------------------------------- */

void nsp_describe_table(nsp_scribe *scribe, const nsp_mapping *mapping,
                        const nsp_mapped_table *table)
{
    const nsp_sql_table *const sql = table->sql;
    const nsp_term *const class_ = &table->class_;
    const nsp_text dialect = nsp_text_of(nsp_dialect_name(mapping->dialect));
    nsp_scribe_state_iri(scribe, class_, NSP_RDF "type", NSP_RDFS "Class");
    nsp_scribe_state(scribe, class_, NSP_RDFC "dialect", nsp_scribe_string(scribe, dialect));
    if (sql->schema.length > 0)
        nsp_scribe_state(scribe, class_, NSP_RDFC "schema", nsp_scribe_string(scribe, sql->schema));
    nsp_scribe_state(scribe, class_, NSP_RDFC "name", nsp_scribe_string(scribe, sql->name));
    for (size_t i = 0; i < sql->columns.count; i++) {
        nsp_scribe_state(scribe, class_, NSP_RDFC "column", &table->columns[i].property);
        if (sql->columns.items[i].is_required)
            nsp_scribe_state(scribe, class_, NSP_RDFC "Func", &table->columns[i].property);
        describe_column(scribe, table, i);
    }
    for (size_t i = 0; i < sql->keys.count; i++)
        describe_key(scribe, table, &sql->keys.items[i]);
    describe_distinct_rows(scribe, table);
    for (size_t i = 0; i < sql->references.count; i++)
        describe_reference(scribe, mapping, table, i);
}

void nsp_describe_disjointness(nsp_scribe *scribe, const nsp_mapping *mapping)
{
    if (mapping->count == 0)
        return;
    const nsp_term *list =
        nsp_scribe_list(scribe, nsp_scribe_iri(scribe, NSP_RDFS "Literal"), NULL);
    for (size_t i = mapping->count; i-- > 0;)
        list = nsp_scribe_list(scribe, &mapping->tables[i].class_, list);
    nsp_scribe_state_iri(scribe, nsp_scribe_with(scribe, NSP_OWL "members", list), NSP_RDF "type",
                         NSP_OWL "AllDisjointClasses");
}

/* The values of `column` are identified by the left sides of the rows that they are in. */
static void describe_determined(nsp_scribe *s, const nsp_mapped_table *table,
                                const nsp_dependency *dependency, size_t column)
{
    const nsp_term *const back =
        nsp_scribe_with(s, NSP_OWL "inverseOf", &table->columns[column].property);
    const nsp_term *const fork =
        nsp_scribe_with(s, NSP_RDFC "fork", list_columns(s, table, &dependency->left));
    const nsp_term *const branch = nsp_scribe_list(s, back, nsp_scribe_list(s, fork, NULL));
    const nsp_term *const id = nsp_scribe_list(s, branch, NULL);
    nsp_scribe_state(s, id, NSP_RDFS "label", nsp_scribe_string(s, dependency->text));
    const nsp_term *const values = nsp_scribe_with(s, NSP_OWL "onProperty", back);
    nsp_scribe_state_iri(s, values, NSP_RDF "type", NSP_OWL "Restriction");
    nsp_scribe_state_iri(s, values, NSP_OWL "someValuesFrom", NSP_OWL "Thing");
    nsp_scribe_state(s, values, NSP_RDFC "Id", id);
}

void nsp_describe_dependency(nsp_scribe *scribe, const nsp_mapping *mapping,
                             const nsp_dependency *dependency)
{
    for (size_t i = 0; i < dependency->right.count; i++)
        describe_determined(scribe, &mapping->tables[dependency->table], dependency,
                            dependency->right.items[i]);
}
