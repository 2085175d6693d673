#include "ui/overlay/checklist.h"

#include "base/utf8.h"
#include "plan/edit_ways.h"
#include "plan/spoken.h"
#include "progress/catch_up.h"
#include "progress/reading.h"
#include "progress/tick_off.h"
#include "schedule/missed.h"
#include "ui/app/fold.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/prompt.h"
#include "ui/widgets/detail.h"

enum { MARK_WIDTH = 2, GAP = 2, STATE_WIDTH = 31, LEAST_WIDTH = 74, HINT_ROWS = 2, NOTE_ROWS = 2 };

const char checklist_done_help[] =
    "When it ended, as in 'tue 15:00', or from when to when: 'mon 13:00 to tue 15:00'.";

struct checklist {
    struct overlay overlay;
    struct catch_up catch_up;
    app_step *then;
    int cursor, first, page, name_width, who_width;
    struct text refusal; /* stays until the next key */
};

static const struct overlay_kind checklist_kind;

/* A prompt may lie over it. */
static struct checklist *checklist_of(const struct app *app)
{
    struct overlay *overlay = app->overlay;
    while (overlay->kind != &checklist_kind) {
        overlay = overlay->below;
    }
    return (struct checklist *)overlay;
}

static const struct task *task_on(const struct checklist *list, int line)
{
    return list->catch_up.draft->tasks[list->catch_up.lines[line].task];
}

static bool is_as_planned(const struct checklist *list, int line)
{
    return catch_up_is(&list->catch_up, line, catch_up_as_planned(&list->catch_up, line));
}

/* "Tue 2 17:00". */
static struct label brief_time_label(tick at, const struct timebase *base)
{
    const int64_t day = date_day_of(base->origin + at);
    return base->dated ? label_of("%s %d %s", date_weekday_name(date_weekday(day)).text,
                                  date_from_days(day).day, date_time_label(date_time_of(at)).text)
                       : tick_label(at, base);
}

static struct label state_label(const struct checklist *list, int line)
{
    const struct timebase *base = &list->catch_up.outcome->problem->base;
    const struct task *task = task_on(list, line);
    const struct progress *record = &task->progress;
    const char *lead_in = is_as_planned(list, line)                 ? "as planned: "
                          : list->catch_up.lines[line].held_by >= 0 ? "held up: "
                                                                    : "";
    if (record->stage == STAGE_DONE) {
        return label_of("%sdone %s", lead_in,
                        brief_time_label(moment_tick(record->end, base, DAY_END), base).text);
    }
    if (record->stage == STAGE_STARTED) {
        const tick left = amount_ticks(record->left, base, WORKING_TIME);
        const enum measure measure = task->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME;
        return label_of("%s%s left", *lead_in ? lead_in : "under way, ",
                        length_label(left, base, measure).text);
    }
    return label_of("%snot begun", lead_in);
}

static bool has_other_lead(const struct checklist *list, int line)
{
    const struct progress *record = &task_on(list, line)->progress;
    return record->stage && record->worker != catch_up_as_planned(&list->catch_up, line).worker;
}

static void add_who(const struct checklist *list, int line, struct text *out)
{
    const struct progress *record = &task_on(list, line)->progress;
    if (!record->worker || !has_other_lead(list, line)) {
        detail_add_people(list->catch_up.outcome, list->catch_up.lines[line].task, out);
        return;
    }
    text_add(out, plan_member(list->catch_up.draft, record->worker)->name);
    for (int i = 0; i < record->helpers.count; i++) {
        text_addf(out, " + %s", plan_member(list->catch_up.draft, record->helpers.ids[i])->name);
    }
}

static void widen_for(struct checklist *list, int line)
{
    struct text who = {0};
    add_who(list, line, &who);
    list->who_width = MAX(list->who_width, utf8_width(text_string(&who)));
    list->name_width = MAX(list->name_width, utf8_width(task_on(list, line)->name));
    text_free(&who);
}

static void click_line(struct app *app, int line, int unused)
{
    (void)unused;
    checklist_of(app)->cursor = line;
}

static void draw_line(const struct checklist *list, int line, struct pen pen)
{
    static const char *const marks[] = {
        [STAGE_WAITING] = "·", [STAGE_STARTED] = "►", [STAGE_DONE] = "✓"};
    const bool here = line == list->cursor;
    const enum style_id state = is_as_planned(list, line)            ? FAINT
                                : list->catch_up.lines[line].is_said ? ACCENT
                                                                     : WARNING;
    const int room = pen_room(&pen) - MARK_WIDTH - STATE_WIDTH - 2 * GAP;
    const int who_width = MIN(list->who_width, MAX(room - list->name_width, room / 3));
    struct text who = {0};
    add_who(list, line, &who);
    pen_cell(&pen, style_of(state == FAINT ? GOOD : state),
             marks[task_on(list, line)->progress.stage], MARK_WIDTH, ALIGN_LEFT);
    pen_cell(&pen, style_of(here ? SELECTED : PLAIN), task_on(list, line)->name,
             MIN(list->name_width, room - who_width), ALIGN_LEFT);
    pen_repeat(&pen, style_of(here ? SELECTED : PLAIN), " ", GAP);
    pen_cell(&pen, style_of(here ? SELECTED : PLAIN), text_string(&who), who_width, ALIGN_LEFT);
    pen_repeat(&pen, style_of(here ? SELECTED : PLAIN), " ", GAP);
    pen_cell(&pen, style_of(here ? SELECTED : state), state_label(list, line).text, pen_room(&pen),
             ALIGN_LEFT);
    text_free(&who);
}

static void add_note(const struct checklist *list, struct text *out)
{
    const struct outcome *outcome = list->catch_up.outcome;
    const struct problem *problem = outcome->problem;
    const struct catch_up_line line = list->catch_up.lines[list->cursor];
    const struct progress *record = &task_on(list, list->cursor)->progress;
    text_add(out, "Planned");
    if (has_other_lead(list, list->cursor)) {
        text_addf(out, " for %s", problem_resource_name(problem, outcome->slots[line.task].worker));
    }
    text_addf(out, " from %s to %s.",
              tick_label(outcome->slots[line.task].start, &problem->base).text,
              tick_label(outcome->slots[line.task].end, &problem->base).text);
    if (line.held_by >= 0) {
        text_addf(out, " Held up by %s.", problem_task_name(problem, line.held_by));
    } else if (!line.is_said && !record->stage &&
               slot_is_missed(problem, outcome->slots, line.task)) {
        text_add(out, " It was missed, and has not been rebooked.");
    }
    if (record->stage && !is_as_planned(list, list->cursor)) {
        text_add(out, " ");
        reading_tell(record, &problem->base, out);
        text_add(out, ".");
    }
}

static struct label title_label(const struct checklist *list)
{
    int otherwise = 0;
    for (int line = 0; line < list->catch_up.count; line++) {
        otherwise += !is_as_planned(list, line);
    }
    return label_of("Catch up to %s: %s, %s as planned",
                    spoken_moment_label(list->catch_up.draft->site->now).text,
                    label_count(list->catch_up.count, "task").text,
                    otherwise ? label_of("%d not", otherwise).text : "all");
}

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    struct checklist *list = (struct checklist *)overlay;
    const int count = list->catch_up.count;
    const int width =
        MAX(MARK_WIDTH + list->name_width + list->who_width + 2 * GAP + STATE_WIDTH, LEAST_WIDTH);
    /* What lies behind is from before the catching up, and would only mislead. */
    draw_clear(area);
    const int height = HINT_ROWS + count + 2 + NOTE_ROWS;
    const struct rect whole = draw_box(area, width, height, title_label(list).text);
    struct rect inside = whole;
    const int spacing = inside.height >= height;
    draw_wrapped(rect_cut_top(&inside, 1), style_of(PLAIN),
                 "Put right what differs, then press Enter. Press g if someone else did it.");
    draw_wrapped(rect_cut_top(&inside, 1 + spacing), style_of(FAINT),
                 "Shift-Y: held-up lines went as planned. Shift-N: no other work was done.");
    struct text note = {0};
    add_note(list, &note);
    draw_wrapped(rect_cut_bottom(&inside, NOTE_ROWS), style_of(list->refusal.length ? BAD : FAINT),
                 text_string(list->refusal.length ? &list->refusal : &note));
    text_free(&note);
    rect_cut_bottom(&inside, spacing);
    list->page = MAX(inside.height, 1);
    list->first = scroll_to_show(list->first, list->cursor, list->page, count);
    for (int line = list->first; line < MIN(count, list->first + inside.height); line++) {
        const struct pen pen = pen_in(inside, line - list->first);
        app_hot_spot(app, (struct rect){pen.x, pen.y, inside.width, 1}, click_line, line, 0);
        draw_line(list, line, pen);
    }
    if (list->first + inside.height < count) {
        draw_box_more(whole);
    }
}

static bool say(struct checklist *list, struct progress record, struct error *error)
{
    if (!catch_up_say(&list->catch_up, list->cursor, record, error)) {
        return false;
    }
    list->cursor = MIN(list->cursor + 1, list->catch_up.count - 1);
    return true;
}

struct question {
    const char *title, *help;
    bool (*read)(const struct plan *plan, const struct outcome *outcome, int task,
                 const char *typed, struct progress *record, struct error *error);
};

static bool read_answer(const struct checklist *list, struct subject subject, const char *typed,
                        struct progress *record, struct error *error)
{
    const struct question *question = subject.thing;
    return question->read(list->catch_up.draft, list->catch_up.outcome,
                          list->catch_up.lines[list->cursor].task, typed, record, error);
}

static bool preview(struct app *app, struct subject subject, const char *typed,
                    struct text *reading, struct error *error)
{
    const struct checklist *list = checklist_of(app);
    struct progress record;
    if (!read_answer(list, subject, typed, &record, error)) {
        return false;
    }
    reading_tell(&record, &list->catch_up.outcome->problem->base, reading);
    return true;
}

static bool accept(struct app *app, struct subject subject, const char *typed, struct error *error)
{
    struct checklist *list = checklist_of(app);
    struct progress record;
    return read_answer(list, subject, typed, &record, error) && say(list, record, error);
}

static const struct question when_done = {"done when?", checklist_done_help, reading_done};
static const struct question work_left = {
    "work left", "Such as '4h', or if it began at another time, '4h since tue 13:00'.",
    reading_started};

static void ask(struct app *app, const struct checklist *list, const struct question *question)
{
    static const struct prompt_kind kind = {.accept = accept, .preview = preview};
    struct text title = {0};
    text_addf(&title, "%s: %s", task_on(list, list->cursor)->name, question->title);
    prompt_open(app, &kind, (struct subject){.thing = question},
                (struct prompt_words){text_string(&title), question->help, "", false});
    text_free(&title);
}

static void refuse(struct checklist *list, const struct error *error)
{
    text_addf(&list->refusal, "Not accepted: %s.", error->message);
}

/* The cursor stays, since the time may have differed too. */
static void take_lead(struct app *app, struct subject subject, int worker)
{
    (void)subject;
    struct checklist *list = checklist_of(app);
    struct error error;
    if (catch_up_say_lead(&list->catch_up, list->cursor, worker, &error)) {
        widen_for(list, list->cursor);
    } else {
        refuse(list, &error);
    }
}

static void ask_lead(struct app *app, struct checklist *list)
{
    const struct plan *plan = list->catch_up.draft;
    const struct task *task = task_on(list, list->cursor);
    const struct progress planned = catch_up_as_planned(&list->catch_up, list->cursor);
    struct error error;
    if (!catch_up_check_lead(&list->catch_up, list->cursor, &error)) {
        refuse(list, &error);
        return;
    }
    struct text title = {0};
    text_addf(&title, "Who did %s?", task->name);
    struct picker *picker = picker_open(app, text_string(&title), take_lead, (struct subject){0});
    for (int able = 1; able >= 0; able--) {
        for (int w = 0; w < plan->workers.count; w++) {
            const struct member *worker = plan->workers.items[w];
            if (task_can_be_led(plan, task, planned.way, worker->id) == able) {
                picker_add(picker, worker->id, worker->name,
                           worker->id == planned.worker ? "as planned"
                           : able                       ? ""
                                                        : "not their trade",
                           able ? PLAIN : FAINT);
            }
        }
    }
    text_free(&title);
}

static void record_all(struct app *app, struct checklist *list)
{
    const struct catch_up *catch_up = &list->catch_up;
    app_close(app, &list->overlay);
    for (int t = 0; t < catch_up->draft->task_count; t++) {
        if (progress_awaits_finding(catch_up->draft, t) &&
            catch_up->outcome->slots[t].start < catch_up->now) {
            app_say(app, WARNING, "Is '%s' needed? F records what was found.",
                    catch_up->draft->tasks[t]->name);
        }
    }
    if (!app_commit(app, plan_fork(catch_up->draft), EDIT_CHANGES, "Caught up to %s",
                    spoken_moment_label(catch_up->draft->site->now).text)) {
        return;
    }
    if (list->then) {
        list->then(app);
    } else {
        fold_leave_done(app);
    }
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    struct checklist *list = (struct checklist *)overlay;
    struct catch_up *catch_up = &list->catch_up;
    const int key = event->kind == EVENT_KEY ? event->key : 0;
    const int movement = overlay_movement(event, list->page) + (key == 'j') - (key == 'k') +
                         catch_up->count * ((key == PRESS_END) - (key == PRESS_HOME));
    struct error error;
    text_clear(&list->refusal);
    if (overlay_is_dismissed(event)) {
        app_close(app, overlay);
    } else if (movement) {
        list->cursor = CLAMP(list->cursor + movement, 0, catch_up->count - 1);
    } else if (key == PRESS_ENTER) {
        record_all(app, list);
    } else if (key == 'x' || key == 'i') {
        ask(app, list, key == 'x' ? &when_done : &work_left);
    } else if (key == 'g') {
        ask_lead(app, list);
    } else if (key == 'Y') {
        catch_up_say_all_planned(catch_up);
    } else if (key == 'N') {
        catch_up_say_no_more(catch_up);
    } else if (key_is_among(key, "y Space n") &&
               !say(list,
                    (key == 'n' ? catch_up_as_before : catch_up_as_planned)(catch_up, list->cursor),
                    &error)) {
        refuse(list, &error);
    }
}

static const char *bar(const struct overlay *overlay)
{
    (void)overlay;
    return "Enter record|y as planned|x done at…|i under way|n not begun|Esc cancel|g done by…|↑↓ "
           "choose";
}

static void release(struct overlay *overlay)
{
    struct checklist *list = (struct checklist *)overlay;
    catch_up_free(&list->catch_up);
    text_free(&list->refusal);
}

static const struct overlay_kind checklist_kind = {draw, handle, bar, release};

void checklist_open(struct app *app, struct plan *draft, app_step *then)
{
    struct checklist *list = NEW(struct checklist, 1);
    *list = (struct checklist){
        .overlay.kind = &checklist_kind,
        .catch_up = catch_up_begin(document_outcome(&app->document), draft),
        .then = then,
    };
    for (int line = 0; line < list->catch_up.count; line++) {
        widen_for(list, line);
    }
    app_push(app, &list->overlay);
}

void checklist_ask_left(struct app *app, int task)
{
    struct checklist *list = checklist_of(app);
    for (int line = 0; line < list->catch_up.count; line++) {
        if (list->catch_up.lines[line].task == task) {
            list->cursor = line;
            list->then = NULL;
            ask(app, list, &work_left);
        }
    }
}
