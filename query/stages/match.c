/* A triple pattern or a path, looked up for each row with the values that the row binds. */
#include "query/stages/stages.h"

/* What every row of the input has at an end of the pattern. */
typedef enum { CONSTANT, BOUND, FREE, VARIES } end_state;

enum { FEWEST_BULK_ROWS = 4 };

typedef struct {
    nsp_stage stage;
    nsp_triple_shape shape;
    nsp_matcher *matcher;
    uint64_t generation; /* of the graph, when the matcher was made */
    nsp_id *columns[NSP_POSITIONS];
    bool has_conditions; /* a variable is repeated, or predicates are excluded */
    size_t row;
    bool row_is_open;

    end_state subject, object; /* VARIES too if the pattern does not lend itself to bulk */
    nsp_bulk *found;           /* for the rows from `found_row` up to `row` */
    size_t found_row;
    size_t found_done; /* its slices that have gone into the output */
    bool is_declined;  /* the matcher has no such lookups */
} match_stage;

nsp_triple_shape nsp_shape_of_op(const nsp_op *match, nsp_set substituted)
{
    nsp_triple_shape shape = {.path = match->path};
    for (size_t i = 0; i < NSP_POSITIONS; i++) {
        const nsp_var variable = match->slots[i].variable;
        shape.constants.at[i] = match->slots[i].constant;
        if (i != NSP_PREDICATE)
            shape.written_ends += variable == NSP_NO_VAR || nsp_bit_test(substituted, variable);
    }
    shape.same_ends = match->slots[NSP_SUBJECT].variable != NSP_NO_VAR &&
                      match->slots[NSP_SUBJECT].variable == match->slots[NSP_OBJECT].variable;
    return shape;
}

const nsp_triple_shape *nsp_shape_of_stage(const nsp_stage *stage)
{
    return &((const match_stage *)stage)->shape;
}

static nsp_status start(nsp_stage *stage)
{
    match_stage *const self = (match_stage *)stage;
    self->row = 0;
    self->row_is_open = false;
    self->found_done = SIZE_MAX;
    if (self->matcher && self->generation == stage->graph->generation)
        return NSP_OK;
    nsp_terms *const terms = &stage->execution->terms;
    nsp_view *view = NULL;
    self->matcher = NULL;
    self->is_declined = false;
    self->generation = stage->graph->generation;
    NSP_TRY(nsp_active_graph_view(stage->graph, &view));
    NSP_TRY(nsp_matcher_new(view, terms, &self->shape, &self->matcher));
    if (nsp_terms_end(terms) != stage->terms_end)
        nsp_execution_pin_terms(stage->execution);
    return NSP_OK;
}

static nsp_status open_row(match_stage *self)
{
    const nsp_slot *const slots = self->stage.op->slots;
    nsp_key pattern = self->shape.constants;
    for (size_t i = 0; i < NSP_POSITIONS; i++)
        if (slots[i].variable != NSP_NO_VAR)
            pattern.at[i] = nsp_batch_get(self->stage.in, slots[i].variable, self->row);
    self->row_is_open = true;
    return nsp_matcher_open(self->matcher, pattern);
}

static bool are_one_variable(const nsp_slot *slots, size_t a, size_t b)
{
    return slots[a].variable != NSP_NO_VAR && slots[a].variable == slots[b].variable;
}

static void apply_conditions(match_stage *self)
{
    nsp_stage *const stage = &self->stage;
    const nsp_ids excluded = stage->op->excluded;
    nsp_id *const *const columns = self->columns;
    size_t kept = 0;
    for (size_t row = 0; row < stage->out.rows; row++) {
        bool fits = excluded.count == 0 || !nsp_ids_contain(excluded, columns[NSP_PREDICATE][row]);
        for (size_t a = 0; a < NSP_POSITIONS; a++) {
            const size_t b = (a + 1) % NSP_POSITIONS;
            if (are_one_variable(stage->op->slots, a, b))
                fits &= columns[a][row] == columns[b][row];
        }
        for (size_t i = 0; i < NSP_POSITIONS; i++)
            if (columns[i])
                columns[i][kept] = columns[i][row];
        stage->selection[kept] = stage->selection[row];
        kept += fits;
    }
    stage->out.rows = kept;
}

static nsp_status match_each_row(match_stage *self)
{
    nsp_stage *const stage = &self->stage;
    nsp_matches matches = {{self->columns[0], self->columns[1], self->columns[2]}, 0, stage->limit};
    const size_t first_row = self->row;
    while (self->row < stage->in->rows && !nsp_matches_full(&matches)) {
        if (!self->row_is_open)
            NSP_TRY(open_row(self));
        const size_t before = matches.count;
        NSP_TRY(nsp_matcher_fill(self->matcher, &matches));
        for (size_t i = before; stage->carries.count > 0 && i < matches.count; i++)
            stage->selection[i] = (uint32_t)self->row;
        self->row_is_open = nsp_matches_full(&matches);
        self->row += !self->row_is_open;
    }
    stage->done = self->row == stage->in->rows;
    stage->out.rows = matches.count;
    if (self->has_conditions)
        apply_conditions(self);
    return nsp_task_spend(stage->execution->task, self->row - first_row + matches.count);
}

static const nsp_id *input_at(const match_stage *self, nsp_position position)
{
    const nsp_var variable = self->stage.op->slots[position].variable;
    return variable == NSP_NO_VAR ? NULL : self->stage.in->columns[variable];
}

/* Moves the slices that were found into the output, as far as they fit. */
static void spread(match_stage *self, nsp_id *column)
{
    nsp_stage *const stage = &self->stage;
    nsp_bulk *const found = self->found;
    uint32_t *const parents = stage->selection;
    const size_t limit = stage->limit;
    size_t rows = stage->out.rows;
    size_t at = self->found_done;
    for (; at < found->count && rows < limit; at++) {
        const nsp_ids slice = found->slices[at];
        const uint32_t parent = (uint32_t)self->found_row + found->owners[at];
        const size_t count = nsp_min(slice.count, limit - rows);
        for (size_t i = 0; i < count; i++, rows++) {
            column[rows] = slice.items[i];
            parents[rows] = parent;
        }
        if (count < slice.count) {
            found->slices[at] = (nsp_ids){slice.items + count, slice.count - count};
            break;
        }
    }
    stage->out.rows = rows;
    self->found_done = at;
}

static nsp_status look_up_in_bulk(match_stage *self, nsp_position known)
{
    nsp_stage *const stage = &self->stage;
    const size_t first_row = self->row;
    while (stage->out.rows < stage->limit && !stage->done) {
        if (self->found_done >= self->found->count) {
            const nsp_ids terms = {input_at(self, known) + self->row,
                                   nsp_min(stage->in->rows - self->row, NSP_BULK_TERMS)};
            size_t taken = 0;
            NSP_TRY(nsp_matcher_look_up(self->matcher, known, terms, self->found, &taken));
            self->is_declined = taken == 0;
            if (self->is_declined)
                return match_each_row(self);
            self->found_row = self->row;
            self->found_done = 0;
            self->row += taken;
        }
        spread(self, self->columns[known == NSP_SUBJECT ? NSP_OBJECT : NSP_SUBJECT]);
        stage->done = self->row == stage->in->rows && self->found_done == self->found->count;
    }
    return nsp_task_spend(stage->execution->task, self->row - first_row);
}

static nsp_status next(nsp_stage *stage)
{
    match_stage *const self = (match_stage *)stage;
    const bool is_regular = self->subject != VARIES && self->object != VARIES &&
                            (self->subject == BOUND || self->object == BOUND);
    if (!is_regular || self->is_declined ||
        !nsp_choose(stage->execution->task->forced, NSP_WORK_IN_BULK,
                    stage->in->rows >= FEWEST_BULK_ROWS))
        return match_each_row(self);
    if (self->found)
        return look_up_in_bulk(self, self->subject == BOUND ? NSP_SUBJECT : NSP_OBJECT);
    const nsp_candidates rows = {input_at(self, NSP_SUBJECT), input_at(self, NSP_OBJECT),
                                 stage->in->rows};
    nsp_kept_rows kept = {.places = stage->selection};
    NSP_TRY(nsp_matcher_sift(self->matcher, rows, &kept));
    stage->out.rows = kept.count;
    stage->done = true;
    return nsp_task_spend(stage->execution->task, stage->in->rows);
}

static const nsp_stage_class match_class = {"match", sizeof(match_stage), start, next, NULL};

static bool is_unread(const nsp_site *site, nsp_slot slot, nsp_set live)
{
    return slot.variable != NSP_NO_VAR && !nsp_bit_test(live, slot.variable) &&
           !nsp_bit_test(site->maybe, slot.variable);
}

static end_state state_of(const nsp_site *site, nsp_slot slot)
{
    if (slot.variable == NSP_NO_VAR)
        return CONSTANT;
    if (nsp_bit_test(site->certain, slot.variable))
        return BOUND;
    return nsp_bit_test(site->maybe, slot.variable) ? VARIES : FREE;
}

static nsp_status prepare_bulk(match_stage *self, const nsp_site *site)
{
    const nsp_slot *const slots = self->stage.op->slots;
    const bool fits = slots[NSP_PREDICATE].variable == NSP_NO_VAR && !self->has_conditions;
    self->subject = fits ? state_of(site, slots[NSP_SUBJECT]) : VARIES;
    self->object = state_of(site, slots[NSP_OBJECT]);
    if (!(self->subject == BOUND && self->object == FREE) &&
        !(self->subject == FREE && self->object == BOUND))
        return NSP_OK;
    nsp_id **const column = &self->columns[self->subject == FREE ? NSP_SUBJECT : NSP_OBJECT];
    if (!*column)
        *column = nsp_new_columns(site->execution, 1);
    self->found = NSP_ARENA_NEW(&site->execution->arena, nsp_bulk, 1);
    return *column && self->found ? NSP_OK : NSP_ERR_NO_MEMORY;
}

nsp_status nsp_add_match(const nsp_site *site, const nsp_op *op, nsp_set live)
{
    nsp_stage *stage = NULL;
    NSP_TRY(nsp_stage_add(site, &match_class, op, op->scope, live, &stage));
    match_stage *const self = (match_stage *)stage;
    self->shape = nsp_shape_of_op(op, site->substituted);
    if (site->repeats_are_moot && !site->execution->algebra.is_volatile && !self->shape.same_ends) {
        self->shape.unread[NSP_SUBJECT] = is_unread(site, op->slots[NSP_SUBJECT], live);
        self->shape.unread[NSP_OBJECT] = is_unread(site, op->slots[NSP_OBJECT], live);
    }
    stage->parents = stage->selection;
    for (size_t position = 0; position < NSP_POSITIONS; position++) {
        const bool is_checked =
            are_one_variable(op->slots, position, (position + 1) % NSP_POSITIONS) ||
            are_one_variable(op->slots, position, (position + 2) % NSP_POSITIONS) ||
            (position == NSP_PREDICATE && op->excluded.count > 0);
        self->has_conditions |= is_checked;
        for (size_t i = 0; i < stage->makes.count; i++)
            if (stage->makes.items[i] == op->slots[position].variable &&
                !stage->out.columns[stage->makes.items[i]])
                self->columns[position] = nsp_stage_column(stage, i);
        if (is_checked && !self->columns[position])
            self->columns[position] = nsp_new_columns(site->execution, 1);
        if (is_checked && !self->columns[position])
            return NSP_ERR_NO_MEMORY;
    }
    return prepare_bulk(self, site);
}
