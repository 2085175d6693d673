#include "editors/editor.h"

#include "base/memory.h"
#include "plan/spoken.h"
#include "plan/value.h"

#include <string.h>

const void *editor_value(const struct plan *plan, struct field_ref target)
{
    return value_at(target.field, plan_record(plan, target.field->owner, target.index));
}

void *editor_place(struct plan *plan, struct field_ref target)
{
    return value_place(target.field, plan_change_record(plan, target.field->owner, target.index));
}

void *editor_reset(struct plan *plan, struct field_ref target, bool given)
{
    void *record = plan_change_record(plan, target.field->owner, target.index);
    value_set_given(target.field, record, given);
    return memset(value_place(target.field, record), 0, target.field->size);
}

bool editor_read_moment(const struct plan *plan, const char *typed, struct moment *moment,
                        struct error *error)
{
    const struct speaker speaker = spoken_speaker(plan);
    *moment = (struct moment){0};
    return !*typed || spoken_moment(typed, &speaker, moment, error);
}

void field_offer(struct pieces *words, const char *word)
{
    PUSH(words->items, words->count, string_copy(word));
}

void field_offer_members(const struct members *members, struct pieces *words)
{
    for (int i = 0; i < members->count; i++) {
        field_offer(words, members->items[i]->name);
    }
}

void editor_offer_resources(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    field_offer_members(&plan->resources, words);
}
