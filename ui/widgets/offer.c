#include "ui/widgets/offer.h"

#include "base/utf8.h"
#include "study/difference.h"
#include "ui/app/dispatch.h"

#include <math.h>

static void click(struct app *app, int first, int second)
{
    (void)first;
    (void)second;
    dispatch_key(app, 'A');
}

static void add_gain(const struct document *document, struct offer offer,
                     const struct difference *gain, struct text *out)
{
    const struct problem *problem = offer.outcome->problem;
    const struct score *is = &offer.outcome->score;
    const struct score *was = &document->outcome->score;
    const struct label finish = difference_finish_label(gain, &problem->base);
    if (offer.kind == OFFER_SOONER) {
        text_addf(out, "Found a schedule that is %s", gain->late < 0 ? "less late" : finish.text);
    } else if (offer.kind == OFFER_CALMER) {
        const int moved = difference_between(document->before, offer.outcome).moved;
        text_addf(out, "Or %s, moving %s instead of %d", finish.text,
                  moved ? label_count(moved, "task").text : "no tasks",
                  difference_between(document->before, document->outcome).moved);
    } else {
        if (offer.kind == OFFER_CHEAPER) {
            text_addf(out, "Save %s", cost_label(-gain->cost, problem->plan).text);
        } else {
            text_addf(out, "Save %s",
                      is->days < was->days ? label_count(was->days - is->days, "person-day").text
                                           : label_count(was->visits - is->visits, "visit").text);
        }
        text_addf(out, ": %s%s", gain->finish ? "finish " : "",
                  gain->finish ? tick_label(is->finish, &problem->base).text : finish.text);
    }
}

static void add_if_fits(struct text *words, struct label more, int room)
{
    if (utf8_width(text_string(words)) + utf8_width(more.text) <= room) {
        text_add(words, more.text);
    }
}

void offer_draw(struct app *app, struct offer offer, struct rect row)
{
    const struct document *document = &app->document;
    struct difference gain = difference_between(document->outcome, offer.outcome);
    gain.certain = true;
    struct text words = {0};
    add_gain(document, offer, &gain, &words);
    const char *const brief_key = ". A adopts it.";
    const char *const full_key = ". Press A to adopt it.";
    const int room = row.width - utf8_width(brief_key);
    if (offer.kind != OFFER_CHEAPER && *difference_cost_label(&gain, app_plan(app)).text) {
        add_if_fits(&words,
                    label_of(", for %s %s", cost_label(fabs(gain.cost), app_plan(app)).text,
                             gain.cost > 0 ? "more" : "less"),
                    room);
    }
    if (offer.kind != OFFER_CALMER) {
        add_if_fits(&words, label_of(", moving %s", label_count(gain.moved, "task").text), room);
    }
    const char *key =
        row.width >= utf8_width(text_string(&words)) + utf8_width(full_key) ? full_key : brief_key;
    struct pen pen = pen_in(row, 0);
    pen.right -= utf8_width(key);
    pen_put(&pen, style_of(GOOD), text_string(&words));
    pen.right += utf8_width(key);
    pen_put(&pen, style_of(GOOD), key);
    app_hot_spot(app, (struct rect){row.x, row.y, pen.x - row.x, 1}, click, 0, 0);
    text_free(&words);
}
