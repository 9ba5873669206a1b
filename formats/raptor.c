#include "formats/raptor.h"

#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <raptor2.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/library.h"

#define RAPTOR_FUNCTIONS(X)                                                                        \
    X(raptor_new_world_internal)                                                                   \
    X(raptor_world_set_flag)                                                                       \
    X(raptor_world_open)                                                                           \
    X(raptor_world_set_log_handler)                                                                \
    X(raptor_world_set_generate_bnodeid_handler)                                                   \
    X(raptor_new_parser)                                                                           \
    X(raptor_parser_set_option)                                                                    \
    X(raptor_parser_set_statement_handler)                                                         \
    X(raptor_parser_set_namespace_handler)                                                         \
    X(raptor_parser_parse_start)                                                                   \
    X(raptor_parser_parse_chunk)                                                                   \
    X(raptor_free_parser)                                                                          \
    X(raptor_new_uri)                                                                              \
    X(raptor_uri_as_counted_string)                                                                \
    X(raptor_free_uri)                                                                             \
    X(raptor_namespace_get_prefix)                                                                 \
    X(raptor_namespace_get_uri)                                                                    \
    X(raptor_alloc_memory)

typedef struct {
    RAPTOR_FUNCTIONS(NSP_FUNCTION_POINTER)
} functions;

static const nsp_library library = {"libraptor2.so.0", "libraptor2-0",
                                    RAPTOR_FUNCTIONS(NSP_FUNCTION_NAME)};

typedef struct pooled_world {
    raptor_world *world;
    struct pooled_world *next;
} pooled_world;

struct nsp_raptor {
    functions call;
    nsp_raptor_handlers handlers;
    pooled_world *pooled;
    raptor_parser *parser;
    uint64_t fresh_labels;
};

/* ---- Worlds ----
 *
 * To free a world shuts libxml2 down for the whole process, under the feet of any other user. So
 * worlds are kept for reuse, one for each document that is read at the same time. This pool is the
 * library's only global state; it belongs to no database, and so to no heap. */

static pthread_mutex_t pool_lock = PTHREAD_MUTEX_INITIALIZER;
static pooled_world *idle_worlds;

static pooled_world *open_world(const functions *call)
{
    pooled_world *const made = calloc(1, sizeof *made);
    raptor_world *const world = made ? call->raptor_new_world_internal(RAPTOR_VERSION) : NULL;
    if (world) {
        /* Leave curl, and libxml2's error handlers, as the host has them. */
        call->raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
        call->raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_LIBXML_GENERIC_ERROR_SAVE, 0);
        call->raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_LIBXML_STRUCTURED_ERROR_SAVE, 0);
        call->raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
    }
    if (!world || call->raptor_world_open(world) != 0) {
        free(made);
        return NULL;
    }
    made->world = world;
    return made;
}

static pooled_world *take_world(const functions *call)
{
    pthread_mutex_lock(&pool_lock);
    pooled_world *const taken = idle_worlds ? idle_worlds : open_world(call);
    idle_worlds = taken ? taken->next : NULL;
    pthread_mutex_unlock(&pool_lock);
    return taken;
}

static void return_world(pooled_world *pooled)
{
    pthread_mutex_lock(&pool_lock);
    pooled->next = idle_worlds;
    idle_worlds = pooled;
    pthread_mutex_unlock(&pool_lock);
}

/* ---- What raptor calls ----
 *
 * When an allocation fails, raptor may drop statements in silence or blame the document. Only errno
 * tells. So it is cleared before each call to raptor and after each handler, and once it shows a
 * lack of memory, no more is passed on. */

static bool lacks_memory(void)
{
    return errno == ENOMEM;
}

static nsp_text text_of_uri(const nsp_raptor *raptor, raptor_uri *uri)
{
    size_t length = 0;
    const unsigned char *const bytes =
        uri ? raptor->call.raptor_uri_as_counted_string(uri, &length) : NULL;
    return (nsp_text){(const char *)bytes, length};
}

static nsp_term term_of(const nsp_raptor *raptor, const raptor_term *term)
{
    if (term && term->type == RAPTOR_TERM_TYPE_URI)
        return (nsp_term){NSP_IRI, .value = text_of_uri(raptor, term->value.uri)};
    if (term && term->type == RAPTOR_TERM_TYPE_BLANK)
        return nsp_blank((const char *)term->value.blank.string);
    if (term && term->type == RAPTOR_TERM_TYPE_LITERAL) {
        const raptor_term_literal_value *const literal = &term->value.literal;
        return (nsp_term){NSP_LITERAL,
                          .value = {(const char *)literal->string, literal->string_len},
                          .datatype = text_of_uri(raptor, literal->datatype)};
    }
    return (nsp_term){.kind = NSP_UNBOUND};
}

static void on_statement(void *user, raptor_statement *statement)
{
    const nsp_raptor *const raptor = user;
    if (lacks_memory())
        return;
    nsp_quad triple = {.subject = term_of(raptor, statement->subject),
                       .predicate = term_of(raptor, statement->predicate),
                       .object = term_of(raptor, statement->object)};
    raptor->handlers.triple(raptor->handlers.user, &triple);
    errno = 0;
}

static void on_namespace(void *user, raptor_namespace *declared)
{
    const nsp_raptor *const raptor = user;
    if (lacks_memory())
        return;
    const char *const name = (const char *)raptor->call.raptor_namespace_get_prefix(declared);
    raptor->handlers.prefix(raptor->handlers.user, nsp_text_of(name),
                            text_of_uri(raptor, raptor->call.raptor_namespace_get_uri(declared)));
    errno = 0;
}

static void on_message(void *user, raptor_log_message *message)
{
    const nsp_raptor *const raptor = user;
    if (lacks_memory() || message->level < RAPTOR_LOG_LEVEL_WARN)
        return;
    const char *const text = message->text ? message->text : "";
    /* raptor only warns of rdf:aboutEach and rdf:aboutEachPrefix, and drops their statements. */
    const bool is_error = message->level >= RAPTOR_LOG_LEVEL_ERROR || strstr(text, "aboutEach");
    raptor->handlers.complaint(raptor->handlers.user, is_error, text);
    errno = 0;
}

/* raptor's own labels can collide with the document's, whereas a number is no XML name. */
static unsigned char *on_label(void *user, unsigned char *given)
{
    if (given)
        return given;
    nsp_raptor *const raptor = user;
    const size_t size = sizeof "18446744073709551615";
    char *const label = raptor->call.raptor_alloc_memory(size);
    if (label)
        (void)snprintf(label, size, "%" PRIu64, ++raptor->fresh_labels);
    return (unsigned char *)label;
}

/* ---- Parsers --------------------------------------------------------------------------------- */

static bool start(nsp_raptor *raptor, const char *base)
{
    const functions *const call = &raptor->call;
    raptor_world *const world = raptor->pooled->world;
    call->raptor_world_set_log_handler(world, raptor, on_message);
    call->raptor_world_set_generate_bnodeid_handler(world, raptor, on_label);
    errno = 0;
    raptor->parser = call->raptor_new_parser(world, "rdfxml");
    if (!raptor->parser)
        return false;
    call->raptor_parser_set_option(raptor->parser, RAPTOR_OPTION_NO_NET, NULL, 1);
    call->raptor_parser_set_option(raptor->parser, RAPTOR_OPTION_NO_FILE, NULL, 1);
    call->raptor_parser_set_statement_handler(raptor->parser, raptor, on_statement);
    call->raptor_parser_set_namespace_handler(raptor->parser, raptor, on_namespace);
    raptor_uri *const uri = call->raptor_new_uri(world, (const unsigned char *)base);
    if (!uri)
        return false;
    const bool started = call->raptor_parser_parse_start(raptor->parser, uri) == 0;
    call->raptor_free_uri(uri);
    return started && !lacks_memory();
}

nsp_status nsp_raptor_new(nsp_task *task, const char *source, const char *base,
                          const nsp_raptor_handlers *handlers, nsp_raptor **raptor)
{
    nsp_raptor *const made = *raptor = nsp_allocate_zeroed(task->heap, 1, sizeof *made);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->handlers = *handlers;
    NSP_TRY(nsp_library_load(task, source, &library, &made->call));
    made->pooled = take_world(&made->call);
    if (!made->pooled || !start(made, base))
        return NSP_ERR_NO_MEMORY;
    /* libxml2 spends its first chunk on guessing the encoding, and reports nothing from it. */
    return nsp_raptor_feed(made, NSP_TEXT("<?xml version=\"1.0\" encoding=\"UTF-8\"?>"), false);
}

nsp_status nsp_raptor_feed(nsp_raptor *raptor, nsp_text text, bool is_last)
{
    /* An empty chunk would be taken for the end. */
    if (text.length == 0 && !is_last)
        return NSP_OK;
    errno = 0;
    const int gave_up = raptor->call.raptor_parser_parse_chunk(
        raptor->parser, (const unsigned char *)text.bytes, text.length, is_last);
    if (lacks_memory())
        return NSP_ERR_NO_MEMORY;
    if (gave_up)
        raptor->handlers.complaint(raptor->handlers.user, true, "the parser gave up here");
    return NSP_OK;
}

void nsp_raptor_free(nsp_raptor *raptor)
{
    if (!raptor)
        return;
    if (raptor->parser)
        raptor->call.raptor_free_parser(raptor->parser);
    if (raptor->pooled)
        return_world(raptor->pooled);
    nsp_release(raptor);
}
