/* A proof as a tree of text, with each triple above its premises. A part that is needed again, or
 * that would be indented too far, is shown once and referred to by a number. */
#include "formats/width.h"
#include "rdfs/proof/printer.h"

enum { DEEPEST = 8, WIDEST_ALIGNED = 100, GAP = 3 };

typedef struct {
    uint32_t step;
    uint16_t forks; /* bit d is set if the branch at depth d goes on below this line */
    uint8_t depth;
    bool is_reference;
} line;

typedef struct {
    uint32_t label; /* from 1, or 0 if nothing refers to it */
    bool is_placed;
} placing;

typedef struct {
    nsp_proof_printer *printer;
    nsp_task *task;
    const nsp_proof_step *steps;
    placing *placings; /* for each step */
    uint32_t last_label;
    NSP_VECTOR(uint32_t) roots;
    NSP_VECTOR(line) lines;
} tree;

/* ---- Layout -------------------------------------------------------------------------------- */

static nsp_status refer(tree *t, line at)
{
    placing *const place = &t->placings[at.step];
    if (!place->is_placed)
        NSP_TRY(NSP_PUSH(t->task->heap, &t->roots, at.step));
    if (place->label == 0)
        place->label = ++t->last_label;
    place->is_placed = at.is_reference = true;
    return NSP_PUSH(t->task->heap, &t->lines, at);
}

/* Recurses no deeper than DEEPEST. */
static nsp_status lay_out(tree *t, line at)
{
    const nsp_proof_step *const step = &t->steps[at.step];
    const size_t count = step->rule->premise_count;
    if (count > 0 && at.depth > 0 && (at.depth == DEEPEST || t->placings[at.step].is_placed))
        return refer(t, at);
    t->placings[at.step].is_placed = true;
    NSP_TRY(NSP_PUSH(t->task->heap, &t->lines, at));
    for (size_t i = 0; i < count; i++) {
        const unsigned fork = i + 1 < count ? 1U << at.depth : 0;
        NSP_TRY(lay_out(t, (line){step->premises[i], (uint16_t)(at.forks | fork),
                                  (uint8_t)(at.depth + 1), false}));
    }
    return nsp_task_spend(t->task, 1);
}

/* ---- Text ---------------------------------------------------------------------------------- */

/* What stands before the reason. */
static nsp_text claim_of(tree *t, line at)
{
    static const char *const branches[2][2] = {{"   ", "│  "}, {"└─ ", "├─ "}};
    nsp_buffer *const phrase = &t->printer->phrase;
    for (size_t depth = 0; depth < at.depth; depth++)
        nsp_buffer_add_string(phrase, branches[depth + 1 == at.depth][at.forks >> depth & 1]);
    if (!at.is_reference && t->placings[at.step].label != 0)
        nsp_buffer_format(phrase, "[%zu] ", (size_t)t->placings[at.step].label);
    nsp_phrase_triple(t->printer, t->steps[at.step].triple);
    return nsp_phrase_take(t->printer);
}

static nsp_status measure(tree *t, size_t *column)
{
    for (size_t i = 0; i < t->lines.count; i++) {
        const size_t width = nsp_display_width(claim_of(t, t->lines.items[i]));
        *column = nsp_max(*column, width <= WIDEST_ALIGNED ? width : 0);
        NSP_TRY(nsp_proof_printer_flush(t->printer));
    }
    return NSP_OK;
}

static nsp_status print_line(tree *t, line at, size_t column)
{
    nsp_proof_printer *const printer = t->printer;
    const nsp_text claim = claim_of(t, at);
    nsp_buffer_add(&printer->out, claim);
    for (size_t width = nsp_min(nsp_display_width(claim), column); width < column + GAP; width++)
        nsp_buffer_add_byte(&printer->out, ' ');
    if (at.is_reference)
        nsp_buffer_format(&printer->phrase, "see [%zu]", (size_t)t->placings[at.step].label);
    else
        nsp_phrase_reason(printer, &t->steps[at.step]);
    nsp_buffer_add(&printer->out, nsp_phrase_take(printer));
    nsp_buffer_add_byte(&printer->out, '\n');
    return nsp_proof_printer_flush(printer);
}

static nsp_status print(tree *t, uint32_t conclusion)
{
    NSP_TRY(NSP_PUSH(t->task->heap, &t->roots, conclusion));
    for (size_t i = 0; i < t->roots.count; i++)
        NSP_TRY(lay_out(t, (line){.step = t->roots.items[i]}));
    size_t column = 0;
    NSP_TRY(measure(t, &column));
    for (size_t i = 0; i < t->lines.count; i++) {
        if (i > 0 && t->lines.items[i].depth == 0)
            nsp_buffer_add_byte(&t->printer->out, '\n');
        NSP_TRY(print_line(t, t->lines.items[i], column));
    }
    return NSP_OK;
}

nsp_status nsp_print_proof_tree(nsp_proof_printer *printer)
{
    const nsp_proof *const proof = &printer->inquiry->proof;
    if (proof->count == 0) {
        nsp_phrase_denial(printer);
        nsp_buffer_add(&printer->out, nsp_phrase_take(printer));
        nsp_buffer_add_byte(&printer->out, '\n');
        return NSP_OK;
    }
    tree t = {.printer = printer, .task = printer->inquiry->terms.task, .steps = proof->items};
    t.placings = nsp_allocate_zeroed(t.task->heap, proof->count, sizeof *t.placings);
    const nsp_status status =
        t.placings ? print(&t, (uint32_t)(proof->count - 1)) : NSP_ERR_NO_MEMORY;
    nsp_release(t.placings);
    NSP_VECTOR_FREE(&t.roots);
    NSP_VECTOR_FREE(&t.lines);
    return status;
}
