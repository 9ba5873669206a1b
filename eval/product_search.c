#include "eval/product.h"

/* Gathers a level's neighbours past the end of the set, and then keeps what is new. Neither a
 * node's degree nor a visited neighbour costs a branch. */
nsp_status nsp_product_search(const nsp_product *product, uint32_t position, nsp_product_room *room)
{
    const uint32_t *const first_edges = product->first_edges;
    const uint32_t *const targets = product->targets;
    nsp_marks *const visited = &room->visited;
    nsp_marks_truncate(visited, 0);
    NSP_TRY(nsp_marks_reserve(&room->pool, visited, 1));
    nsp_word *const bits = visited->bits;
    uint32_t *queue = visited->items;
    size_t capacity = visited->capacity;
    size_t work = 0;
    size_t tail = 1;
    const uint32_t start = queue[0] = product->start + position;
    if (!product->start_is_borrowed)
        nsp_bit_set(bits, start);
    for (size_t head = 0; head < tail;) {
        size_t gathered = tail;
        for (; head < tail; head++) {
            const uint32_t first = first_edges[queue[head]];
            const size_t degree = first_edges[queue[head] + 1] - first;
            if (NSP_UNLIKELY(gathered + degree + NSP_SLICE_PADDING > capacity)) {
                visited->count = tail;
                NSP_TRY(
                    nsp_marks_grow(&room->pool, visited, gathered + degree + NSP_SLICE_PADDING));
                queue = visited->items;
                capacity = visited->capacity;
            }
            nsp_copy_padded(queue + gathered, (nsp_ids){targets + first, degree});
            gathered += degree;
        }
        work += gathered - tail;
        for (size_t at = tail; at < gathered; at++) {
            const uint32_t node = queue[tail] = queue[at];
            tail += nsp_bit_claim(bits, node);
        }
    }
    visited->count = tail;
    room->work = work + tail;
    return NSP_OK;
}

size_t nsp_product_answers(const nsp_product *product, const nsp_product_room *room, nsp_id *ends)
{
    const nsp_ids terms = nsp_keys_ids(&product->terms);
    const uint32_t accept = product->accept;
    nsp_ids nodes = nsp_marks_ids(&room->visited);
    (void)nsp_ids_take(&nodes, product->start_is_borrowed);
    if (product->node_count == terms.count) {
        for (size_t i = 0; ends && i < nodes.count; i++)
            ends[i] = terms.items[nodes.items[i]];
        return nodes.count;
    }
    size_t count = 0;
    for (size_t i = 0; i < nodes.count; i++) {
        const uint32_t position = nodes.items[i] - accept;
        if (ends)
            ends[count] = terms.items[position < terms.count ? position : 0];
        count += position < terms.count;
    }
    return count;
}

nsp_status nsp_product_starts(nsp_heap *heap, const nsp_product *product, nsp_id_vector *positions)
{
    const bool all_match = product->start == product->accept && !product->start_is_borrowed;
    const uint32_t *const first_edges = product->first_edges + product->start;
    positions->count = 0;
    NSP_TRY(NSP_RESERVE(heap, positions, product->terms.count));
    size_t count = 0;
    for (uint32_t at = 0; at < product->terms.count; at++) {
        positions->items[count] = at;
        count += all_match | (first_edges[at] < first_edges[at + 1]);
    }
    positions->count = count;
    return NSP_OK;
}
