#include "cli/hints.h"

#include <sys/stat.h>

/* Only a path can be one bare word. The rest of any other text has then been taken for data. */
static bool lacks_quotes(const request *asked)
{
    return asked->text && !command_has(asked, TAKES_PATH) && asked->data_count > 1 &&
           !strpbrk(asked->text, " \t\n{");
}

static bool is_stray_update(const session *work)
{
    nsp_text statement = {0};
    nsp_statement_kind kind = NSP_STATEMENT_NONE;
    nsp_statement_state state = NSP_STATEMENT_UNFINISHED;
    return !work->asked->is_update &&
           !command_has(work->asked, TAKES_PATH | EDITS_STORE | MEASURES | CONVERSES) &&
           nsp_find_statement(work->text, &statement, &kind, &state) == NSP_OK &&
           kind == NSP_STATEMENT_UPDATE;
}

void hint_at_slip(const session *work)
{
    const request *const asked = work->asked;
    struct stat about;
    if (asked->text && stat(asked->text, &about) == 0 &&
        (S_ISREG(about.st_mode) || S_ISDIR(about.st_mode)))
        say("'%s' is a %s, but stands where the text belongs: put %s after the text, or read "
            "the text with -f",
            asked->text, S_ISDIR(about.st_mode) ? "folder" : "file",
            asked->store ? "the store" : "data");
    else if (lacks_quotes(asked))
        say("only '%s' was taken as the text: put all of it in quotes", asked->text);
    else if (is_stray_update(work))
        say("an update is run by nsparql update, and shown by nsparql explain --update");
}
