#include "index/store.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/utf8.h"
#include "index/store_format.h"

typedef struct {
    nsp_task *task;
    nsp_place place;
    int descriptor;
    nsp_store_position position;
    nsp_snapshot *snapshot;
    const nsp_section *by_kind[NSP_SECTION_KINDS + 1];
} opener;

static nsp_status damaged(const opener *o, const char *what)
{
    return nsp_fail_at(o->task, NSP_ERR_DAMAGED, &o->place, "the store is damaged: %s", what);
}

/* Without O_NONBLOCK, opening a named pipe would wait for its writer. */
static int open_to_read(const char *path)
{
    return open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

static bool has_magic(int descriptor)
{
    char start[sizeof NSP_STORE_MAGIC - 1];
    return pread(descriptor, start, sizeof start, 0) == (ssize_t)sizeof start &&
           memcmp(start, NSP_STORE_MAGIC, sizeof start) == 0;
}

bool nsp_is_store(const char *path)
{
    struct stat about;
    const int descriptor =
        stat(path, &about) == 0 && S_ISREG(about.st_mode) ? open_to_read(path) : -1;
    const bool is_store = descriptor >= 0 && has_magic(descriptor);
    if (descriptor >= 0)
        (void)close(descriptor);
    return is_store;
}

static nsp_status map(opener *o)
{
    const int descriptor = o->descriptor = open_to_read(o->place.source);
    if (descriptor < 0)
        return nsp_fail_on_file(o->task, NSP_ERR_NOT_FOUND, o->place.source, "open", errno);
    struct stat about;
    if (fstat(descriptor, &about) != 0)
        return nsp_fail_on_file(o->task, NSP_ERR_IO, o->place.source, "read", errno);
    if (!S_ISREG(about.st_mode) || !has_magic(descriptor))
        return nsp_fail_at(o->task, NSP_ERR_DAMAGED, &o->place, "this is not a store");
    const size_t size = (size_t)about.st_size;
    if ((off_t)size != about.st_size)
        return NSP_ERR_NO_MEMORY;
    void *const bytes = mmap(NULL, size, PROT_READ, MAP_SHARED, descriptor, 0);
    if (bytes == MAP_FAILED)
        return errno == ENOMEM
                   ? NSP_ERR_NO_MEMORY
                   : nsp_fail_on_file(o->task, NSP_ERR_IO, o->place.source, "map", errno);
    o->position = (nsp_store_position){.device = about.st_dev, .inode = about.st_ino};
    o->snapshot->mapping = bytes;
    o->snapshot->mapping_size = size;
    return NSP_OK;
}

/* ---- The header ---------------------------------------------------------------------------- */

static nsp_status check_header(const opener *o)
{
    const nsp_store_header *const header = o->snapshot->mapping;
    const size_t size = o->snapshot->mapping_size;
    if (size < sizeof *header)
        return damaged(o, "it is cut short");
    if (header->version > NSP_STORE_VERSION)
        return nsp_fail_at(o->task, NSP_ERR_UNSUPPORTED, &o->place,
                           "the store has format version %" PRIu32
                           ", which needs a newer nsparql; this one reads up to version %d",
                           header->version, NSP_STORE_VERSION);
    if (header->section_count > (size - sizeof *header) / sizeof(nsp_section))
        return damaged(o, "it is cut short");
    if (header->version == 0 || header->checksum != nsp_header_checksum(header))
        return damaged(o, "its header has changed");
    return header->length > size ? damaged(o, "it is cut short") : NSP_OK;
}

static nsp_status find_sections(opener *o)
{
    const nsp_store_header *const header = o->snapshot->mapping;
    uint64_t end = nsp_store_align(sizeof *header + header->section_count * sizeof(nsp_section));
    for (size_t i = 0; i < header->section_count; i++) {
        const nsp_section *const section = &nsp_sections_of(header)[i];
        if (section->offset != end || end > header->length ||
            section->length > header->length - end)
            return damaged(o, "a section is out of place");
        end += nsp_store_align(section->length);
        if (section->kind >= NSP_FIRST_OPTIONAL_SECTION)
            continue;
        if (section->kind > NSP_SECTION_KINDS || section->encoding != NSP_ENCODING_PLAIN)
            return nsp_fail_at(o->task, NSP_ERR_UNSUPPORTED, &o->place,
                               "the store has a section of kind %" PRIu32 " in encoding %" PRIu32
                               ", which needs a newer nsparql",
                               section->kind, section->encoding);
        o->by_kind[section->kind] = section;
    }
    bool complete = end == header->length;
    for (size_t kind = 1; kind <= NSP_SECTION_KINDS; kind++)
        complete &= o->by_kind[kind] != NULL;
    return complete ? NSP_OK : damaged(o, "a section is missing");
}

/* ---- The sections -------------------------------------------------------------------------- */

static void *view(const opener *o, size_t kind, size_t item_size, size_t *count)
{
    *count = (size_t)o->by_kind[kind]->length / item_size;
    return (char *)o->snapshot->mapping + o->by_kind[kind]->offset;
}

#define VIEW(o, kind, vector)                                                                      \
    ((vector).items = view(o, kind, sizeof *(vector).items, &(vector).count))

static bool view_table(const opener *o, size_t first_kind, nsp_string_table *table)
{
    VIEW(o, first_kind, table->bytes);
    VIEW(o, first_kind + 1, table->ends);
    table->slots = view(o, first_kind + 2, sizeof *table->slots, &table->slot_count);
    return table->ends.count <= NSP_MAX_TERMS && table->slot_count > table->ends.count;
}

static nsp_status read_prefixes(const opener *o)
{
    size_t length = 0;
    const char *at = view(o, NSP_SECTION_PREFIXES, 1, &length);
    const char *const end = at + length;
    while (at < end) {
        nsp_text parts[2];
        for (size_t i = 0; i < 2; i++) {
            parts[i] = (nsp_text){at, strnlen(at, (size_t)(end - at))};
            at += parts[i].length;
            if (at++ == end || nsp_utf8_valid_length(parts[i]) < parts[i].length)
                return damaged(o, "its prefixes are malformed");
        }
        NSP_TRY(nsp_prefixes_add(&o->snapshot->prefixes, parts[0], parts[1]));
    }
    return NSP_OK;
}

static nsp_status view_sections(const opener *o)
{
    nsp_snapshot *const snapshot = o->snapshot;
    const nsp_store_header *const header = snapshot->mapping;
    nsp_dictionary *const dictionary = &snapshot->dictionary;
    VIEW(o, NSP_SECTION_GRAPH_NAMES, snapshot->names);
    VIEW(o, NSP_SECTION_GRAPH_OFFSETS, snapshot->offsets);
    VIEW(o, NSP_SECTION_GRAPH_IMAGES, snapshot->image);
    if (!view_table(o, NSP_SECTION_AFFIX_TEXT, &dictionary->affixes) ||
        !view_table(o, NSP_SECTION_TERM_TEXT, &dictionary->terms) ||
        header->first_literal < NSP_FIRST_FREE_ID ||
        header->first_literal > nsp_dictionary_end(dictionary) || snapshot->names.count == 0 ||
        snapshot->names.count != snapshot->offsets.count ||
        snapshot->image.count < NSP_SLICE_PADDING)
        return damaged(o, "its sections do not fit together");
    snapshot->image.count -= NSP_SLICE_PADDING;
    snapshot->triple_count = header->triple_count;
    dictionary->first_literal = header->first_literal;
    dictionary->is_mapped = true;
    return read_prefixes(o);
}

static nsp_status open_store(opener *o)
{
    NSP_TRY(nsp_store_check_host(o->task));
    NSP_TRY(nsp_snapshot_new(o->task->heap, &o->snapshot));
    nsp_text path = {o->place.source, strlen(o->place.source)};
    NSP_TRY(nsp_arena_keep_text(&o->snapshot->prefixes.texts, &path));
    o->snapshot->path = path.bytes;
    NSP_TRY(map(o));
    NSP_TRY(check_header(o));
    NSP_TRY(find_sections(o));
    NSP_TRY(view_sections(o));
    return nsp_log_replay(o->task, o->descriptor, &o->snapshot, &o->position);
}

nsp_status nsp_store_open(nsp_task *task, const char *path, nsp_snapshot **snapshot,
                          nsp_store_position *position)
{
    opener o = {.task = task, .place.source = path, .descriptor = -1};
    const nsp_status status = open_store(&o);
    if (o.descriptor >= 0)
        (void)close(o.descriptor);
    if (status != NSP_OK) {
        nsp_snapshot_release(o.snapshot);
        return status;
    }
    *snapshot = o.snapshot;
    if (position)
        *position = o.position;
    return NSP_OK;
}

nsp_status nsp_store_catch_up(nsp_task *task, const char *path, nsp_snapshot **snapshot,
                              nsp_store_position *position)
{
    struct stat about;
    const int descriptor = *snapshot && position->inode != 0 ? open_to_read(path) : -1;
    const bool is_same_file =
        descriptor >= 0 && fstat(descriptor, &about) == 0 && nsp_position_is_in(position, &about);
    nsp_status status =
        is_same_file ? nsp_log_replay(task, descriptor, snapshot, position) : NSP_ERR_DAMAGED;
    if (descriptor >= 0)
        (void)close(descriptor);
    if (status != NSP_ERR_DAMAGED)
        return status;
    /* A log that does not go on from where it was may have had a failed commit taken back. */
    nsp_error_clear(&task->error);
    nsp_snapshot *const before = *snapshot;
    status = nsp_store_open(task, path, snapshot, position);
    if (status == NSP_OK)
        nsp_snapshot_release(before);
    return status;
}

nsp_status nsp_store_check_end(nsp_task *task, const nsp_snapshot *snapshot,
                               const nsp_store_position *position)
{
    const opener o = {.task = task, .place.source = snapshot->path};
    const int descriptor = open_to_read(snapshot->path);
    if (descriptor < 0)
        return nsp_fail_on_file(task, NSP_ERR_NOT_FOUND, snapshot->path, "open", errno);
    const uint64_t end =
        ((const nsp_store_header *)snapshot->mapping)->length + nsp_log_length(position->seal);
    nsp_log_record start = {0}; /* any part of it may be missing, or still zeros */
    struct stat about;
    const bool is_read = fstat(descriptor, &about) == 0 &&
                         (!nsp_position_is_in(position, &about) ||
                          pread(descriptor, &start, sizeof start, (off_t)end) >= 0);
    const int error = errno;
    (void)close(descriptor);
    if (!is_read)
        return nsp_fail_on_file(task, NSP_ERR_IO, snapshot->path, "read", error);
    return start.length % NSP_LOG_ALIGNMENT == 0 && start.kind <= NSP_RECORD_CHANGES &&
                   start.zero == 0
               ? NSP_OK
               : damaged(&o, "it goes on past its end");
}
