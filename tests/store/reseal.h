/* Making a changed log pass for a committed one. */
#ifndef TESTS_STORE_RESEAL_H
#define TESTS_STORE_RESEAL_H

#include "index/store_format.h"

/** Seals as many whole records as follow the sections of an aligned store. */
static inline void reseal(void *store, size_t size)
{
    nsp_store_header *const header = store;
    uint64_t chain = 0;
    uint64_t at = header->length;
    while (at <= size && size - at >= sizeof(nsp_log_record) && at % NSP_LOG_ALIGNMENT == 0) {
        const nsp_log_record *const record = (void *)((char *)store + at);
        if (record->length == 0 || record->length > size - at)
            break;
        chain = nsp_hash_bytes(record, record->length, chain);
        at += record->length;
    }
    header->seal = nsp_log_seal_for(at - header->length, chain);
}

#endif
