/* The source for a choice of predicates, as a property with subproperties is.
 *
 * The largest relation is handed on as it lies in the index. Only the triples of the others are
 * looked at, to leave out the pairs that would come twice. */
#include <math.h>

#include "base/sort.h"
#include "eval/sources.h"
#include "index/key_set.h"

enum {
    FEW_PREDICATES = 4,
    HUB_EDGES = 64,
    EDGES_PER_LOOKUP = 8, /* this many are scanned in the time of one lookup */
    FULL_BUFFER = 1 << 14 /* a bulk lookup stops once the buffer holds this many ids */
};

/* Where a slice lies: in the buffer, which may yet move, if `ids` has no items. */
typedef struct {
    nsp_ids ids;
    size_t offset;
} slice;

typedef struct {
    nsp_source source;
    nsp_evaluator *evaluator;
    const nsp_graph *graph;
    nsp_ids predicates;
    nsp_word *bits;
    nsp_id bit_end; /* its bit is the last, and clear */
    nsp_id largest;
    nsp_relation first; /* that of the largest */
    nsp_relation *others;
    size_t other_count;
    nsp_ids *other_slices; /* scratch */

    nsp_id_vector buffer;
    nsp_match_run run;
    size_t next_first;     /* the next of the first relation's objects, when listing all pairs */
    nsp_ids later_objects; /* those still to be looked up in the other relations */
    nsp_keys other_objects;
    nsp_id object;
} links_source;

static bool takes(const links_source *self, nsp_id predicate)
{
    return nsp_bit_test(self->bits, nsp_min(predicate, self->bit_end));
}

static nsp_ids resolve(const links_source *self, slice found)
{
    return found.ids.items || found.ids.count == 0
               ? found.ids
               : (nsp_ids){self->buffer.items + found.offset, found.ids.count};
}

static bool connects(const links_source *self, nsp_id subject, nsp_id object)
{
    const nsp_edges edges = nsp_graph_between(self->graph, subject, object);
    for (size_t i = 0; i < edges.count; i++)
        if (takes(self, nsp_label_at(edges.predicates, i)))
            return true;
    return false;
}

static void take_relations(links_source *self, bool are_whole)
{
    self->first = (nsp_relation){0};
    self->other_count = 0;
    for (size_t i = 0; i < self->predicates.count; i++) {
        const nsp_id predicate = self->predicates.items[i];
        nsp_relation relation =
            (are_whole ? nsp_graph_relation : nsp_graph_lookups)(self->graph, predicate);
        nsp_bit_set(self->bits, predicate);
        if (relation.triple_count > self->first.triple_count) {
            const nsp_relation beaten = self->first;
            self->first = relation;
            self->largest = predicate;
            relation = beaten;
        }
        if (relation.triple_count > 0)
            self->others[self->other_count++] = relation;
    }
}

/* ---- From a subject ------------------------------------------------------------------------ */

static nsp_status merge_objects(links_source *self, nsp_edges edges, slice *found)
{
    nsp_id_vector *const buffer = &self->buffer;
    nsp_task *const task = self->evaluator->task;
    const size_t start = buffer->count;
    NSP_TRY(NSP_RESERVE(task->heap, buffer, edges.count + 1));
    nsp_id *const ends = buffer->items + start;
    size_t count = 0;
    if (edges.count <= EDGES_PER_LOOKUP * (self->predicates.count + 2)) {
        for (size_t i = 0; i < edges.count; i++) {
            ends[count] = edges.ends[i];
            count += takes(self, nsp_label_at(edges.predicates, i));
        }
    } else {
        for (size_t i = 0; i < self->predicates.count; i++) {
            const nsp_ids part = nsp_edges_with(edges, self->predicates.items[i]);
            for (size_t j = 0; j < part.count && count < edges.count; j++)
                ends[count++] = part.items[j];
        }
    }
    if (count > 1)
        NSP_TRY(nsp_sort_distinct(task, ends, &count));
    buffer->count += count;
    *found = (slice){{NULL, count}, start};
    return NSP_OK;
}

/* The result is sorted. Most subjects have just one of the predicates, and need no copy. */
static inline nsp_status find_objects(links_source *self, nsp_edges edges, slice *found)
{
    if (self->predicates.count > FEW_PREDICATES)
        return merge_objects(self, edges, found);
    size_t total = 0;
    nsp_ids longest = {edges.ends, 0};
    for (size_t i = 0; i < self->predicates.count; i++) {
        const nsp_ids part = nsp_edges_with(edges, self->predicates.items[i]);
        total += part.count;
        longest = part.count > longest.count ? part : longest;
    }
    *found = (slice){longest, 0};
    return total == longest.count ? NSP_OK : merge_objects(self, edges, found);
}

/* ---- From an object ------------------------------------------------------------------------ */

/* An object's edges are sorted by subject, so repeats lie together. A subject by `left_out` is
 * dropped. */
static void scan_for_subjects(links_source *self, nsp_edges edges, nsp_id left_out)
{
    nsp_id *const subjects = self->buffer.items + self->buffer.count;
    size_t count = 0;
    nsp_id latest = NSP_NO_ID; /* that has been taken, or left out */
    bool is_listed = false;
    for (size_t i = 0; i < edges.count; i++) {
        const nsp_id predicate = nsp_label_at(edges.predicates, i);
        const nsp_id subject = subjects[count] = edges.ends[i];
        const bool is_new = takes(self, predicate) & (subject != latest);
        count += is_new;
        is_listed |= is_new;
        latest = is_new ? subject : latest;
        if (NSP_UNLIKELY(predicate == left_out)) {
            count -= is_listed;
            is_listed = false;
        }
    }
    self->buffer.count += count;
}

static void add_new_subjects(links_source *self, nsp_ids in_first, size_t slice_count)
{
    nsp_id_vector *const buffer = &self->buffer;
    for (size_t s = 0; s < slice_count; s++) {
        const nsp_ids subjects = self->other_slices[s];
        for (size_t i = 0; i < subjects.count; i++) {
            const nsp_id subject = buffer->items[buffer->count] = subjects.items[i];
            bool is_repeat =
                (self->first.patch || nsp_keys_contain(&self->first.subjects, subject)) &&
                nsp_ids_contain(in_first, subject);
            for (size_t earlier = 0; earlier < s; earlier++)
                is_repeat |= nsp_ids_contain(self->other_slices[earlier], subject);
            buffer->count += !is_repeat;
        }
    }
}

static bool prefers_scan(const links_source *self, nsp_edges edges)
{
    return nsp_choose(self->evaluator->task->forced, NSP_SCAN_HUBS,
                      edges.count <= EDGES_PER_LOOKUP * self->predicates.count);
}

/* The subjects of `object` that the first relation lacks. It costs no more than a scan would. */
static nsp_status find_other_subjects(links_source *self, nsp_id object, slice *found)
{
    nsp_evaluator *const evaluator = self->evaluator;
    const nsp_edges edges = nsp_graph_in(self->graph, object);
    const size_t start = self->buffer.count;
    const nsp_forced forced = evaluator->task->forced;
    size_t slices = 0;
    size_t total = 0;
    bool scans = prefers_scan(self, edges);
    for (size_t i = 0; !scans && i < self->other_count; i++) {
        self->other_slices[slices] = nsp_relation_sources(&self->others[i], object);
        total += self->other_slices[slices].count;
        slices += self->other_slices[slices].count > 0;
    }
    const nsp_ids in_first = scans ? (nsp_ids){0} : nsp_relation_sources(&self->first, object);
    if (!scans && slices == 1 && in_first.count == 0) {
        *found = (slice){self->other_slices[0], 0};
        return nsp_evaluator_spend(evaluator, self->other_count);
    }
    scans = nsp_choose(forced, NSP_SCAN_HUBS, scans || edges.count < 2 * total * slices);
    NSP_TRY(NSP_RESERVE(evaluator->task->heap, &self->buffer, (scans ? edges.count : total) + 1));
    if (scans)
        scan_for_subjects(self, edges, self->largest);
    else
        add_new_subjects(self, in_first, slices);
    *found = (slice){{NULL, self->buffer.count - start}, start};
    return nsp_evaluator_spend(evaluator, scans ? edges.count + 1 : total + self->other_count);
}

static nsp_status find_other_objects(links_source *self)
{
    take_relations(self, true);
    for (size_t i = 0; i < self->other_count; i++)
        self->other_slices[i] = nsp_keys_ids(&self->others[i].objects);
    return nsp_keys_collect(self->evaluator->task, &self->evaluator->arena, self->other_slices,
                            self->other_count, &self->other_objects);
}

/* ---- As a source --------------------------------------------------------------------------- */

static nsp_status open(nsp_source *source, nsp_key pattern)
{
    links_source *const self = (links_source *)source;
    const nsp_id subject = pattern.at[NSP_SUBJECT];
    self->object = pattern.at[NSP_OBJECT];
    self->run = (nsp_match_run){.shared = pattern, .varying = NSP_SUBJECT};
    self->next_first = self->first.objects.count;
    self->later_objects.count = self->buffer.count = 0;
    if (subject != NSP_NO_ID && self->object != NSP_NO_ID) {
        self->run.ids =
            (nsp_ids){&self->run.shared.at[NSP_SUBJECT], connects(self, subject, self->object)};
    } else if (subject != NSP_NO_ID) {
        slice found;
        NSP_TRY(find_objects(self, nsp_graph_out(self->graph, subject), &found));
        self->run.varying = NSP_OBJECT;
        self->run.ids = resolve(self, found);
    } else if (self->object != NSP_NO_ID) {
        self->run.ids = nsp_relation_sources(&self->first, self->object);
        self->later_objects = (nsp_ids){&self->object, 1};
    } else {
        if (self->other_objects.count == 0)
            NSP_TRY(find_other_objects(self));
        self->next_first = 0;
        self->later_objects = nsp_keys_ids(&self->other_objects);
    }
    return NSP_OK;
}

static nsp_status fill(nsp_source *source, nsp_matches *matches)
{
    links_source *const self = (links_source *)source;
    nsp_match_run *const run = &self->run;
    for (;;) {
        nsp_matches_take(matches, run);
        if (nsp_matches_full(matches))
            return NSP_OK;
        if (self->next_first < self->first.objects.count) {
            run->shared.at[NSP_OBJECT] = self->first.objects.items[self->next_first];
            run->ids = nsp_relation_sources_at(&self->first, self->next_first++);
        } else if (self->later_objects.count > 0) {
            slice found;
            self->later_objects.count--;
            run->shared.at[NSP_OBJECT] = *self->later_objects.items++;
            self->buffer.count = 0;
            NSP_TRY(find_other_subjects(self, run->shared.at[NSP_OBJECT], &found));
            run->ids = resolve(self, found);
        } else {
            return NSP_OK;
        }
    }
}

/* Repeats are taken to be rare. */
static nsp_status forecast(nsp_source *source, nsp_forecast *forecast)
{
    const links_source *const self = (links_source *)source;
    const nsp_layers layer = {{*self->graph}, 1};
    const nsp_pattern_size most = nsp_scan_size(&layer, (nsp_key){{NSP_NO_ID}});
    nsp_key pattern = source->constants;
    *forecast = (nsp_forecast){.lookup = NSP_SCAN_LOOKUP + 1};
    nsp_pattern_size *const size = &forecast->size;
    for (size_t i = 0; i < self->predicates.count; i++) {
        pattern.at[NSP_PREDICATE] = self->predicates.items[i];
        const nsp_pattern_size part = nsp_scan_size(&layer, pattern);
        size->rows += part.rows;
        for (size_t at = 0; at < NSP_POSITIONS; at++)
            size->distinct[at] = fmin(size->distinct[at] + part.distinct[at], most.distinct[at]);
    }
    forecast->cost = size->rows;
    return NSP_OK;
}

static nsp_status look_up_subjects(links_source *self, nsp_ids terms, slice *slices,
                                   nsp_bulk *found, size_t *taken)
{
    nsp_bulk_edges out;
    nsp_bulk_find_edges(self->graph, terms, true, &out);
    for (size_t i = 0; i < out.count; i++) {
        if (self->buffer.count >= FULL_BUFFER) {
            *taken = out.owners[i];
            break;
        }
        NSP_TRY(find_objects(self, out.edges[i], &slices[found->count]));
        found->owners[found->count] = out.owners[i];
        found->count += slices[found->count].ids.count > 0;
    }
    return NSP_OK;
}

static nsp_status look_up_objects(links_source *self, nsp_ids terms, slice *slices, nsp_bulk *found,
                                  size_t *taken)
{
    nsp_bulk_edges in;
    nsp_bulk_find_edges(self->graph, terms, false, &in);
    const uint32_t *const owners = in.owners;
    for (size_t i = 0; i < in.count; i++) {
        if (self->buffer.count >= FULL_BUFFER || found->count + 2 > NSP_BULK_TERMS) {
            *taken = owners[i];
            break;
        }
        const nsp_edges edges = in.edges[i];
        slice *next = &slices[found->count];
        found->owners[found->count] = found->owners[found->count + 1] = owners[i];
        if (prefers_scan(self, edges)) {
            NSP_TRY(NSP_RESERVE(self->evaluator->task->heap, &self->buffer, edges.count + 1));
            *next = (slice){.offset = self->buffer.count};
            scan_for_subjects(self, edges, NSP_NO_ID);
            next->ids.count = self->buffer.count - next->offset;
        } else {
            *next = (slice){nsp_relation_sources(&self->first, terms.items[owners[i]]), 0};
            next += next->ids.count > 0;
            NSP_TRY(find_other_subjects(self, terms.items[owners[i]], next));
        }
        found->count = (size_t)(next - slices) + (next->ids.count > 0);
    }
    return NSP_OK;
}

static nsp_status look_up(nsp_source *source, nsp_position known, nsp_ids terms, nsp_bulk *found,
                          size_t *taken)
{
    links_source *const self = (links_source *)source;
    slice slices[NSP_BULK_TERMS];
    self->buffer.count = found->count = 0;
    *taken = terms.count;
    NSP_TRY((known == NSP_SUBJECT ? look_up_subjects : look_up_objects)(self, terms, slices, found,
                                                                        taken));
    for (size_t i = 0; i < found->count; i++)
        found->slices[i] = resolve(self, slices[i]);
    return NSP_OK;
}

/* A hub is asked about the one object: to merge all of them for each row would be quadratic. */
static inline nsp_status check_row(links_source *self, nsp_edges edges, nsp_key row, bool *fits)
{
    if (NSP_UNLIKELY(edges.count > HUB_EDGES)) {
        *fits = connects(self, row.at[NSP_SUBJECT], row.at[NSP_OBJECT]);
        return NSP_OK;
    }
    slice found;
    self->buffer.count = 0;
    NSP_TRY(find_objects(self, edges, &found));
    *fits = nsp_ids_contain(resolve(self, found), row.at[NSP_OBJECT]);
    return NSP_OK;
}

static nsp_status sift(nsp_source *source, nsp_candidates rows, nsp_kept_rows *kept)
{
    links_source *const self = (links_source *)source;
    if (!rows.subjects)
        return nsp_sift_each(source, rows, kept);
    for (size_t start = 0; start < rows.count; start += NSP_BULK_TERMS) {
        nsp_bulk_edges out;
        const nsp_ids terms = {rows.subjects + start, nsp_min(rows.count - start, NSP_BULK_TERMS)};
        nsp_bulk_find_edges(self->graph, terms, true, &out);
        for (size_t i = 0; i < out.count; i++) {
            const uint32_t row = kept->places[kept->count] = (uint32_t)start + out.owners[i];
            bool fits = false;
            NSP_TRY(check_row(self, out.edges[i], nsp_candidate_at(source, rows, row), &fits));
            kept->count += fits;
        }
    }
    return NSP_OK;
}

static void release(void *object)
{
    NSP_VECTOR_FREE(&((links_source *)object)->buffer);
}

nsp_status nsp_links_source(nsp_evaluator *evaluator, const nsp_graph *graph, nsp_ids predicates,
                            nsp_key constants, nsp_source **source)
{
    static const nsp_source_class links = {open,    fill, forecast,
                                           look_up, sift, .gains_by_marking = true};
    nsp_arena *const arena = &evaluator->arena;
    links_source *const made = nsp_arena_allocate_owner(arena, sizeof *made, release);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->source = (nsp_source){&links, constants};
    made->evaluator = evaluator;
    made->graph = graph;
    made->predicates = predicates;
    made->bit_end = nsp_ids_end(predicates);
    made->bits = NSP_ARENA_NEW(arena, nsp_word, nsp_words_for(made->bit_end));
    made->others = NSP_ARENA_NEW(arena, nsp_relation, predicates.count);
    made->other_slices = NSP_ARENA_NEW(arena, nsp_ids, predicates.count);
    if (!made->bits || !made->others || !made->other_slices)
        return NSP_ERR_NO_MEMORY;
    take_relations(made, false);
    *source = &made->source;
    return nsp_evaluator_spend(evaluator, predicates.count);
}
