#include "tests/fuzz/fuzz.h"

/* The graph :odd gives the vocabulary itself subproperties, which takes RDFS to its fallback. */
const char fuzz_dataset[] =
    "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"
    "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n"
    "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n"
    ":a :p :b, :c; :q :d; a :A; :v 1, 2.5, 3e0, true, 'x', 'été'@fr, 'y'^^:t .\n"
    ":b :p :c; :r :a; :v '2020-02-29T12:00:00Z'^^xsd:dateTime, '=1\\n\"' .\n"
    ":c :p :a; :q [ :p :d; rdf:_1 :a ] . :d :r :d; a :B .\n"
    ":p rdfs:subPropertyOf :q; rdfs:domain :A . :q rdfs:subPropertyOf :r; rdfs:range :B .\n"
    ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :C rdfs:subClassOf :B .\n"
    ":g { :a :p :d . :d :p :b; :v 7 . :p rdfs:range :C }\n"
    ":odd { :p rdfs:subPropertyOf rdfs:subPropertyOf . :q :p rdf:type, rdfs:subClassOf .\n"
    "       rdf:type rdfs:subPropertyOf :r; rdfs:domain :C . :a :q :A . :r :p rdfs:range }\n";

const char fuzz_changes[] =
    "PREFIX : <http://example.org/>\n"
    "DELETE { ?x :p ?y } INSERT { ?y :p [ a :N; :v 'neu'@de, 5 ] } WHERE { :b :p* ?x . ?x :p ?y };"
    "INSERT DATA { :N rdfs:subClassOf :A . :a :p :n }; DELETE DATA { :a :p :n; a :A };"
    "CREATE SILENT GRAPH :h; DROP SILENT GRAPH :h; CLEAR SILENT GRAPH :g; ADD DEFAULT TO :g";

const char *const fuzz_queries[] = {
    /* Scans */
    "SELECT * { ?s ?p ?o }", "SELECT * { { :a ?p ?o } UNION { ?s :p ?o } UNION { ?s ?p :c } }",
    "SELECT * { { :a :p ?o } UNION { ?s :p :c } UNION { :a ?p :c } UNION { :a :p :c } }",
    "SELECT * { { ?x ?p ?x } UNION { ?x ?x ?o } UNION { ?x :r ?x } }",
    "SELECT DISTINCT ?s { { ?s :p [] } UNION { [] :q ?s } UNION { [] ?s [] } }",
    "SELECT * { ?x :p ?y . ?y ?p ?z . ?w :q ?z }", "SELECT * { ?x :p ?y . ?x ?p ?y . ?s ?p :a }",
    "SELECT * { { ?x a ?c } UNION { ?x a :B } UNION { :a a ?c } }",
    "SELECT * { { ?x rdfs:subClassOf ?y } UNION { ?x rdfs:subPropertyOf ?y } }",
    "SELECT * { ?x :q ?y . ?y a ?c . ?x a :B, ?c; :r :c }",
    "SELECT * { ?c rdfs:subClassOf [] OPTIONAL { ?x a ?c } }",
    /* Paths */
    "SELECT * { { :a :p+ ?y } UNION { ?x (:p|:q|:r)* :d } }",
    "ASK { :a (:p/:q?)+ :d . :b (^:p|:r)+ :c }", "SELECT * { ?x (:p|^:q)* ?y }",
    "SELECT * { ?x (!(:p|^:q))+ ?y }", "SELECT * { ?x :p+ ?x }",
    "SELECT * { ?x :v ?v . ?x :p+/:q :d }", "SELECT * { ?x (next|^next)*/next:::v ?y }",
    "SELECT * { ?x (next|edge|node)+ ?y }", "SELECT * { ?x (^next|^edge|^node)+ ?y }",
    "SELECT * { :a (edge:::b|node:::a|^edge:::c|^node:::a|self:::a|:p)+ ?y }",
    "SELECT * { ?x edge:::c|node:::a|^edge:::c|^node:::a ?y }", "SELECT * { ?x self ?y }",
    "SELECT * { ?x (next::[rdfs:subPropertyOf*/self:::r])+ ?y }",
    "SELECT * { :a (next/self::[:p+/self::[:v]])* ?y }",
    "SELECT * { ?x edge::[:p]|node::[:q]|^edge::[a]|^node::[^:p] ?y }",
    "SELECT * { ?x (a|:r)/rdfs:subClassOf* ?y }",
    /* Graphs */
    "SELECT * { GRAPH ?g { ?s ?p ?o } }", "SELECT * { GRAPH ?g { ?s (:p|a)+ ?o } }",
    "SELECT * { GRAPH :odd { ?s a ?c . ?c (next::[next]|^edge)* ?o } }",
    "SELECT * { ?s :p ?o GRAPH ?s {} }", "SELECT * FROM :g FROM :odd { ?s ?p ?o }",
    "SELECT * FROM :g FROM NAMED :odd { ?s :p* ?o GRAPH ?g { ?s ?p [] } }",
    /* In a large graph, which one seed has: bulk lookups, long runs, components, merged steps */
    "SELECT * FROM :large { { :a (:w/:x/^:x)+ ?y } UNION { :a (next|^next)+ ?y } }",
    "SELECT * FROM :large { ?x :x+ ?x }", "SELECT * FROM :large { ?x (:x+/:y|:y/:x+/:y)? ?y }",
    "SELECT * FROM :large { :a :w ?x . ?x next::[self:::x|self:::y]/(:x|:y)*/self::[:y] ?y }",
    /* Operators and expressions */
    "SELECT * { ?s ?p ?o } ORDER BY DESC(?o) ?s",
    "SELECT DISTINCT ?o { ?s ?p ?o } ORDER BY STR(?o) LIMIT 3 OFFSET 1",
    "SELECT * { ?s :v ?o FILTER REGEX(STR(?o), '^[é1-9x].*$', 'i') }",
    "SELECT (REPLACE(STR(?o), '(.)t', '$1') AS ?r) (REGEX('x', STR(?o)) AS ?m) { ?s :v ?o }",
    "SELECT (UCASE(?o) AS ?u) (SUBSTR(?o, 2, 1) AS ?t) (ENCODE_FOR_URI(?o) AS ?e) { ?s :v ?o }",
    "SELECT (LANG(?o) AS ?l) (DATATYPE(?o) AS ?d) (IRI(STR(?o)) AS ?i) { ?s :v ?o }",
    "SELECT (?o * 2 AS ?n) (YEAR(?o) AS ?y) (xsd:string(?o) AS ?t) (?o < ?s AS ?b) { ?s :v ?o }",
    "SELECT * { ?s ?p ?o FILTER (isLiteral(?o) || isBlank(?s) || ?o IN (:a, 1)) }",
    "SELECT ?s (SUM(?o) AS ?n) (MAX(?o) AS ?m) (GROUP_CONCAT(?o) AS ?t) { ?s ?p ?o } GROUP BY ?s",
    "SELECT (COUNT(*) AS ?n) (COUNT(DISTINCT ?o) AS ?d) { ?s ?p ?o }",
    "SELECT * { ?s :p ?o OPTIONAL { ?o :v ?v } MINUS { ?s :r :a } }",
    "SELECT * { ?s ?p ?o FILTER NOT EXISTS { ?o :p+ ?s } }",
    "SELECT * { VALUES ?s { :a :z 1 } ?s :p* ?o { SELECT ?o { ?o ?p [] } LIMIT 9 } }",
    "CONSTRUCT { ?s ?p ?o . ?o ?s [] } { ?s ?p ?o }", "DESCRIBE :c ?s { ?s :p [] }", NULL};
