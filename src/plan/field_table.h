#ifndef CREWPLAN_PLAN_FIELD_TABLE_H
#define CREWPLAN_PLAN_FIELD_TABLE_H

#include "plan/parts.h"

#include <string.h>

/*
 * One row for each key of the plan file. The readers, the writers, the forms, validation, redating
 * and the warnings about lossy formats all go through these rows.
 */

enum field_owner {
    OF_SITE,
    OF_TASK,
    OF_WORKER,
    OF_RESOURCE,
    OF_LINK,
    OF_WAY,
    OF_BOOKING,
    FIELD_OWNERS
};

/* The type chooses the hooks that read and write a value, in each layer that has any. */
enum field_type {
    /* A field of one of these needs only its struct member and its row. */
    FIELD_LABEL,   /* char *: one line, held to the rules of a name */
    FIELD_TEXT,    /* char * */
    FIELD_EVENT,   /* char *: the name of one of the site's events */
    FIELD_NUMBER,  /* decimal, 0 or more */
    FIELD_WHOLE,   /* int, from 1 to CAPACITY_LIMIT */
    FIELD_AMOUNT,  /* struct amount, 0 or more */
    FIELD_MOMENT,  /* struct moment */
    FIELD_PERIODS, /* struct periods */
    FIELD_WEEK,    /* struct week */
    FIELD_RANGE,   /* struct range */
    FIELD_CHOICE,  /* an enum, whose first value is the default */
    FIELD_FLAG,    /* bool */
    /* An id, which plan/edit.c must clear when the worker or the task is deleted. */
    FIELD_WORKER,
    FIELD_TASK,
    FIELD_HELPERS, /* struct helpers: several ids */
    /* Each of these has hooks of its own. */
    FIELD_NAME,
    FIELD_START,
    FIELD_EVENTS,
    FIELD_TIMES,
    FIELD_TAKES,
    FIELD_ELAPSED,
    FIELD_WAYS,
    FIELD_WAY, /* int: one of the task's ways */
    FIELD_CLOSINGS,
    FIELD_SKILLS,
    FIELD_HEADCOUNT, /* in files only: the plan holds each of the workers that it stands for */
    FIELD_NAMED,     /* in files only: the plan holds these among a booking's helpers */
    FIELD_LINKS,
    FIELD_WAIT,
    FIELD_LAG,
    FIELD_NEEDS,
    FIELD_PIN,
    FIELD_DONE,
    FIELD_STARTED,
    FIELD_CHANGE,
    FIELD_FORMAT,
    /* The sections of a file. Their place is in struct plan. */
    FIELD_MEMBERS,
    FIELD_TASKS,
    FIELD_BOOKINGS,
    FIELD_DELAYS,
    FIELD_SCENARIOS,
    FIELD_TYPES,
};

/* For a field that is not typed in a form as others of its type are. See editors/field.c. */
enum field_editor {
    EDITOR_OF_TYPE,
    EDITOR_NEW_TASK,
    EDITOR_NEW_MEMBER,
    EDITOR_GROUP,
    EDITOR_ONE_TIME,
    EDITOR_SLOWER,
    EDITOR_PIN_WORKER,
    EDITOR_STARTED,
    EDITOR_ENDED,
    EDITOR_LEFT,
    EDITOR_DONE_BY,
    EDITOR_MORE_PERIODS,
    EDITOR_NOW,
    EDITOR_SITE_WEEK,
    EDITOR_DAY_HOURS,
    EDITOR_ONE_WAY,
    EDITOR_SHARE,
    EDITOR_STOCK,
    EDITOR_SPEED,
    EDITOR_DELIVERY,
    EDITOR_INSPECTION,
    EDITOR_DRYING,
    EDITOR_FOLLOWERS,
};

/* The kinds of file that hold less than a plan. A format is of one kind, or of none. */
enum lossy_kind { LOSSY_NONE = 0, LOSSY_SHEET = 1, LOSSY_PROJECT = 2 };

#define PERIOD_HELP "Such as 'fri', 'mon to wed' or '8-12 Mar'; without dates, '10 to 14'."

/* The most rows that one owner may have. */
enum { FIELD_LIMIT = 64 };

/* A column of a sheet, or for the site a row of its settings. */
struct field_column {
    const char *title; /* as it is written */
    const char *words; /* the headings read as it, as spelling_word leaves them, the surest first */
    const char *role, *help; /* for --column, in a task's row */
};

struct field {
    const char *key;
    const char *within; /* the keys whose maps hold this one, or NULL */
    enum field_owner owner;
    enum field_type type;
    size_t offset, size; /* of the value in its struct */
    size_t given_offset; /* of a bool that says it is given, where 0 is a value; or 0 */

    int format;       /* the first that has the key; 0 is PLAN_FORMAT */
    unsigned held_by; /* the lossy kinds that give it back; the others warn */
    bool is_required; /* within its map */
    bool needs_dates;
    bool sets_timebase; /* it gives the other values their meaning, so it is read first */
    bool is_inherited;  /* a moment that a summary task passes on, the tighter one winning */
    bool is_personal;   /* a copy of the worker does not get it */
    bool is_ratio;      /* a number that is no quantity, so never has a unit or thousands */
    bool is_cosmetic;   /* it has no bearing on the schedule */

    enum day_edge edge;                                 /* of a moment */
    const char *const *choices;                         /* ends with NULL */
    bool (*check)(decimal number, struct error *error); /* may be NULL */

    const char *name, *help; /* in a form; with no name it is in none */
    int rank;                /* a form is in order of this, and then of the table */
    enum field_editor editor;

    struct field_column column; /* with no title it is in no sheet */
};

struct field_table {
    const struct field *rows;
    int count;
};

/* In the order of the file. A task's, a worker's and a resource's first row is its name. */
struct field_table field_table(enum field_owner owner);

#define EACH_OWNER(owner) for (enum field_owner owner = OF_SITE; (owner) < FIELD_OWNERS; (owner)++)
#define EACH_FIELD(field, owner)                                                                   \
    for (const struct field *field = field_table(owner).rows,                                      \
                            *field##_end = (field) + field_table(owner).count;                     \
         (field) < field##_end; (field)++)

/* The row of a struct member, as in TASK_FIELD(due). */
#define SITE_FIELD(name) field_stored_at(OF_SITE, offsetof(struct site, name))
#define TASK_FIELD(name) field_stored_at(OF_TASK, offsetof(struct task, name))
#define WORKER_FIELD(name) field_stored_at(OF_WORKER, offsetof(struct member, name))
#define RESOURCE_FIELD(name) field_stored_at(OF_RESOURCE, offsetof(struct member, name))
const struct field *field_stored_at(enum field_owner owner, size_t offset);

/* The first row with this key, whatever its owner, or NULL. */
const struct field *field_keyed(const char *key);
/* "due", "pin.start". */
struct label field_path(const struct field *field);
/* "any, breaks or never". */
struct label field_choices(const struct field *field);
int field_newest_format(void);

/* Asked for every key of a file, so the first letter spares most of the calls. */
static inline bool field_has_key(const struct field *field, const char *key)
{
    return *field->key == *key && strcmp(field->key, key) == 0;
}

/* Whether the field is a key of that map. NULL stands for the owner's own. */
static inline bool field_is_within(const struct field *field, const char *map)
{
    return map && field->within ? strstr(field->within, map) != NULL : map == field->within;
}

/* Whether the keys of such a map are the names of workers, trades or resources. */
static inline bool field_type_maps_members(enum field_type type)
{
    return type == FIELD_TIMES || type == FIELD_NEEDS || type == FIELD_CLOSINGS ||
           type == FIELD_SKILLS;
}

static inline bool field_is_section(const struct field *field)
{
    return field->type >= FIELD_MEMBERS;
}

#endif
