#include "cli/shell/settings.h"

const char *const entailment_names[] = {
    [NSP_ENTAIL_NONE] = "off", [NSP_ENTAIL_RDFS] = "on", [NSP_ENTAIL_RDFS_FULL] = "full", NULL};

const char *const format_names[] = {"default", "table",       "tsv",    "csv",      "json",
                                    "xml",     "spreadsheet", "turtle", "ntriples", "nquads",
                                    "trig",    "text",        "dot",    NULL};

static outcome show(const char *value, const char *by_default)
{
    printf("%s\n", value ? value : by_default);
    return DONE;
}

static outcome set_switch(bool *is_on, const char *choice)
{
    if (!choice)
        return show(*is_on ? "on" : NULL, "off");
    *is_on = strcmp(choice, "on") == 0;
    return DONE;
}

outcome dot_bail(shell *sh, const char *choice)
{
    return set_switch(&sh->settings.bails, choice);
}

outcome dot_changes(shell *sh, const char *choice)
{
    return set_switch(&sh->shows_changes, choice);
}

outcome dot_timer(shell *sh, const char *choice)
{
    return set_switch(&sh->shows_time, choice);
}

outcome dot_union(shell *sh, const char *choice)
{
    TRY(set_switch(&sh->settings.is_union, choice));
    return check_status(nsp_options_set_union(sh->settings.querying, sh->settings.is_union));
}

outcome dot_timeout(shell *sh, char *argument)
{
    double seconds = 0;
    if (!*argument) {
        printf("%g\n", sh->settings.timeout);
        return DONE;
    }
    TRY(read_seconds(".timeout", argument, &seconds));
    sh->settings.timeout = seconds;
    return check_status(nsp_options_set_timeout(sh->settings.querying, seconds));
}

/* ---- RDFS ---------------------------------------------------------------------------------- */

outcome dot_rdfs(shell *sh, const char *choice)
{
    if (!choice)
        return show(entailment_names[sh->settings.entailment], NULL);
    nsp_entailment entailment = NSP_ENTAIL_NONE;
    while (entailment < NSP_ENTAIL_RDFS_FULL && entailment_names[entailment] != choice)
        entailment++;
    if (entailment == NSP_ENTAIL_NONE && (sh->semantics || sh->cut))
        say("updates still see the closure, until .semantics default and .cut none");
    return set_entailment(&sh->settings, entailment);
}

outcome dot_semantics(shell *sh, const char *choice)
{
    if (!choice)
        return show(sh->semantics, "default");
    sh->semantics = strcmp(choice, "default") == 0 ? NULL : choice;
    return sh->semantics ? set_semantics(&sh->settings, choice)
                         : check_status(nsp_options_set_semantics(sh->settings.querying,
                                                                  NSP_SEMANTICS_DEFAULT));
}

outcome dot_cut(shell *sh, const char *choice)
{
    if (!choice)
        return show(sh->cut, "none");
    sh->cut = strcmp(choice, "none") == 0 ? NULL : choice;
    return sh->cut ? set_cut(&sh->settings, choice)
                   : check_status(nsp_options_set_cut(sh->settings.querying, NSP_CUT_NONE));
}

/* ---- Formats ------------------------------------------------------------------------------- */

static nsp_format format_named(const char *name)
{
    nsp_format format = NSP_FORMAT_AUTO;
    return name && nsp_format_named(name, &format) == NSP_OK ? format : NSP_FORMAT_AUTO;
}

outcome dot_format(shell *sh, const char *choice)
{
    static const char *const uses[] = {
        [FOR_ROWS] = "rows", [FOR_GRAPHS] = "graphs", [FOR_PLANS] = "plans"};
    const nsp_format format = format_named(choice);
    for (size_t use = 0; use < FORMAT_USES; use++) {
        if (!choice)
            printf("%s: %s\n", uses[use], sh->formats[use] ? sh->formats[use] : "default");
        else if (format == NSP_FORMAT_AUTO)
            sh->formats[use] = NULL;
    }
    if (format >= NSP_FORMAT_TEXT)
        sh->formats[FOR_PLANS] = choice;
    else if (format != NSP_FORMAT_AUTO)
        sh->formats[format >= NSP_FORMAT_TABLE ? FOR_ROWS : FOR_GRAPHS] = choice;
    return DONE;
}

outcome adopt_format(shell *sh)
{
    for (const char *const *name = format_names; *name; name++)
        if (format_named(*name) == sh->settings.format)
            return dot_format(sh, *name);
    return fail(WRONG_USAGE, "the shell has no use for that --format");
}

void use_format(shell *sh, format_use use)
{
    sh->settings.format = format_named(sh->formats[use]);
}
