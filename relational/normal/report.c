#include "relational/normal/report.h"

#include "relational/normal/turtle.h"

typedef struct {
    const nsp_tbox *tbox;
    bool is_turtle;
    nsp_wording wording;
    nsp_constraint_writer writer;
    nsp_buffer *heading;
} reporter;

static void say_in_heading(reporter *r, const char *sentence)
{
    nsp_buffer_format(r->heading, "%s%s\n", r->is_turtle ? "# " : "", sentence);
}

/* ---- One rule ------------------------------------------------------------------------------ */

/* The role by which it tells apart all that have a value for that role; or NULL. */
static const nsp_role *identifying_role(const nsp_rule *rule)
{
    const nsp_role *const role = nsp_sole_move(&rule->tree.branches[0]);
    const bool is_plain = role && rule->tree.branch_count == 1 &&
                          rule->holder.class_ == NSP_NO_ID &&
                          rule->holder.role.property == role->property &&
                          rule->holder.role.is_inverse == role->is_inverse;
    return is_plain ? role : NULL;
}

static void say_line(reporter *r, const char *indent, const nsp_constraint *constraint)
{
    nsp_buffer_add_string(&r->wording.text, indent);
    nsp_word_constraint(&r->wording, constraint);
    nsp_buffer_add_byte(&r->wording.text, '\n');
}

static nsp_status show_rule(reporter *r, const nsp_rule *rule)
{
    nsp_constraint shown = {.kind = NSP_IDENTIFICATION,
                            .label = rule->label,
                            .holder = rule->holder,
                            .tree = rule->tree};
    nsp_id_step back = {0};
    const nsp_id_tree branch = {.steps = &back, .step_count = 1};
    const nsp_role *const role = identifying_role(rule);
    if (role && rule->label == NSP_NO_ID) {
        back.what.role = nsp_role_inverse(*role);
        shown.kind = NSP_FUNCTIONAL;
        shown.tree.branches = &branch;
    }
    if (r->is_turtle)
        nsp_write_constraint(&r->writer, &shown);
    else
        say_line(r, "  ", &shown);
    if (!r->is_turtle && rule->is_found)
        say_line(r, "    for ", rule->source);
    NSP_TRY(r->wording.text.status);
    return nsp_task_spend(r->tbox->task, 1 + rule->tree.branch_count);
}

/* ---- All of them --------------------------------------------------------------------------- */

/* A key is several rules. Turtle shows those at fault, and text the key as it was stated. */
static nsp_status show_culprits(reporter *r, nsp_ids culprits)
{
    say_in_heading(r, "Not in normal form. These constraints cause redundancy:");
    nsp_map said = {0};
    nsp_status status = NSP_OK;
    for (size_t i = 0; status == NSP_OK && i < culprits.count; i++) {
        const nsp_rule *const rule = &r->tbox->rules.items[culprits.items[i]];
        if (r->is_turtle) {
            status = show_rule(r, rule);
        } else if (nsp_map_get(&said, (uintptr_t)rule->source) == NSP_MAP_ABSENT) {
            say_line(r, "  ", rule->source);
            status = nsp_map_put(r->tbox->task->heap, &said, (uintptr_t)rule->source, 0);
        }
    }
    nsp_map_free(&said);
    return status;
}

static nsp_status show_local_rules(reporter *r, bool are_found)
{
    for (size_t i = 0; i < r->tbox->rules.count; i++) {
        const nsp_rule *const rule = &r->tbox->rules.items[i];
        if (rule->is_local && rule->source && !rule->is_dropped && rule->is_found == are_found)
            NSP_TRY(show_rule(r, rule));
    }
    return NSP_OK;
}

static nsp_status show_equivalent(reporter *r)
{
    NSP_TRY(show_local_rules(r, true));
    NSP_TRY(show_local_rules(r, false));
    if (r->wording.text.length == 0) {
        say_in_heading(r, "In normal form. No id, key or functionality restricts the graph.");
        return NSP_OK;
    }
    bool were_all_local = true;
    for (size_t i = 0; i < r->tbox->rules.count; i++)
        were_all_local &= r->tbox->rules.items[i].is_local;
    say_in_heading(r, r->tbox->has_tables && !were_all_local
                          ? "In normal form, with tables taken to have no NULLs or repeated rows."
                          : "In normal form.");
    say_in_heading(r, "The ids, keys and functionality amount to these fully local constraints:");
    return NSP_OK;
}

static nsp_status report(reporter *r, nsp_ids culprits, nsp_buffer *out)
{
    NSP_TRY(culprits.count > 0 ? show_culprits(r, culprits) : show_equivalent(r));
    NSP_TRY(r->wording.text.status);
    nsp_buffer_add(out, nsp_buffer_text(&r->writer.declarations));
    if (r->writer.declarations.length > 0)
        nsp_buffer_add_byte(out, '\n');
    nsp_buffer_add(out, nsp_buffer_text(&r->wording.text));
    return out->status;
}

nsp_status nsp_report_normal_form(const nsp_tbox *tbox, const nsp_world *world, nsp_ids culprits,
                                  bool is_turtle, nsp_buffer *out)
{
    reporter r = {.tbox = tbox, .is_turtle = is_turtle, .heading = out};
    r.writer = (nsp_constraint_writer){.wording = &r.wording, .declarations.heap = out->heap};
    nsp_status status = nsp_wording_init(&r.wording, world);
    if (status == NSP_OK)
        status = report(&r, culprits, out);
    nsp_constraint_writer_free(&r.writer);
    nsp_wording_free(&r.wording);
    return status;
}
