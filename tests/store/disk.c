#include "tests/store/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "index/store_format.h"
#include "tests/store/stores.h"

enum { MOST_CALLS = 256, MOST_BYTES = 1 << 16 };

typedef enum { WRITE, TRUNCATE, SYNC, RENAME, SYNC_FOLDER } call_kind;

typedef struct {
    call_kind kind;
    ino_t file;
    size_t offset, length;
    size_t kept_at; /* in `bytes` */
} disk_call;

static struct {
    disk_fault fault;
    size_t counted;
    bool has_struck;
    disk_call calls[MOST_CALLS];
    size_t call_count, byte_count;
    char bytes[MOST_BYTES];
} * disk;

static int first_file = -1; /* kept open, lest its number go to another */

ssize_t real_pwrite(int file, const void *bytes, size_t length,
                    off_t offset) __asm__("__real_pwrite64");
int real_ftruncate(int file, off_t length) __asm__("__real_ftruncate64");
int real_rename(const char *from, const char *to) __asm__("__real_rename");
int real_unlink(const char *path) __asm__("__real_unlink");
ssize_t disk_pwrite(int file, const void *bytes, size_t length,
                    off_t offset) __asm__("__wrap_pwrite64");
int disk_ftruncate(int file, off_t length) __asm__("__wrap_ftruncate64");
int disk_fsync(int file) __asm__("__wrap_fsync");
int disk_fdatasync(int file) __asm__("__wrap_fdatasync");
int disk_rename(const char *from, const char *to) __asm__("__wrap_rename");
int disk_unlink(const char *path) __asm__("__wrap_unlink");

/* ---- Remembering --------------------------------------------------------------------------- */

static void remember(disk_call call, const void *bytes)
{
    if (!disk)
        return;
    assert_true(disk->call_count < MOST_CALLS && call.length <= MOST_BYTES - disk->byte_count);
    call.kept_at = disk->byte_count;
    if (bytes)
        memcpy(disk->bytes + call.kept_at, bytes, call.length);
    disk->byte_count += call.length;
    disk->calls[disk->call_count++] = call;
}

static struct stat about(int file)
{
    struct stat found;
    assert_int_equal(fstat(file, &found), 0);
    return found;
}

void disk_watch(const char *path)
{
    FILE *const shared = tmpfile();
    assert_true(shared && real_ftruncate(fileno(shared), sizeof *disk) == 0);
    disk = mmap(NULL, sizeof *disk, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(shared), 0);
    assert_true(disk != MAP_FAILED && fclose(shared) == 0);
    first_file = open(path, O_RDONLY);
    if (first_file < 0)
        return;
    const ino_t file = about(first_file).st_ino;
    size_t length = 0;
    char *const bytes = read_whole(path, &length);
    remember((disk_call){WRITE, file, .length = length}, bytes);
    remember((disk_call){SYNC, .file = file}, NULL);
    remember((disk_call){RENAME, .file = file}, NULL);
    remember((disk_call){.kind = SYNC_FOLDER}, NULL);
    free(bytes);
}

void disk_unwatch(void)
{
    assert_true(munmap(disk, sizeof *disk) == 0 && (first_file < 0 || close(first_file) == 0));
    disk = NULL;
}

/* ---- Failing ------------------------------------------------------------------------------- */

void disk_plan(disk_fault fault)
{
    disk->fault = fault;
    disk->counted = 0;
    disk->has_struck = false;
}

bool disk_has_struck(void)
{
    return disk->has_struck;
}

static bool is_due(fault_kind kind)
{
    const bool due = disk && disk->fault.kind == kind && disk->fault.call > 0 &&
                     (kind == FAIL_FROM_THEN_ON ? disk->counted >= disk->fault.call
                                                : disk->counted == disk->fault.call);
    if (due)
        disk->has_struck = true;
    return due;
}

static void die_if_due(fault_kind kind)
{
    if (is_due(kind))
        (void)raise(SIGKILL);
}

static bool is_for_writes(fault_kind kind)
{
    return kind == KILL_WITHIN || kind == FAIL_WITHIN;
}

/* Whether the call may go ahead. */
static bool begin_call(bool can_be_cut)
{
    if (!disk || (is_for_writes(disk->fault.kind) && !can_be_cut))
        return true;
    disk->counted++;
    die_if_due(KILL_BEFORE);
    if (!is_due(FAIL_ONCE) && !is_due(FAIL_FROM_THEN_ON))
        return true;
    errno = disk->fault.error;
    return false;
}

static int end_call(disk_call call)
{
    remember(call, NULL);
    die_if_due(KILL_AFTER);
    return 0;
}

/* The seal lies within one sector and one page, so neither the system nor a disk can split it. */
static bool can_be_cut(size_t offset, size_t length)
{
    return length > 1 && offset != offsetof(nsp_store_header, seal);
}

ssize_t disk_pwrite(int file, const void *bytes, size_t length, off_t offset)
{
    const bool is_divisible = can_be_cut((size_t)offset, length);
    if (!begin_call(is_divisible))
        return -1;
    const bool is_cut = is_divisible && (is_due(KILL_WITHIN) || is_due(FAIL_WITHIN));
    const size_t done = is_cut ? length / 2 : length;
    assert_int_equal(real_pwrite(file, bytes, done, offset), done);
    remember((disk_call){WRITE, about(file).st_ino, (size_t)offset, .length = done}, bytes);
    if (is_cut && disk->fault.kind == FAIL_WITHIN) /* the rest is refused */
        disk->fault = (disk_fault){FAIL_ONCE, disk->counted + 1, disk->fault.error};
    die_if_due(is_cut ? KILL_WITHIN : KILL_AFTER);
    return (ssize_t)done;
}

int disk_ftruncate(int file, off_t length)
{
    return begin_call(false) && real_ftruncate(file, length) == 0
               ? end_call((disk_call){TRUNCATE, about(file).st_ino, .offset = (size_t)length})
               : -1;
}

/* The real disk need not be waited for. */
int disk_fsync(int file)
{
    const struct stat synced = about(file);
    const call_kind kind = S_ISDIR(synced.st_mode) ? SYNC_FOLDER : SYNC;
    return begin_call(false) ? end_call((disk_call){kind, .file = synced.st_ino}) : -1;
}

int disk_fdatasync(int file)
{
    return disk_fsync(file);
}

int disk_rename(const char *from, const char *to)
{
    struct stat moved;
    return begin_call(false) && stat(from, &moved) == 0 && real_rename(from, to) == 0
               ? end_call((disk_call){RENAME, .file = moved.st_ino})
               : -1;
}

int disk_unlink(const char *path)
{
    const int result = begin_call(false) ? real_unlink(path) : -1;
    die_if_due(KILL_AFTER);
    return result;
}

/* ---- Losing power -------------------------------------------------------------------------- */

static bool is_synced(size_t number)
{
    const disk_call *const call = &disk->calls[number];
    for (const disk_call *later = call; later < disk->calls + disk->call_count; later++)
        if (call->kind == RENAME ? later->kind == SYNC_FOLDER
                                 : later->kind == SYNC && later->file == call->file)
            return true;
    return false;
}

static bool survives(size_t number, uint64_t *seed)
{
    return is_synced(number) || (seed && random_below(seed, 2) == 0);
}

static void redo(size_t number, uint64_t *seed, int out)
{
    const disk_call *const call = &disk->calls[number];
    if (call->kind == TRUNCATE)
        assert_int_equal(real_ftruncate(out, (off_t)call->offset), 0);
    if (call->kind != WRITE)
        return;
    const bool is_torn =
        !is_synced(number) && can_be_cut(call->offset, call->length) && random_below(seed, 2) == 0;
    const size_t length = is_torn ? call->length / 2 : call->length;
    const size_t skipped = is_torn ? random_below(seed, 2) * length : 0;
    assert_int_equal(real_pwrite(out, disk->bytes + call->kept_at + skipped, length,
                                 (off_t)(call->offset + skipped)),
                     length);
}

bool disk_lose_power(uint64_t *seed, const char *path)
{
    const disk_call *named = NULL;
    for (size_t i = 0; i < disk->call_count; i++)
        if (disk->calls[i].kind == RENAME && survives(i, seed))
            named = &disk->calls[i];
    (void)real_unlink(path);
    if (!named)
        return false;
    const int out = open(path, O_WRONLY | O_CREAT, 0666);
    assert_true(out >= 0);
    for (size_t i = 0; i < disk->call_count; i++)
        if (disk->calls[i].file == named->file && survives(i, seed))
            redo(i, seed, out);
    assert_int_equal(close(out), 0);
    return true;
}
