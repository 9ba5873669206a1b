#include "cli/commands.h"

#include <inttypes.h>
#include <stdio.h>

#include "cli/answers.h"
#include "cli/check.h"
#include "cli/explain.h"
#include "cli/progress.h"
#include "cli/relational.h"
#include "cli/shell/shell.h"
#include "cli/update.h"

static outcome run_closure(session *work)
{
    nsp_db *closure = NULL;
    TRY(check_database(work, nsp_materialize(work->db, work->asked->querying, &closure)));
    TRY(replace_database(work, "closure", closure));
    return run_dump(work);
}

static outcome run_load(session *work)
{
    TRY(check_database(work, nsp_commit(work->db, work->asked->loading)));
    end_phase(work, "write", 0, NULL);
    return DONE;
}

static outcome run_verify(session *work)
{
    uint64_t triples = 0;
    uint64_t graphs = 0;
    TRY(check_database(work, nsp_verify(work->db, work->asked->loading)));
    TRY(check_database(work, nsp_count(work->db, &triples, &graphs)));
    end_phase(work, "verify", 0, NULL);
    progress_stop();
    printf("intact: %" PRIu64 " triple%s, %" PRIu64 " named graph%s\n", triples, plural(triples),
           graphs, plural(graphs));
    return DONE;
}

const char program_name[] = "nsparql";

const command commands[] = {
    {"query", READS_DATA | TAKES_TEXT | WRITES_RESULT, run_query, "(TEXT | -f FILE) [DATA...]",
     "answer a SPARQL query",
     "The query is SPARQL 1.1, with nested regular expressions allowed as paths. The\n"
     "prefixes rdf:, rdfs:, xsd:, owl: and those of the data need no declaration.\n"
     "A terminal gets a table or Turtle, and a pipe gets TSV or N-Triples.\n",
     "  nsparql query 'SELECT * { ?x next::[next::sp*/self::transport]+ ?y }' travel.ttl\n"
     "  nsparql query --rdfs 'SELECT ?x { ?x a :Person }' people.nt.gz schema.owl\n"
     "  nsparql query -f report.rq --format csv --named 2024.ttl --named 2025.ttl\n",
     NULL},
    {"path", READS_DATA | NEEDS_DATA | TAKES_TEXT | TAKES_PATH | WRITES_RESULT, run_path,
     "[--from TERM] [--to TERM] [--witness] EXPR DATA...", "list the pairs that a path connects",
     "Answers the pattern ?from EXPR ?to. With both ends given, prints true or false.\n"
     "A step is next:: (subject to object), edge:: (subject to predicate), node::\n"
     "(predicate to object) or self::, then a term or a nested test in [ ].\n"
     "next-1, edge-1 and node-1 go backwards. Combine steps with / | * + ? ^ ( ).\n",
     "  nsparql path --from :Paris 'next::TGV/next*' travel.ttl\n"
     "  nsparql path --rdfs --from :Paris --to :London ':transport+' travel.ttl\n"
     "  nsparql path --witness --from :Paris --to :London 'next+' travel.ttl\n",
     NULL},
    {"explain", READS_DATA | TAKES_TEXT, run_explain,
     "[--update] [--analyze] (TEXT | -f FILE) [DATA...]",
     "show a query's translation, automata and plan",
     "The plan depends on the data; without any, this checks the syntax. Nothing is\n"
     "run without --analyze, and even with it an update changes nothing.\n",
     "  nsparql explain --rdfs 'SELECT ?x { ?x a :Person }' people.ttl\n"
     "  nsparql explain --analyze -f report.rq people.nsp\n"
     "  nsparql explain --format dot -f report.rq people.nsp | dot -Tsvg > plan.svg\n"
     "  nsparql explain --update -f cleanup.ru people.nsp\n",
     explain_options},
    {"why", READS_DATA | NEEDS_DATA | TAKES_TEXT, run_why, "'S P O' DATA...",
     "prove a triple from stored triples and RDFS rules",
     "Prints a shortest proof, or exits with 4 if the triple is not entailed. --rdfs\n"
     "is implied. The terms are written as in a query, and a blank node by the label\n"
     "that a query prints. 'GRAPH G { S P O }' asks a named graph.\n",
     "  nsparql why ':Paris :transport :Calais' travel.ttl\n"
     "  nsparql why --rdfs=full ':train a rdf:Property' travel.ttl\n"
     "  nsparql why --format dot ':Ann a :Person' people.nsp | dot -Tsvg > proof.svg\n",
     why_options},
    {"closure", READS_DATA | NEEDS_DATA | WRITES_RESULT, run_closure, "DATA...",
     "write the RDFS closure of the data",
     "Writes the stored triples and all that follow from them, graph by graph, as\n"
     "N-Quads. Queries never need this: --rdfs gives the same answers without it.\n",
     "  nsparql closure people.ttl schema.owl > closure.nq\n", NULL},
    {"dump", READS_DATA | NEEDS_DATA | WRITES_RESULT, run_dump, "DATA...",
     "write every stored triple",
     "Merges the files, and writes N-Quads. A format that would drop the names of\n"
     "graphs is refused, unless --union is given.\n",
     "  nsparql dump --format turtle schema.owl > schema.ttl\n"
     "  nsparql dump --union --format ntriples dataset.trig\n",
     NULL},
    {"load", READS_DATA | TAKES_STORE, run_load, "STORE [DATA...]", "create a store, or add to one",
     "A store is one file that opens at once, and stands wherever DATA does. It keeps\n"
     "named graphs and prefixes. A load that fails leaves it as it was.\n",
     "  nsparql load people.nsp people.nt.gz schema.owl\n"
     "  nsparql load people.nsp --skip-errors --named http://example.org/2025=new.ttl\n"
     "  nsparql query --rdfs 'SELECT ?x { ?x a :Person }' people.nsp\n",
     NULL},
    {"update", TAKES_TEXT | TAKES_STORE | EDITS_STORE, run_update,
     "[--semantics NAME] [--dry-run] (TEXT | -f FILE) STORE", "change a store with SPARQL Update",
     "The request is SPARQL 1.1 Update, with nested paths allowed in WHERE. All of it\n"
     "is done, or none. LOAD reads files, and never the network. A dry run prints each\n"
     "stored triple that would go after a D, and each new one after an A (RDF Patch).\n"
     "--semantics and --cut imply --rdfs. A refused deletion exits with 4.\n",
     "  nsparql update 'INSERT DATA { :Ann :worksFor :Acme }' people.nsp\n"
     "  nsparql update --dry-run -f cleanup.ru people.nsp\n"
     "  nsparql update --semantics causes 'DELETE DATA { :Ann a :Employee }' people.nsp\n",
     update_options},
    {"shell", READS_DATA | WRITES_RESULT | CONVERSES, run_shell, "[DATA...]",
     "run statements as they are typed, or from a pipe",
     "End a query or an update with ; and see .help for the shell's own commands.\n"
     "Updates change a store if it is the only DATA, and else only what is in memory.\n"
     "A script goes on after a failure, and then exits with the status of the first.\n",
     "  nsparql shell travel.ttl\n"
     "  nsparql shell --rdfs people.nsp\n"
     "  nsparql shell --bail --format csv people.nsp < report.txt\n",
     shell_options},
    {"check", READS_DATA | NEEDS_DATA | ENTAILS, run_check, "[--normal-form] DATA...",
     "check the constraints that a graph states",
     "Checks functionality, disjointness, ids, keys, foreign keys, participation and\n"
     "property chains, as OWL and the vocabulary <urn:nsparql:rdfc#> state them. Prints\n"
     "each violation with the terms that witness it, and then exits with 4.\n"
     "\n"
     "With --normal-form, prints the fully local constraints that say the same as the\n"
     "ids and keys; or those that cause redundancy, and then exits with 4.\n",
     "  nsparql check people.ttl constraints.ttl\n"
     "  nsparql check --rdfs --format csv people.nsp > violations.csv\n"
     "  nsparql check --normal-form --format turtle constraints.ttl > local.ttl\n",
     check_options},
    {"import", TAKES_DATABASE, run_import, "[--data-only] [--fd 'TABLE: A,B -> C']... DATABASE",
     "write a relational database as triples",
     "DATABASE is an SQLite file or a postgresql:// URL, and is only read. The rows\n"
     "follow W3C's Direct Mapping. The schema comes after them, with its keys and\n"
     "foreign keys, for check and export. A terminal gets Turtle, a pipe N-Triples.\n",
     "  nsparql import shop.sqlite > shop.nt\n"
     "  nsparql import --fd 'Customer: City -> Country' shop.sqlite | nsparql check -\n"
     "  nsparql import --base http://example.org/ postgresql://localhost/shop\n",
     import_options},
    {"export", TAKES_DATABASE | READS_DATA | NEEDS_DATA | ENTAILS, run_export, "DATABASE DATA...",
     "write a graph's tables to a relational database",
     "DATABASE is an SQLite file, which is made if need be, or a postgresql:// URL.\n"
     "The data describes its tables, as import's does. All are created, or none, and\n"
     "none is replaced. A graph that violates its constraints exits with 4. Triples\n"
     "that fit no table are left out, and counted.\n",
     "  nsparql export copy.sqlite shop.nt\n"
     "  nsparql import shop.sqlite | nsparql export postgresql://localhost/shop -\n",
     export_options},
    {"compact", TAKES_STORE | EDITS_STORE, run_compact, "STORE",
     "merge a store's updates into its index",
     "Updates are merged by themselves as they add up. This does it now, which makes\n"
     "the store as small and as fast as a newly loaded one.\n",
     "  nsparql compact people.nsp\n", NULL},
    {"verify", TAKES_STORE, run_verify, "STORE", "check a store for damage",
     "Reads the whole store, and exits with 1 if any byte of it has changed.\n",
     "  nsparql verify people.nsp\n", NULL},
    {0},
};
