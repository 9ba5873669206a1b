#include "eval/source.h"

nsp_status nsp_sift_each(nsp_source *source, nsp_candidates rows, nsp_survivors *kept)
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

nsp_status nsp_sift_by_lookups(nsp_source *source, nsp_candidates rows, nsp_survivors *kept)
{
    if (!rows.subjects)
        return nsp_sift_each(source, rows, kept);
    const nsp_id constant = source->constants.at[NSP_OBJECT];
    size_t count = 0;
    for (size_t start = 0, taken = 0; start < rows.count; start += taken) {
        nsp_bulk found;
        const nsp_ids terms = {rows.subjects + start, nsp_min(rows.count - start, NSP_BULK_TERMS)};
        NSP_TRY(source->class_->look_up(source, NSP_SUBJECT, terms, &found, &taken));
        for (size_t i = 0; i < found.count; i++) {
            const uint32_t row = kept->places[count] = (uint32_t)start + found.owners[i];
            count += nsp_ids_contain(found.slices[i], rows.objects ? rows.objects[row] : constant);
        }
    }
    kept->count = count;
    return NSP_OK;
}
