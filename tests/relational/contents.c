#include "tests/relational/contents.h"

#include <string.h>

typedef struct {
    const char *tables, *columns, *constraints;
    const char *cell; /* with $ for the column */
} catalogue;

#define SQLITE_TABLES "(SELECT name FROM sqlite_master WHERE type = 'table') AS t"

static const catalogue catalogues[] = {
    [SQLITE] =
        {
            .tables = "SELECT name FROM " SQLITE_TABLES " ORDER BY 1",
            .columns = "SELECT t.name, c.name, c.cid, upper(c.type), c.\"notnull\", c.pk"
                       " FROM " SQLITE_TABLES ", pragma_table_info(t.name) AS c",
            .constraints =
                "SELECT owner, 'UNIQUE', group_concat(name) FROM ("
                "  SELECT t.name AS owner, i.name AS id, c.name FROM " SQLITE_TABLES ","
                "  pragma_index_list(t.name) AS i, pragma_index_info(i.name) AS c WHERE "
                "i.\"unique\""
                "  UNION SELECT t.name, NULL, c.name FROM " SQLITE_TABLES ","
                "  pragma_table_info(t.name) AS c WHERE c.pk ORDER BY 1, 2, 3)"
                " GROUP BY owner, id"
                " UNION SELECT child, parent, group_concat(pair) FROM ("
                "  SELECT t.name AS child, f.id, 'REFERENCES ' || f.\"table\" AS parent,"
                "  f.\"from\" || ' = ' || coalesce(f.\"to\","
                "   (SELECT name FROM pragma_table_info(f.\"table\") WHERE pk = f.seq + 1)) AS pair"
                "  FROM " SQLITE_TABLES ", pragma_foreign_key_list(t.name) AS f ORDER BY 1, 2, 4)"
                " GROUP BY child, id",
            .cell = "iif(typeof($) = 'text' AND $ GLOB '*[^ -~]*' OR instr($, char(0)),"
                    " typeof($) || hex($), quote($))",
        },
    [POSTGRESQL] =
        {
            .tables = "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1",
            .columns =
                "SELECT relname, attname, attnum, format_type(atttypid, atttypmod), attnotnull"
                " FROM pg_class AS t JOIN pg_attribute ON attrelid = t.oid"
                " WHERE relnamespace = 'public'::regnamespace AND relkind = 'r'"
                " AND attnum > 0 ORDER BY attnum",
            .constraints =
                "SELECT conrelid::regclass, pg_get_constraintdef(oid) FROM pg_constraint"
                " WHERE connamespace = 'public'::regnamespace AND contype = 'p'"
                " UNION SELECT conrelid::regclass, 'UNIQUE ' || ARRAY(SELECT unnest(conkey) ORDER "
                "BY 1)::text"
                " FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype IN "
                "('p', 'u')"
                " UNION SELECT conrelid::regclass, 'REFERENCES ' || confrelid::regclass ||"
                "  ARRAY(SELECT ROW(a, b) FROM unnest(conkey, confkey) AS pair(a, b) ORDER BY "
                "a)::text"
                " FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype = 'f'",
            .cell = "quote_nullable($)",
        },
};

const char *schema_of(sql_db *db)
{
    const catalogue *const ask = &catalogues[db->dialect];
    return text("%s%s%s", sql_lines(db, ask->tables), sql_lines(db, ask->columns),
                sql_lines(db, ask->constraints));
}

const char *rows_of(sql_db *db)
{
    const catalogue *const ask = &catalogues[db->dialect];
    const sql_result tables = sql_query(db, ask->tables), columns = sql_query(db, ask->columns);
    const char *lines = "";
    for (size_t t = 0; t < tables.rows; t++) {
        const char *const table = sql_cell(tables, t, 0);
        const char *cells = quoted_string(table);
        for (size_t c = 0; c < columns.rows; c++)
            if (strcmp(sql_cell(columns, c, 0), table) == 0)
                cells = joined(cells, ", ",
                               replaced(ask->cell, "$", quoted_name(sql_cell(columns, c, 1))));
        lines =
            joined(lines, "", sql_lines(db, text("SELECT %s FROM %s", cells, quoted_name(table))));
    }
    return lines;
}

void assert_same_lines(const char *expected, const char *given)
{
    size_t line = 0, at = 0;
    for (; expected[at] && expected[at] == given[at]; at++)
        line = expected[at] == '\n' ? at + 1 : line;
    if (expected[at] != given[at])
        fail_msg("\nexpected: %.*s\n   given: %.*s", (int)strcspn(expected + line, "\n"),
                 expected + line, (int)strcspn(given + line, "\n"), given + line);
}

void assert_same_databases(sql_db *expected, sql_db *given)
{
    assert_same_lines(schema_of(expected), schema_of(given));
    assert_same_lines(rows_of(expected), rows_of(given));
}
