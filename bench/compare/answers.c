/* An answer is compared by the sum of its rows' hashes, which takes no memory and ignores order.
 * Sums over ever smaller ranges of hashes then lead to a row in which two answers differ. */
#include "bench/compare/answers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <xxhash.h>

#include "cli/interrupt.h"

#define XSD "http://www.w3.org/2001/XMLSchema#"

/* LIMIT may be all that keeps an answer from being endless. */
#define UNSLICED_SECONDS 5.0

enum { BUCKET_BITS = 8, BUCKETS = 1 << BUCKET_BITS, EXAMPLE_SIZE = 1024 };

/* Which rows are summed, and how. */
typedef struct {
    const query_text *text;
    unsigned overlooked;  /* the features whose effect on terms is ignored */
    uint64_t known, mask; /* only hashes with these bits */
    unsigned shift;       /* of the bits that choose a bucket */
    bool wants_example;
} question;

typedef struct {
    uint64_t rows;
    uint64_t sums[BUCKETS];
    char example[EXAMPLE_SIZE];
} digest;

static uint64_t mix(uint64_t hash, uint64_t word)
{
    return XXH3_64bits_withSeed(&word, sizeof word, hash);
}

static uint64_t mix_text(uint64_t hash, nsp_text text)
{
    return XXH3_64bits_withSeed(text.bytes, text.length, hash);
}

/* The digits that do not depend on the order of a sum, or 0 if all of them are exact. */
static int stable_digits(const nsp_term *term)
{
    if (term->datatype.length == 0)
        return 0;
    if (strcmp(term->datatype.bytes, XSD "double") == 0)
        return 9;
    return strcmp(term->datatype.bytes, XSD "float") == 0 ? 3 : 0;
}

static uint64_t mix_term(uint64_t hash, nsp_term term, unsigned overlooked)
{
    char rounded[32];
    const int digits = overlooked & ADDS_UP ? stable_digits(&term) : 0;
    if (digits > 0) {
        (void)snprintf(rounded, sizeof rounded, "%.*e", digits - 1, strtod(term.value.bytes, NULL));
        term.value = nsp_text_of(rounded);
    }
    if (term.kind == NSP_BLANK && (overlooked & MAKES_BLANKS))
        term.value.length = 0;
    hash = mix_text(mix(hash, term.kind), term.value);
    return term.kind == NSP_LITERAL ? mix_text(mix_text(hash, term.datatype), term.language) : hash;
}

static void describe_term(char *line, const char *variable, const nsp_term *term)
{
    static const char *const opening[] = {"unbound", "<", "_:", "\""};
    static const char *const closing[] = {"", ">", "", "\""};
    const bool is_typed = term->datatype.length > 0;
    const bool is_tagged = term->language.length > 0;
    const size_t used = strlen(line);
    (void)snprintf(line + used, EXAMPLE_SIZE - used, " ?%s=%s%s%s%s%s%s%s%s", variable,
                   opening[term->kind], term->value.length > 0 ? term->value.bytes : "",
                   closing[term->kind], is_tagged ? "@" : "", is_tagged ? term->language.bytes : "",
                   is_typed ? "^^<" : "", is_typed ? term->datatype.bytes : "",
                   is_typed ? ">" : "");
}

/* Also describes the row in `line`, unless that is NULL. */
static nsp_status hash_row(nsp_query *query, unsigned overlooked, uint64_t *hash, char *line)
{
    *hash = mix(0, 0);
    for (size_t i = 0; i < nsp_column_count(query); i++) {
        nsp_term term;
        const nsp_status status = nsp_column(query, i, &term);
        if (status != NSP_OK)
            return status;
        *hash = mix_term(*hash, term, overlooked);
        if (line)
            describe_term(line, nsp_column_name(query, i), &term);
    }
    return NSP_OK;
}

static nsp_status take_row(nsp_query *query, const question *q, digest *d)
{
    uint64_t hash = 0;
    const nsp_status status = hash_row(query, q->overlooked, &hash, NULL);
    if (status != NSP_OK || (hash & q->mask) != q->known)
        return status;
    d->sums[hash >> q->shift & (BUCKETS - 1)] += mix(hash, 0);
    return d->rows++ == 0 && q->wants_example ? hash_row(query, 0, &hash, d->example) : NSP_OK;
}

static nsp_status digest_answer(sides *both, side which, const question *q, digest *d)
{
    nsp_query *query = NULL;
    nsp_db *const db = turn_to(both, which);
    *d = (digest){0};
    nsp_status status = nsp_prepare(db, (nsp_text){q->text->bytes, q->text->length},
                                    both->work->asked->querying, &query);
    while (status == NSP_OK && (status = nsp_step(query)) == NSP_ROW)
        status = take_row(query, q, d);
    nsp_finalize(query);
    return status == NSP_DONE ? NSP_OK : status;
}

static bool digest_both(sides *both, const question *q, digest of[SIDES])
{
    return digest_answer(both, TRANSLATION, q, &of[TRANSLATION]) == NSP_OK &&
           digest_answer(both, CLOSURE, q, &of[CLOSURE]) == NSP_OK;
}

/* BUCKETS if there is none. */
static uint64_t differing_bucket(const digest of[SIDES])
{
    uint64_t bucket = 0;
    while (bucket < BUCKETS && of[TRANSLATION].sums[bucket] == of[CLOSURE].sums[bucket])
        bucket++;
    return bucket;
}

static verdict ask(sides *both, question q)
{
    digest of[SIDES];
    if (!digest_both(both, &q, of))
        return UNCHECKED;
    return differing_bucket(of) == BUCKETS ? EQUAL : DIFFERENT;
}

static void show_example(sides *both, const trial *t, question q)
{
    digest of[SIDES];
    q.wants_example = true;
    while (digest_both(both, &q, of)) {
        const uint64_t translated = of[TRANSLATION].rows;
        const uint64_t closed = of[CLOSURE].rows;
        if (q.mask == UINT64_MAX || (translated == 0) != (closed == 0)) {
            const char *const row = of[translated > 0 ? TRANSLATION : CLOSURE].example;
            say("%s: only the %s has this row%s:%s", t->name,
                side_name(both->all, translated > closed ? TRANSLATION : CLOSURE),
                translated > 0 && closed > 0 ? " so often" : "", *row ? row : " (true)");
            return;
        }
        const uint64_t bucket = differing_bucket(of);
        if (bucket == BUCKETS)
            return;
        q.known |= bucket << q.shift;
        q.mask |= (uint64_t)(BUCKETS - 1) << q.shift;
        q.shift = (q.shift + BUCKET_BITS) % 64;
    }
}

/* Asks ever more leniently, as far as the query leaves its answer open; `q` ends as last asked. */
static verdict judge(sides *both, const trial *t, question *q)
{
    const unsigned features = t->shape.features;
    verdict found = ask(both, *q);
    if (found != DIFFERENT)
        return found;
    if (features & CHOOSES)
        return NOT_COMPARABLE;
    q->overlooked = features & (MAKES_BLANKS | ADDS_UP);
    if (q->overlooked)
        found = ask(both, *q);
    /* The triples that a slice of the rows gives may be more or fewer. */
    const bool may_be_sliced_alike =
        !t->shape.counting.bytes || t->on[TRANSLATION].rows == t->on[CLOSURE].rows;
    if (found == DIFFERENT && (features & SLICES) && may_be_sliced_alike) {
        q->text = &t->shape.unsliced;
        (void)nsp_options_set_timeout(both->work->asked->querying, UNSLICED_SECONDS);
        found = ask(both, *q);
        if (found == UNCHECKED)
            return NOT_COMPARABLE;
    }
    return found == EQUAL ? EQUIVALENT : found;
}

outcome check_answers(sides *both, trial *t)
{
    if (t->answers == DIFFERENT || t->on[TRANSLATION].ended != SUCCEEDED ||
        t->on[CLOSURE].ended != SUCCEEDED)
        return DONE;
    /* The query is known to end in time, but reading its terms takes longer. */
    TRY(check_status(nsp_options_set_timeout(both->work->asked->querying, 0)));
    question q = {.text = &t->text};
    t->answers = judge(both, t, &q);
    if (interrupt_reason())
        return LIMIT_HIT;
    if (t->answers == UNCHECKED)
        return fail(LIMIT_HIT, "%s: the answers could not be read to compare them", t->name);
    if (t->answers != DIFFERENT)
        return DONE;
    say("%s: the answers differ; rows by translation: %" PRIu64 ", on the closure: %" PRIu64,
        t->name, t->on[TRANSLATION].rows, t->on[CLOSURE].rows);
    show_example(both, t, q);
    if (t->shape.features & HAS_DATASET)
        say("%s: FROM merges graphs before inference, but the closure is of each graph alone",
            t->name);
    return ANSWER_IS_NO;
}
