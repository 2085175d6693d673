#ifndef CREWPLAN_UI_APP_APP_H
#define CREWPLAN_UI_APP_APP_H

#include "editors/field.h"
#include "study/risk.h"
#include "ui/app/view_ids.h"
#include "ui/model/offer_watch.h"
#include "ui/model/recovery.h"
#include "ui/term/draw.h"
#include "ui/term/event.h"

struct app;
typedef void app_step(struct app *app);

/* One row serves the keys, the key bar, the help and the palette. A table ends with a zeroed one.
 */
struct action {
    const char *keys;  /* as key_label spells them, with blanks between; may be empty */
    const char *brief; /* for the key bar; before a tab, what to show for the key */
    const char *help;  /* after a tab, more words by which the palette finds it */
    app_step *run;
    const char *(*why_not)(const struct app *app); /* may be NULL; gives NULL if it can run */
};

struct action_group {
    const char *title;
    const struct action *actions;
};

/* A screen. Its own state is a zeroed block of `state_size` bytes, made anew for each plan. */
struct view {
    const char *name; /* on its tab */
    enum tab tab;
    bool stands_apart; /* from any plan: it has the whole window, and its state outlasts plans */
    size_t state_size;
    const struct action_group *const *groups; /* ends with NULL; the first to have a key wins */
    void (*draw)(struct app *app, struct rect area);
    void (*move)(struct app *app, int across, int down);
    /* The keys for the key bar, most wanted first. */
    const char *(*bar)(const struct app *app);

    /* The rest may be NULL. */
    /* Sees each event first, and says whether it used it. */
    bool (*intercept)(struct app *app, const struct event *event);
    /* Whether digits are being taken as input, and so do not change the screen. */
    bool (*takes_digits)(const struct app *app);
    /* Runs before each frame. Gives the seconds until it next has work, or a negative number. */
    double (*tick)(struct app *app, bool showing);
    /* A sentence on work of its own that quitting would lose, or NULL. */
    const char *(*unsaved)(const struct app *app);
    void (*release)(void *state);
};

/* Something that takes the keys until it is closed. It begins a larger struct of its own kind. */
struct overlay {
    const struct overlay_kind {
        void (*draw)(struct app *app, struct overlay *overlay, struct rect area);
        void (*handle)(struct app *app, struct overlay *overlay, const struct event *event);
        const char *(*bar)(const struct overlay *overlay); /* "Enter accept|Esc cancel" */
        void (*release)(struct overlay *overlay);          /* may be NULL */
    } * kind;
    struct overlay *below;
};

/* A part of the last frame that answers to a click. */
struct hot_spot {
    struct rect area;
    void (*click)(struct app *app, int first, int second);
    int first, second;
};

enum folding { FOLD_IF_CROWDED, FOLD_ALWAYS, FOLD_NEVER };

struct app {
    struct document document;
    struct watch risk;  /* its answer is a struct risk_answer */
    struct watch offer; /* and this one's a struct offer */
    struct recovery recovery;
    struct unsaved_copy offered; /* while the user is asked whether to restore it */
    bool warned_of_recovery;     /* that unsaved work cannot be kept */
    char *watched_file;

    const struct view *const *views; /* by enum view_id */
    void *view_states[VIEW_COUNT];
    enum view_id showing;
    enum view_id way_back; /* from the views that stand apart */
    enum view_id last_shown[TAB_COUNT];
    struct overlay *overlay, *closed;

    int task, worker; /* the selection that the screens share, as indexes; -1 is none */
    int trade; /* an id: the selected trade, or the one that the worker is listed under; or 0 */
    int *open_trades, open_trade_count; /* ids of those whose people are shown */
    int page;                           /* how many rows the screen last showed */
    int height;                         /* of the whole screen */
    enum folding folding;               /* of done tasks */
    char *sought;
    char *pending; /* an answer that waits for the next, such as a file's name for a yes */

    struct text message; /* stays until the next key */
    enum style_id message_style;
    struct hot_spot *hot_spots;
    int hot_spot_count;
    bool quitting;
};

void app_init(struct app *app, const struct view *const *views, const struct request *request);
/* Unless the user chose to quit, unsaved work is left for the next start. */
void app_free(struct app *app);
/* Takes the plan. */
void app_open(struct app *app, struct plan *plan, const char *path);
void app_show(struct app *app, enum view_id id);
/* Shows the view that the tab showed last. */
void app_show_tab(struct app *app, enum tab tab);
const struct view *app_view(const struct app *app);
const struct plan *app_plan(const struct app *app);
/* Of the schedule on screen. NULL if the plan is certain, or it is not worked out yet. */
const struct risk *app_risk(const struct app *app);
/* Another schedule for the plan as it stands, which one key adopts. The outcome is lent. */
struct offer app_offer(const struct app *app);
/* For the schedule, or for one to offer. */
bool app_is_searching(const struct app *app);
void *app_state(const struct app *app, enum view_id id);

/* Call after each event: drops what it has closed or put out of date. */
void app_end_event(struct app *app);

void app_say(struct app *app, enum style_id style_id, const char *format, ...) PRINTF_LIKE(3, 4);
/* Warns if the what-if in this draft is not quite what it seems. */
void app_say_caveats(struct app *app, const struct plan *draft);
/* A fork of the plan, to change and give to app_commit, which takes it. */
struct plan *app_draft(struct app *app);
bool app_commit(struct app *app, struct plan *draft, enum edit_effect effect, const char *format,
                ...) PRINTF_LIKE(4, 5);
/* The same for a draft that completes the last edit, and is undone with it. */
void app_amend(struct app *app, struct plan *draft);

/* Takes the overlay. One that is closed stays in memory until the event is over. */
void app_push(struct app *app, struct overlay *overlay);
void app_close(struct app *app, struct overlay *overlay);

void app_hot_spot(struct app *app, struct rect area, void (*click)(struct app *, int, int),
                  int first, int second);

#endif
