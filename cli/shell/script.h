/* Statements and dot-commands, one at a time, from a terminal, a pipe or a file. */
#ifndef CLI_SHELL_SCRIPT_H
#define CLI_SHELL_SCRIPT_H

#include "cli/query_text.h"
#include "cli/shell/editor.h"
#include "cli/streams.h"

/** Its texts are good until the next call on the script. */
typedef struct {
    nsp_text text; /* no bytes at the script's end */
    nsp_statement_kind kind;
    uint64_t line, column;
    bool is_command;
} entry;

typedef struct {
    const char *file, *encoding, *prompt;
    stream in;
    bool is_typed, has_ended;
    editor *editor; /* owned; NULL for plain lines */

    query_text text;
    size_t capacity;
    size_t entry_start, done; /* offsets in `text` */
    uint64_t line, column;    /* at `done` */
} script;

/** `file` is borrowed, and is "-" for standard input. */
outcome script_open(script *s, const char *file, const char *encoding);
void script_free(script *s);

/** Reads a statement, or the name of a dot-command. Says nothing of a signal. */
outcome script_next(script *s, entry *next);

/** After a name, these read its argument: the rest of the line, or a statement. That ends with the
 *  line too, if it is whole by then. */
outcome script_take_line(script *s, entry *next);
outcome script_take_statement(script *s, entry *next);

/** All that has been read of the entry. */
nsp_text script_entry_text(const script *s);

/** Adds the entry to the history, if it was typed. */
void script_remember(script *s, const entry *last);

/** Forgets what has been read ahead. */
void script_drop(script *s);

#endif
