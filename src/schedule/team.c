/*
 * Fills a mode's places from a ranked list of people, as a bipartite matching grown by augmenting
 * paths (Kuhn 1955). The sets of people who can be matched form a matroid, so taking each in turn
 * gives the team whose worst rank is best.
 */
#include "schedule/team.h"

#include "schedule/pause.h"

struct matching {
    const struct problem *problem;
    const struct way_rules *way;
    int count;
    int workers[HELPER_LIMIT];
    int kinds[HELPER_LIMIT];  /* per worker taken: which of the way's places they fill */
    int filled[HELPER_LIMIT]; /* per kind of place */
};

static bool can_fill(const struct matching *matching, int worker, int kind)
{
    return matching->problem->trades[matching->way->places[kind].trade].has[worker];
}

/* Finds a place for the worker at this index, moving others on if it must. */
static bool seat(struct matching *matching, int at, uint32_t *visited)
{
    for (int kind = 0; kind < matching->way->places_count; kind++) {
        if (*visited >> kind & 1U || !can_fill(matching, matching->workers[at], kind)) {
            continue;
        }
        *visited |= 1U << kind;
        bool has_room = matching->filled[kind] < matching->way->places[kind].count;
        matching->filled[kind] += has_room;
        for (int other = 0; !has_room && other < matching->count; other++) {
            has_room =
                other != at && matching->kinds[other] == kind && seat(matching, other, visited);
        }
        if (has_room) {
            matching->kinds[at] = kind;
            return true;
        }
    }
    return false;
}

static bool take(struct matching *matching, int worker)
{
    uint32_t visited = 0;
    matching->workers[matching->count] = worker;
    const bool taken = seat(matching, matching->count, &visited);
    matching->count += taken;
    return taken;
}

static bool is_on_it_already(const struct mode *mode, int worker)
{
    bool found = worker == mode->worker;
    for (int i = 0; mode->way->names_workers && i < mode->way->demand_count; i++) {
        found |= mode->way->demands[i].resource == worker;
    }
    return found;
}

int team_candidates(const struct problem *problem, const struct mode *mode, int *workers)
{
    const struct places *places = mode->way->places;
    int count = 0;
    for (int kind = 0; kind < mode->way->places_count; kind++) {
        const struct trade *trade = &problem->trades[places[kind].trade];
        for (int i = 0; i < trade->count; i++) {
            bool listed = is_on_it_already(mode, trade->members[i]);
            for (int earlier = 0; earlier < kind; earlier++) {
                listed |= problem->trades[places[earlier].trade].has[trade->members[i]];
            }
            if (!listed) {
                workers[count++] = trade->members[i];
            }
        }
    }
    return count;
}

/* Whether the task could be done in every week of the team's, with this worker in it too. */
static bool keeps_hours(const struct problem *problem, const struct activity *activity,
                        const struct mode *mode, struct team team, int worker)
{
    team_add(&team, worker);
    const struct mode joined = mode_with_team(problem, mode, &team);
    return !joined.calendar->pattern ||
           (joined.calendar->pattern->total && !place_excess(activity, &joined, joined.work));
}

int team_choose(const struct problem *problem, const struct activity *activity,
                const struct mode *mode, const int *workers, int count, struct team *team)
{
    /* People whose weeks do not meet are put together only if there is no other way. */
    for (int choosy = mode->team_matters; choosy >= 0; choosy--) {
        struct matching matching = {.problem = problem, .way = mode->way};
        int seen = 0;
        *team = (struct team){0};
        for (; seen < count && team->count < mode->way->helper_count; seen++) {
            if ((!choosy || keeps_hours(problem, activity, mode, *team, workers[seen])) &&
                take(&matching, workers[seen])) {
                team_add(team, workers[seen]);
            }
        }
        if (team->count == mode->way->helper_count) {
            return seen;
        }
    }
    return -1;
}

bool team_fits(const struct problem *problem, const struct mode *mode, const struct team *team)
{
    struct matching matching = {.problem = problem, .way = mode->way};
    bool fits = team->count == mode->way->helper_count;
    for (int i = 0; fits && i < team->count; i++) {
        fits = !is_on_it_already(mode, team->members[i]) && take(&matching, team->members[i]);
    }
    return fits;
}
