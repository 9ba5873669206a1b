#include "base/file.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

void nsp_describe_file_error(nsp_task *task, nsp_status status, const char *path,
                             const char *action, int error)
{
    char reason[128] = "unknown error";
    (void)strerror_r(error, reason, sizeof reason);
    nsp_task_describe(task, status, &(nsp_place){.source = path}, "cannot %s the file: %s", action,
                      reason);
}

int nsp_file_read_at(int descriptor, void *bytes, size_t length, uint64_t offset)
{
    for (size_t done = 0; done < length;) {
        const ssize_t count =
            pread(descriptor, (char *)bytes + done, length - done, (off_t)(offset + done));
        if (count == 0 || (count < 0 && errno != EINTR))
            return count == 0 ? EIO : errno;
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

int nsp_file_write_at(int descriptor, const void *bytes, size_t length, uint64_t offset)
{
    for (size_t done = 0; done < length;) {
        const ssize_t count =
            pwrite(descriptor, (const char *)bytes + done, length - done, (off_t)(offset + done));
        if (count < 0 && errno != EINTR)
            return errno;
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}
