#include "index/journal.h"

#include "base/hash.h"

enum {
    CHAINS = NSP_BY_TRIPLE + 1,
    FIRST_CAPACITY = 64,
    MOST_CAPACITY = 1 << 30,
    SLOTS_AN_ENTRY = 2,
    SLOT_WORDS = CHAINS * SLOTS_AN_ENTRY / 2, /* of 64 bits, for an entry */
    FILTER_BITS_AN_ENTRY = 256,
    BITS_SET = 4, /* of those: for each end of a triple, with and without its predicate */
    LOOK_AHEAD = 8,
    MOST_FILTER_BITS = 1 << 30
};

static inline nsp_change key_of(nsp_chain chain, nsp_change change)
{
    const bool is_whole = chain == NSP_BY_TRIPLE;
    const bool is_pair = is_whole || chain == NSP_BY_PREDICATE_AND_OBJECT;
    const nsp_triple triple = change.triple;
    return (nsp_change){0,
                        change.graph,
                        {is_whole || chain == NSP_BY_SUBJECT ? triple.subject : NSP_NO_ID,
                         is_pair || chain == NSP_BY_PREDICATE ? triple.predicate : NSP_NO_ID,
                         is_pair || chain == NSP_BY_OBJECT ? triple.object : NSP_NO_ID}};
}

static inline bool is_same(nsp_change a, nsp_change b)
{
    return a.graph == b.graph && a.triple.subject == b.triple.subject &&
           a.triple.predicate == b.triple.predicate && a.triple.object == b.triple.object;
}

static inline size_t slot_count(const nsp_journal *journal)
{
    return (size_t)SLOTS_AN_ENTRY * journal->capacity;
}

static inline size_t home_of(const nsp_journal *journal, nsp_change key)
{
    const uint64_t hash =
        nsp_hash_number(nsp_hash_number(0, (uint64_t)key.graph << 32 | key.triple.predicate),
                        (uint64_t)key.triple.subject << 32 | key.triple.object);
    return (size_t)(nsp_hash_number(hash, 0) >> 32) & (slot_count(journal) - 1);
}

/* The slot of the chain's latest entry, or the empty one where that belongs. */
static inline _Atomic uint32_t *slot_of(const nsp_journal *journal, nsp_chain chain,
                                        nsp_change change, uint32_t *latest)
{
    const nsp_change key = key_of(chain, change);
    _Atomic uint32_t *const table = journal->latest + chain * slot_count(journal);
    for (size_t at = home_of(journal, key);; at = (at + 1) & (slot_count(journal) - 1)) {
        *latest = atomic_load_explicit(&table[at], memory_order_acquire);
        if (*latest == 0 || is_same(key_of(chain, journal->entries[*latest].change), key))
            return &table[at];
    }
}

uint32_t nsp_journal_find(const nsp_journal *journal, uint32_t count, nsp_chain chain,
                          nsp_change key)
{
    uint32_t number = 0;
    (void)slot_of(journal, chain, key, &number);
    while (number > count) {
        const nsp_journal_entry *const entry = &journal->entries[number];
        number = entry->links[chain].shortcut > count ? entry->links[chain].shortcut
                                                      : entry->links[chain].previous;
    }
    return number;
}

const nsp_journal_entry *nsp_journal_graph_state(const nsp_journal *journal, uint32_t count,
                                                 nsp_id graph)
{
    static const nsp_journal_entry none;
    return count > 0 ? &journal->entries[nsp_journal_find(journal, count, NSP_BY_GRAPH,
                                                          (nsp_change){.graph = graph})]
                     : &none;
}

bool nsp_journal_has_graph(const nsp_journal *journal, uint32_t count, nsp_ids frozen, nsp_id graph)
{
    const uint32_t kind = nsp_journal_graph_state(journal, count, graph)->change.kind;
    return kind != 0 ? kind != NSP_CHANGE_DROP : nsp_ids_contain(frozen, graph);
}

/* ---- Appending ----------------------------------------------------------------------------- */

/* A shortcut leads to the nearest earlier entry of a higher rank. */
static uint64_t rank_of(uint32_t number)
{
    return nsp_hash_number(nsp_hash_number(0, number), number);
}

static inline void link_entry(nsp_journal *journal, nsp_chain chain, uint32_t number,
                              uint32_t previous)
{
    nsp_journal_entry *const entries = journal->entries;
    nsp_journal_entry *const entry = &entries[number];
    uint32_t shortcut = previous;
    while (shortcut != 0 && rank_of(shortcut) < rank_of(number))
        shortcut = entries[shortcut].links[chain].shortcut;
    entry->links[chain].previous = previous;
    entry->links[chain].shortcut = shortcut;
    entry->links[chain].balance =
        (previous > entry->floor ? entries[previous].links[chain].balance : 0) +
        (entry->change.kind == NSP_CHANGE_ADD) - (entry->change.kind == NSP_CHANGE_REMOVE);
}

static inline uint32_t filter_bit(const nsp_journal *journal, nsp_change change, size_t which)
{
    const bool outgoing = which % 2 != 0;
    return (nsp_filter_key_of(change.graph, which < 2 ? NSP_NO_ID : change.triple.predicate,
                              outgoing) +
            (outgoing ? change.triple.subject : change.triple.object)) &
           journal->filter_mask;
}

static void note_triple(nsp_journal *journal, nsp_change change)
{
    for (size_t which = 0; which < BITS_SET; which++) {
        const uint32_t bit = filter_bit(journal, change, which);
        nsp_filter_word *const word = &journal->filter[bit / 64];
        atomic_store_explicit(
            word, atomic_load_explicit(word, memory_order_relaxed) | (uint64_t)1 << bit % 64,
            memory_order_relaxed);
    }
}

/* It must be inlined: gcc drops a call that only prefetches. */
NSP_SPECIALISED void expect(const nsp_journal *journal, nsp_change change)
{
    const uint64_t *const filter = journal->tables;
    const uint32_t *const slots = (const void *)(filter + journal->filter_mask / 64 + 1);
    for (nsp_chain chain = NSP_BY_SUBJECT; chain <= NSP_BY_TRIPLE; chain++)
        __builtin_prefetch(
            &slots[chain * slot_count(journal) + home_of(journal, key_of(chain, change))]);
    for (size_t which = 0; which < BITS_SET; which++)
        __builtin_prefetch(&filter[filter_bit(journal, change, which) / 64]);
}

static void append(nsp_journal *journal, nsp_change change)
{
    const uint32_t number = ++journal->count;
    const size_t chains = nsp_change_has_triple(change) ? CHAINS : NSP_BY_GRAPH + 1;
    _Atomic uint32_t *slots[CHAINS] = {0};
    uint32_t previous[CHAINS] = {0};
    for (size_t chain = 0; chain < chains; chain++)
        slots[chain] = slot_of(journal, (nsp_chain)chain, change, &previous[chain]);

    const nsp_journal_entry *const before = &journal->entries[previous[NSP_BY_GRAPH]];
    nsp_journal_entry *const entry = &journal->entries[number];
    const bool clears = nsp_change_empties_graph(change);
    const bool is_new_predicate = chains == CHAINS && previous[NSP_BY_PREDICATE] <= before->floor;
    *entry = (nsp_journal_entry){
        .change = change,
        .floor = clears ? number : before->floor,
        .new_predicate = is_new_predicate ? number : before->new_predicate,
        .new_graph = previous[NSP_BY_GRAPH] == 0 ? number : entry[-1].new_graph,
        .reducedness = change.kind == NSP_CHANGE_ADD            ? NSP_NOT_REDUCED
                       : change.kind == NSP_CHANGE_MARK_REDUCED ? NSP_REDUCED
                                                                : before->reducedness};
    for (size_t chain = 0; chain < nsp_min(chains, NSP_BY_TRIPLE); chain++)
        link_entry(journal, (nsp_chain)chain, number, previous[chain]);
    if (chains == CHAINS)
        note_triple(journal, change);
    for (size_t chain = 0; chain < chains; chain++)
        atomic_store_explicit(slots[chain], number, memory_order_release);
}

void nsp_journal_append(nsp_journal *journal, const nsp_change *changes, size_t left)
{
    if (left > LOOK_AHEAD)
        expect(journal, changes[LOOK_AHEAD]);
    append(journal, changes[0]);
}

/* ---- Making and unmaking ------------------------------------------------------------------- */

static nsp_status fill(nsp_task *task, nsp_journal *journal, const nsp_journal *old, uint32_t count)
{
    const size_t capacity = journal->capacity;
    const size_t bits =
        nsp_min(capacity, MOST_FILTER_BITS / FILTER_BITS_AN_ENTRY) * FILTER_BITS_AN_ENTRY;
    journal->entries = nsp_allocate(task->heap, capacity + 1, sizeof *journal->entries);
    journal->tables = nsp_allocate_cleared(task->heap, bits / 64 + capacity * SLOT_WORDS,
                                           sizeof *journal->filter);
    if (!journal->entries || !journal->tables)
        return NSP_ERR_NO_MEMORY;
    journal->filter = journal->tables;
    journal->filter_mask = (uint32_t)(bits - 1);
    journal->latest = (void *)((uint64_t *)journal->tables + bits / 64);
    journal->entries[0] = (nsp_journal_entry){0};
    for (uint32_t number = 1; number <= count; number++) {
        if (count - number >= LOOK_AHEAD)
            expect(journal, old->entries[number + LOOK_AHEAD].change);
        append(journal, old->entries[number].change);
        NSP_TRY(nsp_task_spend(task, 1));
    }
    return NSP_OK;
}

nsp_status nsp_journal_make_room(nsp_task *task, nsp_journal **journal, uint32_t count,
                                 size_t extra)
{
    if (*journal && (*journal)->count == count && extra <= (*journal)->capacity - count)
        return NSP_OK;
    if (extra > MOST_CAPACITY - count)
        return nsp_fail(task, NSP_ERR_LIMIT, "more than %d changes wait to be merged",
                        MOST_CAPACITY);
    nsp_journal *const made = nsp_allocate_zeroed(task->heap, 1, sizeof *made);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->holders = 1;
    for (made->capacity = FIRST_CAPACITY; made->capacity < count + extra;)
        made->capacity *= 2;
    const nsp_status status = fill(task, made, *journal, *journal ? count : 0);
    nsp_journal_release(status == NSP_OK ? *journal : made);
    if (status == NSP_OK)
        *journal = made;
    return status;
}

nsp_journal *nsp_journal_hold(nsp_journal *journal)
{
    if (journal)
        journal->holders++;
    return journal;
}

void nsp_journal_release(nsp_journal *journal)
{
    if (!journal || --journal->holders > 0)
        return;
    nsp_release(journal->entries);
    nsp_release(journal->tables);
    nsp_release(journal);
}
