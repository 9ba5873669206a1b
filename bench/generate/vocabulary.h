/* The standard IRIs that generators write, as N-Triples spells them. */
#ifndef BENCH_GENERATE_VOCABULARY_H
#define BENCH_GENERATE_VOCABULARY_H

#define RDF_IRI(name) "<http://www.w3.org/1999/02/22-rdf-syntax-ns#" name ">"
#define RDFS_IRI(name) "<http://www.w3.org/2000/01/rdf-schema#" name ">"
#define XSD_IRI(name) "<http://www.w3.org/2001/XMLSchema#" name ">"

#define TYPE RDF_IRI("type")
#define SUBCLASS_OF RDFS_IRI("subClassOf")
#define SUBPROPERTY_OF RDFS_IRI("subPropertyOf")
#define HAS_DOMAIN RDFS_IRI("domain")
#define HAS_RANGE RDFS_IRI("range")

#endif
