#ifndef CREWPLAN_IO_XLSX_OUT_FILE_H
#define CREWPLAN_IO_XLSX_OUT_FILE_H

#include "base/error.h"

#include <xlsxwriter.h>

/* A workbook being written by libxlsxwriter, which ends as bytes in memory. */
struct xlsx_file {
    lxw_workbook *book;
    struct text folder, path;    /* private and temporary */
    struct xlsx_format *formats; /* of the styles used so far */
    int format_count;
    int cut_count;          /* of the texts that were too long for a cell */
    struct label first_cut; /* "Schedule!J12" */
};

/* Unless it fails, it must be followed by xlsx_end. */
bool xlsx_begin(struct xlsx_file *file, const char *title, struct error *error);
bool xlsx_end(struct xlsx_file *file, struct text *out, struct error *error);

#endif
