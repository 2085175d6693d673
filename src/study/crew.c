#include "study/crew.h"

#include "study/difference.h"
#include "study/question.h"
#include "study/whatif.h"

#include <stdlib.h>

static int first_alike(const struct crew_study *study, int worker)
{
    return study->before->problem->resources[worker].alike;
}

bool crew_has_row(const struct crew_study *study, int worker)
{
    return first_alike(study, worker) == worker;
}

int crew_headcount(const struct crew_study *study, int worker)
{
    int count = 0;
    for (int w = 0; w < study->worker_count; w++) {
        count += first_alike(study, w) == first_alike(study, worker);
    }
    return count;
}

static int last_alike(const struct crew_study *study, int worker)
{
    int last = study->worker_count - 1;
    while (first_alike(study, last) != first_alike(study, worker)) {
        last--;
    }
    return last;
}

const struct member *crew_subject(const struct crew_study *study, int worker)
{
    const struct plan *plan = study->before->problem->plan;
    const struct member *own = plan->workers.items[worker];
    if (own->skill_count != 1 || crew_headcount(study, worker) == 1) {
        return own;
    }
    /* Two apprentices are alike, but do not speak for the joiners. */
    const int spare = question_spare_worker(plan, own->skills[0].trade);
    return spare >= 0 && first_alike(study, spare) == first_alike(study, worker)
               ? plan_member(plan, own->skills[0].trade)
               : own;
}

static void share_answer(struct crew_study *study, int worker, enum crew_change change)
{
    for (int w = worker + 1; w < study->worker_count; w++) {
        if (first_alike(study, w) == first_alike(study, worker) &&
            study->answers[w][change].state == ANSWER_PENDING) {
            study->answers[w][change] = study->answers[worker][change];
            study->answers[w][change].cause = string_copy(study->answers[worker][change].cause);
            study->answered++;
        }
    }
}

static void answer(struct crew_study *study, int worker, enum crew_change change,
                   const struct request *request)
{
    struct crew_answer *answer = &study->answers[worker][change];
    struct plan *plan = plan_fork(study->before->problem->plan);
    struct error error;
    const int member = plan->workers.items[last_alike(study, worker)]->id;
    const bool asked =
        (change == CREW_WITHOUT ? question_one_fewer : question_one_more)(plan, member, &error);
    struct outcome *after =
        asked ? whatif_solve(&study->before, plan, change == CREW_SECOND, request, &error) : NULL;
    if (after) {
        *answer = (struct crew_answer){ANSWER_FOUND, after->score, after->optimal, NULL};
    } else {
        answer->state = error.unproven ? ANSWER_NOT_FOUND : ANSWER_IMPOSSIBLE;
        answer->cause = string_copy(error.message);
    }
    study->answered++;
    share_answer(study, worker, change);
    outcome_free(after);
    plan_free(plan);
}

struct crew_study *crew_study_run(const struct outcome *before, const struct request *request,
                                  crew_listener *listener, void *context)
{
    struct crew_study *study = NEW(struct crew_study, 1);
    study->before = outcome_copy(before);
    study->worker_count = before->problem->worker_count;
    study->answers = memory_zeroed((size_t)study->worker_count, sizeof *study->answers);
    struct request quiet = *request;
    quiet.on_progress = NULL;
    /* Removals first: they may still improve `before`, which a second worker must then not exceed.
     */
    for (int change = 0; change < CREW_CHANGES; change++) {
        for (int w = 0; w < study->worker_count && !(request->stop && *request->stop); w++) {
            if (study->answers[w][change].state == ANSWER_PENDING) {
                answer(study, w, (enum crew_change)change, &quiet);
                listener(context, study);
            }
        }
    }
    return study;
}

struct crew_study *crew_study_copy(const struct crew_study *study)
{
    struct crew_study *copy = COPY(study, 1);
    copy->before = outcome_copy(study->before);
    copy->answers = COPY(study->answers, study->worker_count);
    for (int w = 0; w < study->worker_count; w++) {
        for (int change = 0; change < CREW_CHANGES; change++) {
            copy->answers[w][change].cause = string_copy(study->answers[w][change].cause);
        }
    }
    return copy;
}

void crew_study_free(struct crew_study *study)
{
    if (!study) {
        return;
    }
    for (int w = 0; w < study->worker_count; w++) {
        for (int change = 0; change < CREW_CHANGES; change++) {
            free(study->answers[w][change].cause);
        }
    }
    outcome_free(study->before);
    free(study->answers);
    free(study);
}

static int more_missed(const struct crew_study *study, int worker, enum crew_change change)
{
    const struct crew_answer *answer = &study->answers[worker][change];
    return answer->state == ANSWER_FOUND ? answer->score.let_go - study->before->score.let_go : 0;
}

struct label crew_missed_label(const struct crew_study *study, int worker, enum crew_change change)
{
    const int missed = more_missed(study, worker, change);
    return missed > 0 ? label_of(", %d missed", missed) : (struct label){""};
}

struct label crew_answer_label(const struct crew_study *study, int worker, enum crew_change change)
{
    static const char *const states[] = {"", "", "impossible", "none found yet"};
    const struct crew_answer *answer = &study->answers[worker][change];
    const struct outcome *before = study->before;
    if (answer->state != ANSWER_FOUND) {
        return label_of("%s", states[answer->state]);
    }
    struct difference difference =
        difference_of_finish(before->problem, before->score.finish, answer->score.finish);
    difference.certain = before->optimal && answer->optimal;
    const tick late = answer->score.late - before->score.late;
    return label_of("%s%s%s", difference_finish_label(&difference, &before->problem->base).text,
                    late > 0   ? ", more late"
                    : late < 0 ? ", less late"
                               : "",
                    crew_missed_label(study, worker, change).text);
}

/* The worker whose removal delays the finish most, or whose double advances it most; or -1. */
static int most_telling(const struct crew_study *study, enum crew_change change)
{
    const tick sign = change == CREW_WITHOUT ? 1 : -1;
    tick extreme = study->before->score.finish;
    int found = -1;
    for (int w = 0; w < study->worker_count; w++) {
        const struct crew_answer *answer = &study->answers[w][change];
        if (answer->state == ANSWER_FOUND && sign * answer->score.finish > sign * extreme) {
            extreme = answer->score.finish;
            found = w;
        }
    }
    return found;
}

static bool is_indispensable(const struct crew_study *study, int worker)
{
    return crew_has_row(study, worker) &&
           study->answers[worker][CREW_WITHOUT].state == ANSWER_IMPOSSIBLE;
}

void crew_describe(const struct crew_study *study, struct text *out)
{
    const struct problem *problem = study->before->problem;
    struct text name = {0};
    int needed = 0;
    bool misses = false;
    for (int w = 0; w < study->worker_count; w++) {
        needed += is_indispensable(study, w);
        misses |= more_missed(study, w, CREW_WITHOUT) > 0 || more_missed(study, w, CREW_SECOND) > 0;
    }
    text_add(out, misses ? "'Missed' counts the appointments that a finish would give up. " : "");
    text_add(out, needed ? "The job cannot be done without " : "");
    for (int w = 0, listed = 0; w < study->worker_count; w++) {
        if (is_indispensable(study, w)) {
            text_clear(&name);
            text_addf(&name, "%s%s", crew_subject(study, w)->is_trade ? "every " : "",
                      crew_subject(study, w)->name);
            text_add_listed(out, text_string(&name), listed++, needed);
        }
    }
    text_free(&name);
    text_add(out, needed ? ". " : "");
    const int missed = most_telling(study, CREW_WITHOUT);
    const int wanted = most_telling(study, CREW_SECOND);
    if (missed >= 0) {
        text_addf(out, "%s, losing %s%s costs most time. ", needed ? "Of the rest" : "Of the crew",
                  crew_subject(study, missed)->is_trade ? "one " : "",
                  crew_subject(study, missed)->name);
    }
    if (wanted >= 0) {
        text_addf(out, "%s %s helps most.",
                  crew_subject(study, wanted)->is_trade ? "One more" : "A second",
                  crew_subject(study, wanted)->name);
    } else if (!study->worker_count) {
        text_add(out, "The plan has no workers.");
    } else if (study->answered == CREW_CHANGES * study->worker_count) {
        text_add(out, "No second worker was found to bring the finish forward.");
        bool named = false;
        for (int w = 0; !named && w < study->worker_count; w++) {
            named = whatif_task_naming(problem->plan, problem->plan->workers.items[w]) != NULL;
        }
        text_add(out, named ? " A task that needs someone by name cannot use a second." : "");
    }
}

struct label crew_second_caveat(const struct plan *plan)
{
    bool away = false;
    bool out = false;
    for (int w = 0; w < plan->workers.count; w++) {
        away |= plan->workers.items[w]->away.count > 0;
        out |= plan->workers.items[w]->out;
    }
    return !away && !out
               ? label_of("%s", "")
               : label_of("A second worker %s%s%s.", away ? "has none of the first's leave" : "",
                          away && out ? ", and " : "", out ? "is never taken out" : "");
}
