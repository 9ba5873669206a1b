/* The options that concern updates alone. */
#include <string.h>

#include "api/options.h"

nsp_status nsp_semantics_named(const char *name, nsp_semantics *semantics)
{
    static const char *const names[] = {[NSP_SEMANTICS_STORED] = "stored",
                                        [NSP_SEMANTICS_KEEP_EFFECTS] = "keep-effects",
                                        [NSP_SEMANTICS_EFFECTS] = "effects",
                                        [NSP_SEMANTICS_CAUSES] = "causes",
                                        [NSP_SEMANTICS_REDUCED] = "reduced",
                                        [NSP_SEMANTICS_REDUCED_CAUSES] = "reduced-causes",
                                        [NSP_SEMANTICS_CONSERVATIVE] = "conservative",
                                        [NSP_SEMANTICS_AGGRESSIVE] = "aggressive"};
    if (!name || !semantics)
        return NSP_ERR_MISUSE;
    for (nsp_semantics known = NSP_SEMANTICS_STORED; known < NSP_COUNT_OF(names); known++) {
        if (strcmp(name, names[known]) == 0) {
            *semantics = known;
            return NSP_OK;
        }
    }
    return NSP_ERR_NOT_FOUND;
}

nsp_status nsp_options_set_semantics(nsp_options *options, nsp_semantics semantics)
{
    if (!options || (unsigned)semantics > NSP_SEMANTICS_AGGRESSIVE)
        return NSP_ERR_MISUSE;
    options->semantics = semantics;
    return NSP_OK;
}

nsp_status nsp_options_set_cut(nsp_options *options, nsp_cut cut)
{
    if (!options || (unsigned)cut > NSP_CUT_IN)
        return NSP_ERR_MISUSE;
    options->cut = cut;
    return NSP_OK;
}

nsp_status nsp_options_set_dry_run(nsp_options *options, bool enabled)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->dry_run = enabled;
    return NSP_OK;
}

nsp_status nsp_options_set_load_files(nsp_options *options, bool enabled)
{
    if (!options)
        return NSP_ERR_MISUSE;
    options->load_files = enabled;
    return NSP_OK;
}
