#include "base/file_write.h"

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/crew.h"
#include "base/file.h"

enum {
    PIECE_BYTES = 4 << 20,
    MOST_THREADS = 4,
    /* Each sync may cost a seek or two, so there are few. */
    FEWEST_PIECES_A_SYNC = 4,
    MOST_SYNCS = 16
};

typedef struct {
    int descriptor;
    const nsp_file_part *parts;
    size_t count;
    uint64_t length;
    bool is_shared;
    size_t pieces_a_sync;
    atomic_bool is_syncing;
    atomic_int error;
} filler;

/* A file system lets in one writer at a time, who may spend most of it on getting new pages.
 * Any number of readers can get those beforehand. This is only advice. */
static void fetch_pages(int descriptor, uint64_t start, size_t length)
{
#ifdef MADV_POPULATE_READ
    void *const pages = mmap(NULL, length, PROT_READ, MAP_SHARED, descriptor, (off_t)start);
    if (pages == MAP_FAILED)
        return;
    (void)madvise(pages, length, MADV_HUGEPAGE);
    (void)madvise(pages, length, MADV_RANDOM);
    (void)madvise(pages, length, MADV_POPULATE_READ);
    (void)munmap(pages, length);
#else
    (void)descriptor;
    (void)start;
    (void)length;
#endif
}

/* Writes what the part has between two offsets in the file. */
static void write_part(filler *f, const nsp_file_part *part, uint64_t start, uint64_t end)
{
    start = start > part->offset ? start : part->offset;
    end = end < part->offset + part->length ? end : part->offset + part->length;
    if (start >= end || f->error != 0)
        return;
    const int error =
        nsp_file_write_at(f->descriptor, (const char *)part->bytes + (start - part->offset),
                          (size_t)(end - start), start);
    if (error != 0)
        f->error = error;
}

/* One thread waits for the disk while the others go on. A failure is reported only once. */
static void sync_so_far(filler *f)
{
    if (atomic_exchange(&f->is_syncing, true))
        return;
    if (fsync(f->descriptor) != 0)
        f->error = errno;
    f->is_syncing = false;
}

static uint64_t end_of_piece(const filler *f, size_t number)
{
    const uint64_t end = ((uint64_t)number + 1) * PIECE_BYTES;
    return end < f->length ? end : f->length;
}

static void write_piece(void *context, size_t number)
{
    filler *const f = context;
    const uint64_t start = (uint64_t)number * PIECE_BYTES;
    const uint64_t end = end_of_piece(f, number);
    if (f->is_shared)
        fetch_pages(f->descriptor, start, (size_t)(end - start));
    for (size_t i = 0; i < f->count; i++)
        write_part(f, &f->parts[i], start, end);
    if (f->is_shared && (number + 1) % f->pieces_a_sync == 0 && end < f->length)
        sync_so_far(f);
}

nsp_status nsp_file_fill(nsp_task *task, int descriptor, const char *name,
                         const nsp_file_part *parts, size_t count, uint64_t length)
{
    if (ftruncate(descriptor, (off_t)length) != 0)
        return nsp_fail_on_file(task, NSP_ERR_IO, name, "write", errno);
    const size_t pieces = (size_t)((length + PIECE_BYTES - 1) / PIECE_BYTES);
    filler f = {.descriptor = descriptor,
                .parts = parts,
                .count = count,
                .length = length,
                .pieces_a_sync = nsp_max(pieces / MOST_SYNCS, FEWEST_PIECES_A_SYNC)};
    nsp_crew crew;
    nsp_crew_start(&crew, nsp_min(nsp_min(task->threads, MOST_THREADS), pieces), write_piece, &f);
    f.is_shared = crew.helper_count > 0;
    nsp_crew_offer(&crew, pieces);
    nsp_status status = NSP_OK;
    for (size_t i = 0; i < pieces && status == NSP_OK && f.error == 0; i++) {
        nsp_crew_await(&crew, i);
        task->progress.done = end_of_piece(&f, i);
        status = nsp_task_poll(task);
    }
    nsp_crew_stop(&crew);
    if (f.error != 0)
        return nsp_fail_on_file(task, NSP_ERR_IO, name, "write", f.error);
    return status;
}
