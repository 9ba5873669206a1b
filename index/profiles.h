/* A graph's IRIs and blank nodes, grouped by their traits. It is a summary that knows no schema,
 * and lets inference run once for a group rather than for each of its terms. */
#ifndef NSP_INDEX_PROFILES_H
#define NSP_INDEX_PROFILES_H

#include "base/bits.h"
#include "index/keys.h"

/** A trait is a predicate that a term is a subject or an object of, or a stated type. */
typedef enum { NSP_TRAIT_SUBJECT_OF, NSP_TRAIT_OBJECT_OF, NSP_TRAIT_STATED_TYPE } nsp_trait_kind;
enum { NSP_TRAIT_KINDS = 3 };

/** This profile has no traits. Its members are the terms whose own are too rare to be kept. */
enum { NSP_MISFITS = 0 };

typedef struct {
    uint32_t count; /* 0 if the graph has no profiles */
    nsp_id end;     /* of the ids that have a number */
    uint32_t member_count, trait_count;
    const uint32_t *member_starts, *trait_starts;
    const nsp_id *members, *traits;
    const uint16_t *numbers;
    /* A bit for each member, and none for a literal. NULL if no id below `end` is a literal's. */
    const nsp_word *resources;
} nsp_profiles;

/** If not, the term is a literal, or is not in the graph. */
static inline bool nsp_profiles_may_have(const nsp_profiles *profiles, nsp_id term)
{
    return term < profiles->end &&
           (!profiles->resources || nsp_bit_test(profiles->resources, term));
}

/** Any term that is in no other profile is a misfit, in the graph or not. */
static inline size_t nsp_profile_of(const nsp_profiles *profiles, nsp_id term)
{
    const size_t number = term < profiles->end ? profiles->numbers[term] : NSP_MISFITS;
    return NSP_UNLIKELY(number >= profiles->count) ? NSP_MISFITS : number;
}

/** In ascending order. */
static inline nsp_ids nsp_profile_members(const nsp_profiles *profiles, size_t number)
{
    const nsp_span span = nsp_span_at(profiles->member_starts, number, profiles->member_count);
    return (nsp_ids){profiles->members + span.start, span.end - span.start};
}

static inline nsp_ids nsp_profile_traits(const nsp_profiles *profiles, size_t number,
                                         nsp_trait_kind kind)
{
    const nsp_span span =
        nsp_span_at(profiles->trait_starts, NSP_TRAIT_KINDS * number + kind, profiles->trait_count);
    return (nsp_ids){profiles->traits + span.start, span.end - span.start};
}

#endif
