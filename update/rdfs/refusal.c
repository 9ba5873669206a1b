#include "update/rdfs/refusal.h"

#include "base/text.h"
#include "update/rdfs/choices.h"
#include "update/rdfs/quote.h"

enum { MOST_SHOWN = 5, LONGEST_LINE = 700 };

#define PERHAPS_OTHERS "  and perhaps others"

static nsp_status format_choice(const nsp_moment *before, const nsp_triple_vector *choice,
                                nsp_buffer *line)
{
    nsp_buffer_clear(line);
    size_t shown = 0;
    for (; shown < choice->count && line->length < LONGEST_LINE; shown++) {
        nsp_buffer_add_string(line, shown == 0 ? "  { " : " . ");
        NSP_TRY(nsp_quote_triple(before, choice->items[choice->count - 1 - shown], line));
    }
    if (shown < choice->count)
        nsp_buffer_format(line, " . and %zu more", choice->count - shown);
    nsp_buffer_add_string(line, " }");
    return line->status;
}

static nsp_status describe(const nsp_moment *before, nsp_triple triple, size_t others,
                           const nsp_choices *choices, nsp_buffer *text)
{
    nsp_task *const task = before->target->task;
    NSP_TRY(nsp_quote_triple(before, triple, text));
    nsp_buffer_add_string(text, ", which would still be entailed");
    if (others > 0)
        nsp_buffer_format(text, ", as would %zu more", others);
    NSP_TRY(text->status);
    nsp_task_describe(
        task, NSP_ERR_REFUSED, NULL, "refused to delete %s; %s", nsp_buffer_text(text).bytes,
        choices->count > 0 ? "to be rid of it, delete any one of these sets of stored triples"
                           : "too many stored triples entail it to list the choices");
    size_t shown = 0;
    for (; shown < nsp_min(choices->count, MOST_SHOWN); shown++) {
        NSP_TRY(format_choice(before, &choices->items[shown], text));
        if (!nsp_error_add_line(&task->error, nsp_buffer_text(text), sizeof PERHAPS_OTHERS))
            break;
    }
    if (shown < choices->count)
        nsp_error_add_line(&task->error, NSP_TEXT("  and others"), 0);
    else if (choices->is_cut_short && shown > 0)
        nsp_error_add_line(&task->error, NSP_TEXT(PERHAPS_OTHERS), 0);
    return NSP_ERR_REFUSED;
}

static nsp_status refuse(nsp_moment *before, nsp_triple triple, size_t others)
{
    nsp_choices choices = {0};
    nsp_buffer text = {.heap = before->target->task->heap};
    nsp_status status = nsp_choices_find(before, triple, &choices);
    if (status == NSP_OK)
        status = describe(before, triple, others, &choices, &text);
    nsp_buffer_free(&text);
    nsp_choices_free(&choices);
    return status;
}

nsp_status nsp_refuse_survivors(nsp_moment *before, const nsp_triple_vector *deleted)
{
    nsp_moment now;
    nsp_status status = nsp_moment_begin(&now, before->target);
    nsp_triple first = {0};
    size_t count = 0;
    for (size_t i = 0; i < deleted->count && status == NSP_OK; i++) {
        bool holds = false;
        status = nsp_decide(&now.decider, deleted->items[i], &holds);
        if (holds && count++ == 0)
            first = deleted->items[i];
    }
    NSP_TRY(nsp_moment_end(&now, status));
    return count > 0 ? refuse(before, first, count - 1) : NSP_OK;
}
