#ifndef CREWPLAN_IO_TEXT_ESCAPE_H
#define CREWPLAN_IO_TEXT_ESCAPE_H

#include "base/text.h"

/* Users' text as it goes into other programs' files, where it must stay text. */

/* For XML, SVG and HTML, in an element or a quoted attribute. Control characters are dropped. */
void escape_markup(struct text *out, const char *string);
/* The same between two pieces of markup. `text` may be NULL. */
void escape_between(struct text *out, const char *before, const char *text, const char *after);
/* One cell of a sheet. An apostrophe goes before text that a spreadsheet would run as a formula. */
void escape_cell(struct text *out, const char *string);
/* For a workbook, where _x000D_ stands for a character, and so must not be written by chance. */
void escape_workbook_text(struct text *out, const char *string);

#endif
