#include "update/rdfs/quote.h"

#include "base/utf8.h"
#include "formats/term_syntax.h"

/* In bytes. A message has room for a triple of such terms, and for advice. */
enum { LONGEST_TERM = 110 };

/* Keeps the two ends, which say most about an IRI and a literal. */
static void shorten_from(nsp_buffer *out, size_t start)
{
    if (out->length - start <= LONGEST_TERM)
        return;
    size_t head = start + LONGEST_TERM / 2, tail = out->length - (LONGEST_TERM / 2 - 3);
    while (head > start && nsp_utf8_is_continuation(out->bytes[head]))
        head--;
    while (tail < out->length && nsp_utf8_is_continuation(out->bytes[tail]))
        tail++;
    memset(out->bytes + head, '.', 3);
    memmove(out->bytes + head + 3, out->bytes + tail, out->length - tail);
    out->length -= tail - (head + 3);
}

static nsp_status format(const nsp_moment *moment, nsp_triple triple, nsp_prefixes *prefixes,
                         nsp_buffer *scratch, nsp_buffer *out)
{
    NSP_TRY(nsp_prefixes_add_all(prefixes, &moment->snapshot->prefixes));
    NSP_TRY(nsp_prefixes_add_standard(prefixes));
    const nsp_id ids[] = {triple.subject, triple.predicate, triple.object};
    for (size_t i = 0; i < NSP_COUNT_OF(ids); i++) {
        nsp_term term;
        NSP_TRY(nsp_dictionary_get(&moment->snapshot->dictionary, ids[i], scratch, &term));
        nsp_buffer_add_string(out, i > 0 ? " " : "");
        const size_t start = out->length;
        nsp_format_term_short(out, &term, prefixes);
        shorten_from(out, start);
    }
    return out->status;
}

nsp_status nsp_quote_triple(const nsp_moment *moment, nsp_triple triple, nsp_buffer *out)
{
    nsp_prefixes prefixes = {.texts.heap = out->heap};
    nsp_buffer scratch = {.heap = out->heap};
    const nsp_status status = format(moment, triple, &prefixes, &scratch, out);
    nsp_buffer_free(&scratch);
    nsp_prefixes_free(&prefixes);
    return status;
}
