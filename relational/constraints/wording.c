#include "relational/constraints/wording.h"

#include "formats/term_syntax.h"
#include "relational/vocabulary.h"

nsp_status nsp_wording_init(nsp_wording *wording, const nsp_world *world)
{
    nsp_heap *const heap = world->task->heap;
    *wording = (nsp_wording){world, {.texts.heap = heap}, {.heap = heap}, {.heap = heap}};
    NSP_TRY(nsp_prefixes_add_all(&wording->prefixes, &world->snapshot->prefixes));
    NSP_TRY(nsp_prefixes_add_standard(&wording->prefixes));
    return nsp_prefixes_add(&wording->prefixes, NSP_TEXT("rdfc"), NSP_TEXT(NSP_RDFC));
}

void nsp_wording_free(nsp_wording *wording)
{
    nsp_prefixes_free(&wording->prefixes);
    nsp_buffer_free(&wording->text);
    nsp_buffer_free(&wording->scratch);
}

static void say(nsp_wording *wording, const char *words)
{
    nsp_buffer_add_string(&wording->text, words);
}

static void say_term(nsp_wording *wording, nsp_id id)
{
    nsp_term term;
    const nsp_status status = nsp_terms_get(&wording->world->terms, id, &wording->scratch, &term);
    if (status == NSP_OK)
        (void)nsp_format_term_short(&wording->text, &term, &wording->prefixes);
    else
        wording->text.status = status;
}

void nsp_word_terms(nsp_wording *wording, const char *format, const nsp_id *terms)
{
    for (; *format; format++) {
        if (*format == '%')
            say_term(wording, *terms++);
        else
            nsp_buffer_add_byte(&wording->text, *format);
    }
}

/* ---- Trees --------------------------------------------------------------------------------- */

static void say_role(nsp_wording *wording, nsp_role role)
{
    NSP_SAY(wording, role.is_inverse ? "^%" : "%", role.property);
}

void nsp_word_concept(nsp_wording *wording, nsp_concept what)
{
    if (what.class_ != NSP_NO_ID)
        say_term(wording, what.class_);
    else
        NSP_SAY(wording, what.role.is_inverse ? "objects of %" : "subjects of %",
                what.role.property);
}

static void say_step(nsp_wording *wording, nsp_id_step step)
{
    if (!step.is_test) {
        say_role(wording, step.what.role);
        return;
    }
    say(wording, "[");
    nsp_word_concept(wording, step.what);
    say(wording, "]");
}

void nsp_word_tree(nsp_wording *wording, const nsp_id_tree *tree)
{
    for (size_t i = 0; i < tree->step_count; i++) {
        say(wording, i > 0 ? "/" : "");
        say_step(wording, tree->steps[i]);
    }
    if (tree->step_count > 0 && tree->branch_count == 0)
        return;
    say(wording, tree->step_count > 0 ? "/(" : "(");
    for (size_t i = 0; i < tree->branch_count; i++) {
        say(wording, i > 0 ? ", " : "");
        nsp_word_tree(wording, &tree->branches[i]);
    }
    say(wording, ")");
}

/* ---- Constraints --------------------------------------------------------------------------- */

const char *nsp_constraint_kind_name(nsp_constraint_kind kind)
{
    static const char *const names[] = {[NSP_FUNCTIONAL] = "functional",
                                        [NSP_DISJOINT_CLASSES] = "disjoint classes",
                                        [NSP_DISJOINT_PROPERTIES] = "disjoint properties",
                                        [NSP_IDENTIFICATION] = "id",
                                        [NSP_KEY] = "key",
                                        [NSP_FOREIGN_KEY] = "foreign key",
                                        [NSP_TOTAL] = "exactly one",
                                        [NSP_PARTICIPATION] = "participation",
                                        [NSP_CHAIN] = "property chain"};
    return names[kind];
}

static void say_scope(nsp_wording *wording, const nsp_constraint *constraint)
{
    const nsp_id_tree *const tree = &constraint->tree;
    nsp_word_tree(wording, constraint->kind == NSP_TOTAL ? &tree->branches[0] : tree);
    say(wording, " of ");
    nsp_word_concept(wording, constraint->holder);
}

static void say_participation(nsp_wording *wording, const nsp_constraint *constraint)
{
    const nsp_id_step *const steps = constraint->tree.branches[0].steps;
    say(wording, "of ");
    nsp_word_concept(wording, constraint->holder);
    say(wording, " by ");
    say_role(wording, steps[0].what.role);
    say(wording, " in ");
    nsp_word_concept(wording, steps[1].what);
}

void nsp_word_constraint(nsp_wording *wording, const nsp_constraint *constraint)
{
    if (constraint->label != NSP_NO_ID)
        NSP_SAY(wording, "%, ", constraint->label);
    say(wording, nsp_constraint_kind_name(constraint->kind));
    /* These may have many members, and a violation names the two that matter. */
    if (constraint->kind == NSP_DISJOINT_CLASSES || constraint->kind == NSP_DISJOINT_PROPERTIES)
        return;
    say(wording, " ");
    if (constraint->kind == NSP_FUNCTIONAL)
        nsp_word_tree(wording, &constraint->tree.branches[0]);
    else if (constraint->kind == NSP_PARTICIPATION)
        say_participation(wording, constraint);
    else
        say_scope(wording, constraint);
    if (constraint->kind == NSP_FOREIGN_KEY) {
        say(wording, " to ");
        say_scope(wording, constraint->key);
    }
}
