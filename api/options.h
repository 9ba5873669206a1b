/* The settings behind nsp_options. */
#ifndef NSP_API_OPTIONS_H
#define NSP_API_OPTIONS_H

#include "base/prefixes.h"
#include "base/task.h"

/** What nsp_options_declare has kept. */
typedef struct {
    nsp_heap heap;
    nsp_prefixes prefixes;
    nsp_text base; /* empty if there is none */
} nsp_declarations;

/** Zeroed options are the defaults. The strings are owned, and NULL if unset. */
struct nsp_options {
    nsp_entailment entailment;
    nsp_format input_format;
    nsp_semantics semantics;
    nsp_cut cut;
    bool merge_all, strict, skip_errors, dry_run, load_files, witness, data_only;
    char *base, *source_name, *graph, *encoding;
    char *dependencies; /* each followed by a NUL */
    size_t dependencies_length;
    nsp_declarations *declared; /* owned, or NULL */
    nsp_margin margin;
    double timeout;
    size_t threads;
    nsp_forced forced; /* by tests alone */
    nsp_warning_fn warn;
    void *warn_user;
    nsp_progress_fn report;
    void *report_user;
};

const nsp_options *nsp_options_or_defaults(const nsp_options *options);

/** The base and the prefixes, if any, that the text of a query or an update starts with. */
nsp_text nsp_options_text_base(const nsp_options *options);
const nsp_prefixes *nsp_options_prefixes(const nsp_options *options);

/** Sets up and starts a task with the options' limits and handlers. */
void nsp_options_start_task(const nsp_options *options, nsp_heap *heap, nsp_task *task);

#endif
