/* Numbered strings, each with a number as its tag, in flat arrays. The caller hashes and compares,
 * so that an entry can stand for more than its own text. */
#ifndef NSP_INDEX_STRING_TABLE_H
#define NSP_INDEX_STRING_TABLE_H

#include <pthread.h>

#include "base/task.h"
#include "base/vector.h"

/** A zeroed table is empty. Entries are numbered from 1. */
typedef struct {
    NSP_VECTOR(char) bytes;    /* each entry is its tag as a varint, then its text */
    NSP_VECTOR(uint64_t) ends; /* entry n runs from ends[n - 1] to ends[n] */
    uint64_t *slots;           /* the high half of the hash, over the entry's number; 0 if empty */
    size_t slot_count;
    pthread_rwlock_t *guard; /* unless NULL, held for writing while an array moves */
} nsp_string_table;

typedef struct {
    uint64_t tag;
    nsp_text text;
} nsp_entry;

/** One more than the highest number. */
static inline uint32_t nsp_table_end(const nsp_string_table *table)
{
    return (uint32_t)nsp_max(table->ends.count, 1);
}

/** The tag is 0 and the text empty if there is no such entry, or it is damaged. */
static inline nsp_entry nsp_table_entry(const nsp_string_table *table, uint32_t number)
{
    if (number - 1 < nsp_table_end(table) - 1 && table->ends.items[number] <= table->bytes.count) {
        const uint64_t end = table->ends.items[number];
        uint64_t tag = 0;
        for (uint64_t at = table->ends.items[number - 1], shift = 0; at < end && shift < 64;
             shift += 7) {
            const unsigned char byte = (unsigned char)table->bytes.items[at++];
            tag |= (uint64_t)(byte & 0x7F) << shift;
            if (byte < 0x80)
                return (nsp_entry){tag, {table->bytes.items + at, (size_t)(end - at)}};
        }
    }
    return (nsp_entry){0, {"", 0}};
}

/** A walk over the entries that may have a given hash. */
typedef struct {
    uint64_t hash;
    size_t slot;
    size_t left; /* slots not yet looked at: a damaged table may have no empty one */
} nsp_probe;

static inline nsp_probe nsp_table_probe(const nsp_string_table *table, uint64_t hash)
{
    return (nsp_probe){hash, (size_t)((hash >> 32) * table->slot_count >> 32), table->slot_count};
}

/** The number of the next candidate, or 0 after the last. */
static inline uint32_t nsp_table_next(const nsp_string_table *table, nsp_probe *probe)
{
    while (probe->left > 0) {
        probe->left--;
        const uint64_t slot = __atomic_load_n(&table->slots[probe->slot], __ATOMIC_ACQUIRE);
        probe->slot = probe->slot + 1 < table->slot_count ? probe->slot + 1 : 0;
        if (slot == 0 || (slot ^ probe->hash) >> 32 == 0)
            return (uint32_t)slot;
    }
    return 0;
}

/** Whether an entry with so long a text can be added without moving an array. */
bool nsp_table_has_room(const nsp_string_table *table, size_t length);

/** Appends an entry that the table does not have. On failure the table is as it was. */
nsp_status nsp_table_add(nsp_task *task, nsp_string_table *table, uint64_t hash, nsp_entry entry,
                         uint32_t *number);

/** For a thread that holds the guard for reading while another adds entries: a table in which to
 *  probe, and to read the entries that probes give. An entry is whole before its slot shows it. */
nsp_string_table nsp_table_view(const nsp_string_table *table);

/** As nsp_dictionary_copy. On failure `copy` is empty. */
nsp_status nsp_table_copy(nsp_task *task, const nsp_string_table *table,
                          const uint32_t *new_numbers, uint32_t new_end, nsp_string_table *copy);

void nsp_table_free(nsp_string_table *table);

#endif
