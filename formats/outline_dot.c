/* An outline as a drawing. Rows flow down the arrows between the boxes of the stages, and a
 * pattern's translation and automata hang from its box. A node is named after its entry's index. */
#include <inttypes.h>

#include "formats/dot.h"
#include "formats/outline.h"

#define NO_ENTRY SIZE_MAX

typedef struct {
    const nsp_outline *outline;
    nsp_buffer *out;
    nsp_buffer label;
    NSP_VECTOR(size_t) latest; /* for each depth that is open, the entry whose rows flow on */
    size_t stage, note, automaton;
} drawing;

static void add(drawing *d, const char *text)
{
    nsp_buffer_add_string(d->out, text);
}

static void add_node(drawing *d, size_t index, nsp_text label, const char *attributes)
{
    nsp_buffer_format(d->out, "  n%zu [%s, label=", index, attributes);
    nsp_dot_label(d->out, label);
    add(d, "];\n");
}

static void add_edge(drawing *d, size_t from, size_t to, const char *attributes)
{
    if (from != NO_ENTRY && to != NO_ENTRY)
        nsp_buffer_format(d->out, "  n%zu -> n%zu [%s];\n", from, to, attributes);
}

/* Leads each branch that is deeper than `depth` into the stage that it serves. */
static void close_branches(drawing *d, size_t depth)
{
    for (; d->latest.count > depth + 1; d->latest.count--) {
        const size_t *const last = &d->latest.items[d->latest.count - 1];
        add_edge(d, last[0], last[-1], "style=dashed");
    }
}

static nsp_status follow_on(drawing *d, size_t depth, size_t index, const char *attributes)
{
    close_branches(d, depth);
    while (d->latest.count <= depth)
        NSP_TRY(NSP_PUSH(d->out->heap, &d->latest, NO_ENTRY));
    add_edge(d, d->latest.items[depth], index, attributes);
    d->latest.items[depth] = index;
    return NSP_OK;
}

static nsp_status draw_stage(drawing *d, size_t index, nsp_text text)
{
    const nsp_outline_entry *const stage = &d->outline->entries.items[index];
    nsp_buffer_clear(&d->label);
    nsp_buffer_add(&d->label, text);
    nsp_buffer_add_string(&d->label, stage->is_estimated || stage->is_measured ? "\n" : "");
    nsp_outline_write_figures(stage, &d->label);
    NSP_TRY(d->label.status);
    add_node(d, index, nsp_buffer_text(&d->label),
             "shape=box, style=\"rounded,filled\", fillcolor=\"#dce9f7\"");
    d->stage = index;
    return follow_on(d, stage->depth, index, "penwidth=1.5, weight=4");
}

static void add_state(drawing *d, uint32_t state)
{
    nsp_buffer_format(d->out, "n%zu_%" PRIu32, d->automaton, state);
}

static void declare_state(drawing *d, uint32_t state, const char *attributes)
{
    add(d, "    ");
    add_state(d, state);
    nsp_buffer_format(d->out, " [label=%" PRIu32 "%s];\n", state, attributes);
}

static void draw_transition(drawing *d, size_t index)
{
    const nsp_outline_entry *const transition = &d->outline->entries.items[index];
    declare_state(d, transition->to, "");
    add(d, "    ");
    add_state(d, transition->from);
    add(d, " -> ");
    add_state(d, transition->to);
    add(d, " [label=");
    nsp_dot_label(d->out, nsp_outline_text(d->outline, index));
    add(d, "];\n");
}

/* Draws the transitions that follow it, too. */
static void draw_automaton(drawing *d, size_t index, nsp_text text)
{
    const nsp_outline_entry *const entries = d->outline->entries.items;
    d->automaton = index;
    nsp_buffer_format(d->out, "  subgraph cluster%zu {\n    label=", index);
    nsp_dot_label(d->out, text);
    add(d, "; labelloc=b; color=gray70;\n    node [shape=circle, width=0.3, margin=0];\n");
    declare_state(d, entries[index].to, ", shape=doublecircle");
    declare_state(d, entries[index].from, ", style=filled, fillcolor=gray88");
    for (size_t i = index + 1;
         i < d->outline->entries.count && entries[i].kind == NSP_OUTLINE_TRANSITION; i++)
        draw_transition(d, i);
    nsp_buffer_format(d->out, "  }\n  n%zu -> ", d->note);
    add_state(d, entries[index].from);
    add(d, " [style=dotted];\n");
}

static nsp_status draw_entry(drawing *d, size_t index)
{
    const nsp_outline_entry *const entry = &d->outline->entries.items[index];
    const nsp_text text = nsp_outline_text(d->outline, index);
    switch (entry->kind) {
    case NSP_OUTLINE_HEADING:
        add_node(d, index, text, "shape=box, style=bold");
        return follow_on(d, 0, index, "style=invis");
    case NSP_OUTLINE_REMARK:
        add_node(d, index, text, "shape=plaintext");
        return follow_on(d, 0, index, "style=invis");
    case NSP_OUTLINE_STAGE:
        return draw_stage(d, index, text);
    case NSP_OUTLINE_OR:
        close_branches(d, entry->depth);
        break;
    case NSP_OUTLINE_NOTE:
        add_node(d, index, text, "shape=note, style=filled, fillcolor=\"#fdf6dd\"");
        add_edge(d, d->stage, index, "style=dotted, arrowhead=none");
        d->note = index;
        break;
    case NSP_OUTLINE_AUTOMATON:
        draw_automaton(d, index, text);
        break;
    case NSP_OUTLINE_TRANSITION:
        break;
    }
    return NSP_OK;
}

nsp_status nsp_outline_write_dot(const nsp_outline *outline, nsp_buffer *out)
{
    drawing d = {outline, out, .label.heap = out->heap, .stage = NO_ENTRY};
    add(&d, "digraph plan {\n"
            "  graph [fontname=Helvetica, fontsize=10, ranksep=0.3];\n"
            "  node [fontname=Helvetica, fontsize=11];\n"
            "  edge [fontname=Helvetica, fontsize=10];\n");
    nsp_status status = NSP_OK;
    for (size_t i = 0; i < outline->entries.count && status == NSP_OK; i++)
        status = draw_entry(&d, i);
    close_branches(&d, 0);
    add(&d, "}\n");
    nsp_buffer_free(&d.label);
    NSP_VECTOR_FREE(&d.latest);
    return status == NSP_OK ? out->status : status;
}
