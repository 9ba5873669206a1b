/* Viewing an image, which may be a damaged file's. */
#include "index/image.h"

#include "index/image_layout.h"

/* The image of a graph without triples is all zeros but for its label width. */
static const uint32_t no_triples[17 + NSP_SLICE_PADDING] = {0, 1};

typedef struct {
    const uint32_t *at;
    size_t left;
    bool overrun;
} cursor;

/* Past the end, this gives a few zeros. */
static const void *take(cursor *c, uint64_t words)
{
    c->overrun |= words > c->left;
    if (c->overrun)
        return no_triples + 2;
    c->at += words;
    c->left -= (size_t)words;
    return c->at - words;
}

static nsp_keys take_keys(cursor *c)
{
    const uint32_t *const counts = take(c, 2);
    const nsp_id *const items = take(c, counts[0]);
    return nsp_keys_view(items, counts[0], take(c, (uint64_t)counts[1] * NSP_KEY_BLOCK_WORDS),
                         counts[1]);
}

static nsp_adjacency take_adjacency(cursor *c, uint32_t count, size_t width)
{
    nsp_adjacency adjacency = {.keys = take_keys(c), .edge_count = count};
    adjacency.starts = take(c, (uint64_t)adjacency.keys.count + 1);
    adjacency.ends = take(c, count);
    adjacency.predicates = (nsp_labels){take(c, nsp_packed_words(count, width)), width};
    return adjacency;
}

nsp_adjacency nsp_adjacency_view(const uint32_t *words, size_t available, uint32_t triple_count,
                                 size_t label_width)
{
    return take_adjacency(&(cursor){words, available, false}, triple_count, label_width);
}

static nsp_profiles take_profiles(cursor *c)
{
    const uint64_t count = *(const uint32_t *)take(c, 1);
    if (count == 0)
        return (nsp_profiles){0};
    const uint32_t *const header = take(c, 3);
    nsp_profiles profiles = {(uint32_t)count, header[0], header[1], .trait_count = header[2]};
    profiles.member_starts = take(c, count + 1);
    profiles.trait_starts = take(c, NSP_TRAIT_KINDS * count + 1);
    profiles.traits = take(c, profiles.trait_count);
    profiles.members = take(c, profiles.member_count);
    profiles.numbers = take(c, nsp_packed_words(profiles.end, sizeof(uint16_t)));
    c->overrun |= count > UINT16_MAX + 1;
    return profiles;
}

static bool take_graph(cursor *c, nsp_graph *graph)
{
    const uint32_t *const header = take(c, 2);
    const uint32_t width = header[1] & ~(uint32_t)NSP_IMAGE_REDUCED;
    if (width != 1 && width != 2 && width != 4)
        return false;
    *graph = (nsp_graph){.triple_count = header[0], .is_reduced = header[1] != width};
    graph->spo = take_adjacency(c, header[0], width);
    graph->osp = take_adjacency(c, header[0], width);
    graph->pos.predicates = take_keys(c);
    graph->pos.entries =
        take(c, ((uint64_t)graph->pos.predicates.count + 1) * NSP_RELATION_ENTRY_WORDS);
    if (c->overrun)
        return false;
    const nsp_relation_entry totals = graph->pos.entries[graph->pos.predicates.count];
    graph->pos.objects = take(c, totals.objects);
    graph->pos.starts = take(c, (uint64_t)totals.objects + 1);
    graph->pos.ends = take(c, header[0]);
    graph->pos.object_blocks = take(c, (uint64_t)totals.object_blocks * NSP_KEY_BLOCK_WORDS);
    graph->pos.subjects = take(c, totals.subjects);
    graph->pos.subject_blocks = take(c, (uint64_t)totals.subject_blocks * NSP_KEY_BLOCK_WORDS);
    graph->profiles = take_profiles(c);
    return !c->overrun;
}

nsp_graph nsp_image_view(const uint32_t *words, size_t available)
{
    nsp_graph graph;
    if (!take_graph(&(cursor){words, available, false}, &graph))
        (void)take_graph(&(cursor){no_triples, NSP_COUNT_OF(no_triples), false}, &graph);
    return graph;
}

void nsp_image_mark_reduced(nsp_image *image, size_t offset)
{
    image->items[offset + 1] |= NSP_IMAGE_REDUCED;
}
