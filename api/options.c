#include "api/options.h"

#include <math.h>
#include <stdlib.h>

#include "base/cores.h"
#include "base/iri.h"
#include "base/limits.h"

const nsp_options *nsp_options_or_defaults(const nsp_options *options)
{
    static const nsp_options defaults;
    return options ? options : &defaults;
}

nsp_text nsp_options_text_base(const nsp_options *options)
{
    const nsp_declarations *const declared = options->declared;
    return declared && declared->base.length > 0 ? declared->base : nsp_text_of(options->base);
}

const nsp_prefixes *nsp_options_prefixes(const nsp_options *options)
{
    return options->declared ? &options->declared->prefixes : NULL;
}

void nsp_options_start_task(const nsp_options *options, nsp_heap *heap, nsp_task *task)
{
    options = nsp_options_or_defaults(options);
    task->heap = heap;
    atomic_init(&task->cancelled, false);
    task->timeout = options->timeout;
    task->threads = options->threads > 0 ? options->threads : nsp_usable_cores();
    task->forced = options->forced;
    task->warn = options->warn;
    task->warn_user = options->warn_user;
    task->report = options->report;
    task->report_user = options->report_user;
    nsp_task_start(task);
}

/* Options belong to no database, so their memory is the C library's. */
nsp_status nsp_options_new(nsp_options **options)
{
    if (!options)
        return NSP_ERR_MISUSE;
    *options = calloc(1, sizeof **options);
    return *options ? NSP_OK : NSP_ERR_NO_MEMORY;
}

void nsp_options_free(nsp_options *options)
{
    if (!options)
        return;
    if (options->declared)
        nsp_prefixes_free(&options->declared->prefixes);
    free(options->declared);
    free(options->base);
    free(options->source_name);
    free(options->graph);
    free(options->encoding);
    free(options->dependencies);
    free(options);
}

static nsp_status set_string(char **member, const char *value)
{
    char *const copy = value ? strdup(value) : NULL;
    if (value && !copy)
        return NSP_ERR_NO_MEMORY;
    free(*member);
    *member = copy;
    return NSP_OK;
}

static nsp_status set_iri(char **member, const char *iri)
{
    return iri && !nsp_iri_is_valid(nsp_text_of(iri)) ? NSP_ERR_SYNTAX : set_string(member, iri);
}

nsp_status nsp_options_set_entailment(nsp_options *options, nsp_entailment entailment)
{
    if (!options || (unsigned)entailment > NSP_ENTAIL_RDFS_FULL)
        return NSP_ERR_MISUSE;
    options->entailment = entailment;
    return NSP_OK;
}

nsp_status nsp_options_set_union(nsp_options *options, bool enabled)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->merge_all = enabled;
    return NSP_OK;
}

nsp_status nsp_options_set_witness(nsp_options *options, bool enabled)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->witness = enabled;
    return NSP_OK;
}

nsp_status nsp_options_set_base(nsp_options *options, const char *iri)
{
    return options ? set_iri(&options->base, iri) : NSP_ERR_MISUSE;
}

nsp_status nsp_options_set_source_name(nsp_options *options, const char *name)
{
    return options ? set_string(&options->source_name, name) : NSP_ERR_MISUSE;
}

nsp_status nsp_options_set_source_position(nsp_options *options, uint64_t line, uint64_t column)
{
    if (!options || line == 0 || column == 0)
        return NSP_ERR_MISUSE;
    options->margin = (nsp_margin){line - 1, column - 1};
    return NSP_OK;
}

nsp_status nsp_options_set_graph(nsp_options *options, const char *iri)
{
    return options ? set_iri(&options->graph, iri) : NSP_ERR_MISUSE;
}

nsp_status nsp_options_set_input_format(nsp_options *options, nsp_format format)
{
    if (!options || (unsigned)format > NSP_FORMAT_RDFXML)
        return NSP_ERR_MISUSE;
    options->input_format = format;
    return NSP_OK;
}

nsp_status nsp_options_set_encoding(nsp_options *options, const char *encoding)
{
    return options ? set_string(&options->encoding, encoding) : NSP_ERR_MISUSE;
}

nsp_status nsp_options_set_strict(nsp_options *options, bool enabled)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->strict = enabled;
    return NSP_OK;
}

nsp_status nsp_options_set_skip_errors(nsp_options *options, bool enabled)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->skip_errors = enabled;
    return NSP_OK;
}

nsp_status nsp_options_set_timeout(nsp_options *options, double seconds)
{
    if (!options || isnan(seconds) || seconds < 0)
        return NSP_ERR_MISUSE;
    options->timeout = seconds;
    return NSP_OK;
}

nsp_status nsp_options_set_threads(nsp_options *options, size_t threads)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->threads = nsp_min(threads, NSP_MAX_THREADS);
    return NSP_OK;
}

nsp_status nsp_options_set_warning_handler(nsp_options *options, nsp_warning_fn handler, void *user)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->warn = handler;
    options->warn_user = user;
    return NSP_OK;
}

nsp_status nsp_options_set_progress_handler(nsp_options *options, nsp_progress_fn handler,
                                            void *user)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->report = handler;
    options->report_user = user;
    return NSP_OK;
}

nsp_status nsp_file_url(const char *path, char **url)
{
    if (url)
        *url = NULL;
    if (!path || !url)
        return NSP_ERR_MISUSE;
    nsp_heap heap = {0};
    nsp_buffer text = {.heap = &heap};
    nsp_status status = nsp_iri_of_file(&text, path);
    if (status == NSP_OK)
        status =
            text.status == NSP_OK ? set_string(url, nsp_buffer_text(&text).bytes) : text.status;
    nsp_buffer_free(&text);
    return status;
}

void nsp_free(void *memory)
{
    free(memory);
}
