#include "cli/shell/editor.h"

#include <dlfcn.h>
#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/report.h"
#include "cli/shell/history.h"

#define FUNCTIONS(X)                                                                               \
    X(el_init)                                                                                     \
    X(el_end)                                                                                      \
    X(el_set)                                                                                      \
    X(el_source)                                                                                   \
    X(el_gets)                                                                                     \
    X(el_line)                                                                                     \
    X(el_insertstr) X(el_deletestr) X(el_resize) X(history_init) X(history_end) X(history)
#define POINTER(name) __typeof__(name) *(name);
#define NAME(name) #name,

struct editor {
    struct {
        FUNCTIONS(POINTER)
    } call;
    EditLine *line;
    History *history;
    char *history_file; /* NULL if none is kept */
    FILE *screen;
    const char *prompt;
    completer complete;
    void *user;
};

/* libedit's callbacks could find it only through a function that it holds itself. */
static editor *current;

static bool load_library(editor *e)
{
    static const char *const names[] = {FUNCTIONS(NAME)};
    void *functions[sizeof names / sizeof *names];
    void *library = dlopen("libedit.so.2", RTLD_LAZY | RTLD_LOCAL); /* Debian's name */
    if (!library)
        library = dlopen("libedit.so.0", RTLD_LAZY | RTLD_LOCAL);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        functions[i] = library ? dlsym(library, names[i]) : NULL;
        if (!functions[i])
            return false;
    }
    memcpy(&e->call, (const void *)functions, sizeof e->call);
    return true;
}

static const char *give_prompt(EditLine *line)
{
    (void)line;
    return current->prompt;
}

/* ---- The Tab key --------------------------------------------------------------------------- */

static unsigned char apply(editor *e, const char *typed, candidates *found)
{
    char *const shared = candidates_shared(found);
    const char *const word = typed + strlen(typed) - found->word_length;
    const bool adds = shared && strlen(shared) > found->word_length;
    if (adds) {
        e->call.el_deletestr(e->line, (int)mbstowcs(NULL, word, 0));
        (void)e->call.el_insertstr(e->line, shared);
    }
    free(shared);
    if (adds || found->count < 2)
        return adds ? CC_REFRESH : CC_ERROR;
    candidates_print(found, e->screen);
    return CC_REDISPLAY;
}

/* A tab with more input right behind it was pasted, and completing there would change the text. */
static bool is_text(const char *typed)
{
    return typed[strspn(typed, " \t")] == '\0' ||
           (*typed != '.' &&
            poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) > 0);
}

static unsigned char on_tab(EditLine *line, int key)
{
    (void)key;
    editor *const e = current;
    const LineInfo *const about = e->call.el_line(line);
    char *const typed = strndup(about->buffer, (size_t)(about->cursor - about->buffer));
    unsigned char result = CC_ERROR;
    if (typed && is_text(typed)) {
        result = e->call.el_insertstr(line, "\t") == 0 ? CC_REFRESH : CC_ERROR;
    } else if (typed) {
        candidates found = {0};
        e->complete(e->user, typed, &found);
        result = apply(e, typed, &found);
        candidates_free(&found);
    }
    free(typed);
    return result;
}

/* ---- The editor ---------------------------------------------------------------------------- */

/* Returns whether the entry differs from the one before. */
static bool enter(void *user, const char *text)
{
    const editor *const e = user;
    return e->call.history(e->history, &(HistEvent){0}, H_ENTER, text) > 0;
}

static void configure(editor *e)
{
    static const char *const keys[][2] = {{"^I", "complete"},
                                          {"^R", "em-inc-search-prev"},
                                          {"^W", "ed-delete-prev-word"},
                                          {"\\e[3~", "ed-delete-next-char"},
                                          {"\\e[1~", "ed-move-to-beg"},
                                          {"\\e[4~", "ed-move-to-end"},
                                          {"\\e[1;5C", "em-next-word"},
                                          {"\\e[1;5D", "ed-prev-word"}};
    e->call.history(e->history, &(HistEvent){0}, H_SETSIZE, HISTORY_ENTRIES);
    e->call.history(e->history, &(HistEvent){0}, H_SETUNIQUE, 1);
    e->call.el_set(e->line, EL_HIST, e->call.history, e->history);
    e->call.el_set(e->line, EL_EDITOR, "emacs");
    e->call.el_set(e->line, EL_SIGNAL, 1);
    e->call.el_set(e->line, EL_PROMPT, give_prompt);
    e->call.el_set(e->line, EL_ADDFN, "complete", "Complete a name", on_tab);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        e->call.el_set(e->line, EL_BIND, keys[i][0], keys[i][1], NULL);
    e->call.el_source(e->line, NULL);
}

static bool start(editor *e)
{
    /* Statements are UTF-8 in any locale. */
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        (void)setlocale(LC_CTYPE, "");
    e->history = e->call.history_init();
    e->line = e->call.el_init(program_name, stdin, e->screen, stderr);
    if (!e->history || !e->line)
        return false;
    configure(e);
    e->history_file = history_path();
    if (e->history_file)
        history_load(e->history_file, enter, e);
    return true;
}

editor *editor_open(completer complete, void *user)
{
    FILE *const screen = isatty(STDOUT_FILENO) ? stdout : stderr;
    if (!isatty(fileno(screen)))
        return NULL;
    editor *const e = current = malloc(sizeof *e);
    if (e) {
        *e = (editor){.screen = screen, .prompt = "", .complete = complete, .user = user};
        if (load_library(e) && start(e))
            return e;
    }
    editor_close(e);
    say("editing, history and completion need libedit; on Debian, install libedit2");
    return NULL;
}

void editor_close(editor *e)
{
    if (!e)
        return;
    if (e->line)
        e->call.el_end(e->line);
    if (e->history)
        e->call.history_end(e->history);
    free(e->history_file);
    free(e);
}

const char *editor_read(editor *e, const char *prompt)
{
    e->prompt = prompt;
    e->call.el_resize(e->line); /* the size may have changed while a query ran */
    /* libedit would show the prompt first, and a key pressed at once would be taken as cooked. */
    e->call.el_set(e->line, EL_PREP_TERM, 1);
    return e->call.el_gets(e->line, &(int){0});
}

void editor_remember(editor *e, nsp_text text, const char *ending)
{
    const size_t size = text.length + strlen(ending) + 1;
    char *const whole = malloc(size);
    if (!whole)
        return;
    (void)snprintf(whole, size, "%.*s%s", (int)text.length, text.bytes, ending);
    if (enter(e, whole) && e->history_file && !history_append(e->history_file, whole)) {
        free(e->history_file);
        e->history_file = NULL;
    }
    free(whole);
}
