#ifndef CREWPLAN_STUDY_PAYROLL_H
#define CREWPLAN_STUDY_PAYROLL_H

#include "study/load.h"

struct spending {
    double labour; /* rates, day rates and call-outs */
    double tasks;  /* their own costs, which fall due as they end */
    double site;   /* `day_cost` */
};

struct pay_week {
    tick monday; /* in days from the plan's start date, as in the roster */
    int days;    /* summed over the workers */
    struct spending spent;
};

/* Where a schedule's money goes, and when. The weeks add up to its cost, and so does `total`. */
struct payroll {
    struct load *loads;   /* each worker's days, visits, idle paid time and cost; then resources */
    struct load crew;     /* the workers together, without a share */
    struct roster roster; /* who is on site when; this and the weeks are empty if undated */
    struct pay_week *weeks;
    int week_count;
    int site_days;
    struct spending total;
};

struct payroll payroll_measure(const struct outcome *outcome);
void payroll_free(struct payroll *payroll);

static inline double spending_sum(struct spending spending)
{
    return spending.labour + spending.tasks + spending.site;
}

#endif
