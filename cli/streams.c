#include "cli/streams.h"

#include <errno.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/progress.h"

/* After a failed call: NSP_OK if it is worth making again. */
static nsp_status recover(stream *s, short event)
{
    const int failure = errno;
    if (interrupt_reason())
        return NSP_ERR_CANCELLED;
    /* Some parents hand down pipes that do not block. A poll that fails just retries sooner. */
    if (failure == EAGAIN)
        (void)poll(&(struct pollfd){.fd = s->descriptor, .events = event}, 1, -1);
    else if (failure != EINTR)
        s->failure = failure;
    return s->failure ? NSP_ERR_IO : NSP_OK;
}

nsp_status stream_read(void *user, char *buffer, size_t capacity, size_t *length)
{
    stream *const in = user;
    nsp_status status = NSP_OK;
    while (status == NSP_OK) {
        const ssize_t got = read(in->descriptor, buffer, capacity);
        if (got >= 0) {
            *length = (size_t)got;
            break;
        }
        status = recover(in, POLLIN);
    }
    return status;
}

/* What goes into a pipe mostly reaches the terminal too, at moments that we cannot know. */
static void make_way(stream *out)
{
    struct stat about;
    if (!out->is_used && (fstat(out->descriptor, &about) != 0 || !S_ISREG(about.st_mode)))
        progress_stop();
    out->is_used = true;
}

nsp_status stream_write(void *user, const char *bytes, size_t length)
{
    stream *const out = user;
    make_way(out);
    nsp_status status = NSP_OK;
    for (size_t done = 0; done < length && status == NSP_OK;) {
        if (interrupt_reason())
            return NSP_ERR_CANCELLED;
        const ssize_t put = write(out->descriptor, bytes + done, length - done);
        if (put >= 0)
            done += (size_t)put;
        else
            status = recover(out, POLLOUT);
    }
    return status;
}

outcome close_text(FILE *out)
{
    const bool failed = ferror(out);
    return fclose(out) != 0 || failed ? out_of_memory() : DONE;
}

outcome input_failed(const char *name, int failure)
{
    const bool system = failure == EIO || failure == EMFILE || failure == ENFILE;
    return fail(system ? SYSTEM_FAILED : BAD_INPUT, "cannot read %s: %s", name, strerror(failure));
}

outcome output_failed(int failure)
{
    if (failure == EPIPE)
        return DONE;
    return fail(SYSTEM_FAILED, "cannot write the output: %s", strerror(failure));
}
