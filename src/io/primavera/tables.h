#ifndef CREWPLAN_IO_PRIMAVERA_TABLES_H
#define CREWPLAN_IO_PRIMAVERA_TABLES_H

#include "base/names.h"
#include "io/layout/cells.h"
#include "io/text/spelling.h"

/* P6's tables, from an .xer file or the sheets of its workbook. Each row 0 names the fields. */

enum p6_table_id {
    P6_PROJECT,
    P6_PROJWBS,
    P6_TASK,
    P6_TASKPRED,
    P6_TASKRSRC,
    P6_RSRC,
    P6_PROJCOST,
    P6_RSRCRATE,
    P6_ROLES,
    P6_ROLERATE,
    P6_RSRCROLE,
    P6_CALENDAR,
    P6_SCHEDOPTIONS,
    P6_TASKMEMO,
    P6_WBSMEMO,
    P6_TASKPROC,
    P6_TASKACTV,
    P6_UDFVALUE,
    P6_TABLES,
};

struct p6_table {
    struct sheet sheet;
    int first;           /* the first row of data */
    struct names fields; /* to columns */
    struct names keys;   /* to rows */
};

struct p6_file {
    struct p6_table tables[P6_TABLES];
    bool is_workbook;
    bool is_cut_short; /* an .xer file that lacks its last line */
    struct label currency;
    enum date_order stated_order; /* in a workbook's settings */
};

/* With no table, a record whose every field is empty. */
struct p6_record {
    const struct p6_table *table;
    int row;
};

#define EACH_RECORD(record, file, id)                                                              \
    for (struct p6_record record = {&(file)->tables[id], (file)->tables[id].first};                \
         (record).row < (record).table->sheet.row_count; (record).row++)

const char *p6_table_name(enum p6_table_id id);
/* The one whose name begins the text, or P6_TABLES. */
enum p6_table_id p6_table_at(const char *text);
/* Free the file whatever the result. */
bool p6_parse_xer(const char *text, struct p6_file *file, struct error *error);
/* Call it once the tables have their sheets. */
void p6_index(struct p6_file *file);
void p6_file_free(struct p6_file *file);

/* By the table's own key, such as task_id. */
struct p6_record p6_find(const struct p6_file *file, enum p6_table_id id, const char *key);
const char *p6_key(const struct p6_file *file, enum p6_table_id id, struct p6_record record);
/* `fields` are alternatives between blanks, of which the first with a value counts. */
const char *p6_text(struct p6_record record, const char *fields);
/* Whether its letters and digits, in lower case, are one of the words. */
bool p6_is(struct p6_record record, const char *field, const char *words);
struct position p6_position(struct p6_record record);

#endif
