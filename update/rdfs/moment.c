#include "update/rdfs/moment.h"

#include "base/utf8.h"
#include "formats/term_syntax.h"

/* In bytes. A message has room for a triple of such terms, and for advice. */
enum { LONGEST_TERM = 110 };

nsp_status nsp_moment_begin(nsp_moment *moment, const nsp_target *target)
{
    *moment = (nsp_moment){.target = target, .lineage.decider = &moment->decider};
    NSP_TRY(nsp_editor_snapshot(target->editor, &moment->snapshot));
    moment->shortfalls = nsp_snapshot_shortfalls(moment->snapshot);
    nsp_facts *const facts = &moment->decider.facts;
    facts->task = target->task;
    facts->reflexive = target->reflexive;
    facts->graph = nsp_snapshot_graph(moment->snapshot, target->graph);
    facts->editor = target->editor;
    facts->name = target->graph;
    return nsp_facts_settle(facts);
}

nsp_status nsp_moment_check(const nsp_moment *moment)
{
    return nsp_snapshot_check(moment->snapshot, moment->shortfalls);
}

nsp_status nsp_moment_end(nsp_moment *moment, nsp_status status)
{
    if (status == NSP_OK)
        status = nsp_moment_check(moment);
    nsp_lineage_free(&moment->lineage);
    nsp_decider_free(&moment->decider);
    nsp_snapshot_release(moment->snapshot);
    return status;
}

bool nsp_moment_can_store(const nsp_moment *moment, nsp_triple triple)
{
    const nsp_dictionary *const dictionary = &moment->snapshot->dictionary;
    /* A damaged store may give any id. */
    const nsp_id last = nsp_dictionary_end(dictionary) - 1;
    return triple.subject - 1 < last && triple.predicate - 1 < last && triple.object - 1 < last &&
           nsp_dictionary_kind(dictionary, triple.subject) != NSP_LITERAL &&
           nsp_dictionary_kind(dictionary, triple.predicate) == NSP_IRI;
}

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

nsp_status nsp_moment_format(const nsp_moment *moment, nsp_triple triple, nsp_buffer *out)
{
    nsp_prefixes prefixes = {.texts.heap = out->heap};
    nsp_buffer scratch = {.heap = out->heap};
    const nsp_status status = format(moment, triple, &prefixes, &scratch, out);
    nsp_buffer_free(&scratch);
    nsp_prefixes_free(&prefixes);
    return status;
}
