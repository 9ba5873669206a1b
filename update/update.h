/* SPARQL 1.1 Update: a request's operations, run in turn on an editor. */
#ifndef NSP_UPDATE_UPDATE_H
#define NSP_UPDATE_UPDATE_H

#include "formats/outline.h"
#include "query/variable_set.h"
#include "update/rdfs/semantics.h"

typedef struct {
    nsp_meaning meaning;      /* settled */
    bool merge_all;           /* the default graph of WHERE is the union of all */
    bool load_files;          /* LOAD may read files */
    bool strict, skip_errors; /* in those files */
    /* Variables of the request's tree, and their values. Each stands for the variables of its name
     * in all operations. */
    nsp_vars given;
    const nsp_term *given_terms;
    nsp_outline
        *analysis; /* unless NULL, gets each operation that is run, with its measured plan */
} nsp_update_settings;

/** After a failure the editor holds a part of the request, and is to be thrown away. */
nsp_status nsp_update_run(nsp_task *task, nsp_editor *editor, const nsp_tree *request,
                          const nsp_update_settings *settings);

/** Appends a heading for the operation at `index`. */
void nsp_update_outline_operation(const nsp_tree *request, size_t index, nsp_outline *outline);

/** Appends each operation, with the plan that its WHERE clause has on `snapshot`. */
nsp_status nsp_update_explain(nsp_task *task, nsp_snapshot *snapshot, const nsp_tree *request,
                              const nsp_update_settings *settings, nsp_outline *outline);

#endif
