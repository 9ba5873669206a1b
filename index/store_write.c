#include "index/store.h"

#include "base/file.h"
#include "base/file_write.h"
#include "index/store_format.h"

typedef struct {
    const void *bytes;
    size_t length;
} contents;

#define CONTENTS_OF(vector) ((contents){(vector).items, (vector).count * sizeof *(vector).items})

static void list_table(const nsp_string_table *table, contents three[3])
{
    three[0] = CONTENTS_OF(table->bytes);
    three[1] = CONTENTS_OF(table->ends);
    three[2] = (contents){table->slots, table->slot_count * sizeof *table->slots};
}

/* `sections` is by kind, less one. */
static nsp_status write_sections(nsp_task *task, const nsp_snapshot *snapshot,
                                 const contents sections[NSP_SECTION_KINDS], nsp_replacement *file)
{
    struct {
        nsp_store_header header;
        nsp_section entries[NSP_SECTION_KINDS];
    } head = {.header = {.version = NSP_STORE_VERSION,
                         .section_count = NSP_SECTION_KINDS,
                         .length = sizeof head,
                         .triple_count = snapshot->triple_count,
                         .first_literal = snapshot->dictionary.first_literal}};
    static_assert(sizeof head % NSP_STORE_ALIGNMENT == 0, "the first section needs no padding");
    memcpy(head.header.magic, NSP_STORE_MAGIC, sizeof head.header.magic);
    nsp_file_part parts[1 + NSP_SECTION_KINDS] = {{&head, sizeof head, 0}};
    for (uint32_t i = 0; i < NSP_SECTION_KINDS; i++) {
        nsp_section *const entry = &head.entries[i];
        *entry =
            (nsp_section){i + 1, NSP_ENCODING_PLAIN, head.header.length, sections[i].length, 0};
        NSP_TRY(
            nsp_section_checksum(task, sections[i].bytes, sections[i].length, &entry->checksum));
        parts[1 + i] = (nsp_file_part){sections[i].bytes, sections[i].length, entry->offset};
        head.header.length += nsp_store_align(entry->length);
    }
    head.header.checksum = nsp_header_checksum((const nsp_store_header *)(const void *)&head);

    task->progress.total = head.header.length;
    return nsp_file_fill(task, file->draft, file->name, parts, NSP_COUNT_OF(parts),
                         head.header.length);
}

nsp_status nsp_store_write(nsp_task *task, const nsp_snapshot *snapshot, nsp_replacement *file)
{
    NSP_TRY(nsp_store_check_host(task));
    nsp_task_enter(task, NSP_PHASE_WRITING, 0);
    nsp_buffer prefixes = {.heap = task->heap};
    for (size_t i = 0; i < snapshot->prefixes.list.count; i++) {
        nsp_buffer_add(&prefixes, snapshot->prefixes.list.items[i].name);
        nsp_buffer_add_byte(&prefixes, '\0');
        nsp_buffer_add(&prefixes, snapshot->prefixes.list.items[i].iri);
        nsp_buffer_add_byte(&prefixes, '\0');
    }
    contents sections[NSP_SECTION_KINDS + 1] = {
        [NSP_SECTION_GRAPH_NAMES] = CONTENTS_OF(snapshot->names),
        [NSP_SECTION_GRAPH_OFFSETS] = CONTENTS_OF(snapshot->offsets),
        [NSP_SECTION_GRAPH_IMAGES] = {snapshot->image.items,
                                      (snapshot->image.count + NSP_SLICE_PADDING) *
                                          sizeof(uint32_t)},
        [NSP_SECTION_PREFIXES] = {prefixes.bytes, prefixes.length},
    };
    list_table(&snapshot->dictionary.affixes, &sections[NSP_SECTION_AFFIX_TEXT]);
    list_table(&snapshot->dictionary.terms, &sections[NSP_SECTION_TERM_TEXT]);
    const nsp_status status = prefixes.status == NSP_OK
                                  ? write_sections(task, snapshot, sections + 1, file)
                                  : prefixes.status;
    nsp_buffer_free(&prefixes);
    return status;
}
