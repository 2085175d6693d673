#include "plan/checks.h"

#include "base/utf8.h"

enum { FACTOR_LIMIT = 1000 };

bool name_validate(const char *name, struct error *error)
{
    if (!*string_skip_blanks(name)) {
        return fail(error, "a name cannot be empty");
    }
    if (utf8_length(name) > NAME_LIMIT) {
        return fail(error, "the name '%.40s...' is over the limit of %d characters", name,
                    NAME_LIMIT);
    }
    for (const char *at = name; *at;) {
        if (utf8_is_control(utf8_next(&at))) {
            return fail(error, "the name '%s' holds a control character; remove it", name);
        }
    }
    return true;
}

bool count_validate(long count, int limit, const char *things, struct error *error)
{
    const bool millions = limit >= 1000000;
    return count <= limit ||
           fail(error, "the plan has %ld %s, over the limit of %d%s", count, things,
                limit / (millions ? 1000000 : 1000), millions ? ",000,000" : ",000");
}

bool whole_validate(decimal number, const char *key, struct error *error)
{
    return (number > 0 && number % DECIMAL_ONE == 0 && number / DECIMAL_ONE <= CAPACITY_LIMIT) ||
           fail(error, "'%s' must be a whole number from 1 to the limit of 100,000, not %s", key,
                decimal_label(number).text);
}

bool resource_validate(const struct member *resource, struct error *error)
{
    const int most = resource->capacity ? resource->capacity : resource->people;
    if ((resource->capacity != 0) + (resource->people != 0) + resource->has_stock > 1) {
        return fail(error, "'%s' can have only one of 'capacity', 'people' and 'stock'; keep one",
                    resource->name);
    }
    if (resource->stock < 0 || resource->stock > (decimal)DECIMAL_LIMIT * DECIMAL_ONE) {
        return fail(error, "the stock of '%s' must be from 0 to the limit of 1,000,000",
                    resource->name);
    }
    return !most ||
           whole_validate((decimal)most * DECIMAL_ONE, resource->capacity ? "capacity" : "people",
                          error) ||
           fail_within(error, "in '%s', ", resource->name);
}

bool speed_validate(decimal speed, struct error *error)
{
    return (speed > 0 && speed <= (decimal)SPEED_LIMIT * DECIMAL_ONE) ||
           fail(error, "a speed must be above 0, and at most the limit of 1,000, not %s",
                decimal_label(speed).text);
}

bool day_hours_validate(decimal hours, struct error *error)
{
    return (hours > 0 && hours <= (decimal)24 * DECIMAL_ONE) ||
           fail(error, "a day must have more than 0 working hours, and at most 24");
}

bool chance_validate(decimal chance, struct error *error)
{
    return (chance >= 0 && chance <= DECIMAL_ONE) ||
           fail(error, "a chance must be from 0 to 1, such as 0.3, not %s",
                decimal_label(chance).text);
}

bool range_validate(struct range range, struct error *error)
{
    if (range.least < 0 || range.least > DECIMAL_ONE || range.most < DECIMAL_ONE) {
        return fail(error, "a range must contain 1, the planned time: a least factor from 0 to 1, "
                           "then a greatest of 1 or more, such as 0.8 and 1.5");
    }
    return factor_validate(range.most, error);
}

bool factor_validate(decimal factor, struct error *error)
{
    return (factor > 0 && factor <= (decimal)FACTOR_LIMIT * DECIMAL_ONE) ||
           fail(error, "a factor must be above 0, and at most the limit of 1,000");
}

bool growth_validate(decimal growth, struct error *error)
{
    return (growth >= 0 && growth <= (decimal)FACTOR_LIMIT * DECIMAL_ONE) ||
           fail(error, "growth must be from 0 to the limit of 1,000, such as 0.1");
}
