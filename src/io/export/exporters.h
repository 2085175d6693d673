#ifndef CREWPLAN_IO_EXPORT_EXPORTERS_H
#define CREWPLAN_IO_EXPORT_EXPORTERS_H

#include "io/export/export.h"
#include "io/export/losses.h"

struct exporter {
    const char *extension;
    bool (*write)(const struct export *export, struct text *out, struct error *error);
    bool takes_part; /* it can hold one worker's part, or one period's */
    enum lossy_kind lossy;
};

/* By extension. NULL, with the list of them, if there is none such. */
const struct exporter *exporter_named(const char *extension, struct error *error);

#endif
