#include "index/store_format.h"

enum { CHECKSUM_PIECE = 1 << 20 };

nsp_status nsp_section_checksum(nsp_task *task, const void *bytes, size_t length,
                                uint64_t *checksum)
{
    *checksum = 0;
    for (size_t done = 0; done < length; done += CHECKSUM_PIECE) {
        NSP_TRY(nsp_task_poll(task));
        const size_t piece = nsp_min(length - done, CHECKSUM_PIECE);
        *checksum = nsp_hash_bytes((const char *)bytes + done, piece, *checksum);
        if (task->progress.phase == NSP_PHASE_VERIFYING)
            task->progress.done += piece;
    }
    return NSP_OK;
}

nsp_status nsp_store_check_host(nsp_task *task)
{
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        return NSP_OK;
    return nsp_fail(task, NSP_ERR_UNSUPPORTED, "stores need a little-endian processor");
}
