/* What a violation says. */
#include "relational/check/check.h"

/* In a sentence, each % is the next witness. Each @ is the next of the violation's branches, and
 * each $ the concept that this tests. = is the violation's values, and > the constraint's link.
 */
static const char *sentence_for(const nsp_constraint *constraint, const nsp_violation *violation)
{
    const nsp_id_tree *const path = &constraint->tree.branches[violation->branches[0]];
    switch (violation->kind) {
    case NSP_TWO_VALUES:
        if (path->step_count > 1)
            return "% has two values along @: % and %";
        if (path->steps[0].what.role.is_inverse)
            return "% is the value of both % and %";
        return constraint->tree.branch_count > 1 ? "% has two values for @: % and %"
                                                 : "% has two values: % and %";
    case NSP_NO_VALUE:
        return "% has no value for @";
    case NSP_IN_BOTH:
        return constraint->kind == NSP_DISJOINT_CLASSES ? "% is in both $ and $"
                                                        : "% has % for both @ and @";
    case NSP_NOT_UNIQUE:
        return "% and % share =";
    case NSP_NO_PARENT:
        return "% has no parent with =";
    case NSP_WRONG_LINK:
        return "% has > %, which is not its parent with =";
    case NSP_IDLE_LINK:
        return "% has > %, but not all the values that would name a parent";
    case NSP_NO_PARTNER:
        return "% has no such value";
    case NSP_ONE_WAY_ONLY:
        break;
    }
    return "% has % for @, but not for @";
}

static void say_values(nsp_wording *wording, const nsp_violations *found,
                       const nsp_violation *violation)
{
    const size_t count = violation->value_count;
    nsp_buffer_add_string(&wording->text, count > 1 ? "(" : "");
    for (size_t i = 0; i < count; i++) {
        const nsp_id value = found->values.items[violation->first_value + i];
        nsp_buffer_add_string(&wording->text, i > 0 ? ", " : "");
        NSP_SAY(wording, value == NSP_NO_ID ? "*" : "%", value);
    }
    nsp_buffer_add_string(&wording->text, count > 1 ? ")" : "");
}

void nsp_word_violation(nsp_wording *wording, const nsp_constraint *constraint,
                        const nsp_violations *found, size_t position)
{
    const nsp_violation *const violation = &found->list.items[position];
    size_t witnesses_said = 0;
    size_t branches_said = 0;
    if (constraint->label != NSP_NO_ID)
        NSP_SAY(wording, "%", constraint->label);
    else
        nsp_word_constraint(wording, constraint);
    nsp_buffer_add_string(&wording->text, ": ");
    for (const char *sign = sentence_for(constraint, violation); *sign; sign++) {
        const nsp_id_tree *const branch =
            &constraint->tree.branches[violation->branches[branches_said % 2]];
        branches_said += *sign == '@' || *sign == '$';
        if (*sign == '%')
            NSP_SAY(wording, "%", violation->witnesses[witnesses_said++ % NSP_MOST_WITNESSES]);
        else if (*sign == '@')
            nsp_word_tree(wording, branch);
        else if (*sign == '$')
            nsp_word_concept(wording, branch->steps[0].what);
        else if (*sign == '=')
            say_values(wording, found, violation);
        else if (*sign == '>')
            NSP_SAY(wording, "%", constraint->link);
        else
            nsp_buffer_add_byte(&wording->text, *sign);
    }
}
