#include "formats/document.h"

#include "formats/format.h"

static const struct {
    const char *fault, *remedy;
} lapses[] = {
    [NSP_LAPSE_RELATIVE_IRI] = {"expected an absolute IRI, as N-Triples and N-Quads require",
                                "relative ones are resolved against the base"},
    [NSP_LAPSE_SURROGATE_PAIR] = {"expected \\UXXXXXXXX in place of a surrogate pair",
                                  "each pair is read as one character"},
    [NSP_LAPSE_COMMENT_ENCODING] = {"a comment holds bytes that are not UTF-8 (see --encoding)",
                                    "they are ignored"},
    [NSP_LAPSE_LANGUAGE_UNDERSCORE] = {"expected a hyphen in place of '_' in a language tag",
                                       "it is read as one"},
};

nsp_status nsp_document_tolerate(nsp_document *document, nsp_lapse lapse, const char *byte)
{
    if (document->lapses & 1U << lapse)
        return NSP_OK;
    const nsp_place place = nsp_window_place(document->input, byte);
    if (document->settings->strict)
        return nsp_fail_at(document->task, NSP_ERR_SYNTAX, &place, "%s", lapses[lapse].fault);
    nsp_warn(document->task, &place, "%s; %s", lapses[lapse].fault, lapses[lapse].remedy);
    document->lapses |= 1U << lapse;
    return NSP_OK;
}

void nsp_document_overrule(nsp_document *document, nsp_format format)
{
    if (document->format == NSP_FORMAT_AUTO || document->format == format)
        return;
    nsp_warn(document->task, &(nsp_place){.source = document->input->source},
             "the name says %s, but the content is read as %s", nsp_format_title(document->format),
             nsp_format_title(format));
    document->format = NSP_FORMAT_AUTO;
}

void nsp_document_skip_error(nsp_document *document)
{
    nsp_task *const task = document->task;
    task->error.status = NSP_OK;
    if (task->warn)
        task->warn(task->warn_user, &task->error);
    nsp_error_clear(&task->error);
    document->skipped++;
}

static void add_scope(const nsp_document *document, nsp_buffer *out, char separator)
{
    const nsp_text scope = document->settings->blank_scope;
    nsp_buffer_add(out, scope.length > 0 ? scope : NSP_TEXT("b"));
    nsp_buffer_add_byte(out, separator);
}

void nsp_document_add_label(const nsp_document *document, nsp_buffer *out, nsp_text label)
{
    /* RDF/XML lets a label end in a dot. N-Triples does not, so those get a form of their own. */
    const bool ends_in_dot = label.length > 0 && label.bytes[label.length - 1] == '.';
    add_scope(document, out, ends_in_dot ? '-' : '_');
    nsp_buffer_add(out, label);
    if (ends_in_dot)
        nsp_buffer_add_byte(out, '_');
}

void nsp_document_add_fresh_label(const nsp_document *document, nsp_buffer *out, uint64_t number)
{
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    add_scope(document, out, '-');
    nsp_buffer_add(out, (nsp_text){digits + start, sizeof digits - start});
}
