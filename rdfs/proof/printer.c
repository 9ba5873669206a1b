#include "rdfs/proof/printer.h"

#include "formats/term_syntax.h"

enum { FLUSH_SIZE = 64 * 1024 };

/* ---- Phrases ------------------------------------------------------------------------------- */

static void say(nsp_proof_printer *printer, const char *words)
{
    nsp_buffer_add_string(&printer->phrase, words);
}

static void say_term(nsp_proof_printer *printer, nsp_id id)
{
    nsp_term term;
    const nsp_status status = nsp_terms_get(&printer->inquiry->terms, id, &printer->scratch, &term);
    if (status == NSP_OK)
        nsp_format_term_short(&printer->phrase, &term, printer->prefixes);
    else
        printer->status = status;
}

void nsp_phrase_triple(nsp_proof_printer *printer, nsp_triple triple)
{
    say_term(printer, triple.subject);
    say(printer, " ");
    if (triple.predicate == NSP_ID_TYPE)
        say(printer, "a");
    else
        say_term(printer, triple.predicate);
    say(printer, " ");
    say_term(printer, triple.object);
}

void nsp_phrase_reason(nsp_proof_printer *printer, const nsp_proof_step *step)
{
    say(printer, step->rule->name);
    if (step->rule->gloss) {
        say(printer, ": ");
        say(printer, step->rule->gloss);
    }
    if (step->graph != NSP_NO_ID) {
        say(printer, " in ");
        say_term(printer, step->graph);
    }
}

static bool is_known(const nsp_inquiry *inquiry, nsp_id term)
{
    const nsp_triple_vector *const axioms = &inquiry->regime.axioms;
    for (size_t i = 0; i < axioms->count; i++)
        if (axioms->items[i].subject == term || axioms->items[i].object == term)
            return true;
    return term < NSP_FIRST_FREE_ID || nsp_graph_has_node(&inquiry->graph, term) ||
           nsp_graph_has_predicate(&inquiry->graph, term);
}

static void point_out_strangers(nsp_proof_printer *printer)
{
    const nsp_triple triple = printer->inquiry->triple;
    const nsp_id terms[] = {triple.subject, triple.predicate, triple.object};
    for (size_t i = 0; i < NSP_COUNT_OF(terms); i++) {
        const bool is_repeat = i > 0 && (terms[i] == terms[0] || terms[i] == terms[i - 1]);
        if (is_repeat || is_known(printer->inquiry, terms[i]))
            continue;
        say(printer, "\nThe graph does not mention ");
        say_term(printer, terms[i]);
        say(printer, ".");
    }
}

void nsp_phrase_denial(nsp_proof_printer *printer)
{
    const nsp_inquiry *const inquiry = printer->inquiry;
    say(printer, "not entailed: ");
    nsp_phrase_triple(printer, inquiry->triple);
    if (!nsp_is_legal_triple(&inquiry->terms, inquiry->triple)) {
        say(printer, "\nIn RDF no literal is a subject, and each predicate is an IRI.");
    } else if (!nsp_snapshot_has_graph(inquiry->snapshot, inquiry->graph_name)) {
        say(printer, "\nNo graph is named ");
        say_term(printer, inquiry->graph_name);
        say(printer, ".");
    } else if (inquiry->graph_name == NSP_NO_ID && !inquiry->merge_all &&
               nsp_snapshot_named(inquiry->snapshot).count > 0) {
        say(printer, "\nOnly the default graph was asked. For the named ones, use --union, or "
                     "GRAPH name { ... }.");
    } else {
        point_out_strangers(printer);
    }
}

nsp_text nsp_phrase_take(nsp_proof_printer *printer)
{
    const nsp_text text = nsp_buffer_text(&printer->phrase);
    printer->phrase.length = 0;
    return text;
}

/* ---- Writing ------------------------------------------------------------------------------- */

static nsp_status flush_from(nsp_proof_printer *printer, size_t least)
{
    NSP_TRY(printer->status);
    NSP_TRY(printer->phrase.status);
    NSP_TRY(printer->out.status);
    const size_t length = printer->out.length;
    if (length < least)
        return NSP_OK;
    printer->out.length = 0;
    return printer->write(printer->user, printer->out.bytes, length);
}

nsp_status nsp_proof_printer_flush(nsp_proof_printer *printer)
{
    NSP_TRY(flush_from(printer, FLUSH_SIZE));
    return nsp_task_spend(printer->inquiry->terms.task, NSP_POSITIONS);
}

nsp_status nsp_inquiry_write(const nsp_inquiry *inquiry, const nsp_prefixes *prefixes,
                             nsp_format format, nsp_write_fn write, void *user)
{
    const nsp_buffer empty = {.heap = inquiry->terms.task->heap};
    nsp_proof_printer printer = {inquiry, prefixes, write, user, empty, empty, empty, NSP_OK};
    nsp_status status = format == NSP_FORMAT_DOT ? nsp_print_proof_drawing(&printer)
                                                 : nsp_print_proof_tree(&printer);
    if (status == NSP_OK)
        status = flush_from(&printer, 1);
    nsp_buffer_free(&printer.out);
    nsp_buffer_free(&printer.phrase);
    nsp_buffer_free(&printer.scratch);
    return status;
}
