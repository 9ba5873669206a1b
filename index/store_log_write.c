#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "index/store_log.h"

typedef struct {
    nsp_task *task;
    const char *path;
    int descriptor;
    uint64_t size;
} log_file;

static nsp_status failed(const log_file *file, int error)
{
    return error == 0 ? NSP_OK
                      : nsp_fail_on_file(file->task, NSP_ERR_IO, file->path, "write", error);
}

/* The caller closes the descriptor, if there is one. */
static nsp_status open_log(log_file *file, const nsp_store_position *position)
{
    struct stat about;
    file->descriptor = open(file->path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    if (file->descriptor < 0 || fstat(file->descriptor, &about) != 0)
        return failed(file, errno != 0 ? errno : EIO);
    if (!nsp_position_is_in(position, &about))
        return nsp_fail_at(file->task, NSP_ERR_IO, &(nsp_place){.source = file->path},
                           "another file has taken the store's place");
    file->size = (uint64_t)about.st_size;
    return NSP_OK;
}

static int write_seal(const log_file *file, nsp_log_seal seal)
{
    return nsp_file_write_at(file->descriptor, &seal, sizeof seal,
                             offsetof(nsp_store_header, seal));
}

static int sync_log(const log_file *file)
{
    return fdatasync(file->descriptor) == 0 ? 0 : errno;
}

static nsp_status add_terms(const nsp_snapshot *after, nsp_id first, nsp_buffer *out)
{
    nsp_buffer scratch = {.heap = out->heap};
    nsp_status status = NSP_OK;
    for (nsp_id id = first; id < nsp_dictionary_end(&after->dictionary) && status == NSP_OK; id++) {
        nsp_term term = {0};
        status = nsp_dictionary_get(&after->dictionary, id, &scratch, &term);
        const nsp_log_term head = {term.kind,
                                   {(uint32_t)term.value.length, (uint32_t)term.datatype.length,
                                    (uint32_t)term.language.length}};
        if (term.value.length + term.datatype.length + term.language.length > UINT32_MAX)
            status = NSP_ERR_NO_MEMORY;
        nsp_buffer_add(out, (nsp_text){(const char *)&head, sizeof head});
        nsp_buffer_add(out, term.value);
        nsp_buffer_add(out, term.datatype);
        nsp_buffer_add(out, term.language);
    }
    nsp_buffer_free(&scratch);
    return status;
}

static nsp_status make_record(const nsp_snapshot *before, const nsp_snapshot *after,
                              nsp_buffer *out)
{
    const nsp_id first_term = nsp_dictionary_end(&before->dictionary);
    nsp_log_record record = {.kind = NSP_RECORD_CHANGES,
                             .change_count =
                                 nsp_snapshot_changes(after) - nsp_snapshot_changes(before),
                             .term_count = nsp_dictionary_end(&after->dictionary) - first_term};
    nsp_buffer_add(out, (nsp_text){(const char *)&record, sizeof record});
    for (uint32_t done = nsp_snapshot_changes(before); done < nsp_snapshot_changes(after); done++) {
        const nsp_change change = nsp_snapshot_change(after, done);
        nsp_buffer_add(out, (nsp_text){(const char *)&change, sizeof change});
    }
    NSP_TRY(add_terms(after, first_term, out));
    while (out->status == NSP_OK && out->length % NSP_LOG_ALIGNMENT != 0)
        nsp_buffer_add_byte(out, '\0');
    NSP_TRY(out->status);
    record.length = out->length;
    memcpy(out->bytes, &record, sizeof record);
    return NSP_OK;
}

/* The bytes do not count yet, but are on the disk. */
static nsp_status write_record(const log_file *file, uint64_t end, nsp_text record)
{
    /* What another writer left. If it took a seal back, the disk may still have that. */
    if (file->size > end) {
        NSP_TRY(failed(file, sync_log(file)));
        NSP_TRY(failed(file, ftruncate(file->descriptor, (off_t)end) == 0 ? 0 : errno));
    }
    nsp_status status =
        failed(file, nsp_file_write_at(file->descriptor, record.bytes, record.length, end));
    if (status == NSP_OK)
        status = failed(file, sync_log(file));
    if (status == NSP_OK)
        status = nsp_task_poll(file->task); /* the last chance to stop */
    if (status != NSP_OK)
        (void)!ftruncate(file->descriptor, (off_t)end); /* only to give the room back */
    return status;
}

static nsp_status replace_seal(const log_file *file, nsp_log_seal old, nsp_log_seal seal)
{
    NSP_TRY(failed(file, write_seal(file, seal)));
    const int error = sync_log(file);
    if (error == 0 || (write_seal(file, old) == 0 && sync_log(file) == 0))
        return failed(file, error);
    /* The file still holds the one state or the other. */
    return nsp_fail_on_file(file->task, NSP_ERR_IO, file->path, "be sure of having changed", error);
}

static nsp_status commit(const log_file *file, uint64_t log_start, nsp_text record,
                         nsp_store_position *position)
{
    const uint64_t done = nsp_log_length(position->seal);
    const uint64_t chain = nsp_hash_bytes(record.bytes, record.length, position->chain);
    const nsp_log_seal seal = nsp_log_seal_for(done + record.length, chain);
    NSP_TRY(write_record(file, log_start + done, record));
    NSP_TRY(replace_seal(file, position->seal, seal));
    position->seal = seal;
    position->chain = chain;
    return NSP_OK;
}

nsp_status nsp_log_append(nsp_task *task, const char *path, const nsp_snapshot *before,
                          const nsp_snapshot *after, nsp_store_position *position)
{
    const nsp_store_header *const header = before->mapping;
    log_file file = {task, path, .descriptor = -1};
    nsp_buffer record = {.heap = task->heap};
    nsp_task_enter(task, NSP_PHASE_WRITING, 0);
    nsp_status status = before == after ? NSP_OK : make_record(before, after, &record);
    if (status == NSP_OK)
        status = open_log(&file, position);
    if (status == NSP_OK)
        status = before == after
                     ? failed(&file, sync_log(&file))
                     : commit(&file, header->length, nsp_buffer_text(&record), position);
    if (file.descriptor >= 0)
        (void)close(file.descriptor); /* all is synced, or unwanted */
    nsp_buffer_free(&record);
    return status;
}

nsp_status nsp_log_give_notice(nsp_task *task, const char *path, const nsp_store_position *position)
{
    log_file file = {task, path, .descriptor = -1};
    nsp_status status = open_log(&file, position);
    /* It need not be synced, since it is for those who share this machine's cache. */
    if (status == NSP_OK)
        status =
            failed(&file, write_seal(&file, nsp_log_seal_for(position->seal.length | NSP_LOG_NOTICE,
                                                             position->chain)));
    if (file.descriptor >= 0)
        (void)close(file.descriptor);
    return status;
}
