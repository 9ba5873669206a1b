/* What the writer of each format provides. It appends text; writer.c sees to the rest. */
#ifndef NSP_FORMATS_WRITER_CLASS_H
#define NSP_FORMATS_WRITER_CLASS_H

#include "base/buffer.h"
#include "formats/writer.h"

/** Only `row` is required. A failure to append to `out` need not be returned. */
typedef struct {
    size_t state_size;
    nsp_status (*begin)(nsp_writer *writer);
    nsp_status (*row)(nsp_writer *writer, const nsp_term *row);
    nsp_status (*end)(nsp_writer *writer);
    void (*release)(nsp_writer *writer);
    /* The whole documents for false and true. A format has these if it is one for rows. */
    const char *booleans[2];
} nsp_writer_class;

struct nsp_writer {
    nsp_task *task;
    nsp_write_settings settings;
    const nsp_writer_class *class;
    nsp_buffer out;
    uint64_t rows; /* before the one that is being written */
    void *state;   /* starts zeroed */
};

extern const nsp_writer_class nsp_tsv_writer, nsp_csv_writer, nsp_spreadsheet_writer,
    nsp_table_writer, nsp_json_writer, nsp_xml_writer, nsp_nquads_writer, nsp_trig_writer,
    nsp_patch_writer;

#endif
