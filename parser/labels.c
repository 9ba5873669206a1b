#include "parser/labels.h"

#include "parser/state.h"

/* The use of `label`, or NULL with `*slot` free to take. */
static nsp_blank_use *find(const nsp_blank_table *labels, nsp_blank_site site, nsp_text label,
                           uint64_t *slot)
{
    for (*slot = nsp_hash_bytes(label.bytes, label.length, site);;
         *slot = nsp_map_next_key(*slot)) {
        const uint32_t at = nsp_map_get(&labels->by_label, *slot);
        if (at == NSP_MAP_ABSENT)
            return NULL;
        nsp_blank_use *const use = &labels->uses.items[at];
        if (use->site == site && nsp_text_equal(use->label, label))
            return use;
    }
}

nsp_status nsp_number_blank(nsp_parser *p, nsp_blank_site site, nsp_text label, size_t *number)
{
    nsp_blank_table *const labels = &p->labels;
    uint64_t slot = 0;
    nsp_blank_use *const earlier = find(labels, site, label, &slot);
    if (earlier && earlier->operation == labels->operation) {
        *number = earlier->number;
        return NSP_OK;
    }
    if (earlier && site != NSP_IN_TEMPLATE)
        return nsp_refuse(p, p->token.offset, "the blank node %.*s is used in an earlier %s; %s",
                          NSP_QUOTED(label), site == NSP_IN_DATA ? "INSERT DATA" : "WHERE clause",
                          site == NSP_IN_DATA ? "join the two, or choose another label"
                                              : "choose another label");
    *number = site == NSP_IN_PATTERN ? 0 : labels->node_count++;
    const nsp_blank_use use = {label, site, labels->operation, *number};
    if (earlier)
        *earlier = use;
    if (earlier || label.length == 0)
        return NSP_OK;
    NSP_TRY(NSP_PUSH(p->task->heap, &labels->uses, use));
    return nsp_map_put(p->task->heap, &labels->by_label, slot, labels->uses.count - 1);
}

void nsp_blank_table_free(nsp_blank_table *labels)
{
    NSP_VECTOR_FREE(&labels->uses);
    nsp_map_free(&labels->by_label);
}
