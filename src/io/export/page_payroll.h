#ifndef CREWPLAN_IO_EXPORT_PAGE_PAYROLL_H
#define CREWPLAN_IO_EXPORT_PAGE_PAYROLL_H

#include "study/payroll.h"

/* The page's sections on money and attendance. Each adds nothing where it does not apply. */
void page_add_costs(const struct outcome *outcome, const struct payroll *payroll, struct text *out);
void page_add_weeks(const struct outcome *outcome, const struct payroll *payroll, struct text *out);
void page_add_calendar(const struct outcome *outcome, const struct payroll *payroll,
                       struct text *out);

#endif
