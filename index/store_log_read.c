#include <errno.h>
#include <sys/stat.h>
#include <time.h>

#include "base/file.h"
#include "base/text.h"
#include "base/utf8.h"
#include "index/editor.h"
#include "index/store_log.h"

/* A seal that is being written can be read half old and half new. */
enum { ATTEMPTS = 4, PAUSE_NANOSECONDS = 1000 * 1000 };

typedef struct {
    nsp_task *task;
    int descriptor;
    const nsp_snapshot *start;
    nsp_store_position position;
    char *bytes; /* the records that are new */
    size_t length, changes;
    nsp_editor *editor;
} replayer;

static nsp_status damaged(const replayer *r, const char *what)
{
    return nsp_fail_at(r->task, NSP_ERR_DAMAGED, &(nsp_place){.source = r->start->path},
                       "the store is damaged: its log of changes %s", what);
}

/* Other processes write it. */
static nsp_log_seal read_seal(const nsp_snapshot *snapshot)
{
    const nsp_log_seal *const seal = &((const nsp_store_header *)snapshot->mapping)->seal;
    return (nsp_log_seal){__atomic_load_n(&seal->length, __ATOMIC_ACQUIRE),
                          __atomic_load_n(&seal->checksum, __ATOMIC_ACQUIRE)};
}

bool nsp_store_has_moved(const nsp_snapshot *snapshot, const nsp_store_position *position)
{
    if (!snapshot || !snapshot->mapping || position->inode == 0)
        return true;
    const nsp_log_seal seal = read_seal(snapshot);
    return seal.length != position->seal.length || seal.checksum != position->seal.checksum ||
           (seal.length & NSP_LOG_NOTICE) != 0;
}

/* ---- Finding the records ------------------------------------------------------------------- */

static nsp_status fetch(replayer *r, nsp_log_seal seal, const char **fault)
{
    const nsp_store_header *const header = r->start->mapping;
    const uint64_t done = nsp_log_length(r->position.seal);
    struct stat about;
    if (fstat(r->descriptor, &about) != 0)
        return nsp_fail_on_file(r->task, NSP_ERR_IO, r->start->path, "read", errno);
    if (nsp_log_length(seal) < done ||
        header->length + nsp_log_length(seal) > (uint64_t)about.st_size) {
        *fault = "is cut short";
        return NSP_OK;
    }
    r->length = (size_t)(nsp_log_length(seal) - done);
    nsp_release(r->bytes);
    r->bytes = nsp_allocate(r->task->heap, r->length, 1);
    if (!r->bytes || r->length != nsp_log_length(seal) - done)
        return NSP_ERR_NO_MEMORY;
    const int error = nsp_file_read_at(r->descriptor, r->bytes, r->length, header->length + done);
    /* A commit that fails is taken back, and its record may be gone by now. */
    if (error != 0 && read_seal(r->start).checksum == seal.checksum)
        return nsp_fail_on_file(r->task, NSP_ERR_IO, r->start->path, "read", error);
    *fault = error != 0 ? "is cut short" : NULL;
    return NSP_OK;
}

static const nsp_log_record *record_at(const replayer *r, size_t at)
{
    return (const void *)(r->bytes + at);
}

static bool is_sealed_by(replayer *r, nsp_log_seal seal)
{
    uint64_t chain = r->position.chain;
    r->changes = 0;
    for (size_t at = 0; at < r->length; at += (size_t)record_at(r, at)->length) {
        const nsp_log_record *const record = record_at(r, at);
        if (r->length - at < sizeof *record || record->length > r->length - at ||
            record->length % NSP_LOG_ALIGNMENT != 0 ||
            record->length < sizeof *record + (uint64_t)record->change_count * sizeof(nsp_change))
            return false;
        chain = nsp_hash_bytes(record, (size_t)record->length, chain);
        r->changes += record->change_count;
    }
    if (nsp_log_seal_for(seal.length, chain).checksum != seal.checksum)
        return false;
    r->position.seal = seal;
    r->position.chain = chain;
    return true;
}

static nsp_status find_records(replayer *r)
{
    const char *fault = NULL;
    for (size_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (attempt > 1)
            (void)nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
        const nsp_log_seal seal = read_seal(r->start);
        fault = NULL;
        NSP_TRY(fetch(r, seal, &fault));
        if (!fault && is_sealed_by(r, seal))
            return NSP_OK;
    }
    return damaged(r, fault ? fault : "has changed");
}

/* ---- Replaying them ------------------------------------------------------------------------ */

static bool take_term(nsp_text *rest, nsp_term *term)
{
    nsp_log_term head;
    if (rest->length < sizeof head)
        return false;
    memcpy(&head, rest->bytes, sizeof head);
    *rest = nsp_text_slice(*rest, sizeof head, rest->length);
    *term = (nsp_term){.kind = head.kind <= NSP_LITERAL ? (nsp_term_kind)head.kind : NSP_UNBOUND};
    nsp_text *const texts[] = {&term->value, &term->datatype, &term->language};
    for (size_t i = 0; i < NSP_COUNT_OF(texts); i++) {
        if (head.lengths[i] > rest->length)
            return false;
        *texts[i] = nsp_text_slice(*rest, 0, head.lengths[i]);
        *rest = nsp_text_slice(*rest, head.lengths[i], rest->length);
        if (nsp_utf8_valid_length(*texts[i]) != texts[i]->length)
            return false;
    }
    return term->kind == NSP_LITERAL ||
           (term->kind != NSP_UNBOUND && term->datatype.length + term->language.length == 0);
}

static bool is_padding(nsp_text rest)
{
    static const char zeros[NSP_LOG_ALIGNMENT];
    return rest.length < sizeof zeros && memcmp(rest.bytes, zeros, rest.length) == 0;
}

static bool is_sound(nsp_change change, nsp_id end)
{
    const nsp_triple triple = change.triple;
    const bool has_terms = triple.subject - 1 < end - 1 && triple.predicate - 1 < end - 1 &&
                           triple.object - 1 < end - 1;
    return change.kind >= NSP_CHANGE_ADD && change.kind <= NSP_CHANGE_MARK_REDUCED &&
           change.graph < end &&
           (nsp_change_has_triple(change)
                ? has_terms
                : (triple.subject | triple.predicate | triple.object) == 0) &&
           (change.kind != NSP_CHANGE_DROP || change.graph != NSP_NO_ID);
}

static nsp_status replay_record(const replayer *r, const nsp_log_record *record)
{
    if (record->kind != NSP_RECORD_CHANGES)
        return nsp_fail_at(r->task, NSP_ERR_UNSUPPORTED, &(nsp_place){.source = r->start->path},
                           "the store has a record of kind %u, which needs a newer nsparql",
                           (unsigned)record->kind);
    const nsp_dictionary *const dictionary = nsp_editor_dictionary(r->editor);
    const nsp_change *const changes = (const void *)(record + 1);
    nsp_text rest = {(const char *)(changes + record->change_count),
                     (size_t)record->length - sizeof *record -
                         record->change_count * sizeof *changes};
    for (uint32_t i = 0; i < record->term_count; i++) {
        const nsp_id expected = nsp_dictionary_end(dictionary);
        nsp_term term;
        nsp_id id = NSP_NO_ID;
        if (take_term(&rest, &term))
            NSP_TRY(nsp_editor_append_term(r->editor, &term, &id));
        if (id != expected)
            return damaged(r, "has a malformed term");
    }
    if (record->zero != 0 || !is_padding(rest))
        return damaged(r, "is malformed");
    for (uint32_t i = 0; i < record->change_count; i++) {
        if (!is_sound(changes[i], nsp_dictionary_end(dictionary)))
            return damaged(r, "is malformed");
    }
    NSP_TRY(nsp_editor_append(r->editor, changes, record->change_count));
    return nsp_task_spend(r->task, (size_t)record->term_count + record->change_count);
}

static nsp_status replay(replayer *r, nsp_snapshot **snapshot)
{
    NSP_TRY(find_records(r));
    if (r->length == 0)
        return NSP_OK;
    NSP_TRY(nsp_editor_new(r->task, *snapshot, &r->editor));
    NSP_TRY(nsp_editor_reserve(r->editor, r->changes));
    for (size_t at = 0; at < r->length; at += (size_t)record_at(r, at)->length)
        NSP_TRY(replay_record(r, record_at(r, at)));
    nsp_snapshot *const before = *snapshot;
    NSP_TRY(nsp_editor_snapshot(r->editor, snapshot));
    nsp_snapshot_release(before);
    return NSP_OK;
}

nsp_status nsp_log_replay(nsp_task *task, int descriptor, nsp_snapshot **snapshot,
                          nsp_store_position *position)
{
    replayer r = {task, descriptor, *snapshot, .position = *position};
    const nsp_status status = replay(&r, snapshot);
    if (status == NSP_OK)
        *position = r.position;
    nsp_editor_free(r.editor);
    nsp_release(r.bytes);
    return status;
}
