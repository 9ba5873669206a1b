#include "query/expr/fresh.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/random.h>

#include "query/expr/calculator.h"

static bool fail(nsp_calculator *calculator, const char *what)
{
    return nsp_calculator_check(
        calculator, nsp_fail(calculator->task, NSP_ERR_IO, "the system does not give %s", what));
}

nsp_value nsp_fresh_now(nsp_calculator *calculator)
{
    nsp_fresh *const fresh = &calculator->fresh;
    if (!fresh->knows_now)
        fresh->knows_now =
            clock_gettime(CLOCK_REALTIME, &fresh->now) == 0 || fail(calculator, "the time");
    char fraction[24];
    const int length = snprintf(fraction, sizeof fraction, ".%06ld", fresh->now.tv_nsec / 1000);
    const nsp_moment now = {.seconds = fresh->now.tv_sec, .has_zone = true};
    nsp_moment_spell(&calculator->builder, &now, true,
                     nsp_moment_fraction((nsp_text){fraction, (size_t)length}));
    return nsp_value_build_typed(calculator, NSP_TEXT(NSP_XSD "dateTime"));
}

bool nsp_fresh_random(nsp_calculator *calculator, void *bytes, size_t count)
{
    nsp_fresh *const fresh = &calculator->fresh;
    if (fresh->entropy_left < count) {
        if (getentropy(fresh->entropy, sizeof fresh->entropy) != 0)
            return fail(calculator, "random numbers");
        fresh->entropy_left = sizeof fresh->entropy;
    }
    fresh->entropy_left -= count;
    memcpy(bytes, fresh->entropy + fresh->entropy_left, count);
    return true;
}

/* The number of terms grows with each scope that is stored, so it seldom names one. Where it does,
 * its neighbours are likely to as well, and hashing leads away from them. */
nsp_blank_scope nsp_unused_blank_scope(const nsp_terms *terms, const char *stem)
{
    const nsp_id end = nsp_terms_end(terms);
    for (uint64_t tries = 0;; tries++) {
        const uint32_t number = tries == 0 ? end : (uint32_t)(nsp_hash_number(end, tries) >> 32);
        nsp_blank_scope scope;
        (void)snprintf(scope.name, sizeof scope.name, "%s%" PRIu32, stem, number);
        if (!nsp_dictionary_has_blank_scope(terms->stored, nsp_text_of(scope.name)) &&
            !nsp_dictionary_has_blank_scope(&terms->own, nsp_text_of(scope.name)))
            return scope;
    }
}

static nsp_value numbered_blank(nsp_calculator *calculator, uint64_t number)
{
    nsp_blank_scope *const scope = &calculator->fresh.scope;
    if (scope->name[0] == '\0')
        *scope = nsp_unused_blank_scope(calculator->terms, "new");
    nsp_buffer_format(&calculator->builder, "%s_%" PRIu64, scope->name, number);
    return nsp_value_build(calculator, NSP_VALUE_BLANK);
}

nsp_value nsp_fresh_blank(nsp_calculator *calculator)
{
    return numbered_blank(calculator, calculator->fresh.blank_count++);
}

nsp_value nsp_fresh_named_blank(nsp_calculator *calculator, nsp_text name)
{
    nsp_fresh *const fresh = &calculator->fresh;
    nsp_task *const task = calculator->task;
    const nsp_term term = {.kind = NSP_LITERAL, .value = name};
    nsp_id name_id = NSP_NO_ID;
    fresh->has_names = true;
    if (!nsp_calculator_check(calculator, nsp_dictionary_add(task, &fresh->names, &term, &name_id)))
        return NSP_ERROR_VALUE;
    const uint64_t key = (uint64_t)calculator->row << 32 | name_id;
    const uint32_t known = nsp_map_get(&fresh->named, key);
    if (known != NSP_MAP_ABSENT)
        return numbered_blank(calculator, fresh->first_named + known);
    if (fresh->named.count == 0)
        fresh->first_named = fresh->blank_count;
    const size_t offset = (size_t)(fresh->blank_count - fresh->first_named);
    (void)nsp_calculator_check(calculator, nsp_map_put(task->heap, &fresh->named, key, offset));
    return nsp_fresh_blank(calculator);
}

void nsp_fresh_forget_names(nsp_fresh *fresh)
{
    if (!fresh->has_names)
        return;
    nsp_dictionary_free(&fresh->names);
    nsp_map_free(&fresh->named);
    fresh->has_names = false;
}
