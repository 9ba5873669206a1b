/* What a shell needs: statements, lasting declarations, positions and names. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "tests/support/engine.h"

/* Each statement follows a letter for its kind, and is followed by a mark for its state. */
static void assert_split(const char *script, const char *expected)
{
    char found[1024] = "";
    for (nsp_text rest = nsp_text_of(script);;) {
        nsp_text statement;
        nsp_statement_kind kind = NSP_STATEMENT_NONE;
        nsp_statement_state state = NSP_STATEMENT_UNFINISHED;
        assert_ok(nsp_find_statement(rest, &statement, &kind, &state));
        if (kind == NSP_STATEMENT_NONE)
            break;
        (void)snprintf(found + strlen(found), sizeof found - strlen(found), "%c[%.*s]%c",
                       "-DQU"[kind], (int)statement.length, statement.bytes, "?~!"[state]);
        rest = nsp_text_of(statement.bytes + statement.length);
    }
    assert_string_equal(found, expected);
}

static void only_a_semicolon_outside_everything_ends_a_statement(void **state)
{
    (void)state;
    assert_split(" ;; # ASK {};\n", "");
    assert_split("ASK {}; ask{} # c\n;", "Q[ASK {}]!Q[ask{}]!");
    assert_split("ASK { ?s :p 1 ; :q '};' } # ;\n", "Q[ASK { ?s :p 1 ; :q '};' }]~");
    assert_split("DESCRIBE <x:a;b#c> :a\\;b # ;\n", "Q[DESCRIBE <x:a;b#c> :a\\;b]~");
    assert_split("SELECT (GROUP_CONCAT(?x; SEPARATOR=';') AS ?y) {};",
                 "Q[SELECT (GROUP_CONCAT(?x; SEPARATOR=';') AS ?y) {}]!");
    assert_split("ASK { ?s ?p '''};\n\n", "Q[ASK { ?s ?p '''};\n\n]?");
    assert_split("ASK { ?s ?p '\\d\\'}; DROP ALL; {' };",
                 "Q[ASK { ?s ?p '\\d\\'}; DROP ALL; {' }]!");
    assert_split("ASK { ?s ?p 'open };", "Q[ASK { ?s ?p 'open }]!");
    assert_split("what\xFF} ;", "Q[what\xFF}]!");
}

static void an_empty_line_ends_only_what_is_whole(void **state)
{
    (void)state;
    assert_split("SELECT * {}\n", "Q[SELECT * {}]~");
    assert_split("SELECT * {}\r\n \r\n", "Q[SELECT * {}]!");
    assert_split("SELECT * {}\n# c\n", "Q[SELECT * {}]~");
    assert_split("SELECT * {}\n\nLIMIT 1\n\n", "Q[SELECT * {}\n\nLIMIT 1]!");
    assert_split("SELECT (EXISTS {} AS ?x)\n\n", "Q[SELECT (EXISTS {} AS ?x)]?");
    assert_split("CONSTRUCT {}\n\n", "Q[CONSTRUCT {}]?");
    assert_split("CONSTRUCT WHERE {}\n\n", "Q[CONSTRUCT WHERE {}]!");
    assert_split("WITH :g\n\nDELETE {}\n\nINSERT {}\n\n", "U[WITH :g\n\nDELETE {}\n\nINSERT {}]?");
    assert_split("DROP SILENT GRAPH\n\n", "U[DROP SILENT GRAPH]?");
    assert_split("PREFIX a: <x:>\n\n", "D[PREFIX a: <x:>]!");
    assert_split("PREFIX a:\n\n", "D[PREFIX a:]?");
    assert_split("BASE <x:>\n\nCLEAR ALL\n\n", "U[BASE <x:>\n\nCLEAR ALL]!");
}

static void the_next_statement_ends_a_whole_one(void **state)
{
    (void)state;
    assert_split("ASK {}\nASK {}\nCLEAR ALL", "Q[ASK {}]!Q[ASK {}]!U[CLEAR ALL]~");
    assert_split("ASK {}\n.quit", "Q[ASK {}]!Q[.quit]~");
    assert_split("ASK { ?s ?p ?o\n. }", "Q[ASK { ?s ?p ?o\n. }]~");
    assert_split("DELETE WHERE {}\nINSERT {}", "U[DELETE WHERE {}\nINSERT {}]~");
    assert_split("DELETE WHERE {}\n\nINSERT DATA {}", "U[DELETE WHERE {}]!U[INSERT DATA {}]~");
    assert_split("CLEAR ALL; INSERT {}\n\n", "U[CLEAR ALL; INSERT {}]?");
    assert_split("CLEAR ALL;\nDROP ALL; ASK {}", "U[CLEAR ALL]!U[DROP ALL]!Q[ASK {}]~");
}

static void declarations_last_and_hide_those_of_the_data(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle("<x:a> :p <http://y/b> .");
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_declare(options, NSP_TEXT("PREFIX : <z:> BASE <http://y/> ASK {")));
    assert_ok(nsp_options_declare(options, NSP_TEXT("PREFIX : <x:>")));
    assert_int_equal(nsp_options_declare(options, NSP_TEXT("PREFIX : <z:> BASE")), NSP_ERR_SYNTAX);
    nsp_query *query = prepare_with(db, options, "SELECT ?p { :a ?p <b> }");
    assert_remaining(query, "p");
    nsp_finalize(query);
    query = prepare_with(db, options, "PREFIX : <z:> SELECT ?p { :a ?p <b> }");
    assert_int_equal(count_remaining(query), 0);
    nsp_finalize(query);
    nsp_options_free(options);
    nsp_close(db);
}

static void errors_are_placed_in_the_whole_source(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle("");
    nsp_options *options = NULL;
    nsp_query *query = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_source_position(options, 10, 21));
    assert_int_equal(nsp_prepare(db, NSP_TEXT("ASK {\n?s ?p ?o"), options, &query), NSP_ERR_SYNTAX);
    assert_int_equal(nsp_error_line(nsp_db_error(db)), 11);
    assert_int_equal(nsp_error_column(nsp_db_error(db)), 9);
    assert_non_null(strstr(nsp_error_message(nsp_db_error(db)), "line 10, column 25"));
    assert_int_equal(nsp_update(db, NSP_TEXT("DROP GRAPH :g"), options, NULL, NULL),
                     NSP_ERR_NOT_FOUND);
    assert_int_equal(nsp_error_line(nsp_db_error(db)), 10);
    assert_int_equal(nsp_error_column(nsp_db_error(db)), 21);
    nsp_options_free(options);
    nsp_close(db);
}

enum { NAMES_SIZE = 4096 };

static nsp_status append_name(void *user, const char *name, const char *iri)
{
    char *const names = user;
    (void)iri;
    (void)snprintf(names + strlen(names), NAMES_SIZE - strlen(names), "%s ", name);
    return NSP_OK;
}

/* Returns the length of the list, each of whose names has a space before and after it. */
static size_t assert_listed(nsp_db *db, nsp_name_kind kind, const char *expected)
{
    char names[NAMES_SIZE] = " ";
    assert_ok(nsp_list_names(db, kind, NULL, append_name, names));
    for (const char *name = expected; name[1]; name = strchr(name + 1, ' ')) {
        char *const one = strndup(name, strcspn(name + 1, " ") + 2);
        if (!strstr(names, one))
            fail_msg("%s is not among%s", one, names);
        free(one);
    }
    return strlen(names);
}

static void assert_names(nsp_db *db, nsp_name_kind kind, const char *expected)
{
    assert_int_equal(assert_listed(db, kind, expected), strlen(expected));
}

static void names_come_from_every_graph_and_follow_updates(void **state)
{
    (void)state;
    nsp_db *const db = open_turtle(":x a :A, [] ; :p 1 . :p rdfs:subPropertyOf :q . "
                                   ":g { :x a :A ; <x:r> 2 . :s rdfs:range :B }");
    assert_names(db, NSP_NAMES_PREFIXES, " : rdf: rdfs: xsd: owl: ");
    assert_names(db, NSP_NAMES_PREDICATES,
                 " rdf:type rdfs:subPropertyOf rdfs:range :p :q :s <x:r> ");
    assert_names(db, NSP_NAMES_CLASSES, " :A :B ");
    assert_ok(nsp_update(db, NSP_TEXT("DROP GRAPH :g; INSERT DATA { :y a :C }"), NULL, NULL, NULL));
    assert_names(db, NSP_NAMES_CLASSES, " :A :C ");
    (void)assert_listed(db, NSP_NAMES_KEYWORDS, " SELECT STRLEN SHA256 next:: edge-1:: self:: ");
    assert_int_equal(nsp_list_names(NULL, NSP_NAMES_CLASSES, NULL, append_name, NULL),
                     NSP_ERR_MISUSE);
    nsp_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_semicolon_outside_everything_ends_a_statement),
        cmocka_unit_test(an_empty_line_ends_only_what_is_whole),
        cmocka_unit_test(the_next_statement_ends_a_whole_one),
        cmocka_unit_test(declarations_last_and_hide_those_of_the_data),
        cmocka_unit_test(errors_are_placed_in_the_whole_source),
        cmocka_unit_test(names_come_from_every_graph_and_follow_updates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
