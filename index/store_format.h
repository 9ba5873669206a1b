/* The header of a store, as it lies in the file. Released versions of it can never change. */
#ifndef NSP_INDEX_STORE_FORMAT_H
#define NSP_INDEX_STORE_FORMAT_H

#include <assert.h>

#include "base/hash.h"
#include "base/task.h"

enum { NSP_STORE_VERSION = 1, NSP_STORE_ALIGNMENT = 64 };

typedef enum {
    NSP_SECTION_AFFIX_TEXT = 1,
    NSP_SECTION_AFFIX_ENDS,
    NSP_SECTION_AFFIX_SLOTS,
    NSP_SECTION_TERM_TEXT,
    NSP_SECTION_TERM_ENDS,
    NSP_SECTION_TERM_SLOTS,
    NSP_SECTION_GRAPH_NAMES,
    NSP_SECTION_GRAPH_OFFSETS,
    NSP_SECTION_GRAPH_IMAGES,
    NSP_SECTION_PREFIXES,
    NSP_SECTION_KINDS = NSP_SECTION_PREFIXES,
    /* From here on, sections hold what can be worked out from the others, and may be ignored. */
    NSP_FIRST_OPTIONAL_SECTION = 0x10000
} nsp_section_kind;

enum { NSP_ENCODING_PLAIN = 1 };

typedef struct {
    uint32_t kind, encoding;
    uint64_t offset, length;
    uint64_t checksum; /* of `length` bytes; zeros follow, up to the next section */
} nsp_section;

/** How much of the log, which follows the sections, has been committed. An empty log has zeros. */
typedef struct {
    uint64_t length; /* and NSP_LOG_NOTICE, if another file may have taken this one's place */
    uint64_t checksum;
} nsp_log_seal;

#define NSP_LOG_NOTICE ((uint64_t)1 << 63)

static inline uint64_t nsp_log_length(nsp_log_seal seal)
{
    return seal.length & ~NSP_LOG_NOTICE;
}

/** `chain` starts as 0, and becomes the hash of each record in turn, with itself as the seed. */
static inline nsp_log_seal nsp_log_seal_for(uint64_t length, uint64_t chain)
{
    return (nsp_log_seal){length, chain ^ length * 0x9E3779B97F4A7C15U};
}

enum { NSP_RECORD_CHANGES = 1, NSP_LOG_ALIGNMENT = 8 };

/** Its changes follow it, and then its terms. */
typedef struct {
    uint64_t length; /* of all that, with zeros up to the alignment */
    uint32_t kind, change_count, term_count, zero;
} nsp_log_record;

/** Its value, datatype and language follow it. */
typedef struct {
    uint32_t kind, lengths[3];
} nsp_log_term;

/** The sections' entries follow it. */
typedef struct {
    char magic[8];
    uint32_t version, section_count;
    uint64_t checksum; /* of the rest of the header but the seal, and of the entries */
    uint64_t length;   /* of the file up to its log */
    uint64_t triple_count;
    uint32_t first_literal;
    uint32_t zero;
    nsp_log_seal seal; /* the only bytes that are ever written again */
} nsp_store_header;

static_assert(sizeof(nsp_section) == 32 && sizeof(nsp_store_header) == 64, "no padding");

static inline const nsp_section *nsp_sections_of(const nsp_store_header *header)
{
    return (const void *)(header + 1);
}

static inline uint64_t nsp_header_checksum(const nsp_store_header *header)
{
    const size_t skipped = offsetof(nsp_store_header, length);
    return nsp_hash_bytes(nsp_sections_of(header), header->section_count * sizeof(nsp_section),
                          nsp_hash_bytes((const char *)header + skipped,
                                         offsetof(nsp_store_header, seal) - skipped, 0));
}

static inline uint64_t nsp_store_align(uint64_t offset)
{
    return (offset + NSP_STORE_ALIGNMENT - 1) / NSP_STORE_ALIGNMENT * NSP_STORE_ALIGNMENT;
}

/** A section's checksum. It is taken in pieces, between which the task is polled. */
nsp_status nsp_section_checksum(nsp_task *task, const void *bytes, size_t length,
                                uint64_t *checksum);

/** The file is used as it lies, which a big-endian host cannot do. */
nsp_status nsp_store_check_host(nsp_task *task);

#endif
