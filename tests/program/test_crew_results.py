"""Plans with trades, gangs and ways: their known answers, results, what-ifs and other reports."""

import json

import pytest

ROOF = """
workers: [{name: Roofer, count: 2}, {name: Mate, count: 3}]
tasks:
  - {name: North truss, times: {Roofer: 3}, needs: {Mate: 2}}
  - {name: South truss, times: {Roofer: 4}, needs: {Mate: 2}}
"""
DIG = """
workers: [{name: Digger, count: 2}, Mason]
tasks:
  - name: Trench
    ways: [{name: Alone, times: {Digger: 10}}, {name: Pair, times: {Digger: 6}, needs: [Digger], cost: 25}]
  - {name: Footings, times: {Mason: 2}, after: [Trench]}
"""
HEATERS = """
start: 2027-03-05
resources: [{name: Heater, capacity: 2}, {name: Gas, stock: 9}]
workers: []
tasks:
  - {name: Loft, elapsed: 30h, needs: [Heater]}
  - {name: Cellar, elapsed: 30h, needs: {Heater: 1, Gas: 4}}
  - {name: Porch, elapsed: 30h, needs: [Heater]}
"""
FENCE = """
start: 2027-03-05
workers: [{name: Fencer, count: 2, day_rate: 100, callout: 30}]
tasks: [{name: Fence, times: {Fencer: 2d}, needs: [Fencer]}]
"""
KNOWN = {
    "any two of a trade": (ROOF, 7),
    "a pair or alone": (DIG, 8),
    "equipment and clock time": (HEATERS, "2027-03-07T12:00"),
    "an extra day": (FENCE + "extra: [2027-03-06]", "2027-03-06T17:00"),
    "speeds": (
        """
        workers: [{name: Master, trades: [Tiler]}, {name: Learner, trades: {Tiler: 0.25}}]
        tasks: [{name: Wall, times: {Tiler: 6}}, {name: Sill, times: {Tiler: 1}}, {name: Step, times: {Tiler: 2}}]
        """,
        8,
    ),
    "a helper does not lead": (
        "{workers: [Mate, Glazier], tasks: [{name: Pane, times: 2, needs: [Mate]}, {name: Bead, times: {Glazier: 3}}]}",
        5,
    ),
    "one person fills one place": (
        """
        workers: [{name: Handyman, trades: [Fitter, Welder]}, {name: Smith, trades: [Welder]}]
        tasks: [{name: Tank, takes: 4, needs: [Fitter, Welder]}, {name: Gate, times: {Smith: 3}}]
        """,
        7,
    ),
    "the same lead": (
        """
        workers: [Mason, Mate]
        tasks:
          - {name: Lay, times: {Mason: 1, Mate: 4}}
          - {name: Point, times: {Mason: 5, Mate: 1}, after: [Lay], same_as: Lay}
        """,
        5,
    ),
    "a stock": (
        """
        resources: [{name: Resin, stock: 3}]
        workers: [Mason]
        tasks:
          - {name: Sill, ways: [{name: Lime, times: 5}, {name: Quick, times: 1, needs: {Resin: 2}}]}
          - {name: Step, ways: [{name: Lime, times: 7}, {name: Quick, times: 1, needs: {Resin: 2}}]}
        """,
        6,
    ),
    "people in a room": (
        """
        resources: [{name: Loft, people: 2}]
        workers: [Fitter, Mate, Wireman]
        tasks: [{name: Tank, times: {Fitter: 2}, needs: [Loft, Mate]}, {name: Lamp, times: {Wireman: 3}, needs: [Loft]}]
        """,
        5,
    ),
    "a closure": (
        """
        resources: [Hall]
        workers: [Sander, Painter]
        tasks:
          - {name: Varnish, times: {Sander: 2}, needs: [Hall], closes: {Hall: 10}}
          - {name: Touch up, times: {Painter: 1}, needs: [Hall], after: [Varnish]}
        """,
        13,
    ),
    "a greatest gap": (
        """
        workers: [{name: Painter, away: [3..10]}]
        tasks:
          - {name: Primer, times: 2, pause: never}
          - {name: Top, times: 2, after: [{task: Primer, wait: 2, within: 4}]}
        """,
        16,
    ),
}


@pytest.mark.parametrize("name", KNOWN)
def test_a_known_answer_is_proven_and_passes_check(crewplan, name):
    plan, finish = KNOWN[name]
    result = crewplan.solve(plan)
    assert (result.get("finish_at", result["makespan"]), result["status"]) == (finish, "optimal")
    assert crewplan.json("check", "plan.yaml", crewplan.write("result.json", json.dumps(result)))["valid"]
    assert crewplan.json("bounds", "plan.yaml")["best"] <= result["makespan"]


def test_too_few_of_a_trade_is_refused(crewplan):
    message = crewplan.refusal("solve", crewplan.write("plan.yaml", ROOF.replace("Mate: 2", "Mate: 4")))
    assert "'North truss' needs 4 Mate" in message


def test_a_result_gives_the_way_the_helpers_and_any_price(crewplan):
    result = crewplan.solve(DIG)
    trench, footings = result["tasks"]
    assert (trench["way"], {trench["worker"], *trench["helpers"]}) == ("Pair", {"Digger 1", "Digger 2"})
    assert not {"way", "helpers"} & set(footings)
    assert (result["format"], result["cost"]) == (1, 25)
    assert not {"days", "visits"} & set(result)
    assert "cost" not in crewplan.solve(ROOF)


def test_a_dated_result_counts_the_days_and_visits_of_helpers_too(crewplan):
    result = crewplan.solve(FENCE)
    assert (result["days"], result["visits"], result["cost"]) == (4, 2, 460)


@pytest.mark.parametrize(
    "change, complaint",
    [
        ({"way": "Digger"}, "no way called 'Digger'"),
        ({"helpers": ["Nobody"]}, "helped by 'Nobody'"),
        ({"helpers": "Digger 2"}, "must be a list"),
        ({"helpers": [["Digger 2"]]}, "a worker's name"),
        ({"helpers": ["Mason"] * 25}, "at most 24"),
        ({"helpers": []}, "Trench"),
        ({"way": "Alone"}, "Trench"),
    ],
)
def test_check_refuses_a_wrong_way_or_helper(crewplan, change, complaint):
    result = crewplan.solve(DIG)
    result["tasks"][0] |= change
    assert complaint in crewplan.refusal("check", "plan.yaml", crewplan.write("result.json", json.dumps(result)))


@pytest.mark.parametrize("key", ["cost", "days", "visits"])
def test_check_refuses_a_wrong_total(crewplan, key):
    result = crewplan.solve(FENCE)
    result[key] += 1
    assert f"{key} is " in crewplan.refusal("check", "plan.yaml", crewplan.write("result.json", json.dumps(result)))


def test_the_text_gives_the_way_and_with_whom(crewplan):
    lines = [line.split() for line in crewplan.run("solve", crewplan.write("plan.yaml", DIG)).stdout.splitlines()]
    assert ["Task", "Way", "Worker", "With", "Start", "End", "Slack"] in lines
    assert any(line[:3] == ["Trench", "Pair", "Digger"] and line[4] == "Digger" for line in lines)


def test_the_text_of_a_plan_without_workers_shows_every_task(crewplan):
    text = crewplan.run(
        "solve", crewplan.write("plan.yaml", HEATERS.replace("start: 2027-03-05", "unit: hours"))
    ).stdout
    assert "3 tasks, 2 resources" in text
    assert "Worker" not in text
    assert [text.count(f"[{name}") for name in ("Loft", "Cellar", "Porch")] == [2, 2, 2]


def test_check_warns_of_a_task_that_has_one_person(crewplan):
    plan = "workers: [Glazier, Mate]\ntasks:\n  - {name: Pane, times: {Mate: 2}, needs: [Mate]}"
    done = crewplan.run("check", crewplan.write("plan.yaml", plan))
    assert "plan.yaml:3:5: warning: 'Pane' has one person" in done.stderr
    assert len(crewplan.json("check", "plan.yaml")["warnings"]) == 1
    assert not crewplan.run("check", crewplan.write("plan.yaml", plan.replace("{Mate: 2}", "2"))).stderr


LED_ALONE = """
format: 1
workers: [Glazier, Mate]
tasks:
  - {name: Pane, times: 2, needs: [Mate]}
  - {name: Bead, times: {Glazier: 3}}
schedule:
  - {task: Pane, worker: Mate, start: 0, end: 2}
  - {task: Bead, worker: Glazier, start: 0, end: 3}
"""


def test_a_stored_schedule_in_which_a_helper_led_alone_is_solved_again(crewplan, terminal):
    done = crewplan.run("export", crewplan.write("plan.yaml", LED_ALONE), "--format", "json")
    assert "solved again" in done.stderr
    assert [task["worker"] for task in json.loads(done.stdout)["tasks"]] == ["Glazier", "Glazier"]
    terminal.start("plan.yaml")
    terminal.wait_for("Finish 5 ")


@pytest.mark.parametrize(
    "plan, words, finish",
    [
        (ROOF, "--clone Mate", 4),
        (ROOF, "--clone mat --without Roofer", 7),
        (ROOF, "--away Mate=0..5", 12),
        (DIG, "--without Digger", 12),
        (DIG, "--slower Trench=2", 14),
        (HEATERS, "--clone Heater", "2027-03-06T06:00"),
        (HEATERS, "--without Heater", "2027-03-08T18:00"),
        (FENCE, "--extra site=sat", "2027-03-06T17:00"),
        (FENCE, "--extra 2027-03-07", "2027-03-07T17:00"),
        (FENCE, "--extra Fencer=sat", "2027-03-06T17:00"),
    ],
)
def test_whatif_takes_trades_resources_and_extra_days(crewplan, plan, words, finish):
    after = crewplan.json("whatif", crewplan.write("plan.yaml", plan), *words.split())["after"]
    assert after.get("finish_at", after["makespan"]) == finish


def test_one_of_a_pair_gains_nothing_by_an_extra_day(crewplan):
    answer = crewplan.json("whatif", crewplan.write("plan.yaml", FENCE), "--extra", "Fencer 1=sat")
    assert answer["after"]["finish_at"] == "2027-03-08T17:00"


def test_one_fewer_is_the_last_plain_member_and_another_way_has_moved(crewplan):
    plan = DIG.replace("Mason]", "Mason, {name: Boy, trades: {Digger: 0.1}, away: [0..99]}]")
    answer = crewplan.json("whatif", crewplan.write("plan.yaml", plan), "--without", "Digger")
    assert answer["caveats"] == ["The Digger taken out is Digger 2."]
    assert answer["moved"] == ["Trench", "Footings"]


def test_a_task_with_another_helper_has_moved(crewplan):
    plan = """
    workers: [Roofer, {name: Mate, count: 2}]
    tasks: [{name: Truss, times: {Roofer: 3}, needs: [Mate]}]
    schedule: [{task: Truss, worker: Roofer, helpers: [Mate 2], start: 0, end: 3}]
    """
    assert crewplan.json("whatif", crewplan.write("plan.yaml", plan), "--without", "Mate")["moved"] == ["Truss"]


@pytest.mark.parametrize(
    "plan, words, complaint",
    [
        (HEATERS, "--clone Gas", "is a stock"),
        (HEATERS, "--without Heater --without Heater", "only one Heater"),
        (DIG, "--without Digger --without Digger --without Digger", "no Digger is left"),
        (DIG, "--extra site=sat", "need dates"),
        (FENCE, "--extra Fenser=sat", "did you mean 'Fencer'"),
    ],
)
def test_a_question_that_cannot_be_asked_is_refused(crewplan, plan, words, complaint):
    assert complaint in crewplan.refusal("whatif", crewplan.write("plan.yaml", plan), *words.split(), code=2)


def test_the_crew_report_has_one_row_for_interchangeable_people(crewplan):
    rows = crewplan.json("whatif", crewplan.write("plan.yaml", ROOF), "--crew")["crew"]
    assert [(row["worker"], row["count"], row["second"]["makespan"]) for row in rows] == [
        ("Roofer", 2, 7),
        ("Mate", 3, 4),
    ]
    assert "One more Mate helps most." in crewplan.run("whatif", "plan.yaml", "--crew").stdout


@pytest.mark.parametrize("name", KNOWN)
def test_a_replay_at_the_planned_times_ends_as_planned(crewplan, name):
    risk = crewplan.json("risk", crewplan.write("plan.yaml", KNOWN[name][0]), "--samples", 10)
    assert risk["p95"] == risk["makespan"]


def test_compare_names_the_rule_that_a_method_refuses(crewplan):
    answer = crewplan.json("compare", crewplan.write("plan.yaml", DIG), "--solvers", "h1,ss")
    placed, refused = answer["plans"][0]["results"]
    assert placed["makespan"] >= 8
    assert "(ways)" in refused["cause"]


@pytest.mark.parametrize("name", ["refit", "block"])
def test_the_crew_examples_have_valid_schedules_with_gangs(crewplan, name):
    result = crewplan.json("solve", f"example:{name}", "--time", 0.2, "--threads", 1)
    assert any("way" in task for task in result["tasks"])
    assert any("helpers" in task for task in result["tasks"])
    assert crewplan.json("check", f"example:{name}", crewplan.write("result.json", json.dumps(result)))["valid"]
