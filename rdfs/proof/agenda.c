#include "rdfs/proof/agenda.h"

nsp_status nsp_agenda_add(nsp_heap *heap, nsp_agenda *agenda, nsp_attempt attempt, uint32_t cost)
{
    const nsp_agenda_entry entry = {(uint64_t)cost << 32 | agenda->arrivals++, attempt};
    NSP_TRY(NSP_PUSH(heap, &agenda->entries, entry));
    nsp_agenda_entry *const entries = agenda->entries.items;
    size_t at = agenda->entries.count - 1;
    for (; at > 0 && entries[(at - 1) / 2].rank > entry.rank; at = (at - 1) / 2)
        entries[at] = entries[(at - 1) / 2];
    entries[at] = entry;
    return NSP_OK;
}

bool nsp_agenda_take(nsp_agenda *agenda, nsp_attempt *attempt)
{
    if (agenda->entries.count == 0)
        return false;
    nsp_agenda_entry *const entries = agenda->entries.items;
    const size_t last = --agenda->entries.count;
    *attempt = entries[0].attempt;
    size_t at = 0;
    for (size_t child = 1; child < last; at = child, child = 2 * at + 1) {
        if (child + 1 < last && entries[child + 1].rank < entries[child].rank)
            child++;
        if (entries[last].rank <= entries[child].rank)
            break;
        entries[at] = entries[child];
    }
    entries[at] = entries[last];
    return true;
}
