#include "eval/source.h"

nsp_status nsp_sift_each(nsp_source *source, nsp_candidates rows, nsp_kept_rows *kept)
{
    for (size_t row = 0; row < rows.count; row++) {
        nsp_matches one = {.capacity = 1};
        NSP_TRY(source->class_->open(source, nsp_candidate_at(source, rows, row)));
        NSP_TRY(source->class_->fill(source, &one));
        kept->places[kept->count] = (uint32_t)row;
        kept->count += one.count;
    }
    return NSP_OK;
}
