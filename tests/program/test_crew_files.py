"""Trades, things and ways in plan files: what is read, what is refused, and the limits."""

import json

import pytest

CREW = """\
start: 2027-03-01
resources: [Room, {name: Fan, capacity: 2}, {name: Flat, people: 3}, {name: Sand, stock: 10}]
workers: [{name: Labourer, count: 3}, Tiler]
tasks:
  - {name: First, times: {Tiler: 1}}
  - {name: Delivery, takes: 1}
"""
WAYS = "ways: [{name: A, times: 1, needs: [Room]}, {name: B, takes: 2}]"
SPAN = "start: 2027-03-01 08:00, end: 2027-03-01 09:00"


def converted(crewplan, plan):
    return json.loads(crewplan.run("convert", "-", "-", "--format", "json", stdin=plan).stdout)


def problem_with(crewplan, plan):
    return crewplan.refusal("check", crewplan.write("plan.yaml", plan))


@pytest.mark.parametrize(
    "plan, number",
    [
        ("{format: 2, workers: [A], resources: [R], tasks: [{name: T, times: 1, needs: {R: 1}}]}", 1),
        ("{tasks: [{name: T, takes: 1}]}", 1),
        ("{format: 1, workers: [{name: A, count: 1}], tasks: []}", 2),
        ("{workers: [{name: A, count: 0}], tasks: []}", 2),
        ("{resources: [{name: R, stock: 0}], tasks: []}", 2),
        ("{tasks: [{name: T, takes: 1}, {name: U, takes: 1, after: [{task: T, within: 0}]}]}", 2),
        ("{tasks: [{name: T, takes: 1, cost: 5}]}", 2),
    ],
)
def test_the_format_number_follows_the_keys_in_use(crewplan, plan, number):
    assert converted(crewplan, plan)["format"] == number


@pytest.mark.parametrize("top", ["", "format: 1\n"])
def test_saving_typed_yaml_mends_only_its_format_number(crewplan, top):
    typed = CREW.replace("Tiler]", "Tiler]  # all week")
    crewplan.run("convert", crewplan.write("in.yaml", "# The flat\n" + top + typed), "out.yaml")
    assert crewplan.read("out.yaml") == "# The flat\nformat: 2\n" + typed


def test_a_number_in_needs_is_enough_for_format_2(crewplan):
    plan = "{resources: [R], tasks: [{name: T, takes: 1, needs: {R: 2}, done: {start: 0, end: 1}}]}"
    assert converted(crewplan, plan)["format"] == 2


def test_workers_who_differ_only_in_number_are_folded(crewplan):
    workers = [{"name": f"Mate {n}", "trades": ["Driver", "Mate"], "rate": 9} for n in (1, 2, 3)]
    plan = {"workers": workers, "tasks": []}
    assert converted(crewplan, json.dumps(plan))["workers"] == [
        {"name": "Mate", "count": 3, "trades": ["Driver"], "rate": 9}
    ]
    workers[1]["rate"] = 10
    assert converted(crewplan, json.dumps(plan))["workers"] == workers


def test_mentions_of_trades_and_numbered_workers_may_be_in_any_case(crewplan):
    task = "{name: T, times: {labourer 2: 1}, Needs: [room, LABOURER: 2], Closes: {room: 2 days}, Cost: '1,5'}"
    assert converted(crewplan, f"{CREW}  - {task}")["tasks"][2] == {
        "name": "T",
        "times": {"Labourer 2": 1},
        "needs": {"Room": 1, "Labourer": 2},
        "closes": {"Room": "2d"},
        "cost": 1.5,
    }


@pytest.mark.parametrize(
    "rules, cause",
    [
        ("times: 1, after: [{task: First, wait: 1d, within: 23h}]", "within 23h, which is shorter than its wait of 1d"),
        ("times: 1, after: [{task: First, lag: 1d, within: 7h}]", "shorter than its lag"),
        ("times: 1, needs: {Labourer: 1.5}", "only a stock can be needed in part"),
        ("times: 1, needs: {Fan: 0.5}", "only a stock can be needed in part"),
        ("times: 1, needs: {Sand: 0}", "must be above 0"),
        ("times: 1, needs: {Tiler: 2}", "2 of 'Tiler', but that is one worker"),
        ("times: 1, needs: {Flat: 2}", "counts the task's people"),
        ("needs: [Tiler], ways: [{name: A, times: 1, needs: [Tiler]}]", "both need 'Tiler'"),
        ("times: 1, closes: {Room: 1d}", "so it must need it"),
        (f"{WAYS}, closes: {{Room: 1d}}", "in every way"),
        ("times: 1, needs: [Tiler], closes: {Tiler: 1d}", "which is a worker"),
        ("times: 1, needs: [Labourer], closes: {Labourer: 1d}", "which is a trade"),
        ("times: 1, needs: [Sand], closes: {Sand: 1d}", "which is a stock"),
        ("elapsed: 1d, needs: [Tiler]", "cannot need 'Tiler'"),
        ("elapsed: 1d, needs: [Labourer]", "cannot need 'Labourer'"),
        ("elapsed: 1d, needs: [Flat]", "which counts people"),
        ("elapsed: 1d, pause: never", "drop 'pause'"),
        ("elapsed: 1d, pin: {worker: Tiler}", "has no worker"),
        ("elapsed: 1d, times: 1", "both 'times' and 'elapsed'"),
        (f"{WAYS}, takes: 1", "both 'takes' and 'ways'"),
        ("ways: []", "must be a list"),
        ("ways: [{name: A, times: 1}, {name: A, times: 2}]", "two ways called 'A'"),
        ("ways: [{name: '', times: 1}]", "needs a 'name'"),
        ("ways: [{name: A}]", "needs 'times' or 'takes'"),
        ("ways: [{name: A, times: 0}], grows: 0.1", "cannot grow"),
        (f"{WAYS}, pin: {{way: Crane}}", "unknown way 'Crane'"),
        (f"times: 1, done: {{worker: Tiler, way: A, {SPAN}}}", "unknown way 'A'"),
        (f"{WAYS}, done: {{worker: Tiler, {SPAN}}}", "its progress needs 'way'"),
        (f"times: 1, done: {{worker: Tiler, helpers: [Tiler], {SPAN}}}", "both its lead and a helper"),
        (f"times: 1, done: {{worker: Tiler, helpers: [Labourer 1, Labourer 1], {SPAN}}}", "as a helper twice"),
        ("times: 1, same_as: Odd", "must name another task"),
        ("times: 1, same_as: Delivery", "'Delivery' has no lead"),
        ("takes: 1, same_as: First", "'Odd' has no lead"),
        # These plans are well formed, and impossible.
        ("times: {Tiler: 1}, needs: {Labourer: 4}", "needs 4 Labourer"),
        ("times: 1, needs: {Fan: 3}", "Fan"),
        ("times: 1, needs: {Sand: 10.5}", "stock of"),
        ("times: {Labourer: 1}, same_as: First", "same lead"),
    ],
)
def test_a_bad_rule_is_refused_with_its_task_and_place(crewplan, rules, cause):
    problem = problem_with(crewplan, f"{CREW}  - {{name: Odd, {rules}}}")
    assert problem.startswith("plan.yaml:7:")
    assert "'Odd'" in problem
    assert cause in problem


@pytest.mark.parametrize(
    "line, cause",
    [
        ("workers: [Mate, {name: Mate, count: 2}]", "'Mate' is used twice, for a worker and a trade"),
        ("workers: [{name: Mate, count: 2}, Mate 2]", "'Mate 2' is used twice"),
        ("workers: [Mate 2, {name: Mate, count: 2}]", "'count' makes 'Mate 2'"),
        ("workers: [{name: A, trades: [Saw]}]\nresources: [Saw]", "for a trade and a resource"),
        ("workers: [{name: A, trades: [B, B]}]", "listed twice"),
        ("workers: [{name: A, trades: {B: 0}}]", "a speed must be above 0"),
        ("workers: [{name: A, trades: {B: -1}}]", "negative"),
        ("workers: [{name: A, count: 2, trades: {A: 0.5}}]", "speed 1"),
        ("workers: [{name: A, count: 1.5}]", "whole number"),
        ("resources: [{name: R, capacity: 2, stock: 0}]", "only one of"),
        ("resources: [{name: R, capacity: 2, people: 2}]", "only one of"),
        ("resources: [{name: R, capacity: 0}]", "whole number from 1"),
        ("resources: [{name: R, people: 2.5}]", "whole number from 1"),
        ("extra: [3..4]", "'extra' needs the plan to have a 'start'"),
        ("day_cost: 5", "'day_cost' needs the plan to have a 'start'"),
        ("workers: [{name: A, extra: [3..4]}]", "'extra' needs"),
        ("workers: [{name: A, day_rate: 5}]", "'day_rate' needs"),
        ("workers: [{name: A, callout: 5}]", "'callout' needs"),
    ],
)
def test_a_bad_worker_resource_or_setting_is_refused_with_its_place(crewplan, line, cause):
    problem = problem_with(crewplan, f"tasks: []\n{line}")
    assert problem.startswith(f"plan.yaml:{2 + line.count(chr(10))}:")
    assert cause in problem


def test_a_trade_is_no_one_worker(crewplan):
    assert "'Labourer' is a trade" in problem_with(crewplan, CREW + "  - {name: T, times: 1, pin: {worker: Labourer}}")


def test_a_stored_line_outlives_its_way_and_its_helpers(crewplan):
    plan = f"{CREW}schedule: [{{task: First, worker: Tiler, way: Gone, helpers: [Nobody, Labourer 1], {SPAN}}}]"
    (line,) = converted(crewplan, plan)["schedule"]
    assert ("way" in line, line["helpers"]) == (False, ["Labourer 1"])


def mates(count):
    return [{"name": "Mate", "count": count}]


def ways(count, **work):
    return [{"name": f"Way {n}", **work} for n in range(count)]


def done_with(count):
    helpers = [f"Mate {n + 1}" for n in range(count)]
    return {"name": "T", "takes": 1, "done": {"start": 0, "end": 1, "helpers": helpers}}


LIMITS = {
    "workers": (1000, "1,000", lambda n: {"workers": [*mates(n - 1), "Tiler"]}),
    "counted workers": (1000, "1,000", lambda n: {"workers": ["Tiler", *mates(n - 1)]}),
    "trades": (1000, "1,000", lambda n: {"workers": [{"name": "A", "trades": [f"T{i}" for i in range(n)]}]}),
    "speed": (1000, "1,000", lambda n: {"workers": [{"name": "A", "trades": {"B": n}}]}),
    "capacity": (100000, "100,000", lambda n: {"resources": [{"name": "R", "capacity": n}]}),
    "people": (100000, "100,000", lambda n: {"resources": [{"name": "R", "people": n}]}),
    "stock": (1000000, "1,000,000", lambda n: {"resources": [{"name": "R", "stock": n}]}),
    "ways": (16, "16", lambda n: {"tasks": [{"name": "T", "ways": ways(n, takes=1)}]}),
    "helpers": (
        24,
        "24",
        lambda n: {
            "workers": mates(30),
            "tasks": [{"name": "T", "needs": {"Mate": n - 1}, "ways": ways(1, takes=1, needs=["Mate"])}],
        },
    ),
    "helpers on record": (24, "24", lambda n: {"workers": mates(30), "tasks": [done_with(n)]}),
    "times": (
        125,
        "2,000,000",
        lambda n: {
            "workers": mates(1000),
            "tasks": [{"name": f"T{i}", "ways": ways(16, times={"Mate": 1}), "done": DONE} for i in range(n)],
        },
    ),
}
DONE = {"worker": "Mate 1", "start": 0, "end": 0, "way": "Way 0"}


@pytest.mark.parametrize("what", LIMITS)
def test_a_limit_may_be_reached_and_not_passed(crewplan, what):
    limit, spelt, plan = LIMITS[what]
    crewplan.run("convert", crewplan.write("at.json", json.dumps({"tasks": []} | plan(limit))), "copy.json")
    over = crewplan.write("over.json", json.dumps({"tasks": []} | plan(limit + 1)))
    assert f"limit of {spelt}" in crewplan.refusal("convert", over, "copy.json")
