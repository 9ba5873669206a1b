#include "tests/reference/refusal.h"

#include <string.h>

#include "tests/reference/rules.h"

enum { MOST_CHOICES = 16 };

static bool entails(ref_rows graph, ref_row triple)
{
    return ref_contains(ref_eight_rule_closure(graph), triple);
}

/* A long line ends with the number of the triples that are left out. */
static bool is_complete(const char *line)
{
    const char *const more = strstr(line, " more }");
    return !more || more > line + strcspn(line, "\n");
}

static ref_fault judge_choice(ref_rows stored, ref_row triple, ref_rows choice, bool is_whole)
{
    const ref_rows rest = ref_without(stored, choice);
    REF_CHECK(ref_fault_if_any(ref_without(choice, stored), "a choice is not stored"));
    if (entails(rest, triple) == is_whole)
        return (ref_fault){is_whole ? "a choice does not do it" : "a part of a choice does it",
                           choice};
    for (size_t i = 0; i < choice.count; i++)
        if (!entails(ref_union(rest, ref_single(rest.pool, choice.items[i])), triple))
            return (ref_fault){"a choice is not minimal", choice};
    return (ref_fault){0};
}

/* If one triple of each choice can be kept and the deleted one does not follow from those, then
 * removing all the others is a way that includes none of the choices. */
static bool has_other_choice(ref_rows kept, ref_row triple, const ref_rows *choices, size_t count)
{
    if (count == 0)
        return !entails(kept, triple);
    for (size_t i = 0; i < choices->count; i++)
        if (has_other_choice(ref_union(kept, ref_single(kept.pool, choices->items[i])), triple,
                             choices + 1, count - 1))
            return true;
    return false;
}

ref_fault ref_judge_choices(ref_rows stored, ref_rows refused, const ref_observation *seen)
{
    const ref_rows named = ref_triples_named(stored.pool, seen->message);
    if (named.count != 1 || !ref_contains(refused, named.items[0]))
        return (ref_fault){"the refusal names none of", refused};
    ref_rows choices[MOST_CHOICES];
    size_t count = 0;
    for (const char *line = strchr(seen->excerpt, '{'); line; line = strchr(line + 1, '{')) {
        REF_CHECK(ref_fault_if(count == MOST_CHOICES, "too many choices"));
        choices[count] = ref_sorted(ref_triples_named(stored.pool, line));
        REF_CHECK(judge_choice(stored, named.items[0], choices[count], is_complete(line)));
        for (size_t i = 0; i < count && is_complete(line); i++)
            REF_CHECK(ref_fault_if(ref_equal(choices[i], choices[count]), "a choice is repeated"));
        count++;
    }
    return ref_fault_if(count < REF_A_FEW && has_other_choice((ref_rows){.pool = stored.pool},
                                                              named.items[0], choices, count),
                        "a choice is missing");
}
