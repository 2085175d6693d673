"""Plans that are well formed but cannot be done: the message names the tasks and the rule."""

import re

import pytest

PLANS = {
    "two pins on one worker": (
        """
        workers: [Kim]
        tasks:
          - {name: Gutter, times: 5, pin: {start: 1}}
          - {name: Fascia, times: 2, pin: {start: 4}}
        """,
        ["'Gutter'", "'Fascia'", "pinned", "Kim"],
    ),
    "two pins in one room": (
        """
        resources: [Loft]
        workers: [Kim, Lee]
        tasks:
          - {name: Insulate, times: 3, needs: [Loft], pin: {start: 0}}
          - {name: Board, times: 3, needs: [Loft], pin: {start: 2}}
        """,
        ["'Insulate'", "'Board'", "Loft"],
    ),
    "more pins than workers": (
        f"workers: {[f'W{i}' for i in range(14)]}\ntasks:\n"
        + "".join(f"- {{name: T{i}, times: 2, pin: {{start: 0}}}}\n" for i in range(15)),
        ["'T14' is pinned"],
    ),
    "a pin before what it waits for": (
        """
        workers: [Kim, Lee]
        tasks:
          - {name: Prime, times: 5}
          - {name: Gloss, times: 1, after: [Prime], pin: {start: 3}}
        """,
        ["'Gloss' is pinned", "'Prime'"],
    ),
    "a pin that the crew cannot reach": (
        """
        workers: [Kim]
        tasks:
          - {name: Fill, times: 3}
          - {name: Sand, times: 3}
          - {name: Gloss, times: 1, after: [Fill, Sand], pin: {start: 5}}
        """,
        ["'Gloss' is pinned", "'Fill' and 'Sand'", "cannot"],
    ),
    "a pin on a Sunday": (
        "{start: 2027-05-03, workers: [Kim], tasks: [{name: Gloss, times: 1, pin: {start: 2027-05-09}}]}",
        ["'Gloss' is pinned", "outside the working time of Kim"],
    ),
    "a pin to the wrong trade": (
        "{workers: [Kim, Lee], tasks: [{name: Gloss, times: {Kim: 1}, pin: {worker: Lee}}]}",
        ["'Gloss' is pinned to Lee, who cannot"],
    ),
    "no stretch is long enough": (
        "{start: 2027-05-03, workers: [Kim], tasks: [{name: Resin, times: 4.5, pause: never}]}",
        ["'Resin'", "pause: never", "4h"],
    ),
    "no day is long enough": (
        "{start: 2027-05-03, workers: [Kim], tasks: [{name: Resin, times: 9, pause: breaks}]}",
        ["'Resin'", "pause: breaks", "8h"],
    ),
    "never on site together": (
        """
        start: 2027-05-03
        workers: [{name: Kim, week: {Mon-Tue: 08:00-16:00}}, {name: Lee, week: {Wed-Fri: 08:00-16:00}}]
        tasks: [{name: Lintel, times: {Kim: 1}, needs: [Lee]}]
        """,
        ["'Lintel'", "never on site together", "Kim", "Lee"],
    ),
    "a meeting of no length on a day that they do not share": (
        """
        start: 2027-05-03
        workers: [{name: Kim, week: {Mon-Tue: 08:00-16:00}}, {name: Lee, week: {Wed-Fri: 08:00-16:00}}]
        tasks: [{name: Meet, times: {Kim: 0}, needs: [Lee], pin: {start: 2027-05-04}}]
        """,
        ["'Meet' is pinned", "outside the working time"],
    ),
    "two that grow too long while they queue": (
        """
        start: 2027-05-03
        workers: [Kim]
        tasks:
          - {name: Resin, times: 2, grows: 0.2, pause: never}
          - {name: Grout, times: 2, grows: 0.2, pause: never}
        """,
        ["no schedule lets", "pause: never"],
    ),
    "longer than fifty years": (
        "{start: 2027-05-03, workers: [Kim], tasks: [{name: Cathedral, times: 3000w}]}",
        ["'Cathedral'", "50 years"],
    ),
}


@pytest.mark.parametrize("words", [["solve"], ["solve", "--solver", "ss"], ["check"]], ids=" ".join)
@pytest.mark.parametrize("kind", PLANS)
def test_an_impossible_plan_is_explained(crewplan, kind, words):
    plan, parts = PLANS[kind]
    message = crewplan.refusal(*words, crewplan.write("plan.yaml", plan))
    assert re.match(r"plan\.yaml:\d+:\d+: ", message)
    assert [part for part in parts if part not in message] == []
    assert "found" not in message


def before_a_pin(times, start, count=80):
    names = [f"T{i}" for i in range(count)]
    plan = "workers: [Kim, Lee]\nresources: [Loft]\ntasks:\n"
    plan += "".join(f"- {{name: {name}, {times(i)}}}\n" for i, name in enumerate(names))
    return plan + f"- {{name: Handover, takes: 0, after: [{', '.join(names)}], pin: {{start: {start}}}}}\n"


@pytest.mark.parametrize(
    ("times", "start", "cause"),
    [
        ("times: 2", 79, "at least 160 of work, and Kim and Lee have only 158 from 0 to 79"),
        ("times: {Lee: 1}", 79, "at least 80 of work, and Lee has only 79"),
        ("times: 1, needs: [Loft]", 79, "at least 80 of work, and Loft has only 79"),
        ("times: {Kim: 2, Lee: 4}", 100, "however the work is shared out, Kim and Lee cannot fit it in"),
    ],
)
@pytest.mark.parametrize("command", ["solve", "check"])
def test_an_overload_is_refuted_and_named(crewplan, command, times, start, cause):
    message = crewplan.refusal(command, crewplan.write("plan.yaml", before_a_pin(lambda _: times, start)))
    assert "'Handover' is pinned" in message
    assert "'T0', 'T1' and 78 more" in message
    assert cause in message


def test_a_search_that_gives_up_does_not_say_impossible(crewplan):
    """The load fits exactly, but even times cannot make two odd halves, which nothing here sees."""
    plan = before_a_pin(lambda i: f"times: {2 * i + 2}", 861, count=41)
    message = crewplan.refusal("solve", crewplan.write("plan.yaml", plan), "--time", 0.05)
    assert "no schedule was found yet" in message
    assert "'Handover'" in message


def test_a_missed_due_date_is_no_error(crewplan):
    plan = "{start: 2027-05-03, workers: [Kim], tasks: [{name: Gloss, times: 10, due: 2027-05-03}]}"
    result = crewplan.solve(plan)
    assert result["late"] == result["tasks"][0]["late"] == 10 * 60
    assert "1 task late by 10h" in crewplan.run("solve", "plan.yaml").stdout
