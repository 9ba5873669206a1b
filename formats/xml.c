#include "formats/xml.h"

#include <expat.h>

#include "base/limits.h"
#include "formats/library.h"
#include "formats/scan.h"

#define EXPAT_FUNCTIONS(X)                                                                         \
    X(XML_ParserCreate)                                                                            \
    X(XML_SetUserData)                                                                             \
    X(XML_SetElementHandler)                                                                       \
    X(XML_SetCharacterDataHandler)                                                                 \
    X(XML_SetCommentHandler)                                                                       \
    X(XML_SetEntityDeclHandler)                                                                    \
    X(XML_SetSkippedEntityHandler)                                                                 \
    X(XML_SetExternalEntityRefHandler)                                                             \
    X(XML_SetNotStandaloneHandler)                                                                 \
    X(XML_Parse)                                                                                   \
    X(XML_StopParser)                                                                              \
    X(XML_GetCurrentByteIndex)                                                                     \
    X(XML_GetErrorCode)                                                                            \
    X(XML_ErrorString)                                                                             \
    X(XML_ParserFree)

typedef struct {
    EXPAT_FUNCTIONS(NSP_FUNCTION_POINTER)
} functions;

static const nsp_library library = {"libexpat.so.1", "libexpat1",
                                    EXPAT_FUNCTIONS(NSP_FUNCTION_NAME)};

typedef struct {
    functions call;
    XML_Parser parser;
    nsp_window *input;
    XML_Index passed; /* the offset of `input->at` in the document */
    const nsp_xml_handlers *handlers;
    nsp_status status;
    size_t depth, nesting_entities;
    bool has_unread_dtd;
} xml_reader;

/* Moves the window to where Expat is, and tells whether events are still wanted. */
static bool catch_up(xml_reader *reader)
{
    const XML_Index index = reader->call.XML_GetCurrentByteIndex(reader->parser);
    if (index > reader->passed) {
        const size_t distance =
            nsp_min((size_t)(index - reader->passed), nsp_window_text(reader->input).length);
        reader->input->at += distance;
        reader->passed += (XML_Index)distance;
    }
    return reader->status == NSP_OK;
}

static void stop_unless_ok(xml_reader *reader, nsp_status status)
{
    reader->status = status;
    if (status != NSP_OK)
        (void)reader->call.XML_StopParser(reader->parser, XML_FALSE);
}

static nsp_status past_limit(const xml_reader *reader, const char *things, int limit)
{
    const nsp_place place = nsp_window_here(reader->input);
    return nsp_fail_at(reader->input->task, NSP_ERR_LIMIT, &place, "%s than the limit of %d",
                       things, limit);
}

/* ---- What Expat calls ------------------------------------------------------------------------ */

static void on_start(void *user, const char *name, const char **attributes)
{
    xml_reader *const reader = user;
    if (catch_up(reader))
        stop_unless_ok(reader,
                       ++reader->depth > NSP_MAX_XML_DEPTH
                           ? past_limit(reader, "elements nest deeper", NSP_MAX_XML_DEPTH)
                           : reader->handlers->start(reader->handlers->user, name, attributes));
}

static void on_end(void *user, const char *name)
{
    xml_reader *const reader = user;
    reader->depth--;
    if (catch_up(reader))
        stop_unless_ok(reader, reader->handlers->end(reader->handlers->user, name));
}

static void on_text(void *user, const char *bytes, int length)
{
    xml_reader *const reader = user;
    if (catch_up(reader))
        stop_unless_ok(reader, reader->handlers->text(reader->handlers->user,
                                                      (nsp_text){bytes, (size_t)length}));
}

static void on_comment(void *user, const char *text)
{
    xml_reader *const reader = user;
    if (catch_up(reader))
        stop_unless_ok(reader, reader->handlers->comment(reader->handlers->user, text));
}

/* Expat bounds how much entities expand, but it recurses as deep as they refer to each other. */
static void on_entity(void *user, const char *name, int is_parameter, const char *value, int length,
                      const char *base, const char *system, const char *public_id,
                      const char *notation)
{
    (void)name, (void)is_parameter, (void)base, (void)system, (void)public_id, (void)notation;
    xml_reader *const reader = user;
    if (catch_up(reader) && value && memchr(value, '&', (size_t)length) &&
        ++reader->nesting_entities > NSP_MAX_XML_NESTING_ENTITIES)
        stop_unless_ok(reader, past_limit(reader, "more entities refer to others",
                                          NSP_MAX_XML_NESTING_ENTITIES));
}

static void on_skipped_entity(void *user, const char *name, int is_parameter)
{
    xml_reader *const reader = user;
    if (!catch_up(reader) || is_parameter)
        return;
    const nsp_place place = nsp_window_here(reader->input);
    stop_unless_ok(reader, nsp_fail_at(reader->input->task, NSP_ERR_SYNTAX, &place,
                                       "expected an entity that the document itself declares, "
                                       "found '&%s;'",
                                       name));
}

/* With no handler, the entity would silently be empty. */
static int on_external_entity(XML_Parser parser, const char *context, const char *base,
                              const char *system, const char *public_id)
{
    (void)parser, (void)context, (void)base, (void)system, (void)public_id;
    return XML_STATUS_ERROR;
}

static int on_not_standalone(void *user)
{
    xml_reader *const reader = user;
    if (catch_up(reader) && !reader->has_unread_dtd) {
        const nsp_place place = nsp_window_here(reader->input);
        nsp_warn(reader->input->task, &place,
                 "external DTDs and parameter entities are not read; what they declare is missing");
    }
    reader->has_unread_dtd = true;
    return XML_STATUS_OK;
}

/* ---- Reading --------------------------------------------------------------------------------- */

static nsp_status explain_failure(xml_reader *reader)
{
    if (!catch_up(reader))
        return reader->status;
    nsp_window *const input = reader->input;
    const enum XML_Error error = reader->call.XML_GetErrorCode(reader->parser);
    if (error == XML_ERROR_NO_MEMORY)
        return NSP_ERR_NO_MEMORY;
    if (!nsp_is_ascii(*input->at) && nsp_skip_non_ascii(input->at) == input->at)
        return nsp_window_refuse_encoding(input, input->at);
    const nsp_place place = nsp_window_here(input);
    if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return nsp_fail_at(input->task, NSP_ERR_LIMIT, &place,
                           "entities expand the document past the limit of 100 times its size");
    const char *reason = reader->call.XML_ErrorString(error);
    if (error == XML_ERROR_EXTERNAL_ENTITY_HANDLING)
        reason = "external entities are never read";
    else if (error == XML_ERROR_NO_ELEMENTS && reader->depth > 0)
        reason = "the input ends inside an element";
    return nsp_fail_at(input->task, NSP_ERR_SYNTAX, &place,
                       "expected well-formed, self-contained XML: %s", reason);
}

/* What Expat has not finished with stays unread in the window, which keeps it for messages. */
static nsp_status parse(xml_reader *reader)
{
    enum { LARGEST_PART = 1 << 30 };
    nsp_window *const input = reader->input;
    for (XML_Index fed = 0;;) {
        const char *const part = input->at + (fed - reader->passed);
        const size_t length = nsp_min((size_t)(input->end - part), LARGEST_PART);
        const bool is_last = input->ended && part + length == input->end;
        if (reader->call.XML_Parse(reader->parser, part, (int)length, is_last) != XML_STATUS_OK)
            return explain_failure(reader);
        if (!catch_up(reader) || is_last)
            return reader->status;
        fed += (XML_Index)length;
        NSP_TRY(nsp_window_fill(input));
    }
}

nsp_status nsp_read_xml(nsp_window *input, const nsp_xml_handlers *handlers)
{
    xml_reader reader = {.input = input, .handlers = handlers};
    const functions *const call = &reader.call;
    NSP_TRY(nsp_library_load(input->task, input->source, &library, &reader.call));
    reader.parser = call->XML_ParserCreate("UTF-8");
    if (!reader.parser)
        return NSP_ERR_NO_MEMORY;
    call->XML_SetUserData(reader.parser, &reader);
    call->XML_SetElementHandler(reader.parser, on_start, on_end);
    call->XML_SetCharacterDataHandler(reader.parser, on_text);
    call->XML_SetCommentHandler(reader.parser, on_comment);
    call->XML_SetEntityDeclHandler(reader.parser, on_entity);
    call->XML_SetSkippedEntityHandler(reader.parser, on_skipped_entity);
    call->XML_SetExternalEntityRefHandler(reader.parser, on_external_entity);
    call->XML_SetNotStandaloneHandler(reader.parser, on_not_standalone);
    const nsp_status status = parse(&reader);
    call->XML_ParserFree(reader.parser);
    return status;
}
