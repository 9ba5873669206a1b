#include "relational/normal/turtle.h"

#include "formats/term_syntax.h"
#include "relational/vocabulary.h"

void nsp_constraint_writer_free(nsp_constraint_writer *writer)
{
    nsp_buffer_free(&writer->declarations);
    nsp_map_free(&writer->declared);
}

/* ---- Terms --------------------------------------------------------------------------------- */

static void put(nsp_constraint_writer *writer, const char *syntax)
{
    nsp_buffer_add_string(&writer->wording->text, syntax);
}

static void put_term(nsp_constraint_writer *writer, nsp_term term)
{
    nsp_wording *const wording = writer->wording;
    nsp_buffer *const head = &writer->declarations;
    const nsp_prefix *const prefix =
        nsp_format_term_short(&wording->text, &term, &wording->prefixes);
    if (!prefix)
        return;
    const size_t position = (size_t)(prefix - wording->prefixes.list.items);
    if (nsp_map_get(&writer->declared, position) != NSP_MAP_ABSENT)
        return;
    nsp_buffer_add_string(head, "@prefix ");
    nsp_buffer_add(head, prefix->name);
    nsp_buffer_add_string(head, ": ");
    (void)nsp_format_term_short(head, &(nsp_term){NSP_IRI, .value = prefix->iri}, NULL);
    nsp_buffer_add_string(head, " .\n");
    if (nsp_map_put(head->heap, &writer->declared, position, 0) != NSP_OK || head->status != NSP_OK)
        wording->text.status = NSP_ERR_NO_MEMORY;
}

/* The data may have given the usual prefixes another meaning. */
static void put_iri(nsp_constraint_writer *writer, const char *before, const char *iri,
                    const char *after)
{
    put(writer, before);
    put_term(writer, nsp_iri(iri));
    put(writer, after);
}

static void put_id(nsp_constraint_writer *writer, nsp_id id)
{
    nsp_wording *const wording = writer->wording;
    nsp_term term;
    const nsp_status status = nsp_terms_get(&wording->world->terms, id, &wording->scratch, &term);
    if (status == NSP_OK)
        put_term(writer, term);
    else
        wording->text.status = status;
}

static void put_role(nsp_constraint_writer *writer, nsp_role role)
{
    if (role.is_inverse)
        put_iri(writer, "[ ", NSP_OWL "inverseOf", " ");
    put_id(writer, role.property);
    put(writer, role.is_inverse ? " ]" : "");
}

static void put_concept(nsp_constraint_writer *writer, nsp_concept what)
{
    if (what.class_ != NSP_NO_ID) {
        put_id(writer, what.class_);
        return;
    }
    put_iri(writer, "[ ", NSP_OWL "onProperty", " ");
    put_role(writer, what.role);
    put_iri(writer, " ; ", NSP_OWL "someValuesFrom", " ");
    put_iri(writer, "", NSP_OWL "Thing", " ]");
}

/* ---- Trees --------------------------------------------------------------------------------- */

static void put_branches(nsp_constraint_writer *writer, const nsp_id_tree *tree, size_t first);

static void put_step(nsp_constraint_writer *writer, nsp_id_step step)
{
    if (!step.is_test) {
        put_role(writer, step.what.role);
        return;
    }
    put_iri(writer, "[ ", NSP_RDFC "test", " ");
    put_concept(writer, step.what);
    put(writer, " ]");
}

static void put_branch(nsp_constraint_writer *writer, const nsp_id_tree *branch)
{
    const bool has_fork = branch->branch_count > 0;
    const bool is_list = branch->step_count + has_fork != 1;
    put(writer, is_list ? "(" : "");
    for (size_t i = 0; i < branch->step_count; i++) {
        put(writer, i > 0 ? " " : "");
        put_step(writer, branch->steps[i]);
    }
    if (has_fork) {
        put_iri(writer, branch->step_count > 0 ? " [ " : "[ ", NSP_RDFC "fork", " ");
        put_branches(writer, branch, 0);
        put(writer, " ]");
    }
    put(writer, is_list ? ")" : "");
}

static void put_branches(nsp_constraint_writer *writer, const nsp_id_tree *tree, size_t first)
{
    put(writer, "(");
    for (size_t i = first; i < tree->branch_count; i++) {
        put(writer, i > first ? " " : "");
        put_branch(writer, &tree->branches[i]);
    }
    put(writer, ")");
}

/* To give a list a label, its first cell must be spelled out. */
static void put_labelled_branches(nsp_constraint_writer *writer, const nsp_constraint *id)
{
    put_iri(writer, "[ ", NSP_RDFS "label", " ");
    put_id(writer, id->label);
    put_iri(writer, " ; ", NSP_RDF "first", " ");
    put_branch(writer, &id->tree.branches[0]);
    put_iri(writer, " ; ", NSP_RDF "rest", " ");
    put_branches(writer, &id->tree, 1);
    put(writer, " ]");
}

/* ---- Statements ---------------------------------------------------------------------------- */

static void put_id_statement(nsp_constraint_writer *writer, const nsp_constraint *id)
{
    bool has_only_roles = true;
    for (size_t i = 0; i < id->tree.branch_count; i++)
        has_only_roles &= nsp_sole_move(&id->tree.branches[i]) != NULL;
    put_concept(writer, id->holder);
    put_iri(writer, " ", has_only_roles ? NSP_OWL "hasKey" : NSP_RDFC "Id", " ");
    if (id->label != NSP_NO_ID)
        put_labelled_branches(writer, id);
    else
        put_branches(writer, &id->tree, 0);
}

void nsp_write_constraint(nsp_constraint_writer *writer, const nsp_constraint *constraint)
{
    if (constraint->kind == NSP_FUNCTIONAL) {
        const nsp_role role = constraint->tree.branches[0].steps[0].what.role;
        put_id(writer, role.property);
        put_iri(writer, " a ",
                role.is_inverse ? NSP_OWL "InverseFunctionalProperty"
                                : NSP_OWL "FunctionalProperty",
                "");
    } else {
        put_id_statement(writer, constraint);
    }
    put(writer, " .\n");
}
