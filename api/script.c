/* Scripts: finding their statements, and keeping their declarations. */
#include <stdlib.h>

#include "api/options.h"
#include "base/text.h"
#include "parser/parser.h"
#include "parser/statements.h"

nsp_status nsp_find_statement(nsp_text script, nsp_text *statement, nsp_statement_kind *kind,
                              nsp_statement_state *state)
{
    if (!statement || !kind || !state || (!script.bytes && script.length > 0))
        return NSP_ERR_MISUSE;
    if (!script.bytes)
        script = NSP_TEXT("");
    nsp_heap heap = {0};
    nsp_statement found = {0};
    const nsp_status status = nsp_scan_statement(&heap, script, &found);
    *statement = nsp_text_slice(script, found.start, found.end);
    *kind = found.kind;
    *state = found.state;
    return status;
}

static nsp_status keep_declarations(nsp_options *options, const nsp_tree *tree)
{
    if (!options->declared)
        options->declared = calloc(1, sizeof *options->declared);
    nsp_declarations *const kept = options->declared;
    if (!kept)
        return NSP_ERR_NO_MEMORY;
    kept->prefixes.texts.heap = &kept->heap;
    for (size_t i = 0; i < tree->prefixes.list.count; i++) {
        const nsp_prefix prefix = tree->prefixes.list.items[i];
        NSP_TRY(nsp_prefixes_set(&kept->prefixes, prefix.name, prefix.iri));
    }
    nsp_text base = tree->base;
    if (nsp_text_equal(base, nsp_options_text_base(options)))
        return NSP_OK;
    NSP_TRY(nsp_arena_keep_text(&kept->prefixes.texts, &base));
    kept->base = base;
    return NSP_OK;
}

nsp_status nsp_options_declare(nsp_options *options, nsp_text text)
{
    if (!options || (!text.bytes && text.length > 0))
        return NSP_ERR_MISUSE;
    nsp_heap heap = {0};
    nsp_task task;
    nsp_options_start_task(NULL, &heap, &task);
    const nsp_parse_settings settings = {.base = nsp_options_text_base(options)};
    nsp_tree tree;
    NSP_TRY(nsp_parse_declarations(&task, text.bytes ? text : NSP_TEXT(""), &settings, &tree));
    const nsp_status status = keep_declarations(options, &tree);
    nsp_tree_free(&tree);
    return status;
}
