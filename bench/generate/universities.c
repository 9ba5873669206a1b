/* Writes universities, after an RDFS schema that states what LUBM's ontology does in RDFS. */
#include "bench/generate/fatal.h"
#include "bench/generate/generator.h"
#include "bench/generate/lubm.h"
#include "bench/generate/vocabulary.h"

enum { COUNT, NO_SCHEMA, SEED };
enum { MOST_SUBCLASSES = 6 };

static const struct {
    const char *name, *subclasses[MOST_SUBCLASSES + 1];
} classes[] = {
    {"Person", {"GraduateStudent", "ResearchAssistant"}},
    {"Student", {"UndergraduateStudent"}},
    {"Employee", {"AdministrativeStaff", "Faculty"}},
    {"AdministrativeStaff", {"ClericalStaff", "SystemsStaff"}},
    {"Faculty", {"Lecturer", "PostDoc", "Professor"}},
    {"Professor",
     {"AssistantProfessor", "AssociateProfessor", "Chair", "Dean", "FullProfessor",
      "VisitingProfessor"}},
    {"Organization",
     {"College", "Department", "Institute", "Program", "ResearchGroup", "University"}},
    {"Publication",
     {"Article", "Book", "Manual", "Software", "Specification", "UnofficialPublication"}},
    {"Article", {"ConferencePaper", "JournalArticle", "TechnicalReport"}},
    {"Work", {"Course", "Research"}},
    {"Course", {"GraduateCourse"}},
};

static const struct {
    const char *name, *domain, *range, *parent;
} properties[] = {
    {"advisor", "Person", "Professor", NULL},
    {"affiliatedOrganizationOf", "Organization", "Organization", NULL},
    {"affiliateOf", "Organization", "Person", NULL},
    {"age", "Person", NULL, NULL},
    {"degreeFrom", "Person", "University", NULL},
    {"doctoralDegreeFrom", "Person", "University", "degreeFrom"},
    {"emailAddress", "Person", NULL, NULL},
    {"hasAlumnus", "University", "Person", NULL},
    {"headOf", NULL, NULL, "worksFor"},
    {"listedCourse", "Schedule", "Course", NULL},
    {"mastersDegreeFrom", "Person", "University", "degreeFrom"},
    {"member", "Organization", "Person", NULL},
    {"orgPublication", "Organization", "Publication", NULL},
    {"publicationAuthor", "Publication", "Person", NULL},
    {"publicationDate", "Publication", NULL, NULL},
    {"publicationResearch", "Publication", "Research", NULL},
    {"researchProject", "ResearchGroup", "Research", NULL},
    {"softwareDocumentation", "Software", "Publication", NULL},
    {"softwareVersion", "Software", NULL, NULL},
    {"subOrganizationOf", "Organization", "Organization", NULL},
    {"teacherOf", "Faculty", "Course", NULL},
    {"teachingAssistantOf", "TeachingAssistant", "Course", NULL},
    {"telephone", "Person", NULL, NULL},
    {"tenured", "Professor", NULL, NULL},
    {"title", "Person", NULL, NULL},
    {"undergraduateDegreeFrom", "Person", "University", "degreeFrom"},
    {"worksFor", NULL, NULL, "memberOf"},
};

static void put_fact(FILE *out, const char *subject, const char *predicate, const char *object)
{
    if (object)
        put(out, "<" UB "%s> %s <" UB "%s> .\n", subject, predicate, object);
}

static void write_schema(FILE *out)
{
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        for (const char *const *subclass = classes[i].subclasses; *subclass; subclass++)
            put_fact(out, *subclass, SUBCLASS_OF, classes[i].name);
    for (size_t i = 0; i < COUNT_OF(properties); i++) {
        put_fact(out, properties[i].name, HAS_DOMAIN, properties[i].domain);
        put_fact(out, properties[i].name, HAS_RANGE, properties[i].range);
        put_fact(out, properties[i].name, SUBPROPERTY_OF, properties[i].parent);
    }
}

static void write_all(FILE *out, const double *values)
{
    if (values[NO_SCHEMA] == 0)
        write_schema(out);
    write_universities(out, (unsigned)values[COUNT], (uint64_t)values[SEED]);
}

const generator universities_generator = {
    "universities",
    "universities to LUBM's profile, with their RDFS schema",
    write_all,
    {
        [COUNT] = {"count", WHOLE, 1, 0, 1e6, "universities, of about 130,000 triples each"},
        [NO_SCHEMA] = {"no-schema", FLAG, .help = "leave the schema out"},
        [SEED] = SEED_OPTION,
    }};
