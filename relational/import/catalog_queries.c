#include "relational/import/catalog.h"

/* ---- SQLite -------------------------------------------------------------------------------- */

/* With "temp." before it, a pragma cannot be hidden by a table of its name. */
#define SQLITE_TABLES                                                                              \
    "WITH t AS MATERIALIZED (SELECT l.name, l.type, l.wr, l.strict, s.rowid AS place"              \
    "  FROM temp.pragma_table_list l JOIN main.sqlite_schema s"                                    \
    "    ON s.name = l.name AND s.type = 'table'"                                                  \
    "  WHERE l.schema = 'main' AND l.type IN ('table', 'virtual')"                                 \
    "    AND l.name NOT LIKE 'sqlite\\_%' ESCAPE '\\'),"                                           \
    " base AS MATERIALIZED (SELECT * FROM t WHERE type = 'table') "

/* A primary key without an index is the rowid. */
#define IS_ROWID                                                                                   \
    "c.pk AND NOT EXISTS (SELECT 1 FROM temp.pragma_index_list(base.name) WHERE origin = 'pk')"

const nsp_catalog_queries nsp_sqlite_catalog = {
    .tables = SQLITE_TABLES
    "SELECT NULL, name,"
    "  CASE WHEN type = 'table' AND NOT wr THEN"
    "    (SELECT '@.' || column1 FROM (VALUES ('rowid'), ('_rowid_'), ('oid'))"
    "     WHERE column1 NOT IN (SELECT lower(c.name) FROM temp.pragma_table_xinfo(t.name) c)) END,"
    "  NULL, nullif(type, 'table')"
    " FROM t ORDER BY place",

    /* In a strict table, ANY is what no type is elsewhere. */
    .columns =
        SQLITE_TABLES "SELECT NULL, base.name, c.name,"
                      "  CASE WHEN NOT (base.strict AND c.type LIKE 'any') THEN c.type END,"
                      "  nullif(c.\"notnull\", 0), nullif(" IS_ROWID ", 0)"
                      " FROM base, temp.pragma_table_xinfo(base.name) c ORDER BY place, c.cid",

    .keys = SQLITE_TABLES
    "SELECT NULL, owner, nullif(rank = 0, 0), name, nullif(is_primary, 0),"
    "  CASE WHEN upper(coll) IN ('NOCASE', 'RTRIM') THEN upper(coll) ELSE 'BINARY' END"
    " FROM (SELECT place, base.name AS owner, 1 AS is_primary, 0 AS seq, 0 AS rank, c.name,"
    "         '' AS coll"
    "       FROM base, temp.pragma_table_xinfo(base.name) c WHERE " IS_ROWID "       UNION ALL"
    "       SELECT place, base.name, i.origin = 'pk', i.seq, c.seqno, c.name, c.coll"
    "       FROM base, temp.pragma_index_list(base.name) i, temp.pragma_index_xinfo(i.name) c"
    "       WHERE i.\"unique\" AND NOT i.partial AND c.key"
    "         AND NOT EXISTS (SELECT 1 FROM temp.pragma_index_info(i.name) WHERE cid < 0))"
    " ORDER BY place, is_primary DESC, seq DESC, rank",

    /* With the plus, the parent's affinity decides, as it does when SQLite checks the key. */
    .references = SQLITE_TABLES
    "SELECT NULL, base.name, nullif(f.seq = 0, 0), f.\"from\", NULL, f.\"table\", f.\"to\","
    "  '= +', NULL, NULL"
    " FROM base, temp.pragma_foreign_key_list(base.name) f ORDER BY place, f.id DESC, f.seq"};

/* ---- PostgreSQL ---------------------------------------------------------------------------- */

/* The rows of partitions come with their root. */
#define POSTGRESQL_TABLES                                                                          \
    "WITH RECURSIVE t AS (SELECT c.oid, nullif(n.nspname, 'public') AS schema, c.relname AS name," \
    "    c.relkind AS kind"                                                                        \
    "  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace"                              \
    "  WHERE c.relkind IN ('r', 'p', 'f') AND NOT c.relispartition"                                \
    "    AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema') "

const nsp_catalog_queries nsp_postgresql_catalog = {
    .tables = POSTGRESQL_TABLES
    "SELECT schema, name,"
    "  CASE kind WHEN 'p' THEN '@.tableoid::text || @.ctid::text' ELSE '@.ctid' END,"
    "  nullif(kind = 'p', false), nullif(kind = 'f', false)"
    " FROM t ORDER BY oid",

    /* A domain stands for its base type. Other types of the user's, which another database would
     * lack, stand for their text. */
    .columns = POSTGRESQL_TABLES
    ", a AS (SELECT attrelid, attnum, attname, attnotnull, atttypid, atttypmod"
    "  FROM pg_attribute JOIN t ON t.oid = attrelid WHERE attnum > 0 AND NOT attisdropped"
    "  UNION ALL"
    "  SELECT attrelid, attnum, attname, attnotnull, typbasetype, typtypmod"
    "  FROM a JOIN pg_type y ON y.oid = atttypid WHERE typtype = 'd')"
    "SELECT schema, name, attname,"
    "  CASE WHEN typnamespace = 'pg_catalog'::regnamespace AND typname NOT IN ('char', '_char')"
    "    THEN format_type(atttypid, atttypmod) ELSE 'text' END,"
    "  nullif(attnotnull, false), NULL"
    " FROM t JOIN a ON attrelid = t.oid JOIN pg_type y ON y.oid = atttypid"
    " WHERE typtype <> 'd' AND kind <> 'f' ORDER BY t.oid, attnum",

    .keys = POSTGRESQL_TABLES
    "SELECT schema, name, nullif(rank = 1, false), attname, nullif(indisprimary, false), NULL"
    " FROM t JOIN pg_index ON indrelid = t.oid"
    "  CROSS JOIN unnest(indkey::int2[]) WITH ORDINALITY AS k (number, rank)"
    "  JOIN pg_attribute ON attrelid = t.oid AND attnum = number"
    " WHERE indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL"
    "  AND rank <= indnkeyatts"
    " ORDER BY t.oid, indisprimary DESC, indexrelid, rank",

    /* The operator, the cast and the collation are those with which the server checks the key. */
    .references = POSTGRESQL_TABLES
    "SELECT t.schema, t.name, nullif(rank = 1, false), c.attname,"
    "  (SELECT nullif(nspname, 'public') FROM pg_namespace WHERE oid = parent.relnamespace),"
    "  parent.relname, p.attname, format('OPERATOR(%s.%s) ', oprnamespace::regnamespace, oprname),"
    "  concat(CASE WHEN y.typtype <> 'p' THEN '::' || format_type(oprright, -1) END,"
    "    (SELECT format(' COLLATE %s.%I', collnamespace::regnamespace, collname)"
    "     FROM pg_collation WHERE oid = p.attcollation AND oid <> c.attcollation)),"
    "  nullif(convalidated, true)"
    " FROM t JOIN pg_constraint f ON conrelid = t.oid AND contype = 'f' AND conparentid = 0"
    "  CROSS JOIN unnest(conkey, confkey, conpfeqop) WITH ORDINALITY AS k (own, target, op, rank)"
    "  JOIN pg_class parent ON parent.oid = confrelid"
    "  JOIN pg_attribute c ON c.attrelid = conrelid AND c.attnum = own"
    "  JOIN pg_attribute p ON p.attrelid = confrelid AND p.attnum = target"
    "  JOIN pg_operator o ON o.oid = op JOIN pg_type y ON y.oid = oprright"
    " ORDER BY t.oid, f.oid, rank"};
