#include "cli/shell/dot_commands.h"

#include <stdlib.h>

#include "cli/shell/database.h"
#include "cli/shell/names.h"
#include "cli/shell/output.h"
#include "cli/shell/settings.h"
#include "cli/shell/statements.h"
#include "cli/shell/words.h"

#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

enum { HELP_COLUMN = 26 };

static outcome dot_quit(shell *sh)
{
    sh->is_leaving = true;
    return DONE;
}

static outcome dot_read(shell *sh, char *argument)
{
    char *path = NULL;
    TRY(take_only_path(argument, &path));
    if (!path)
        return fail(WRONG_USAGE, ".read needs a file");
    const outcome result = run_file(sh, is_standard_input(path) ? "./-" : path);
    free(path);
    return result;
}

static outcome dot_help(shell *sh, char *argument);

const dot_command dot_commands[] = {
    {".analyze", NULL, "STATEMENT", "run it, and show each operator's rows and time", A_STATEMENT,
     .answer = dot_analyze},
    {".bail", NULL, "on|off", "end a script at its first failure", A_CHOICE, CHOICES("on", "off"),
     .choose = dot_bail},
    {".begin", NULL, "", "start a transaction", NOTHING, .act = dot_begin},
    {".changes", NULL, "on|off", "tell how many triples each update changes", A_CHOICE,
     CHOICES("on", "off"), .choose = dot_changes},
    {".classes", NULL, "", "list the data's classes", NOTHING, .answer = dot_classes},
    {".commit", NULL, "", "keep the transaction's changes", NOTHING, .act = dot_commit},
    {".cut", NULL, "none|out|in", "where deleting cuts a chain of subclasses", A_CHOICE,
     CHOICES("none", "out", "in"), .choose = dot_cut},
    {".dump", NULL, "", "write every stored triple", NOTHING, .answer = dot_dump},
    {".explain", NULL, "STATEMENT", "show its translation, automata and plan", A_STATEMENT,
     .answer = dot_explain},
    {".format", ".mode", "NAME", "how to write rows, graphs or plans", A_CHOICE, format_names,
     .choose = dot_format},
    {".help", NULL, "[COMMAND]", "list the commands, or describe one", A_COMMAND, .run = dot_help},
    {".load", NULL, "[--named] FILE...", "add data; to a store, for good", FILES,
     CHOICES("--named"), .run = dot_load},
    {".once", NULL, "FILE", "write the next result to FILE", FILES, .run = dot_once},
    {".open", NULL, "[--create] DATA...", "turn to a store, or to other files", FILES,
     CHOICES("--create"), .run = dot_open},
    {".output", NULL, "[FILE]", "write results to FILE, or as usual again", FILES,
     .run = dot_output},
    {".path", NULL, "[OPTION...] EXPR", "list the pairs that a path connects", TERMS,
     CHOICES("--from", "--to", "--witness"), .answer = dot_path},
    {".predicates", NULL, "", "list the data's predicates", NOTHING, .answer = dot_predicates},
    {".prefixes", NULL, "", "list the prefixes that need no declaration", NOTHING,
     .answer = dot_prefixes},
    {".quit", ".exit", "", "leave, as does Ctrl-D", NOTHING, .act = dot_quit},
    {".rdfs", NULL, "off|on|full", "answer as on the RDFS closure", A_CHOICE, entailment_names,
     .choose = dot_rdfs},
    {".read", NULL, "FILE", "run a script", FILES, .run = dot_read},
    {".rollback", NULL, "", "undo the transaction's changes", NOTHING, .act = dot_rollback},
    {".semantics", NULL, "NAME", "what deleting a triple does under RDFS", A_CHOICE,
     CHOICES("default", "stored", "keep-effects", "effects", "causes", "reduced", "reduced-causes",
             "conservative", "aggressive"),
     .choose = dot_semantics},
    {".timeout", NULL, "SECONDS", "give up on a statement after this long; 0 is never", A_WORD,
     .run = dot_timeout},
    {".timer", ".time", "on|off", "tell how long each statement takes", A_CHOICE,
     CHOICES("on", "off"), .choose = dot_timer},
    {".union", NULL, "on|off", "make the default graph the union of all graphs", A_CHOICE,
     CHOICES("on", "off"), .choose = dot_union},
    {".why", NULL, "S P O", "prove a triple from the stored ones under RDFS", TERMS,
     .answer = dot_why},
    {0},
};

static bool is_named(const char *name, nsp_text typed)
{
    return name && strlen(name) == typed.length && strncmp(name, typed.bytes, typed.length) == 0;
}

const dot_command *find_dot_command(nsp_text name)
{
    if (is_named(".q", name))
        name = nsp_text_of(".quit");
    for (const dot_command *row = dot_commands; row->name; row++)
        if (is_named(row->name, name) || is_named(row->alias, name))
            return row;
    return NULL;
}

/* ---- Help ---------------------------------------------------------------------------------- */

static void list_choices(const dot_command *row, char *list, size_t size)
{
    *list = '\0';
    for (const char *const *choice = row->choices; choice && *choice; choice++)
        (void)snprintf(list + strlen(list), size - strlen(list), "%s%s", *list ? ", " : "",
                       *choice);
}

static void print_row(const dot_command *row)
{
    const int used = printf("%s %s", row->name, row->operands);
    printf("%*s%s%s%s\n", HELP_COLUMN - used, "", row->help, row->alias ? "; also " : "",
           row->alias ? row->alias : "");
}

static outcome describe_command(const char *word)
{
    char name[32];
    char list[256];
    (void)snprintf(name, sizeof name, ".%s", word + (*word == '.'));
    const dot_command *const row = find_dot_command(nsp_text_of(name));
    if (!row)
        return fail(WRONG_USAGE, "unknown command '%s'; .help lists them", name);
    print_row(row);
    list_choices(row, list, sizeof list);
    if (*list)
        printf("%s: %s\n", row->takes == A_CHOICE ? "One of" : "Options", list);
    return DONE;
}

static outcome dot_help(shell *sh, char *argument)
{
    (void)sh;
    const char *const word = take_word(&argument);
    if (word)
        return describe_command(word);
    for (const dot_command *row = dot_commands; row->name; row++)
        print_row(row);
    printf("\nAll else is SPARQL. End a query or an update with ; or an empty line. PREFIX and\n"
           "BASE last for the session. Tab completes, and Ctrl-C stops what is running.\n");
    return DONE;
}

/* ---- Running ------------------------------------------------------------------------------- */

static outcome run_choice(shell *sh, const dot_command *row, const char *word)
{
    if (!*word)
        return row->choose(sh, NULL);
    for (const char *const *choice = row->choices; *choice; choice++)
        if (strcmp(*choice, word) == 0)
            return row->choose(sh, *choice);
    char list[256];
    list_choices(row, list, sizeof list);
    return fail(WRONG_USAGE, "%s takes %s; not '%s'", row->name, list, word);
}

/* Habit puts a semicolon after everything. */
static entry without_semicolon(entry argument)
{
    while (argument.text.length > 0 &&
           strchr("; \t", argument.text.bytes[argument.text.length - 1]))
        argument.text.length--;
    return argument;
}

outcome run_dot_command(shell *sh, const dot_command *row, const entry *argument)
{
    if (!row) {
        const nsp_text whole = script_entry_text(sh->input);
        return fail(WRONG_USAGE, "unknown command '%.*s'; .help lists them",
                    (int)(whole.length - argument->text.length), whole.bytes);
    }
    const entry trimmed = without_semicolon(*argument);
    if (row->takes == NOTHING && trimmed.text.length > 0)
        return fail(WRONG_USAGE, "%s takes nothing after it", row->name);
    if (row->act) {
        const outcome result = row->act(sh);
        return worse(result, flush_printed());
    }
    if (row->answer)
        return run_answer(sh, row->answer, &trimmed);
    char *const line = strndup(trimmed.text.bytes, trimmed.text.length);
    if (!line)
        return out_of_memory();
    char *const rest = line + strspn(line, " \t");
    const outcome result = row->choose ? run_choice(sh, row, rest) : row->run(sh, rest);
    free(line);
    return worse(result, flush_printed());
}
