#ifndef CREWPLAN_IO_WORKBOOK_NUMBER_FORMAT_H
#define CREWPLAN_IO_WORKBOOK_NUMBER_FORMAT_H

#include "base/text.h"

/* A cell holds a date or a time as a number of days, and only its format says so. */

enum number_kind { NUMBER_PLAIN, NUMBER_PERCENT, NUMBER_DATE, NUMBER_DATE_TIME, NUMBER_TIME };

struct number_format {
    enum number_kind kind;
    int digits, decimals; /* the fewest shown before and after the point */
    char unit[16];        /* from a format such as 0 "days" */
};

struct number_format number_format_read(const char *code);
/* One of those that a workbook names by number alone. */
struct number_format number_format_built_in(int id);

/* As the sheet reader takes it: 2.5, 40%, 3 days, 36:30, 2027-03-08 or 2027-03-08 13:00. */
struct label number_spell(double value, const struct number_format *format, bool from_1904);
/* The number that stands for a date such as 2027-03-08T13:00:00. */
bool number_of_iso_date(const char *text, bool from_1904, double *value);

#endif
