/*
 * Fills a mode's places from a ranked list of people, as a bipartite matching grown by augmenting
 * paths (Kuhn 1955). The sets of people who can be matched form a matroid, so taking each in turn
 * gives the team whose worst rank is best.
 */
#include "schedule/team.h"

#include "schedule/pause.h"

/* Kinds of place are bits in a set. */
struct matching {
    const struct problem *problem;
    const struct way_rules *way;
    int count;
    uint32_t able[HELPER_LIMIT];  /* per worker taken: the kinds that they can fill */
    uint8_t kinds[HELPER_LIMIT];  /* and the one that they do */
    uint8_t filled[HELPER_LIMIT]; /* per kind */
    uint32_t full, closed; /* from a closed kind, no moving of people reaches one with room */
};

/* Finds a place for the worker at this index, moving others on if it must. */
static bool seat(struct matching *matching, int at, uint32_t *visited)
{
    const uint32_t open = matching->able[at] & ~matching->full;
    if (open) {
        const int kind = matching->kinds[at] = (uint8_t)__builtin_ctz(open);
        matching->full |= (uint32_t)(++matching->filled[kind] == matching->way->places[kind].count)
                          << kind;
        return true;
    }
    const uint32_t fresh = matching->able[at] & ~*visited;
    *visited |= fresh;
    for (int other = 0; fresh && other < matching->count; other++) {
        const uint8_t kind = matching->kinds[other];
        if (fresh >> kind & 1U && seat(matching, other, visited)) {
            matching->kinds[at] = kind;
            return true;
        }
    }
    return false;
}

static bool take(struct matching *matching, int worker)
{
    const struct way_rules *way = matching->way;
    uint32_t able = 0;
    uint32_t visited = matching->closed;
    for (int kind = 0; kind < way->places_count; kind++) {
        able |= (uint32_t)matching->problem->trades[way->places[kind].trade].has[worker] << kind;
    }
    matching->able[matching->count] = able;
    const bool taken = seat(matching, matching->count, &visited);
    matching->count += taken;
    matching->closed = taken ? matching->closed : visited;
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
