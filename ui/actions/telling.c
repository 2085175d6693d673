/* Issuing the schedule, and the ways to the messages and to why it slipped. */
#include "ui/actions/telling.h"

#include "news/notices.h"
#include "news/slip.h"
#include "plan/issued.h"
#include "ui/actions/obstacles.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/settling.h"

static int count_untold(const struct outcome *outcome)
{
    struct notices notices = notices_find(outcome);
    const int count = notices.count;
    notices_free(&notices);
    return count;
}

struct label telling_hint(const struct app *app)
{
    /* The last outcome, fresh or not, so that the hint does not blink at every edit. */
    const struct outcome *outcome = app->document.stuck ? NULL : app->document.outcome;
    if (!outcome || app->showing == VIEW_MESSAGES) {
        return (struct label){""};
    }
    if (!plan_is_issued(outcome->problem->plan)) {
        return label_of("%s", outcome->problem->plan->site->now.kind ? "issue" : "");
    }
    const int count = count_untold(outcome);
    return count ? label_of("%d to tell", count) : (struct label){""};
}

void telling_issue(struct app *app)
{
    if (needs_schedule(app)) {
        app_say(app, WARNING, "%s", needs_schedule(app));
        return;
    }
    struct plan *draft = app_draft(app);
    const bool set_baseline = slip_issue(document_outcome(&app->document), draft);
    /* The search must not go on to change what people have just been given. */
    if (app_commit(app, draft, EDIT_ADOPTS, "Issued the schedule")) {
        app_say(app, GOOD, "Issued%s. Ctrl-S saves that with the plan.",
                set_baseline ? ", and set as the baseline" : " the schedule");
    }
}

static void settle_untold(struct app *app, struct subject subject, int key)
{
    (void)subject;
    if (key == 'y') {
        telling_issue(app);
    } else {
        app_show(app, VIEW_MESSAGES);
    }
}

static void issue(struct app *app)
{
    if (settling_defers(app, issue, needs_schedule)) {
        return;
    }
    const int count = count_untold(document_outcome(&app->document));
    if (count) {
        choice_open(app,
                    label_of("Issuing clears %s. Has everyone been told?",
                             label_count(count, "message").text)
                        .text,
                    "y yes, issue it|n no, show the messages", settle_untold, (struct subject){0});
    } else {
        telling_issue(app);
    }
}

static void show_messages(struct app *app)
{
    app_show(app, VIEW_MESSAGES);
}

static void show_slip(struct app *app)
{
    app_show(app, VIEW_SLIP);
}

static const struct action actions[] = {
    {TELLING_KEY, "messages", "Messages: whom to tell about changes\tring text send notify",
     show_messages, NULL},
    {"", "", "Issue the schedule to the crew\tpublish", issue, needs_schedule},
    {"", "", "Why it slipped: the causes of the delay\tlate behind baseline", show_slip, NULL},
    {0},
};

const struct action_group telling_actions = {"Telling the crew", actions};
