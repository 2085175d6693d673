#ifndef CREWPLAN_PLAN_DATE_H
#define CREWPLAN_PLAN_DATE_H

#include "base/text.h"

#include <stdint.h>

/* Wall-clock dates with no time zone. Days and minutes count from 1970-01-01. */
enum { HOUR = 60, DAY = 24 * HOUR, WEEK_DAYS = 7, WEEK = WEEK_DAYS * DAY };

struct date {
    int year, month, day;
};

bool date_exists(struct date date);
int64_t date_to_days(struct date date);
struct date date_from_days(int64_t days);
/* 0 is Monday. */
int date_weekday(int64_t days);
int64_t date_day_of(int64_t minutes);
int date_time_of(int64_t minutes);
/* The computer's own date and time. */
int64_t date_now(void);

/* "Mon", "Jan"; months count from 1. */
struct label date_weekday_name(int weekday);
struct label date_month_name(int month);
/* From at least three letters of the English name, or -1. */
int date_weekday_named(const char *word, size_t length);
int date_month_named(const char *word, size_t length);

/* Reads "8:00" or "08:00", up to 24:00, and moves past it. */
bool date_scan_time(const char **cursor, int *minutes);

struct label date_iso_label(int64_t days); /* 2027-03-08 */
struct label date_day_label(int64_t days); /* Mon 8 Mar */
struct label date_time_label(int minutes); /* 08:00 */
struct label date_label(int64_t minutes);  /* Mon 8 Mar 08:00 */

#endif
