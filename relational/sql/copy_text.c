#include "relational/sql/copy_text.h"

#include "base/terminals.h"

static char unescaped(char c)
{
    return (char)(c == 'v' ? '\v' : nsp_character_named(c) != '\0' ? nsp_character_named(c) : c);
}

/* Returns where the value ends: at a tab, or at `end`. */
static char *read_value(char *start, char *end, nsp_sql_value *value)
{
    char *const tab = memchr(start, '\t', (size_t)(end - start));
    end = tab ? tab : end;
    if (end - start == 2 && start[0] == '\\' && start[1] == 'N') {
        *value = (nsp_sql_value){NSP_STORED_NULL, .bytes = {"", 0}};
        return end;
    }
    char *const escape = memchr(start, '\\', (size_t)(end - start));
    char *to = escape ? escape : end;
    for (const char *from = to; from < end; from++)
        *to++ = (char)(*from == '\\' && from + 1 < end ? unescaped(*++from) : *from);
    *to = '\0';
    *value = (nsp_sql_value){NSP_STORED_TEXT, .bytes = {start, (size_t)(to - start)}};
    return end;
}

bool nsp_copy_read_row(char *line, size_t length, nsp_sql_value *values, size_t count)
{
    if (length == 0 || line[length - 1] != '\n')
        return false;
    char *const end = line + length - 1;
    size_t read = 0;
    char *at = line;
    while (read < count && at <= end)
        at = read_value(at, end, &values[read++]) + 1;
    return read == count && (at > end || length == 1);
}

static void write_text(nsp_buffer *out, nsp_text text)
{
    size_t start = 0;
    for (size_t at = 0; at < text.length; at++) {
        const char c = text.bytes[at];
        if (c != '\\' && c != '\t' && c != '\n' && c != '\r')
            continue;
        nsp_buffer_add(out, nsp_text_slice(text, start, at));
        nsp_buffer_add_string(out, c == '\\'   ? "\\\\"
                                   : c == '\t' ? "\\t"
                                   : c == '\n' ? "\\n"
                                               : "\\r");
        start = at + 1;
    }
    nsp_buffer_add(out, nsp_text_slice(text, start, text.length));
}

void nsp_copy_write_row(nsp_buffer *out, const nsp_sql_value *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            nsp_buffer_add_byte(out, '\t');
        if (values[i].storage == NSP_STORED_TEXT) {
            write_text(out, values[i].bytes);
        } else if (values[i].storage == NSP_STORED_BLOB) {
            nsp_buffer_add_string(out, "\\\\x");
            nsp_buffer_add_hex(out, values[i].bytes);
        } else {
            nsp_buffer_add_string(out, "\\N");
        }
    }
    nsp_buffer_add_byte(out, '\n');
}
