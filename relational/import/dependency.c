#include "relational/import/dependency.h"

#include "base/utf8.h"

#define SPACES " \t\r\n"

typedef struct {
    const char *at;
    nsp_buffer name; /* that was read last */
    /* These are NULL if only the syntax is checked. */
    nsp_sql *sql;
    const nsp_sql_tables *tables;
    nsp_dependency *dependency;
} parser;

static bool accept(parser *p, const char *token)
{
    p->at += strspn(p->at, SPACES);
    const bool is_there = strncmp(p->at, token, strlen(token)) == 0;
    p->at += is_there ? strlen(token) : 0;
    return is_there;
}

static nsp_status read_quoted_name(parser *p)
{
    for (; p->at[0] != '"' || p->at[1] == '"'; p->at += *p->at == '"' ? 2 : 1) {
        if (*p->at == '\0')
            return NSP_ERR_SYNTAX;
        nsp_buffer_add_byte(&p->name, *p->at);
    }
    p->at++;
    return p->name.status;
}

/* A name without quotes may have spaces inside it. */
static nsp_status read_name(parser *p)
{
    p->name.length = 0;
    if (accept(p, "\""))
        return read_quoted_name(p);
    nsp_text name = {p->at, 0};
    for (; *p->at && !strchr(":,\"", *p->at) && strncmp(p->at, "->", 2) != 0; p->at++)
        if (!strchr(SPACES, *p->at))
            name.length = (size_t)(p->at + 1 - name.bytes);
    nsp_buffer_add(&p->name, name);
    return name.length > 0 ? p->name.status : NSP_ERR_SYNTAX;
}

static nsp_status unknown(parser *p, const char *what)
{
    return nsp_sql_fail(p->sql, NSP_ERR_NOT_FOUND, "unknown %s \"%.*s\" in the dependency '%.*s'",
                        what, NSP_QUOTED(nsp_buffer_text(&p->name)),
                        NSP_QUOTED(p->dependency->text));
}

/* A name with a dot may also be a schema's and a table's. */
static nsp_status find_table(parser *p)
{
    const nsp_text name = nsp_buffer_text(&p->name);
    size_t place = nsp_find_table(p->tables, NSP_TEXT(""), name);
    for (size_t dot = 0; place == NSP_NO_PLACE && dot < name.length; dot++) {
        const nsp_text schema = nsp_text_slice(name, 0, dot);
        if (name.bytes[dot] == '.')
            place = nsp_find_table(
                p->tables, nsp_text_equal(schema, NSP_TEXT("public")) ? NSP_TEXT("") : schema,
                nsp_text_slice(name, dot + 1, name.length));
    }
    p->dependency->table = place;
    return place == NSP_NO_PLACE ? unknown(p, "table") : NSP_OK;
}

static nsp_status add_column(parser *p, nsp_places *columns)
{
    size_t place =
        nsp_find_column(&p->tables->list.items[p->dependency->table], nsp_buffer_text(&p->name));
    if (place == NSP_NO_PLACE)
        return unknown(p, "column");
    return nsp_places_cover(columns, &(nsp_places){&place, 1, 1})
               ? NSP_OK
               : NSP_PUSH(p->name.heap, columns, place);
}

static nsp_status read_columns(parser *p, bool is_left)
{
    do {
        NSP_TRY(read_name(p));
        if (p->dependency)
            NSP_TRY(add_column(p, is_left ? &p->dependency->left : &p->dependency->right));
    } while (accept(p, ","));
    return NSP_OK;
}

/* name ":" name { "," name } "->" name { "," name } */
static nsp_status read_dependency(parser *p)
{
    NSP_TRY(read_name(p));
    if (p->dependency)
        NSP_TRY(find_table(p));
    if (!accept(p, ":"))
        return NSP_ERR_SYNTAX;
    NSP_TRY(read_columns(p, true));
    if (!accept(p, "->"))
        return NSP_ERR_SYNTAX;
    NSP_TRY(read_columns(p, false));
    return *p->at == '\0' ? NSP_OK : NSP_ERR_SYNTAX;
}

static nsp_status parse(parser p)
{
    const nsp_status status = read_dependency(&p);
    nsp_buffer_free(&p.name);
    return status;
}

nsp_status nsp_dependency_check(nsp_heap *heap, const char *text)
{
    if (nsp_utf8_valid_length(nsp_text_of(text)) < strlen(text))
        return NSP_ERR_SYNTAX;
    return parse((parser){.at = text, .name.heap = heap});
}

nsp_status nsp_dependency_resolve(nsp_sql *sql, const nsp_sql_tables *tables, const char *text,
                                  nsp_dependency *dependency)
{
    *dependency = (nsp_dependency){.text = nsp_text_of(text)};
    return parse((parser){text, {.heap = sql->task->heap}, sql, tables, dependency});
}

void nsp_dependency_free(nsp_dependency *dependency)
{
    NSP_VECTOR_FREE(&dependency->left);
    NSP_VECTOR_FREE(&dependency->right);
}
