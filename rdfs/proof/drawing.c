/* A proof for Graphviz: a box for each step, with arrows from its premises below. */
#include "formats/dot.h"
#include "rdfs/proof/printer.h"

static void add_box(nsp_proof_printer *printer, size_t number, const char *style)
{
    nsp_buffer_format(&printer->out, "  step%zu [label=", number);
    nsp_dot_label(&printer->out, nsp_phrase_take(printer));
    nsp_buffer_format(&printer->out, "%s];\n", style);
}

static const char *style_of(const nsp_proof *proof, size_t at)
{
    if (proof->items[at].rule->premise_count == 0)
        return ", style=filled, fillcolor=gray92";
    return at + 1 == proof->count ? ", penwidth=2" : "";
}

nsp_status nsp_print_proof_drawing(nsp_proof_printer *printer)
{
    const nsp_proof *const proof = &printer->inquiry->proof;
    nsp_buffer_add_string(&printer->out,
                          "digraph proof {\n"
                          "  rankdir=BT;\n"
                          "  ordering=in;\n"
                          "  node [shape=box, style=rounded, fontname=Helvetica];\n");
    if (proof->count == 0) {
        nsp_phrase_denial(printer);
        add_box(printer, 0, ", shape=plaintext");
    }
    for (size_t at = 0; at < proof->count; at++) {
        const nsp_proof_step *const step = &proof->items[at];
        nsp_phrase_triple(printer, step->triple);
        nsp_buffer_add_byte(&printer->phrase, '\n');
        nsp_phrase_reason(printer, step);
        add_box(printer, at + 1, style_of(proof, at));
        for (size_t i = 0; i < step->rule->premise_count; i++)
            nsp_buffer_format(&printer->out, "  step%zu -> step%zu;\n",
                              (size_t)step->premises[i] + 1, at + 1);
        NSP_TRY(nsp_proof_printer_flush(printer));
    }
    nsp_buffer_add_string(&printer->out, "}\n");
    return NSP_OK;
}
