#include "formats/decompress.h"

nsp_status nsp_decompressor_open(nsp_decompressor *decompressor, const nsp_codec *codec,
                                 nsp_window *input)
{
    *decompressor = (nsp_decompressor){.input = input, .codec = codec};
    decompressor->state = nsp_allocate_zeroed(input->task->heap, 1, codec->state_size);
    if (!decompressor->state)
        return NSP_ERR_NO_MEMORY;
    return nsp_library_load(input->task, input->source, &codec->library, decompressor->state);
}

static void end_member(nsp_decompressor *decompressor)
{
    if (decompressor->in_member)
        decompressor->codec->end_member(decompressor->state);
    decompressor->in_member = false;
}

/* Members may be padded with NULs, as on tapes and in xz. */
static nsp_status seek_member(nsp_decompressor *decompressor)
{
    nsp_window *const input = decompressor->input;
    while (input->at < input->end && *input->at == '\0')
        input->at++;
    if (input->at == input->end)
        return NSP_OK;
    NSP_TRY(decompressor->codec->begin_member(decompressor->state, input->task->heap));
    decompressor->in_member = true;
    return NSP_OK;
}

static nsp_status refuse(const nsp_decompressor *decompressor, const char *fault)
{
    const nsp_window *const input = decompressor->input;
    return nsp_fail_at(input->task, NSP_ERR_SYNTAX, &(nsp_place){.source = input->source},
                       "the %s archive is %s", decompressor->codec->name, fault);
}

static nsp_status step(nsp_decompressor *decompressor, nsp_codec_buffers *buffers)
{
    nsp_window *const input = decompressor->input;
    const size_t room = buffers->out_left;
    const bool is_starved = input->at == input->end;
    buffers->in = input->at;
    buffers->in_left = nsp_window_text(input).length;
    const nsp_status status = decompressor->codec->step(decompressor->state, buffers);
    input->at = buffers->in;
    if (status == NSP_DONE) {
        end_member(decompressor);
        return NSP_OK;
    }
    if (status == NSP_OK && is_starved && buffers->out_left == room)
        return refuse(decompressor, "cut short: it is truncated, or still being written");
    return status == NSP_ERR_SYNTAX ? refuse(decompressor, "damaged") : status;
}

nsp_status nsp_decompressor_read(void *user, char *buffer, size_t capacity, size_t *length)
{
    nsp_decompressor *const decompressor = user;
    nsp_window *const input = decompressor->input;
    const size_t room = nsp_min(capacity, NSP_WINDOW_STEP);
    nsp_codec_buffers buffers = {.out_left = room};
    buffers.out = buffer;
    while (buffers.out_left == room) {
        if (input->at == input->end && !input->ended)
            NSP_TRY(nsp_window_fill(input));
        else if (decompressor->in_member)
            NSP_TRY(step(decompressor, &buffers));
        else if (input->at < input->end)
            NSP_TRY(seek_member(decompressor));
        else
            break;
    }
    *length = room - buffers.out_left;
    return NSP_OK;
}

void nsp_decompressor_free(nsp_decompressor *decompressor)
{
    end_member(decompressor);
    nsp_release(decompressor->state);
}
