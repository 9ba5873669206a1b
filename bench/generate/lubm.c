#include "bench/generate/lubm.h"

#include <stdarg.h>

#include "bench/generate/chance.h"
#include "bench/generate/fatal.h"
#include "bench/generate/vocabulary.h"

enum {
    DEGREE_UNIVERSITIES = 1000, /* degrees come from these, however many are written out */
    RESEARCH_AREAS = 30,
    MOST_FACULTY = 42,
    MOST_CHOSEN = 5
};

typedef struct {
    unsigned least, most;
} range;

enum { FULL_PROFESSOR, ASSOCIATE_PROFESSOR, ASSISTANT_PROFESSOR, LECTURER, RANKS };

static const struct {
    const char *title;
    range members, publications;
} ranks[RANKS] = {{"FullProfessor", {7, 10}, {15, 20}},
                  {"AssociateProfessor", {10, 14}, {10, 18}},
                  {"AssistantProfessor", {8, 11}, {5, 10}},
                  {"Lecturer", {5, 7}, {0, 5}}};

typedef struct {
    char text[128];
} name;

typedef struct {
    FILE *out;
    chance dice;
    bool is_typed[DEGREE_UNIVERSITIES];
} lubm_writer;

typedef struct {
    const char *class;
    unsigned count;
} catalogue;

typedef struct {
    lubm_writer *g;
    name host, iri;
    struct {
        name iri;
        unsigned publications;
    } faculty[MOST_FACULTY];
    unsigned rank_starts[RANKS]; /* in the faculty */
    unsigned faculty_count, publication_count;
    catalogue courses, graduate_courses;
} department;

/* ---- Chance -------------------------------------------------------------------------------- */

static unsigned within(lubm_writer *g, range r)
{
    return r.least + below(&g->dice, r.most - r.least + 1);
}

typedef struct {
    unsigned items[MOST_CHOSEN], count;
} choice;

/* A few different numbers below `bound`. */
static choice choose(lubm_writer *g, range how_many, unsigned bound)
{
    choice chosen = {0};
    for (const unsigned wanted = within(g, how_many); chosen.count < wanted;) {
        const unsigned number = below(&g->dice, bound);
        bool is_new = true;
        for (unsigned i = 0; i < chosen.count; i++)
            is_new &= chosen.items[i] != number;
        if (is_new)
            chosen.items[chosen.count++] = number;
    }
    return chosen;
}

/* ---- Triples ------------------------------------------------------------------------------- */

__attribute__((format(printf, 1, 2))) static name spell(const char *format, ...)
{
    name made;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

static name part_of(name whole, const char *class, unsigned number)
{
    return spell("%s/%s%u", whole.text, class, number);
}

static void put_type(lubm_writer *g, name subject, const char *class)
{
    put(g->out, "<%s> " TYPE " <" UB "%s> .\n", subject.text, class);
}

static void put_link(lubm_writer *g, name subject, const char *property, name object)
{
    put(g->out, "<%s> <" UB "%s> <%s> .\n", subject.text, property, object.text);
}

static void put_text(lubm_writer *g, name subject, const char *property, name value)
{
    put(g->out, "<%s> <" UB "%s> \"%s\" .\n", subject.text, property, value.text);
}

static name put_named(lubm_writer *g, name iri, const char *class, unsigned number)
{
    put_type(g, iri, class);
    put_text(g, iri, "name", spell("%s%u", class, number));
    return iri;
}

static name mention_university(lubm_writer *g, unsigned number)
{
    const name iri = spell("http://www.University%u.edu", number);
    if (number >= DEGREE_UNIVERSITIES || !g->is_typed[number])
        put_type(g, iri, "University");
    if (number < DEGREE_UNIVERSITIES)
        g->is_typed[number] = true;
    return iri;
}

static void put_degree(lubm_writer *g, name person, const char *degree)
{
    put_link(g, person, degree, mention_university(g, below(&g->dice, DEGREE_UNIVERSITIES)));
}

/* ---- A department -------------------------------------------------------------------------- */

static name put_person(department *d, const char *class, unsigned number, const char *tie)
{
    const name iri = put_named(d->g, part_of(d->iri, class, number), class, number);
    put_link(d->g, iri, tie, d->iri);
    put_text(d->g, iri, "emailAddress", spell("%s%u@%s", class, number, d->host.text));
    put_text(d->g, iri, "telephone", spell("xxx-xxx-xxxx"));
    return iri;
}

static void put_teaching(department *d, name teacher, catalogue *courses)
{
    for (unsigned left = within(d->g, (range){1, 2}); left > 0; left--) {
        const unsigned number = courses->count++;
        const name course = part_of(d->iri, courses->class, number);
        put_link(d->g, teacher, "teacherOf", course);
        put_named(d->g, course, courses->class, number);
    }
}

static void put_teacher(department *d, unsigned rank, unsigned number)
{
    lubm_writer *const g = d->g;
    const name iri = put_person(d, ranks[rank].title, number, "worksFor");
    put_teaching(d, iri, &d->courses);
    put_teaching(d, iri, &d->graduate_courses);
    put_degree(g, iri, "undergraduateDegreeFrom");
    put_degree(g, iri, "mastersDegreeFrom");
    put_degree(g, iri, "doctoralDegreeFrom");
    if (rank != LECTURER)
        put_text(g, iri, "researchInterest", spell("Research%u", below(&g->dice, RESEARCH_AREAS)));
    const unsigned publications = within(g, ranks[rank].publications);
    for (unsigned i = 0; i < publications; i++) {
        const name publication = put_named(g, part_of(iri, "Publication", i), "Publication", i);
        put_link(g, publication, "publicationAuthor", iri);
    }
    d->publication_count += publications;
    d->faculty[d->faculty_count].iri = iri;
    d->faculty[d->faculty_count++].publications = publications;
}

static void put_faculty(department *d)
{
    for (unsigned rank = 0; rank < RANKS; rank++) {
        const unsigned members = within(d->g, ranks[rank].members);
        d->rank_starts[rank] = d->faculty_count;
        for (unsigned i = 0; i < members; i++)
            put_teacher(d, rank, i);
        if (rank == FULL_PROFESSOR)
            put_link(d->g, d->faculty[below(&d->g->dice, members)].iri, "headOf", d->iri);
    }
}

static void put_courses_taken(department *d, name student, catalogue courses, range how_many)
{
    const choice taken = choose(d->g, how_many, courses.count);
    for (unsigned i = 0; i < taken.count; i++)
        put_link(d->g, student, "takesCourse", part_of(d->iri, courses.class, taken.items[i]));
}

/* Each rank of professor advises as many students, however many members it has. */
static void put_advisor(department *d, name student)
{
    const double place = LECTURER * fraction(&d->g->dice);
    const unsigned rank = (unsigned)place;
    const unsigned members = d->rank_starts[rank + 1] - d->rank_starts[rank];
    const unsigned advisor = d->rank_starts[rank] + (unsigned)((place - rank) * members);
    put_link(d->g, student, "advisor", d->faculty[advisor].iri);
}

static void put_undergraduates(department *d)
{
    const unsigned count = within(d->g, (range){8 * d->faculty_count, 14 * d->faculty_count});
    for (unsigned i = 0; i < count; i++) {
        const name iri = put_person(d, "UndergraduateStudent", i, "memberOf");
        put_courses_taken(d, iri, d->courses, (range){2, 4});
        if (below(&d->g->dice, 5) == 0)
            put_advisor(d, iri);
    }
}

static name publication_at(const department *d, unsigned number)
{
    unsigned author = 0;
    for (; author + 1 < d->faculty_count && number >= d->faculty[author].publications; author++)
        number -= d->faculty[author].publications;
    return part_of(d->faculty[author].iri, "Publication", number);
}

static name put_graduate(department *d, unsigned number)
{
    const name iri = put_person(d, "GraduateStudent", number, "memberOf");
    put_courses_taken(d, iri, d->graduate_courses, (range){1, 3});
    put_degree(d->g, iri, "undergraduateDegreeFrom");
    put_advisor(d, iri);
    const choice written = choose(d->g, (range){0, 5}, d->publication_count);
    for (unsigned i = 0; i < written.count; i++)
        put_link(d->g, publication_at(d, written.items[i]), "publicationAuthor", iri);
    return iri;
}

/* No student assists in both ways, and no course has two assistants. */
static void put_graduates(department *d)
{
    lubm_writer *const g = d->g;
    const unsigned count = within(g, (range){3 * d->faculty_count, 4 * d->faculty_count});
    unsigned teaching = within(g, (range){count / 5, count / 4});
    unsigned researching = within(g, (range){count / 4, count / 3});
    const unsigned first_course = below(&g->dice, d->courses.count);
    for (unsigned i = 0; i < count; i++) {
        const name iri = put_graduate(d, i);
        if (draw(&g->dice, &teaching, count - i)) {
            const unsigned course = (first_course + teaching) % d->courses.count;
            put_type(g, iri, "TeachingAssistant");
            put_link(g, iri, "teachingAssistantOf", part_of(d->iri, "Course", course));
        } else if (draw(&g->dice, &researching, count - i - teaching)) {
            put_type(g, iri, "ResearchAssistant");
        }
    }
}

static void put_department(lubm_writer *g, name university, unsigned university_number,
                           unsigned number)
{
    department d = {.g = g,
                    .host = spell("Department%u.University%u.edu", number, university_number),
                    .courses.class = "Course",
                    .graduate_courses.class = "GraduateCourse"};
    d.iri = put_named(g, spell("http://www.%s", d.host.text), "Department", number);
    put_link(g, d.iri, "subOrganizationOf", university);
    put_faculty(&d);
    put_undergraduates(&d);
    put_graduates(&d);
    const unsigned groups = within(g, (range){10, 20});
    for (unsigned i = 0; i < groups; i++) {
        const name group = part_of(d.iri, "ResearchGroup", i);
        put_type(g, group, "ResearchGroup");
        put_link(g, group, "subOrganizationOf", d.iri);
    }
}

void write_universities(FILE *out, unsigned count, uint64_t seed)
{
    lubm_writer g = {.out = out, .dice = {seed}};
    for (unsigned number = 0; number < count; number++) {
        const name iri = mention_university(&g, number);
        put_text(&g, iri, "name", spell("University%u", number));
        const unsigned departments = within(&g, (range){15, 25});
        for (unsigned i = 0; i < departments; i++)
            put_department(&g, iri, number, i);
    }
}
