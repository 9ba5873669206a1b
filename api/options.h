/* The settings behind nsp_options. */
#ifndef NSP_API_OPTIONS_H
#define NSP_API_OPTIONS_H

#include "base/task.h"

/** Zeroed options are the defaults. The strings are owned, and NULL if unset. */
struct nsp_options {
    nsp_entailment entailment;
    nsp_format input_format;
    nsp_semantics semantics;
    nsp_cut cut;
    bool merge_all, strict, skip_errors, dry_run, load_files;
    char *base, *source_name, *graph, *encoding;
    double timeout;
    size_t threads;
    nsp_forced forced; /* by tests alone */
    nsp_warning_fn warn;
    void *warn_user;
    nsp_progress_fn report;
    void *report_user;
};

const nsp_options *nsp_options_or_defaults(const nsp_options *options);

/** Sets up and starts a task with the options' limits and handlers. */
void nsp_options_start_task(const nsp_options *options, nsp_heap *heap, nsp_task *task);

#endif
