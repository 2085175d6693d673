#ifndef CREWPLAN_IO_TEXT_IMPORT_H
#define CREWPLAN_IO_TEXT_IMPORT_H

#include "base/error.h"
#include "io/text/headings.h"

/* What the user says about a file before it is read, and what the reader says afterwards. */

enum import_setting {
    IMPORT_SHAPE,
    IMPORT_UNIT,
    IMPORT_DATES,
    IMPORT_DECIMAL,
    IMPORT_START,
    IMPORT_ENCODING,
    IMPORT_SHEET,
    IMPORT_PROJECT,
    IMPORT_SETTINGS,
};

struct import_choices {
    const char *flag, *title;
    const char *words[5]; /* ends with NULL; none at all for free text */
    const char *meanings[4];
    const char *help;
};

struct column_choice {
    char *column; /* its heading, or its number */
    enum column_role role;
};

/* Zeroed, everything is worked out from the file. */
struct import_options {
    struct label values[IMPORT_SETTINGS];
    struct column_choice *columns;
    int column_count;
};

enum remark_kind { REMARK_READ, REMARK_LEFT_OUT };

struct remark {
    enum remark_kind kind;
    struct position at;
    const char *topic; /* the format string, which remarks of one sort share */
    char *text;
    int more;              /* of this sort, too many to list */
    bool shown_by_columns; /* it says no more than `columns` does */
    char *cell;            /* in a workbook, its place instead of `at`: Tasks!C7 */
};

struct import_column {
    char *heading, *sample;
    enum column_role role;
};

/* One reading of one file. A zeroed one is ready, and it is filled in even if the reading fails. */
struct import {
    struct import_options options; /* borrowed */
    bool foreign;                  /* the file is a sheet or another planner's */
    bool had_crlf;                 /* its lines ended as on Windows */
    struct remark *remarks;
    int remark_count;
    struct import_column *columns;
    int column_count;
    struct pieces offered[IMPORT_SETTINGS]; /* the file's own sheets or projects, to choose among */
    int taken[IMPORT_SETTINGS];             /* which of those was read, from 1 */
};

const struct import_choices *import_choices(enum import_setting setting);
/* An empty value leaves the setting to the file again. */
bool import_set(struct import_options *options, enum import_setting setting, const char *value,
                struct error *error);
void import_set_column(struct import_options *options, const char *column, enum column_role role);
void import_options_free(struct import_options *options);
/* Which of the setting's words was chosen, from 1; or 0. */
int import_chosen(const struct import *import, enum import_setting setting);

/* How the file was read. */
void import_tell(struct import *import, const char *format, ...) PRINTF_LIKE(2, 3);
/* What the plan lacks, or holds only roughly. */
void import_omit(struct import *import, struct position at, const char *format, ...)
    PRINTF_LIKE(3, 4);

void remark_describe(const struct remark *remark, struct text *out);
void import_free(struct import *import);

#endif
