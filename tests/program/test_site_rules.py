"""One small job for each rule, with the finish worked out by reasoning. 4 October 2027 is a Monday."""

import pytest

# POSIX spellings need no time zone database. The last two change their clocks in October.
ZONES = ["UTC0", "LINT-14", "CET-1CEST,M3.5.0,M10.5.0/3", "AEST-10AEDT,M10.1.0,M4.1.0/3"]

DATED = {
    "clock changes move nothing": (
        """
        start: 2027-09-27
        workers: [{name: Pump, week: {Mon-Sun: 00:00-24:00}}]
        tasks: [{name: Drain, times: 1000}]
        """,
        "2027-11-07T16:00",
    ),
    "one worker does one thing at a time": (
        """
        start: 2027-10-04
        unit: days
        workers: [Mason]
        tasks: [{name: Steps, times: 1.5}, {name: Coping, times: 2}]
        """,
        "2027-10-07T12:00",
    ),
    "a wait runs through the weekend": (
        """
        start: 2027-10-07
        workers: [Layer]
        tasks:
          - {name: Screed, times: 12}
          - {name: Vinyl, times: 2, after: [{task: Screed, wait: 3d}]}
        """,
        "2027-10-11T15:00",
    ),
    "a lag stops for the weekend": (
        """
        start: 2027-10-07
        workers: [Layer]
        tasks:
          - {name: Screed, times: 12}
          - {name: Vinyl, times: 2, after: [{task: Screed, lag: 3d}]}
        """,
        "2027-10-13T15:00",
    ),
    "leave and holidays move the finish": (
        """
        start: 2027-10-04
        holidays: [2027-10-08]
        workers: [{name: Mason, away: [2027-10-05 13:00..2027-10-06]}]
        tasks: [{name: Wall, times: 3d}]
        """,
        "2027-10-11T12:00",
    ),
    "a worker's week replaces the site's": (
        """
        start: 2027-10-04
        week: {Mon-Fri: 07:00-19:00}
        workers: [{name: Student, week: {Wed: 14:00-18:00, Sat: 09:00-15:00}}]
        tasks: [{name: Fence, times: 11}]
        """,
        "2027-10-13T15:00",
    ),
    "a task that must end the day it starts waits for the morning": (
        """
        start: 2027-10-04
        workers: [Roofer]
        tasks:
          - {name: Strip, times: 2}
          - {name: Felt, times: 7, pause: breaks, after: [Strip]}
        """,
        "2027-10-05T16:00",
    ),
    "a task that may not pause waits until after lunch": (
        """
        start: 2027-10-04
        workers: [Roofer]
        tasks:
          - {name: Strip, times: 2}
          - {name: Torch, times: 3, pause: never, after: [Strip]}
        """,
        "2027-10-04T16:00",
    ),
    "one scaffold tower serves one task": (
        """
        start: 2027-10-04
        resources: [Tower]
        workers: [Painter, Sparks]
        tasks:
          - {name: Ceiling, times: {Painter: 6}, needs: [Tower]}
          - {name: Lights, times: {Sparks: 5}, needs: [Tower]}
        """,
        "2027-10-05T11:00",
    ),
    "a task for two advances only while both are there": (
        """
        start: 2027-10-04
        workers: [Glazier, {name: Mate, week: {Mon-Fri: 15:00-18:00}}]
        tasks: [{name: Shopfront, times: {Glazier: 5}, needs: [Mate]}]
        """,
        "2027-10-06T16:00",
    ),
    "progress stands and the rest is planned from now": (
        """
        start: 2027-10-04
        now: 2027-10-07 13:00
        workers: [Fitter, Mate]
        tasks:
          - {name: Drain, times: 1, done: {worker: Mate, start: 2027-10-01 09:00, end: 2027-10-05}}
          - {name: Boiler, times: 30, after: [Drain], started: {worker: Fitter, start: 2027-10-05 08:00, left: 6}}
          - {name: Flush, times: 3, after: [Boiler]}
        """,
        "2027-10-08T14:00",
    ),
    "a pin to a day means its first working minute": (
        """
        start: 2027-10-04
        workers: [Fitter, {name: Inspector, week: {Thu: 10:30-15:00}}]
        tasks:
          - {name: Visit, times: 1, pin: {worker: Inspector, start: 2027-10-14}}
          - {name: Meter, takes: 2, not_before: 2027-10-12}
        """,
        "2027-10-14T11:30",
    ),
}

UNDATED = {
    "decimals add up exactly": (
        "{workers: [A], tasks: [{name: X, times: 0.7}, {name: Y, times: 0.1}, {name: Z, times: 0.001}]}",
        0.801,
    ),
    "a due date outranks the finish": (
        """
        workers: [A, B]
        tasks:
          - {name: Template, times: {A: 1}}
          - {name: Worktop, times: {B: 9}, after: [Template]}
          - {name: Leak, times: {A: 4}, due: 4}
        """,
        14,
    ),
    "every kind of link": (
        """
        workers: [A, B, C, D]
        tasks:
          - {name: Trench, times: {A: 8}}
          - {name: Duct, times: {B: 3}, after: [{task: Trench, type: FF, lag: 2}]}
          - {name: Cable, times: {C: 6}, after: [{task: Duct, type: SS, wait: 1}]}
          - {name: Generator, times: {D: 2}, after: [{task: Cable, type: SF, lag: 7}]}
          - {name: Tidy, times: {A: 4}, after: [{task: Generator, lag: -3}]}
        """,
        16,
    ),
    "a milestone does not queue": (
        """
        workers: [A, B]
        tasks:
          - {name: Roof, times: {A: 9}}
          - {name: Drains, times: {B: 4}}
          - {name: Nod through, times: {A: 0}, after: [Drains]}
          - {name: Paving, times: {B: 5}, after: [Nod through]}
        """,
        9,
    ),
    "leave is a range of numbers": ("{workers: [{name: A, away: [2..6]}], tasks: [{name: X, times: 3}]}", 7),
    "a worker who is out gets nothing": (
        "{workers: [{name: A, out: true}, B], tasks: [{name: X, times: {A: 1, B: 5}}]}",
        5,
    ),
}


@pytest.mark.parametrize("zone", ZONES)
@pytest.mark.parametrize("rule", DATED)
def test_a_dated_rule_in_any_time_zone(crewplan, rule, zone):
    plan, finish = DATED[rule]
    result = crewplan.solve(plan, env={"TZ": zone})
    assert (result["finish_at"], result["status"]) == (finish, "optimal")


@pytest.mark.parametrize("rule", UNDATED)
def test_an_undated_rule(crewplan, rule):
    plan, makespan = UNDATED[rule]
    result = crewplan.solve(plan)
    assert (result["makespan"], result["late"], result["status"]) == (makespan, 0, "optimal")
