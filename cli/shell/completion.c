#include "cli/shell/completion.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/shell/dot_commands.h"
#include "cli/shell/words.h"

typedef struct {
    const char *word;
    candidates *found;
    bool follows_axis;
} search;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* ---- Statements ---------------------------------------------------------------------------- */

static nsp_status offer(const search *s, const char *name)
{
    return starts_with(name, s->word) ? candidates_add(s->found, strdup(name)) : NSP_OK;
}

/* In the case of the word's first letter. */
static nsp_status offer_keyword(void *user, const char *name, const char *iri)
{
    (void)iri;
    const search *const s = user;
    if (strchr(name, ':'))
        return offer(s, name);
    if (strncasecmp(name, s->word, strlen(s->word)) != 0)
        return NSP_OK;
    char *const keyword = strdup(name);
    for (char *at = keyword; at && *at && islower((unsigned char)*s->word); at++)
        *at = (char)tolower((unsigned char)*at);
    return candidates_add(s->found, keyword);
}

static nsp_status offer_prefix(void *user, const char *name, const char *iri)
{
    (void)iri;
    return offer(user, name);
}

static nsp_status offer_iri(void *user, const char *name, const char *iri)
{
    const search *const s = user;
    if (*s->word != '<')
        return offer(s, name + (s->follows_axis && *name == ':' && *s->word != ':'));
    if (!starts_with(iri, s->word + 1))
        return NSP_OK;
    char *const opened = joined("<", iri);
    char *const closed = opened ? joined(opened, ">") : NULL;
    free(opened);
    return candidates_add(s->found, closed);
}

static const char *start_of_name(const char *typed, const char *end)
{
    const char *start = end;
    while (start > typed && !strchr(" \t\n<>", start[-1]))
        start--;
    if (start > typed && start[-1] == '<')
        return start - 1;
    for (start = end; start > typed; start--) {
        const unsigned char c = (unsigned char)start[-1];
        if (c < 0x80 && !isalnum(c) && !strchr("_-:.%", c))
            break;
    }
    start += strspn(start, "-.");
    const char *const axis_end = strstr(start, "::");
    return axis_end ? axis_end + 2 : start;
}

static bool ends_with(const char *typed, const char *end, const char *ending)
{
    return (size_t)(end - typed) >= strlen(ending) && starts_with(end - strlen(ending), ending);
}

static void complete_name(const shell *sh, const char *typed, candidates *found)
{
    const char *const word = start_of_name(typed, typed + strlen(typed));
    search s = {word, found, ends_with(typed, word, "::")};
    found->word_length = strlen(word);
    if (word > typed && strchr("?$\"'@", word[-1]))
        return;
    const bool is_class = ends_with(typed, word, " a ") || ends_with(typed, word, "rdf:type ");
    const bool is_begun = *word && !strpbrk(word, ":<");
    const struct {
        bool is_wanted;
        nsp_name_kind kind;
        nsp_name_fn offer;
    } lists[] = {{is_begun && !is_class && !s.follows_axis, NSP_NAMES_KEYWORDS, offer_keyword},
                 {is_begun, NSP_NAMES_PREFIXES, offer_prefix},
                 {!is_class && (!is_begun || s.follows_axis), NSP_NAMES_PREDICATES, offer_iri},
                 {is_class || (*word && !is_begun), NSP_NAMES_CLASSES, offer_iri}};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        if (lists[i].is_wanted)
            (void)nsp_list_names(sh->work->db, lists[i].kind, sh->settings.querying, lists[i].offer,
                                 &s);
}

/* ---- Dot-commands -------------------------------------------------------------------------- */

static void offer_file(const char *typed_folder, DIR *folder, const char *name, candidates *found)
{
    char written[2 * sizeof((struct dirent *)0)->d_name + 2];
    size_t length = 0;
    for (const char *at = name; *at; at++) {
        if (strchr(" \"'\\", *at))
            written[length++] = '\\';
        written[length++] = *at;
    }
    struct stat about;
    if (fstatat(dirfd(folder), name, &about, 0) == 0 && S_ISDIR(about.st_mode))
        written[length++] = '/';
    written[length] = '\0';
    (void)candidates_add(found, joined(typed_folder, written));
}

static void complete_file(const char *word, candidates *found)
{
    const char *const slash = strrchr(word, '/');
    const size_t split = slash ? (size_t)(slash - word) + 1 : 0;
    char *const typed_folder = strndup(word, split);
    char *const spare = strndup(word, split);
    char *const path = spare ? path_of(spare) : NULL;
    char *const start = strdup(word + split);
    DIR *const folder = typed_folder && path && start ? opendir(*path ? path : ".") : NULL;
    if (folder) {
        unquote(start);
        for (const struct dirent *file = readdir(folder); file; file = readdir(folder))
            if (starts_with(file->d_name, start) && (*start || *file->d_name != '.'))
                offer_file(typed_folder, folder, file->d_name, found);
        (void)closedir(folder);
    }
    free(typed_folder);
    free(spare);
    free(path);
    free(start);
}

static void offer_commands(const search *s)
{
    for (const dot_command *row = dot_commands; row->name; row++) {
        (void)offer(s, row->name);
        if (row->alias && !starts_with(row->name, s->word))
            (void)offer(s, row->alias);
    }
}

static const char *last_word(const char *typed)
{
    while (typed[word_length(typed)]) {
        typed += word_length(typed);
        typed += strspn(typed, " \t");
    }
    return typed;
}

void complete(void *user, const char *typed, candidates *found)
{
    typed += strspn(typed, " \t");
    const dot_command *const row = find_dot_command((nsp_text){typed, word_length(typed)});
    const search s = {last_word(typed), found, false};
    found->word_length = strlen(s.word);
    const bool is_name =
        *typed == '.' && s.word == typed && isalpha((unsigned char)(typed[1] ? typed[1] : 'a'));
    if (is_name || (row && row->takes == A_COMMAND))
        offer_commands(&s);
    else if (!row || (*s.word != '-' && (row->takes == A_STATEMENT || row->takes == TERMS)))
        complete_name(user, typed, found);
    else if (*s.word != '-' && row->takes == FILES)
        complete_file(s.word, found);
    else
        for (const char *const *choice = row->choices; choice && *choice; choice++)
            (void)offer(&s, *choice);
}
