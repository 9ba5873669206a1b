#include "query/variable_set.h"

nsp_status nsp_sets_init(nsp_sets *sets, nsp_arena *arena, size_t variable_count)
{
    const size_t words = nsp_words_for(variable_count);
    *sets = (nsp_sets){.arena = arena,
                       .variable_count = variable_count,
                       .words = words,
                       .empty = NSP_ARENA_NEW(arena, nsp_word, words),
                       .spare = NSP_ARENA_NEW(arena, nsp_word, words)};
    return sets->empty && sets->spare ? NSP_OK : NSP_ERR_NO_MEMORY;
}

nsp_word *nsp_set_copy(nsp_sets *sets, nsp_set set)
{
    nsp_word *const copy = nsp_arena_copy(sets->arena, set, sets->words, sizeof *set);
    if (!copy)
        sets->status = NSP_ERR_NO_MEMORY;
    return copy ? copy : sets->spare;
}

nsp_word *nsp_set_new(nsp_sets *sets)
{
    return nsp_set_copy(sets, sets->empty);
}

void nsp_set_add_all(const nsp_sets *sets, nsp_word *set, nsp_set more)
{
    for (size_t i = 0; i < sets->words; i++)
        set[i] |= more[i];
}

nsp_set nsp_set_of(nsp_sets *sets, nsp_vars variables)
{
    nsp_word *const set = nsp_set_new(sets);
    for (size_t i = 0; i < variables.count; i++)
        nsp_bit_set(set, variables.items[i]);
    return set;
}

nsp_set nsp_set_of_one(nsp_sets *sets, nsp_var variable)
{
    return nsp_set_with(sets, sets->empty, variable);
}

nsp_set nsp_set_with(nsp_sets *sets, nsp_set set, nsp_var variable)
{
    nsp_word *const result = nsp_set_copy(sets, set);
    nsp_bit_set(result, variable);
    return result;
}

nsp_set nsp_set_union(nsp_sets *sets, nsp_set a, nsp_set b)
{
    nsp_word *const result = nsp_set_copy(sets, a);
    nsp_set_add_all(sets, result, b);
    return result;
}

nsp_set nsp_set_common(nsp_sets *sets, nsp_set a, nsp_set b)
{
    nsp_word *const result = nsp_set_copy(sets, a);
    for (size_t i = 0; i < sets->words; i++)
        result[i] &= b[i];
    return result;
}

nsp_set nsp_set_without(nsp_sets *sets, nsp_set a, nsp_set b)
{
    nsp_word *const result = nsp_set_copy(sets, a);
    for (size_t i = 0; i < sets->words; i++)
        result[i] &= ~b[i];
    return result;
}

bool nsp_sets_overlap_only_in(const nsp_sets *sets, nsp_set a, nsp_set b, nsp_set c)
{
    for (size_t i = 0; i < sets->words; i++)
        if (a[i] & b[i] & ~c[i])
            return false;
    return true;
}

nsp_vars nsp_set_list(nsp_sets *sets, nsp_set set)
{
    size_t count = 0;
    for (size_t i = 0; i < sets->words; i++)
        count += (size_t)__builtin_popcountll(set[i]);
    nsp_var *const items = NSP_ARENA_NEW(sets->arena, nsp_var, count);
    if (!items) {
        sets->status = NSP_ERR_NO_MEMORY;
        return (nsp_vars){0};
    }
    count = 0;
    for (size_t i = 0; i < sets->words; i++)
        for (nsp_word rest = set[i]; rest != 0; rest &= rest - 1)
            items[count++] = (nsp_var)(i * NSP_WORD_BITS + (size_t)__builtin_ctzll(rest));
    return (nsp_vars){items, count};
}
