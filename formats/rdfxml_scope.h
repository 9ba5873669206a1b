/* What each open element of an RDF/XML document inherits from those around it. */
#ifndef NSP_FORMATS_RDFXML_SCOPE_H
#define NSP_FORMATS_RDFXML_SCOPE_H

#include "base/map.h"
#include "base/vector.h"
#include "formats/document.h"

/** The base of a document that has none. An IRI that starts like it was relative. */
#define NSP_NO_BASE "x-no-base:/"

typedef struct {
    nsp_document *document;
    NSP_VECTOR(struct nsp_xml_element) elements;
    NSP_VECTOR(struct nsp_xml_binding) bindings;
    nsp_map chains; /* of bindings, by the hash of their prefix */
    nsp_buffer texts, scratch;
} nsp_xml_scope;

/** Starts outside the root. Free the scope even if this fails. */
nsp_status nsp_xml_scope_open(nsp_xml_scope *scope, nsp_document *document);
void nsp_xml_scope_free(nsp_xml_scope *scope);

/** `attributes` holds names and values in turn, then NULL. */
nsp_status nsp_xml_scope_enter(nsp_xml_scope *scope, const char **attributes);
nsp_status nsp_xml_scope_leave(nsp_xml_scope *scope);

/* The rest concern the innermost element. Texts are good until the next call that can fail. */

bool nsp_xml_scope_is_outside(const nsp_xml_scope *scope);
nsp_text nsp_xml_scope_language(const nsp_xml_scope *scope);
nsp_text nsp_xml_scope_base(const nsp_xml_scope *scope);

/** Whether its content is part of an XML literal. */
bool nsp_xml_scope_holds_markup(const nsp_xml_scope *scope);

/** The local name of an attribute in RDF's namespace, or in none as in early RDF; otherwise "". */
const char *nsp_xml_scope_rdf_name(const nsp_xml_scope *scope, const char *attribute);

bool nsp_xml_scope_declares(const nsp_xml_scope *scope, nsp_text prefix);

/** Resolves a reference against the base, ignoring white space around it. */
nsp_status nsp_xml_scope_resolve(nsp_xml_scope *scope, const char *reference, nsp_text *iri);

#endif
