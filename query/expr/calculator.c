#include "query/expr/calculator.h"

#include "query/expr/number.h"
#include "query/expr/regex.h"

enum { FIRST_CACHE_SLOTS = 16, MOST_CACHE_SLOTS = 1 << 16, CACHE_GROWTH = 8 };

nsp_status nsp_calculator_new(nsp_terms *terms, const nsp_tree *tree, nsp_calculator **calculator)
{
    nsp_heap *const heap = terms->task->heap;
    *calculator = nsp_allocate(heap, 1, sizeof **calculator);
    if (!*calculator)
        return NSP_ERR_NO_MEMORY;
    **calculator = (nsp_calculator){.terms = terms,
                                    .task = terms->task,
                                    .tree = tree,
                                    .programs.heap = heap,
                                    .scratch.heap = heap,
                                    .builder.heap = heap};
    return NSP_OK;
}

void nsp_calculator_restart(nsp_calculator *calculator)
{
    calculator->fresh.knows_now = false;
    nsp_calculator_next_batch(calculator);
}

void nsp_calculator_next_batch(nsp_calculator *calculator)
{
    nsp_fresh_forget_names(&calculator->fresh);
}

void nsp_calculator_forget_own_terms(nsp_calculator *calculator)
{
    const nsp_id first_own = nsp_terms_stored_end(calculator->terms);
    for (size_t i = 0; calculator->cache_has_own && i < calculator->cache_slots; i++)
        if (calculator->cache[i].id >= first_own)
            calculator->cache[i].id = NSP_NO_ID;
    calculator->cache_has_own = false;
    calculator->booleans[false] = calculator->booleans[true] = NSP_NO_ID;
}

nsp_status nsp_calculator_new_blank(nsp_calculator *calculator, nsp_id *id)
{
    const nsp_value blank = nsp_fresh_blank(calculator);
    *id = nsp_value_intern(calculator, &blank);
    return nsp_calculator_end_row(calculator);
}

void nsp_calculator_free(nsp_calculator *calculator)
{
    if (!calculator)
        return;
    nsp_fresh_forget_names(&calculator->fresh);
    nsp_regex_cache_free(calculator->regexes);
    nsp_release(calculator->cache);
    nsp_buffer_free(&calculator->builder);
    nsp_arena_free(&calculator->scratch);
    nsp_arena_free(&calculator->programs);
    nsp_release(calculator);
}

void nsp_calculator_warn_unknown(nsp_calculator *calculator, const nsp_expr *call)
{
    const nsp_tree *const tree = calculator->tree;
    if (!calculator->task->warn)
        return;
    const nsp_place place = nsp_tree_place(tree, call->offset);
    nsp_warn(calculator->task, &place, "unknown function <%.*s>: calling it gives an error",
             NSP_QUOTED(call->name));
}

/* The cache grows with the evictions, so that a small query never pays for a large one. */
static bool grow_cache(nsp_calculator *calculator)
{
    const size_t old_slots = calculator->cache_slots;
    const size_t slots = old_slots > 0 ? CACHE_GROWTH * old_slots : FIRST_CACHE_SLOTS;
    nsp_value *const cache = nsp_allocate_zeroed(calculator->task->heap, slots, sizeof *cache);
    if (!cache)
        return nsp_calculator_check(calculator, NSP_ERR_NO_MEMORY);
    for (size_t i = 0; i < old_slots; i++)
        if (calculator->cache[i].id != NSP_NO_ID)
            cache[calculator->cache[i].id & (slots - 1)] = calculator->cache[i];
    nsp_release(calculator->cache);
    calculator->cache = cache;
    calculator->cache_slots = slots;
    calculator->cache_evictions = 0;
    return true;
}

static void remember(nsp_calculator *calculator, const nsp_value *value)
{
    if (calculator->cache_evictions >= calculator->cache_slots &&
        calculator->cache_slots < MOST_CACHE_SLOTS && !grow_cache(calculator))
        return;
    nsp_value *const slot = &calculator->cache[value->id & (calculator->cache_slots - 1)];
    calculator->cache_evictions += slot->id != NSP_NO_ID;
    calculator->cache_has_own |= value->id >= nsp_terms_stored_end(calculator->terms);
    *slot = *value;
}

/* `cached` may be NULL. If not, it is one of the query's own terms, whose texts may have moved. */
static void load_literal(nsp_calculator *calculator, nsp_id id, const nsp_value *cached,
                         nsp_value *value)
{
    nsp_term term;
    if (!nsp_calculator_check(calculator,
                              nsp_terms_get(calculator->terms, id, &calculator->builder, &term))) {
        *value = NSP_ERROR_VALUE;
    } else if (term.language.length > 0 || term.datatype.length == 0) {
        /* A string takes no parsing, so it would only crowd the cache. */
        const bool tagged = term.language.length > 0;
        *value = nsp_text_value(tagged ? NSP_VALUE_TAGGED : NSP_VALUE_STRING, term.value);
        value->tag = term.language;
        value->id = id;
    } else if (cached) {
        *value = *cached;
        value->text = term.value;
        value->tag = term.datatype;
        if (nsp_value_is_wide(value))
            value->exact.wide = term.value;
    } else {
        *value = nsp_typed_value(term.value, term.datatype);
        value->id = id;
        remember(calculator, value);
    }
}

void nsp_value_load(nsp_calculator *calculator, nsp_id id, nsp_value *value)
{
    const nsp_terms *const terms = calculator->terms;
    const nsp_value *const slot =
        calculator->cache ? &calculator->cache[id & (calculator->cache_slots - 1)] : NULL;
    const bool cached = slot && slot->id == id;
    if (id == NSP_NO_ID) {
        *value = NSP_ERROR_VALUE;
    } else if (cached && id < nsp_terms_stored_end(terms)) {
        *value = *slot;
    } else if (nsp_terms_is_literal(terms, id)) {
        load_literal(calculator, id, cached ? slot : NULL, value);
    } else {
        const bool is_iri = nsp_terms_kind(terms, id) == NSP_IRI;
        *value = (nsp_value){.kind = is_iri ? NSP_VALUE_IRI : NSP_VALUE_BLANK, .id = id};
    }
}

bool nsp_value_spell(nsp_calculator *calculator, nsp_value *value)
{
    if (value->kind == NSP_VALUE_ERROR || value->text.bytes)
        return value->kind != NSP_VALUE_ERROR;
    nsp_term term;
    if (value->kind & NSP_NUMBERS)
        nsp_number_spell(&calculator->builder, value);
    else /* This puts the text together in the builder, where a failure shows too. */
        (void)nsp_terms_get(calculator->terms, value->id, &calculator->builder, &term);
    value->text = nsp_value_build(calculator, value->kind).text;
    return value->text.bytes != NULL;
}

static nsp_id intern_computed(nsp_calculator *calculator, nsp_value value)
{
    /* The texts may be slices of the query's own terms, which interning moves. */
    if (!nsp_calculator_check(calculator, nsp_value_keep(&calculator->scratch, &value)) ||
        !nsp_value_spell(calculator, &value))
        return NSP_NO_ID;
    const nsp_term term = nsp_value_term(&value);
    nsp_id id = NSP_NO_ID;
    return nsp_calculator_check(calculator, nsp_terms_intern(calculator->terms, &term, &id))
               ? id
               : NSP_NO_ID;
}

nsp_id nsp_value_intern(nsp_calculator *calculator, const nsp_value *value)
{
    if (value->id != NSP_NO_ID || value->kind == NSP_VALUE_ERROR)
        return value->id;
    /* STRDT can make a boolean that is spelled as a digit. */
    if (value->kind != NSP_VALUE_BOOLEAN || value->text.length == 1)
        return intern_computed(calculator, *value);
    nsp_id *const known = &calculator->booleans[value->boolean];
    if (*known == NSP_NO_ID)
        *known = intern_computed(calculator, *value);
    return *known;
}

nsp_value nsp_value_build(nsp_calculator *calculator, nsp_value_kind kind)
{
    nsp_text text = nsp_buffer_text(&calculator->builder);
    const bool built =
        nsp_calculator_check(calculator, calculator->builder.status) &&
        nsp_calculator_check(calculator, nsp_arena_keep_text(&calculator->scratch, &text));
    nsp_buffer_clear(&calculator->builder);
    return built ? nsp_text_value(kind, text) : NSP_ERROR_VALUE;
}

nsp_value nsp_value_build_like(nsp_calculator *calculator, const nsp_value *model)
{
    const nsp_value built = nsp_value_build(calculator, NSP_VALUE_STRING);
    return built.kind == NSP_VALUE_ERROR ? built : nsp_string_like(model, built.text);
}

nsp_value nsp_value_build_typed(nsp_calculator *calculator, nsp_text datatype)
{
    const nsp_value built = nsp_value_build(calculator, NSP_VALUE_STRING);
    if (built.kind == NSP_VALUE_ERROR)
        return built;
    const nsp_value typed = nsp_typed_value(built.text, datatype);
    return typed.kind == NSP_VALUE_ILL_TYPED ? NSP_ERROR_VALUE : typed;
}
