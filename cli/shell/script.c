/* The library scans all that it is given. So it is given a window of whole lines, which starts
 * small and doubles: neither many statements nor long ones then take quadratic time. */
#include "cli/shell/script.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/interrupt.h"

enum { CHUNK = 1 << 16 };

outcome script_open(script *s, const char *file, const char *encoding)
{
    const bool is_standard = is_standard_input(file);
    *s = (script){.file = file, .encoding = encoding, .line = 1, .column = 1};
    s->is_typed = is_standard && isatty(STDIN_FILENO);
    s->has_ended = !is_standard;
    const outcome result = is_standard ? DONE : read_query_text(file, encoding, &s->text);
    if (result != DONE)
        script_free(s);
    return result;
}

void script_free(script *s)
{
    editor_close(s->editor);
    free(s->text.bytes);
}

/* ---- Reading ------------------------------------------------------------------------------- */

static outcome make_room(script *s, size_t bytes)
{
    if (s->text.length + bytes <= s->capacity)
        return DONE;
    if (s->text.length >= LONGEST_QUERY)
        return fail(LIMIT_HIT, "a statement must be under %d MiB", LONGEST_QUERY >> 20);
    const size_t capacity = 2 * s->text.length + bytes;
    char *const grown = realloc(s->text.bytes, capacity);
    if (!grown)
        return out_of_memory();
    s->text.bytes = grown;
    s->capacity = capacity;
    return DONE;
}

static outcome read_bytes(script *s, size_t *length)
{
    TRY(make_room(s, CHUNK));
    const nsp_status status = stream_read(&s->in, s->text.bytes + s->text.length, CHUNK, length);
    if (s->in.failure)
        return input_failed(input_name(s->file), s->in.failure);
    return status == NSP_OK ? DONE : LIMIT_HIT;
}

static outcome read_typed(script *s, size_t *length)
{
    const char *const prompt = s->text.length > s->entry_start ? "    ...> " : s->prompt;
    if (!s->editor) {
        (void)fputs(prompt, stderr);
        (void)fflush(stderr);
        return read_bytes(s, length);
    }
    const char *const line = editor_read(s->editor, prompt);
    if (interrupt_reason())
        return LIMIT_HIT;
    *length = line ? strlen(line) : 0;
    TRY(make_room(s, *length + 1));
    memcpy(s->text.bytes + s->text.length, line ? line : "", *length);
    return DONE;
}

static outcome read_more(script *s)
{
    size_t length = 0;
    const outcome result = s->is_typed ? read_typed(s, &length) : read_bytes(s, &length);
    if (s->is_typed && length == 0)
        (void)fputc('\n', stderr);
    TRY(result);
    s->text.length += length;
    s->has_ended = length == 0;
    return DONE;
}

/* UTF-8 is run as it comes. Any other encoding is converted as a whole. */
static outcome read_start(script *s)
{
    while (!s->has_ended && s->text.length < 4)
        TRY(read_more(s));
    s->has_ended = s->has_ended || s->encoding || is_wide_text(&s->text);
    if (s->has_ended)
        return read_rest_of_text(&s->in, input_name(s->file), s->encoding, &s->text);
    drop_byte_order_mark(&s->text);
    return DONE;
}

/* Moves `*end` over one more line, unless the input has ended. */
static outcome add_line(script *s, size_t *end)
{
    for (;;) {
        const size_t left = s->text.length - *end;
        const char *const found = left > 0 ? memchr(s->text.bytes + *end, '\n', left) : NULL;
        *end = found ? (size_t)(found - s->text.bytes) + 1 : s->text.length;
        if (found || s->has_ended)
            return DONE;
        TRY(read_more(s));
    }
}

static bool is_empty_or_comment(const script *s, size_t at, size_t end)
{
    while (at < end && s->text.bytes[at] && strchr(" \t\r\n", s->text.bytes[at]))
        at++;
    return at == end || s->text.bytes[at] == '#';
}

static bool input_comes(const script *s, int milliseconds)
{
    return poll(&(struct pollfd){.fd = s->in.descriptor, .events = POLLIN}, 1, milliseconds) > 0;
}

/* An empty line ends a statement only if it was typed last. In a script or a paste, the next line
 * may still be a part. A long statement is worth a wait, to be scanned less often. */
static outcome widen(script *s, size_t *end)
{
    const size_t scanned = *end - s->done;
    for (bool wants_more = true; wants_more && (*end < s->text.length || !s->has_ended);) {
        const size_t line = *end;
        TRY(add_line(s, end));
        if (scanned > 0 && is_empty_or_comment(s, line, *end))
            wants_more = !s->is_typed || *end < s->text.length || input_comes(s, 0);
        else
            wants_more =
                !s->is_typed && scanned > CHUNK / 16 && *end - s->done < 2 * scanned &&
                (s->has_ended || memchr(s->text.bytes + *end, '\n', s->text.length - *end) ||
                 (scanned > CHUNK && input_comes(s, (int)(scanned / CHUNK))));
    }
    return DONE;
}

/* ---- Entries ------------------------------------------------------------------------------- */

static void advance(script *s, size_t to)
{
    for (; s->done < to; s->done++) {
        const char c = s->text.bytes[s->done];
        s->line += c == '\n';
        s->column = c == '\n' ? 1 : s->column + ((c & 0xC0) != 0x80);
    }
}

static void take(script *s, size_t end, entry *next)
{
    next->text = (nsp_text){s->text.bytes + s->done, end - s->done};
    next->line = s->line;
    next->column = s->column;
    advance(s, end);
}

static outcome find(const script *s, size_t end, entry *next, nsp_statement_state *state)
{
    const nsp_text window = {s->text.bytes ? s->text.bytes + s->done : "", end - s->done};
    return check_status(nsp_find_statement(window, &next->text, &next->kind, state));
}

/* With its indentation, so that a message can show the whole line. */
static void take_found(script *s, entry *next)
{
    size_t start = (size_t)(next->text.bytes - s->text.bytes);
    const size_t end = start + next->text.length;
    while (start > s->done && (s->text.bytes[start - 1] == ' ' || s->text.bytes[start - 1] == '\t'))
        start--;
    advance(s, start);
    take(s, end, next);
}

static void take_name(script *s, entry *next)
{
    size_t end = s->done + 1;
    while (end < s->text.length && !strchr(" \t\r\n;", s->text.bytes[end]))
        end++;
    next->is_command = true;
    take(s, end, next);
}

static void discard_done(script *s)
{
    if (s->done > 0 && s->done >= s->text.length / 2) {
        s->text.length -= s->done;
        memmove(s->text.bytes, s->text.bytes + s->done, s->text.length);
        s->done = 0;
    }
    s->entry_start = s->done;
}

static bool is_last(const script *s, size_t end)
{
    return s->has_ended && end == s->text.length;
}

/* No statement starts with one of these words, and who types it is looking for a dot-command. */
static bool is_command(const script *s, nsp_text found)
{
    static const char *const words[] = {"exit", "help", "quit"};
    for (size_t i = 0; s->is_typed && i < sizeof words / sizeof *words; i++)
        if (found.length == strlen(words[i]) && memcmp(found.bytes, words[i], found.length) == 0)
            return true;
    return found.bytes[0] == '.';
}

/* Reads on from `end` until the statement in `next`, which is in `state` there, has ended. */
static outcome take_rest(script *s, size_t end, nsp_statement_state state, entry *next)
{
    while (state != NSP_STATEMENT_ENDED && !is_last(s, end)) {
        TRY(widen(s, &end));
        TRY(find(s, end, next, &state));
    }
    take_found(s, next);
    return DONE;
}

outcome script_next(script *s, entry *next)
{
    if (s->capacity == 0 && !s->is_typed && !s->has_ended)
        TRY(read_start(s));
    nsp_statement_state state = NSP_STATEMENT_UNFINISHED;
    size_t end = s->done;
    for (*next = (entry){0}; next->kind == NSP_STATEMENT_NONE;) {
        advance(s, end);
        discard_done(s);
        end = s->done;
        if (is_last(s, end)) {
            *next = (entry){0};
            return DONE;
        }
        TRY(widen(s, &end));
        TRY(find(s, end, next, &state));
    }
    s->entry_start = (size_t)(next->text.bytes - s->text.bytes);
    if (is_command(s, next->text)) {
        advance(s, s->entry_start);
        take_name(s, next);
        return DONE;
    }
    return take_rest(s, end, state, next);
}

outcome script_take_line(script *s, entry *next)
{
    size_t end = s->done;
    TRY(add_line(s, &end));
    while (end > s->done && strchr(" \t\r\n", s->text.bytes[end - 1]))
        end--;
    take(s, end, next);
    return DONE;
}

outcome script_take_statement(script *s, entry *next)
{
    nsp_statement_state state = NSP_STATEMENT_UNFINISHED;
    size_t end = s->done;
    TRY(add_line(s, &end));
    TRY(find(s, end, next, &state));
    const bool ends_with_line =
        state == NSP_STATEMENT_WHOLE && next->kind != NSP_STATEMENT_DECLARATIONS;
    while (next->kind == NSP_STATEMENT_NONE && !is_last(s, end)) {
        TRY(widen(s, &end));
        TRY(find(s, end, next, &state));
    }
    if (next->kind == NSP_STATEMENT_NONE || is_command(s, next->text)) {
        next->kind = NSP_STATEMENT_NONE;
        take(s, s->done, next);
        return DONE;
    }
    return take_rest(s, end, ends_with_line ? NSP_STATEMENT_ENDED : state, next);
}

nsp_text script_entry_text(const script *s)
{
    return (nsp_text){s->text.bytes + s->entry_start, s->done - s->entry_start};
}

void script_remember(script *s, const entry *last)
{
    if (s->editor)
        editor_remember(s->editor, script_entry_text(s), last->is_command ? "" : ";");
}

void script_drop(script *s)
{
    s->done = s->text.length;
}
