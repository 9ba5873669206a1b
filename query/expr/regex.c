/* PCRE2 can only be interrupted at callouts, and those are slow. So a pattern has two forms. The
 * plain one gets short texts and few steps, which covers nearly every search. The watched one
 * takes over from there, and polls the task as it goes. */
#include "query/expr/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "query/expr/regex_syntax.h"

enum {
    CACHE_SLOTS = 256,
    PLAIN_BYTES = 1024,
    PLAIN_STEPS = 2000,       /* for each place where a match may start */
    WATCHED_STEPS = 50000000, /* likewise */
    FIRST_STACK_BYTES = 32 << 10,
    MOST_STACK_BYTES = 64 << 20
};

typedef enum { PLAIN, WATCHED, FORMS } form;

struct nsp_regex {
    nsp_text pattern; /* lies after the struct */
    unsigned flags;
    pcre2_code *forms[FORMS]; /* no plain one if the pattern is not valid */
    pcre2_match_data *match;
    const char *text; /* of the latest match */
};

typedef struct nsp_regex_cache {
    pcre2_general_context *memory;
    pcre2_compile_context *compiling;
    pcre2_match_context *matching;
    pcre2_jit_stack *stack; /* made once PCRE2's own has been too small */
    size_t position;        /* at the latest callout */
    bool warned;
    nsp_map by_hash; /* to positions in `entries` */
    size_t count;
    nsp_regex *entries[CACHE_SLOTS];
} regex_cache;

static void *allocate(size_t size, void *heap)
{
    return nsp_allocate(heap, 1, size);
}

static void release(void *block, void *heap)
{
    (void)heap;
    nsp_release(block);
}

static int watch(pcre2_callout_block *block, void *context)
{
    nsp_calculator *const calculator = context;
    const size_t before = calculator->regexes->position;
    const size_t now = calculator->regexes->position = block->current_position;
    const size_t moved = nsp_max(before, now) - nsp_min(before, now);
    return nsp_calculator_spend(calculator, NSP_WORK_PER_STEP + moved) ? 0 : PCRE2_ERROR_CALLOUT;
}

static nsp_status open_cache(nsp_calculator *calculator)
{
    nsp_heap *const heap = calculator->task->heap;
    regex_cache *const cache = nsp_allocate_zeroed(heap, 1, sizeof *cache);
    if (cache)
        cache->memory = pcre2_general_context_create(allocate, release, heap);
    if (cache && cache->memory) {
        cache->compiling = pcre2_compile_context_create(cache->memory);
        cache->matching = pcre2_match_context_create(cache->memory);
    }
    if (!cache || !cache->compiling || !cache->matching) {
        nsp_regex_cache_free(cache);
        return NSP_ERR_NO_MEMORY;
    }
    (void)pcre2_set_newline(cache->compiling, PCRE2_NEWLINE_LF);
    (void)pcre2_set_heap_limit(cache->matching, MOST_STACK_BYTES >> 10);
    (void)pcre2_set_callout(cache->matching, watch, calculator);
    calculator->regexes = cache;
    return NSP_OK;
}

static void free_regex(nsp_regex *regex)
{
    pcre2_match_data_free(regex->match);
    pcre2_code_free(regex->forms[PLAIN]);
    pcre2_code_free(regex->forms[WATCHED]);
    nsp_release(regex);
}

static void empty_cache(regex_cache *cache)
{
    while (cache->count > 0)
        free_regex(cache->entries[--cache->count]);
    nsp_map_free(&cache->by_hash);
}

void nsp_regex_cache_free(regex_cache *cache)
{
    if (!cache)
        return;
    empty_cache(cache);
    pcre2_jit_stack_free(cache->stack);
    pcre2_match_context_free(cache->matching);
    pcre2_compile_context_free(cache->compiling);
    pcre2_general_context_free(cache->memory);
    nsp_release(cache);
}

static void warn_once(nsp_calculator *calculator, nsp_text pattern, const char *fault)
{
    if (!calculator->regexes->warned)
        nsp_warn(calculator->task, NULL, "the regular expression \"%.*s\" gives an error: %s",
                 NSP_QUOTED(pattern), fault);
    calculator->regexes->warned = true;
}

/* The translation is always valid, so whatever PCRE2 refuses is past one of its limits. */
static nsp_status refusal(nsp_calculator *calculator, const nsp_regex *regex, int code)
{
    if (code == PCRE2_ERROR_NOMEMORY || code == PCRE2_ERROR_HEAP_FAILED)
        return NSP_ERR_NO_MEMORY;
    PCRE2_UCHAR reason[128] = "";
    (void)pcre2_get_error_message(code, reason, sizeof reason);
    return nsp_fail(calculator->task, NSP_ERR_LIMIT,
                    "the regular expression \"%.*s\" hit a limit: %s", NSP_QUOTED(regex->pattern),
                    (const char *)reason);
}

static nsp_status compile_translation(nsp_calculator *calculator, nsp_regex *regex, nsp_text text,
                                      form chosen)
{
    const uint32_t options = PCRE2_UTF | PCRE2_MATCH_UNSET_BACKREF |
                             (regex->flags & NSP_REGEX_CASELESS ? PCRE2_CASELESS : 0) |
                             (regex->flags & NSP_REGEX_MULTILINE ? PCRE2_MULTILINE : 0);
    int code = 0;
    size_t offset = 0;
    regex->forms[chosen] = pcre2_compile((PCRE2_SPTR)text.bytes, text.length, options, &code,
                                         &offset, calculator->regexes->compiling);
    if (!regex->forms[chosen])
        return refusal(calculator, regex, code);
    /* Where there is no JIT, or no memory for it, the interpreter matches. */
    (void)pcre2_jit_compile(regex->forms[chosen], PCRE2_JIT_COMPLETE);
    if (!regex->match)
        regex->match = pcre2_match_data_create_from_pattern(regex->forms[chosen], NULL);
    return regex->match ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_status compile(nsp_calculator *calculator, nsp_regex *regex, form chosen)
{
    nsp_buffer translation = {.heap = calculator->task->heap};
    const char *fault = NULL;
    nsp_status status = nsp_regex_translate(
        regex->pattern, regex->flags | (chosen == WATCHED ? NSP_REGEX_WATCHED : 0), &translation,
        &fault);
    if (status == NSP_ERR_LIMIT)
        status = refusal(calculator, regex, PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP);
    else if (status == NSP_OK && fault)
        warn_once(calculator, regex->pattern, fault);
    else if (status == NSP_OK)
        status = compile_translation(calculator, regex, nsp_buffer_text(&translation), chosen);
    nsp_buffer_free(&translation);
    return status;
}

static nsp_status add_regex(nsp_calculator *calculator, nsp_text pattern, unsigned flags,
                            uint64_t hash)
{
    regex_cache *const cache = calculator->regexes;
    nsp_heap *const heap = calculator->task->heap;
    if (cache->count == CACHE_SLOTS)
        empty_cache(cache);
    nsp_regex *const regex = nsp_allocate(heap, 1, sizeof *regex + pattern.length);
    if (!regex)
        return NSP_ERR_NO_MEMORY;
    *regex = (nsp_regex){.pattern = {(char *)(regex + 1), pattern.length}, .flags = flags};
    memcpy(regex + 1, pattern.bytes, pattern.length);
    nsp_status status = compile(calculator, regex, PLAIN);
    if (status == NSP_OK)
        status = nsp_map_put(heap, &cache->by_hash, hash, cache->count);
    if (status == NSP_OK)
        cache->entries[cache->count++] = regex;
    else
        free_regex(regex);
    return status;
}

nsp_regex *nsp_regex_get(nsp_calculator *calculator, nsp_text pattern, nsp_text flags)
{
    if (!calculator->regexes && !nsp_calculator_check(calculator, open_cache(calculator)))
        return NULL;
    regex_cache *const cache = calculator->regexes;
    unsigned bits = 0;
    if (!nsp_regex_parse_flags(flags, &bits)) {
        warn_once(calculator, pattern, "the only flags are s, m, i, x and q");
        return NULL;
    }
    const uint64_t hash = nsp_hash_bytes(pattern.bytes, pattern.length, bits);
    size_t at = nsp_map_get(&cache->by_hash, hash);
    if (at == NSP_MAP_ABSENT || cache->entries[at]->flags != bits ||
        !nsp_text_equal(cache->entries[at]->pattern, pattern)) {
        if (!nsp_calculator_check(calculator, add_regex(calculator, pattern, bits, hash)))
            return NULL;
        at = cache->count - 1;
    }
    return cache->entries[at]->forms[PLAIN] ? cache->entries[at] : NULL;
}

static int run(const regex_cache *cache, nsp_regex *regex, form chosen, nsp_text text, size_t start)
{
    (void)pcre2_set_match_limit(cache->matching, chosen == WATCHED ? WATCHED_STEPS : PLAIN_STEPS);
    /* Checking the text again for each match in it would take quadratic time. */
    return pcre2_match(regex->forms[chosen], (PCRE2_SPTR)text.bytes, text.length, start,
                       start > 0 ? PCRE2_NO_UTF_CHECK : 0, regex->match, cache->matching);
}

static int run_watched(nsp_calculator *calculator, nsp_regex *regex, nsp_text text, size_t start)
{
    regex_cache *const cache = calculator->regexes;
    if (!regex->forms[WATCHED] &&
        !nsp_calculator_check(calculator, compile(calculator, regex, WATCHED)))
        return PCRE2_ERROR_CALLOUT;
    const int code = run(cache, regex, WATCHED, text, start);
    if (code != PCRE2_ERROR_JIT_STACKLIMIT || cache->stack)
        return code;
    cache->stack = pcre2_jit_stack_create(FIRST_STACK_BYTES, MOST_STACK_BYTES, cache->memory);
    if (!cache->stack)
        return PCRE2_ERROR_NOMEMORY;
    pcre2_jit_stack_assign(cache->matching, NULL, cache->stack);
    return run(cache, regex, WATCHED, text, start);
}

bool nsp_regex_find(nsp_calculator *calculator, nsp_regex *regex, nsp_text text, size_t start)
{
    if (!nsp_calculator_spend(calculator, PLAIN_STEPS))
        return false;
    regex->text = text.bytes;
    int code = text.length - start <= PLAIN_BYTES
                   ? run(calculator->regexes, regex, PLAIN, text, start)
                   : PCRE2_ERROR_MATCHLIMIT;
    if (code == PCRE2_ERROR_MATCHLIMIT || code == PCRE2_ERROR_JIT_STACKLIMIT)
        code = run_watched(calculator, regex, text, start);
    /* After a callout's error, the calculator has the failure already. */
    if (code < 0 && code != PCRE2_ERROR_NOMATCH && code != PCRE2_ERROR_CALLOUT)
        (void)nsp_calculator_check(calculator, refusal(calculator, regex, code));
    return code >= 0;
}

nsp_text nsp_regex_group(const nsp_regex *regex, size_t number)
{
    const size_t *const offsets = pcre2_get_ovector_pointer(regex->match);
    if (number > nsp_regex_groups(regex) || offsets[2 * number] == PCRE2_UNSET)
        return NSP_TEXT("");
    const size_t start = offsets[2 * number];
    return (nsp_text){regex->text + start, offsets[2 * number + 1] - start};
}

size_t nsp_regex_groups(const nsp_regex *regex)
{
    return pcre2_get_ovector_count(regex->match) - 1;
}

bool nsp_regex_is_literal(const nsp_regex *regex)
{
    return regex->flags & NSP_REGEX_LITERAL;
}
