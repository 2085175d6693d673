#ifndef CREWPLAN_PLAN_CHECKS_H
#define CREWPLAN_PLAN_CHECKS_H

#include "plan/parts.h"

/* Each refuses a single value that is out of range, and says what the range is. */

bool name_validate(const char *name, struct error *error);
/* `limit` is whole thousands, or whole millions. */
bool count_validate(long count, int limit, const char *things, struct error *error);
/* Of a capacity, or of the people in a room. */
bool whole_validate(decimal number, const char *key, struct error *error);
bool resource_validate(const struct member *resource, struct error *error);
bool speed_validate(decimal speed, struct error *error);
bool day_hours_validate(decimal hours, struct error *error);
bool chance_validate(decimal chance, struct error *error);
bool range_validate(struct range range, struct error *error);
bool factor_validate(decimal factor, struct error *error);
bool growth_validate(decimal growth, struct error *error);

#endif
