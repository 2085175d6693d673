#include "plan/field.h"

#include "base/memory.h"
#include "plan/spoken.h"
#include "plan/validate.h"

#include <stdlib.h>
#include <string.h>

const char *field_owner_name(const struct field *field, const struct plan *plan,
                             struct target target)
{
    switch (field->owner) {
    case OF_TASK:
        return plan->tasks[target.index]->name;
    case OF_WORKER:
        return plan->workers.items[target.index]->name;
    case OF_RESOURCE:
        return plan->resources.items[target.index]->name;
    case OF_SITE:
        break;
    }
    return NULL;
}

struct plan *field_try(const struct field *field, const struct plan *plan, struct target target,
                       const char *typed, struct error *error)
{
    struct plan *draft = plan_fork(plan);
    char *trimmed = string_trimmed(typed, strlen(typed));
    if (!field->set(draft, target, trimmed, error) || !plan_validate(draft, error)) {
        plan_free(draft);
        draft = NULL;
    }
    free(trimmed);
    return draft;
}

void field_tell(const struct field *field, const struct plan *plan, struct target target,
                struct text *out)
{
    field_show *const tell = field->tell ? field->tell : field->show;
    if (tell) {
        tell(plan, target, out);
    }
}

bool field_read_moment(const struct plan *plan, const char *typed, struct moment *moment,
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
