#include "rdfs/types_source.h"

#include <math.h>

#include "eval/walk.h"
#include "rdfs/classifier.h"
#include "rdfs/instances.h"

enum {
    CURSORY_BUDGET = 1 << 13, /* for an extent that may be of little use */
    SHORT_LIST = 128,         /* of classes: it is searched faster than the graph is */
    SAMPLES = 16
};

typedef enum { DONE, SEARCHING, INSTANCES, EXCEPTIONAL_INSTANCES, PROFILES, TERMS } phase;

typedef struct {
    nsp_source source;
    const nsp_schema *schema;
    nsp_type_cache *cache;
    nsp_source *searched;
    nsp_classifier *classifier;
    bool has_long_lists;

    phase phase;
    nsp_match_run run;
    nsp_ids terms; /* that are yet to be classified, or checked */

    /* For a known class: */
    nsp_instances instances;
    nsp_extent joined_extent; /* if it is no constant */
    nsp_arena joined_arena;
    size_t joined_work, joined_yield; /* of all such extents */

    /* For all classes: */
    size_t next_profile;
    nsp_ids members, piece, classes; /* each of `classes` is yet to be given with `piece` */
    nsp_bulk found;
    const nsp_id *found_terms;
    size_t found_done;
    nsp_id subject, room[NSP_CENSUS_PIECE];
} types_source;

void nsp_type_cache_free(nsp_type_cache *cache)
{
    NSP_VECTOR_FREE(&cache->extents);
    nsp_map_free(&cache->extent_numbers);
    *cache = (nsp_type_cache){0};
}

static nsp_status need_classifier(types_source *self)
{
    return self->classifier ? NSP_OK : nsp_classifier_new(self->cache->census, &self->classifier);
}

/* The extent of the pattern's constant class. An unknown one is tried again if the budget is
 * larger. */
static nsp_status find_constant_extent(const types_source *self, size_t budget, nsp_extent **extent)
{
    nsp_type_cache *const cache = self->cache;
    nsp_arena *const arena = &self->schema->evaluator->arena;
    const nsp_id class_ = self->source.constants.at[NSP_OBJECT];
    const uint32_t number = nsp_map_get(&cache->extent_numbers, class_);
    *extent = number != NSP_MAP_ABSENT ? cache->extents.items[number] : NULL;
    if (*extent && ((*extent)->is_known || (*extent)->budget >= budget))
        return NSP_OK;
    *extent = NSP_ARENA_NEW(arena, nsp_extent, 1);
    if (!*extent)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(nsp_extent_find(cache->census, &cache->descent, class_, budget, arena, *extent));
    NSP_TRY(NSP_PUSH(arena->heap, &cache->extents, *extent));
    return nsp_map_put(arena->heap, &cache->extent_numbers, class_, cache->extents.count - 1);
}

/* ---- One pattern at a time ----------------------------------------------------------------- */

/* The extent of a class from a join. It is left unknown while these cost much more than they yield,
 * as in a deep hierarchy with few instances: searches can share their work between classes. */
static nsp_status find_joined_extent(types_source *self, nsp_id class_)
{
    nsp_extent *const extent = &self->joined_extent;
    const nsp_census *const census = self->cache->census;
    nsp_arena_clear(&self->joined_arena);
    *extent = (nsp_extent){0};
    if (self->joined_work > CURSORY_BUDGET + NSP_FAIR_WORK_PER_ANSWER * ++self->joined_yield)
        return NSP_OK;
    NSP_TRY(nsp_extent_find(census, &self->cache->descent, class_, SIZE_MAX, &self->joined_arena,
                            extent));
    self->joined_work += extent->descent_work + nsp_words_for(census->profiles->count);
    self->joined_yield += extent->holders;
    return NSP_OK;
}

static nsp_status open_class(types_source *self, nsp_id class_, bool *is_open)
{
    nsp_extent *extent = &self->joined_extent;
    NSP_TRY(self->source.constants.at[NSP_OBJECT] != NSP_NO_ID
                ? find_constant_extent(self, SIZE_MAX, &extent)
                : find_joined_extent(self, class_));
    return extent->is_known ? nsp_instances_open(&self->instances, extent, is_open) : NSP_OK;
}

static nsp_status open(nsp_source *source, nsp_key pattern)
{
    types_source *const self = (types_source *)source;
    const nsp_id class_ = pattern.at[NSP_OBJECT];
    self->subject = pattern.at[NSP_SUBJECT];
    self->run = (nsp_match_run){.shared = pattern, .varying = NSP_SUBJECT};
    self->terms.count = self->members.count = self->classes.count = self->found.count = 0;
    if (class_ == NSP_NO_ID) {
        self->phase = self->subject == NSP_NO_ID ? PROFILES : TERMS;
        self->next_profile = self->subject == NSP_NO_ID ? 0 : SIZE_MAX;
        self->terms = (nsp_ids){&self->subject, self->subject != NSP_NO_ID};
        return need_classifier(self);
    }
    bool is_open = false;
    if (self->subject == NSP_NO_ID)
        NSP_TRY(open_class(self, class_, &is_open));
    self->phase = is_open ? INSTANCES : SEARCHING;
    return is_open ? NSP_OK : self->searched->class_->open(self->searched, pattern);
}

static nsp_status next_instances(types_source *self, bool is_read)
{
    NSP_TRY(nsp_instances_next(&self->instances, is_read, &self->run.ids));
    if (self->run.ids.count == 0) {
        self->phase = EXCEPTIONAL_INSTANCES;
        self->terms = nsp_marks_ids(&self->cache->census->exceptions);
    }
    return NSP_OK;
}

static bool lists(nsp_ids classes, nsp_id class_)
{
    bool is_listed = false;
    for (size_t i = 0; i < classes.count; i++)
        is_listed |= classes.items[i] == class_;
    return is_listed;
}

/* Classifies the next of `terms`. */
static nsp_status classify_some(types_source *self)
{
    size_t taken = 0;
    NSP_TRY(need_classifier(self));
    NSP_TRY(nsp_classify_terms(
        self->classifier, (nsp_ids){self->terms.items, nsp_min(self->terms.count, NSP_BULK_TERMS)},
        &self->found, &taken));
    self->found_terms = nsp_ids_take(&self->terms, taken).items;
    self->found_done = 0;
    return NSP_OK;
}

static nsp_status next_exceptional_instances(types_source *self)
{
    if (self->terms.count == 0) {
        self->phase = DONE;
        return NSP_OK;
    }
    NSP_TRY(classify_some(self));
    size_t count = 0;
    for (size_t i = 0; i < self->found.count; i++) {
        self->room[count] = self->found_terms[self->found.owners[i]];
        count += lists(self->found.slices[i], self->run.shared.at[NSP_OBJECT]);
    }
    self->run.ids = (nsp_ids){self->room, count};
    return NSP_OK;
}

/* A piece of a profile comes with each of its classes in turn. Misfits go one by one, and at last
 * so do the exceptions. */
static nsp_status next_of_profiles(types_source *self)
{
    const nsp_census *const census = self->cache->census;
    const size_t profile = self->next_profile - 1;
    if (self->classes.count > 0) {
        self->run.shared.at[NSP_OBJECT] = nsp_ids_take(&self->classes, 1).items[0];
        self->run.varying = NSP_SUBJECT;
        self->run.ids = self->piece;
    } else if (self->members.count > 0) {
        self->piece = nsp_census_take(census, profile, &self->members, self->room);
        if (profile != NSP_MISFITS)
            return nsp_classify_profile(self->classifier, profile, &self->classes);
        self->terms = self->piece;
        self->phase = TERMS;
    } else if (self->next_profile < census->profiles->count) {
        self->members = nsp_profile_members(census->profiles, self->next_profile++);
    } else {
        self->terms = nsp_marks_ids(&census->exceptions);
        self->next_profile = SIZE_MAX;
        self->phase = TERMS;
    }
    return NSP_OK;
}

static nsp_status next_of_terms(types_source *self)
{
    if (self->found_done < self->found.count) {
        self->run.shared.at[NSP_SUBJECT] = self->found_terms[self->found.owners[self->found_done]];
        self->run.varying = NSP_OBJECT;
        self->run.ids = self->found.slices[self->found_done++];
        return NSP_OK;
    }
    if (self->terms.count > 0)
        return classify_some(self);
    self->phase = self->next_profile == SIZE_MAX ? DONE : PROFILES;
    return NSP_OK;
}

static nsp_status fill(nsp_source *source, nsp_matches *matches)
{
    types_source *const self = (types_source *)source;
    for (;;) {
        nsp_matches_take(matches, &self->run);
        if (nsp_matches_full(matches))
            return NSP_OK;
        switch (self->phase) {
        case DONE:
            return NSP_OK;
        case SEARCHING:
            return self->searched->class_->fill(self->searched, matches);
        case INSTANCES:
            NSP_TRY(next_instances(self, matches->columns[NSP_SUBJECT] != NULL));
            break;
        case EXCEPTIONAL_INSTANCES:
            NSP_TRY(next_exceptional_instances(self));
            break;
        case PROFILES:
            NSP_TRY(next_of_profiles(self));
            break;
        case TERMS:
            NSP_TRY(next_of_terms(self));
            break;
        }
    }
}

/* ---- Many rows at once --------------------------------------------------------------------- */

static nsp_status look_up(nsp_source *source, nsp_position known, nsp_ids terms, nsp_bulk *found,
                          size_t *taken)
{
    types_source *const self = (types_source *)source;
    *taken = 0;
    if (known != NSP_SUBJECT)
        return NSP_OK;
    NSP_TRY(need_classifier(self));
    return nsp_classify_terms(self->classifier, terms, found, taken);
}

static nsp_status sift_by_classifying(types_source *self, nsp_candidates rows, nsp_kept_rows *kept)
{
    for (self->terms = (nsp_ids){rows.subjects, rows.count}; self->terms.count > 0;) {
        NSP_TRY(classify_some(self));
        for (size_t i = 0; i < self->found.count; i++) {
            const size_t row = (size_t)(self->found_terms - rows.subjects) + self->found.owners[i];
            const nsp_ids classes = self->found.slices[i];
            kept->places[kept->count] = (uint32_t)row;
            kept->count +=
                lists(classes, nsp_candidate_at(&self->source, rows, row).at[NSP_OBJECT]);
            self->has_long_lists |= classes.count > SHORT_LIST;
        }
    }
    return NSP_OK;
}

static bool has_exception(const nsp_census *census, nsp_ids terms)
{
    bool has = false;
    for (size_t i = 0; census->exceptions.count > 0 && i < terms.count; i++)
        has |= nsp_marks_have(&census->exceptions, terms.items[i]);
    return has;
}

static nsp_status sift(nsp_source *source, nsp_candidates rows, nsp_kept_rows *kept)
{
    types_source *const self = (types_source *)source;
    const nsp_ids subjects = {rows.subjects, rows.count};
    nsp_extent *extent = NULL;
    if (!rows.objects && !has_exception(self->cache->census, subjects))
        NSP_TRY(find_constant_extent(self, CURSORY_BUDGET, &extent));
    if (extent && extent->is_known)
        return nsp_extent_sift(extent, subjects, kept);
    return rows.subjects && !extent && !self->has_long_lists
               ? sift_by_classifying(self, rows, kept)
               : self->searched->class_->sift(self->searched, rows, kept);
}

/* ---- For the planner ----------------------------------------------------------------------- */

static nsp_status sample_types(types_source *self, double *mean)
{
    const nsp_profiles *const profiles = self->cache->census->profiles;
    const size_t count = nsp_min(SAMPLES, profiles->member_count);
    for (size_t i = 0; i < count; i++)
        self->room[i] = profiles->members[(2 * i + 1) * profiles->member_count / (2 * count)];
    *mean = 0;
    for (self->terms = (nsp_ids){self->room, count}; self->terms.count > 0;) {
        NSP_TRY(classify_some(self));
        for (size_t i = 0; i < self->found.count; i++)
            *mean += (double)self->found.slices[i].count / (double)count;
    }
    return NSP_OK;
}

static nsp_status forecast(nsp_source *source, nsp_forecast *forecast)
{
    types_source *const self = (types_source *)source;
    const nsp_census *const census = self->cache->census;
    const double terms = census->profiles->member_count;
    const double misfits = (double)nsp_profile_members(census->profiles, NSP_MISFITS).count;
    const double lookup = 1 + NSP_SEARCH_LOOKUP * misfits / (2 * terms + 1);
    nsp_extent *extent = NULL;
    if (source->constants.at[NSP_SUBJECT] != NSP_NO_ID)
        return self->searched->class_->forecast(self->searched, forecast);
    if (source->constants.at[NSP_OBJECT] == NSP_NO_ID) {
        double mean = 0;
        NSP_TRY(sample_types(self, &mean));
        const double classes = (double)nsp_graph_glance(census->graph, NSP_ID_TYPE).objects.count;
        const double rows = fmax(mean, 1.0 / SAMPLES) * terms;
        *forecast = (nsp_forecast){{rows, {terms, 1, classes + mean + 1}}, rows, lookup, false};
        return NSP_OK;
    }
    NSP_TRY(find_constant_extent(self, CURSORY_BUDGET, &extent));
    if (!extent->is_known)
        return self->searched->class_->forecast(self->searched, forecast);
    const double rows = nsp_extent_size(extent);
    const double start =
        (double)nsp_min(nsp_extent_profile_cost(extent), nsp_extent_marking_cost(extent));
    *forecast = (nsp_forecast){{rows, {rows, 1, 1}}, fmax(rows, start), lookup, true};
    return NSP_OK;
}

static void release(void *object)
{
    nsp_arena_free(&((types_source *)object)->joined_arena);
}

/* A graph with a patch has to make its profiles first, which one term's types are never worth. */
static nsp_status take_census(const nsp_schema *schema, nsp_type_cache *cache, nsp_key constants)
{
    const nsp_graph *const graph = schema->evaluator->layers.graphs;
    const bool is_forced = nsp_choose(schema->evaluator->task->forced, NSP_INFER_BY_TRAIT, false);
    if (cache->has_asked_for_profiles ||
        (graph->patch.revision && constants.at[NSP_SUBJECT] != NSP_NO_ID && !is_forced))
        return NSP_OK;
    cache->has_asked_for_profiles = true;
    const nsp_profiles *const profiles = nsp_graph_profiles(graph, is_forced);
    return profiles ? nsp_census_new(schema, profiles, &cache->census) : NSP_OK;
}

nsp_status nsp_prefer_types_source(const nsp_schema *schema, nsp_type_cache *cache,
                                   nsp_source **source)
{
    static const nsp_source_class types = {open, fill, forecast, look_up, .sift = sift};
    nsp_arena *const arena = &schema->evaluator->arena;
    if (!schema->typing.is_by_traits ||
        !nsp_choose(schema->evaluator->task->forced, NSP_INFER_BY_TRAIT, true))
        return NSP_OK;
    if (!cache->census)
        NSP_TRY(take_census(schema, cache, (*source)->constants));
    if (!cache->census)
        return NSP_OK;
    types_source *const made = nsp_arena_allocate_owner(arena, sizeof *made, release);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->source = (nsp_source){&types, (*source)->constants};
    made->schema = schema;
    made->cache = cache;
    made->searched = *source;
    made->joined_arena.heap = arena->heap;
    *source = &made->source;
    return NSP_OK;
}
