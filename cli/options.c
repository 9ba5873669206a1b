#include "cli/options.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/query_text.h"
#include "cli/streams.h"

outcome add_text_file(request *asked, const char *file)
{
    if (asked->text_file_count > 0 && !command_has(asked, MEASURES))
        return fail(WRONG_USAGE, "-f can be given only once");
    asked->text_files[asked->text_file_count++] = file;
    return DONE;
}

static outcome set_from(request *asked, const char *term)
{
    asked->from = term;
    return DONE;
}

static outcome set_to(request *asked, const char *term)
{
    asked->to = term;
    return DONE;
}

outcome set_entailment(request *asked, nsp_entailment entailment)
{
    asked->entailment = entailment;
    return check_status(nsp_options_set_entailment(asked->querying, entailment));
}

static outcome set_witness(request *asked, const char *none)
{
    (void)none;
    return check_status(nsp_options_set_witness(asked->querying, true));
}

outcome set_rdfs(request *asked, const char *none)
{
    (void)none;
    return set_entailment(asked, NSP_ENTAIL_RDFS);
}

outcome set_full_rdfs(request *asked, const char *none)
{
    (void)none;
    return set_entailment(asked, NSP_ENTAIL_RDFS_FULL);
}

outcome set_semantics(request *asked, const char *name)
{
    nsp_semantics semantics = NSP_SEMANTICS_DEFAULT;
    if (nsp_semantics_named(name, &semantics) != NSP_OK)
        return fail(WRONG_USAGE,
                    "--semantics takes stored, keep-effects, effects, causes, reduced, "
                    "reduced-causes, conservative or aggressive; not '%s'",
                    name);
    asked->has_semantics_or_cut = true;
    return check_status(nsp_options_set_semantics(asked->querying, semantics));
}

outcome set_cut(request *asked, const char *side)
{
    const bool is_out = strcmp(side, "out") == 0;
    if (!is_out && strcmp(side, "in") != 0)
        return fail(WRONG_USAGE, "--cut takes out or in; not '%s'", side);
    asked->has_semantics_or_cut = true;
    return check_status(nsp_options_set_cut(asked->querying, is_out ? NSP_CUT_OUT : NSP_CUT_IN));
}

outcome set_result_format(request *asked, const char *name)
{
    if (nsp_format_named(name, &asked->format) != NSP_OK || asked->format == NSP_FORMAT_RDFXML)
        return fail(WRONG_USAGE, "--format takes " ROW_FORMATS ", %s; not '%s'",
                    command_has(asked, EDITS_STORE) ? "patch" : GRAPH_FORMATS, name);
    return DONE;
}

outcome add_named(request *asked, const char *value)
{
    const char *const equals = strrchr(value, '=');
    data_source source = {.file = value, .named = true};
    if (equals) {
        source.file = equals + 1;
        source.graph = value;
        source.graph_length = (size_t)(equals - value);
    }
    if (equals == value || !*source.file)
        return fail(WRONG_USAGE, "--named takes FILE or IRI=FILE; not '%s'", value);
    if (!equals && is_standard_input(value))
        return fail(WRONG_USAGE, "standard input has no URL to name a graph by: use --named IRI=-");
    asked->data[asked->data_count++] = source;
    return DONE;
}

static outcome set_union(request *asked, const char *none)
{
    (void)none;
    asked->is_union = true;
    return check_status(nsp_options_set_union(asked->querying, true));
}

outcome set_base(request *asked, const char *iri)
{
    nsp_options *const based =
        command_has(asked, TAKES_TEXT | CONVERSES) ? asked->querying : asked->loading;
    const nsp_status status = nsp_options_set_base(based, iri);
    if (status != NSP_OK && status != NSP_ERR_NO_MEMORY)
        return fail(WRONG_USAGE, "--base takes an absolute IRI; not '%s'", iri);
    asked->has_base = true;
    return check_status(status);
}

static outcome set_input_format(request *asked, const char *name)
{
    nsp_format format = NSP_FORMAT_AUTO;
    if (nsp_format_named(name, &format) != NSP_OK ||
        nsp_options_set_input_format(asked->loading, format) != NSP_OK)
        return fail(WRONG_USAGE, "--input-format takes " GRAPH_FORMATS ", rdfxml; not '%s'", name);
    return DONE;
}

static outcome set_strict(request *asked, const char *none)
{
    (void)none;
    TRY(check_status(nsp_options_set_strict(asked->querying, true)));
    return check_status(nsp_options_set_strict(asked->loading, true));
}

static outcome set_skip_errors(request *asked, const char *none)
{
    (void)none;
    TRY(check_status(nsp_options_set_skip_errors(asked->querying, true)));
    return check_status(nsp_options_set_skip_errors(asked->loading, true));
}

outcome set_encoding(request *asked, const char *name)
{
    asked->encoding = name;
    if (!is_encoding(name))
        return fail(WRONG_USAGE, "--encoding takes a name that 'iconv -l' lists; not '%s'", name);
    return check_status(nsp_options_set_encoding(asked->loading, name));
}

/* Reads a number such as 12 or 0.5, and returns what follows it; NULL if there is none. */
static const char *read_number(const char *text, double *number)
{
    char *end = NULL;
    *number = strtod(text, &end);
    return end > text && end == text + strspn(text, "0123456789.") ? end : NULL;
}

outcome read_seconds(const char *name, const char *text, double *seconds)
{
    const char *const rest = read_number(text, seconds);
    if (!rest || *rest)
        return fail(WRONG_USAGE, "%s takes seconds, such as 30 or 0.5; not '%s'", name, text);
    return DONE;
}

outcome set_timeout(request *asked, const char *seconds)
{
    return read_seconds("--timeout", seconds, &asked->timeout);
}

/* The bytes in a unit such as "", "M", "MB" or "MiB"; 0 if it is none. */
static double bytes_in(const char *unit)
{
    static const char letters[] = "KMGT";
    if (!*unit || strcasecmp(unit, "B") == 0)
        return 1;
    const char *const letter = strchr(letters, toupper((unsigned char)*unit++));
    if (!letter || (*unit && strcasecmp(unit, "B") != 0 && strcasecmp(unit, "iB") != 0))
        return 0;
    return (double)(UINT64_C(1024) << 10 * (letter - letters));
}

static outcome set_memory(request *asked, const char *size)
{
    double count = 0;
    const char *const unit = read_number(size, &count);
    const double bytes = unit ? count * bytes_in(unit) : 0;
    if (!(bytes >= 1))
        return fail(WRONG_USAGE, "--memory takes a size, such as 500M or 2G; not '%s'", size);
    asked->memory = bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
    return DONE;
}

outcome read_count(const char *name, const char *text, size_t *count)
{
    *count = strtoul(text, NULL, 10);
    if (*count == 0 || text[strspn(text, "0123456789")])
        return fail(WRONG_USAGE, "%s takes a whole number from 1; not '%s'", name, text);
    return DONE;
}

static outcome set_threads(request *asked, const char *count)
{
    size_t threads = 0;
    TRY(read_count("--threads", count, &threads));
    TRY(check_status(nsp_options_set_threads(asked->loading, threads)));
    return check_status(nsp_options_set_threads(asked->querying, threads));
}

static outcome set_stats(request *asked, const char *none)
{
    (void)none;
    asked->stats = true;
    return DONE;
}

const option common_options[] = {
    {"-f", "FILE", TAKES_TEXT, add_text_file, "read the text from FILE; - is standard input"},
    {"--from", "TERM", TAKES_PATH, set_from, "where paths start, written as in a query"},
    {"--to", "TERM", TAKES_PATH, set_to, "where paths end"},
    {"--witness", NULL, TAKES_PATH, set_witness, "give each answer a shortest path of triples"},
    {"--rdfs", NULL, TAKES_TEXT | CONVERSES, set_rdfs,
     "answer as on the RDFS closure, without building it"},
    {"--rdfs=full", NULL, TAKES_TEXT | CONVERSES, set_full_rdfs,
     "the same under W3C's whole RDFS regime"},
    {"--format", "NAME", WRITES_RESULT, set_result_format,
     "rows: " ROW_FORMATS "\ngraphs: " GRAPH_FORMATS},
    {"--named", "[IRI=]FILE", READS_DATA, add_named,
     "load FILE as a named graph, by default under its URL"},
    {"--union", NULL, TAKES_TEXT | WRITES_RESULT | ENTAILS, set_union,
     "make the default graph the union of all graphs"},
    {"--base", "IRI", READS_DATA | TAKES_TEXT, set_base,
     "the base of the text; without one, of the data"},
    {"--input-format", "NAME", READS_DATA, set_input_format, GRAPH_FORMATS ", rdfxml"},
    {"--encoding", "NAME", READS_DATA, set_encoding, "the data's encoding, such as windows-1252"},
    {"--strict", NULL, READS_DATA | TAKES_TEXT, set_strict,
     "refuse data that departs from its syntax at all"},
    {"--skip-errors", NULL, READS_DATA | TAKES_TEXT, set_skip_errors,
     "skip bad statements, and count them"},
    {"--timeout", "SECONDS", ANY_COMMAND, set_timeout, "give up after this long"},
    {"--memory", "SIZE", ANY_COMMAND, set_memory, "give up rather than hold more, such as 2G"},
    {"--threads", "N", ANY_COMMAND, set_threads, "use at most N threads; by default one a core"},
    {"--stats", NULL, ANY_COMMAND, set_stats, "report times, rows and memory on standard error"},
    {0},
};

/* A flag such as --rdfs=full has a row under its whole name. */
const option *find_option(const option *table, const char *argument)
{
    const size_t length = strcspn(argument, "=");
    const option *found = NULL;
    for (const option *row = table; row && row->name; row++) {
        if (strcmp(argument, row->name) == 0)
            return row;
        if (strlen(row->name) == length && strncmp(argument, row->name, length) == 0)
            found = row;
    }
    return found;
}

bool takes_next(const option *row, const char *argument)
{
    return row->value && strcmp(argument, row->name) == 0;
}

outcome apply_option(request *asked, const option *row, const char *argument, const char *next)
{
    const char *const joint = argument + strlen(row->name);
    const char *const value = *joint ? joint + 1 : next;
    if (value && !row->value)
        return fail(WRONG_USAGE, "%s does not take the value '%s'", row->name, value);
    if (!value && row->value)
        return fail(WRONG_USAGE, "%s must be followed by %s", row->name, row->value);
    return row->apply(asked, value);
}
