"""Changing times, ranges and events, on the command line and on screen."""

import re

import pytest
import yaml

DAMP = """
events: {Damp found: 0.25}
workers: [Plasterer]
tasks:
  - {name: Hack off, times: 3}
  - {name: Tank, times: 8, if: Damp found, after: [Hack off]}
  - {name: Seal, times: 2, unless: Damp found, after: [Hack off]}
  - {name: Skim, times: 4, after: [Tank, Seal]}
"""


def test_waiting_for_a_quicker_tool_can_pay(crewplan):
    result = crewplan.solve("{workers: [A], tasks: [{name: Dig, times: 12, change: {from: 3, factor: 0.25}}]}")
    assert (result["tasks"][0]["start"], result["makespan"], result["status"]) == (3, 6, "optimal")


def test_what_grows_fastest_goes_first(crewplan):
    plan = "{workers: [A], tasks: [{name: Rust, times: 6, grows: 0.5}, {name: Drip, times: 6, grows: 2}]}"
    assert crewplan.solve(plan)["makespan"] == 15


def test_the_schedule_assumes_the_likelier_outcome_and_risk_tries_the_other(crewplan):
    result = crewplan.solve(DAMP)
    assert (result["makespan"], result["tasks"][1]["worker"]) == (9, None)
    risk = crewplan.json("risk", "plan.yaml", "--by", 10)
    assert (risk["p50"], risk["p80"], risk["p95"], risk["worst"]) == (9, 15, 15, 15)
    assert risk["worst_outcome"] == {"Damp found": True}
    assert (risk["chance"], risk["critical"]["Tank"], risk["mean"]) == pytest.approx((0.75, 0.25, 10.5), rel=0.05)
    assert "with Damp found" in crewplan.run("risk", "plan.yaml").stdout


@pytest.mark.parametrize("count, sampled", [(16, False), (17, True)])
def test_beyond_sixteen_events_the_worst_is_marked_as_sampled(crewplan, count, sampled):
    events = {f"E{i}": 0.1 for i in range(count)}
    plan = {"events": events, "workers": ["A"], "tasks": [{"name": e, "times": 1, "if": e} for e in events]}
    risk = crewplan.json("risk", crewplan.write("plan.yaml", yaml.dump(plan)), "--samples", 500)
    assert risk["worst_sampled"] == sampled
    assert risk["worst"] > 10 if sampled else risk["worst"] == 16


def test_robust_reports_both_schedules_and_can_store_its_own(crewplan):
    crewplan.run("convert", "example:renovation", "flat.yaml")
    words = ("--robust", "--save", "--threads", 1, "--iterations", 300, "--samples", 500)
    risk = crewplan.json("risk", "flat.yaml", *words)
    assert risk["makespan"] < risk["p50"] < risk["p80"] < risk["p95"]
    assert risk["before"]["p80_at"].startswith("2027-")
    assert crewplan.json("risk", "flat.yaml", "--samples", 500)["p80"] == risk["p80"]


@pytest.mark.parametrize(
    "head, rule, place, cause",
    [
        ("events: {Rot: 1.5}", "times: 1", "1:15", "from 0 to 1"),
        ("range: [1.1, 2]", "times: 1", "1:8", "must contain 1"),
        ("name: x", "times: 1, range: [0.5, 0.9]", "5:30", "must contain 1"),
        ("events: {Rot: 0.5}", "times: 1, if: Rott", "5:27", "did you mean 'Rot'"),
        ("name: x", "times: 1, grows: -1", "5:30", "is negative"),
        ("name: x", "times: 1, change: {from: 1}", "5:31", "needs 'factor'"),
        ("name: x", "times: 1, grows: 900, after: [P]", "5:3", "grows past the limit"),
    ],
)
def test_bad_values_are_refused_with_their_place(crewplan, head, rule, place, cause):
    crewplan.write("plan.yaml", f"{head}\nworkers: [A]\ntasks:\n- {{name: P, times: 5000}}\n- {{name: T, {rule}}}\n")
    message = crewplan.refusal("solve", "plan.yaml")
    assert message.startswith(f"plan.yaml:{place}: ")
    assert cause in message


def test_growth_that_compounds_past_the_limit_is_refused(crewplan):
    tasks = [{"name": f"T{i}", "times": 1, "grows": 3} for i in range(60)]
    crewplan.write("plan.yaml", yaml.dump({"workers": ["A"], "tasks": tasks}))
    assert "grows past the limit" in crewplan.refusal("solve", "plan.yaml", "--iterations", 200)


def test_a_start_that_the_stored_schedule_holds_back_is_kept(crewplan):
    plan = """
        workers: [A]
        tasks: [{name: T, times: 1}, {name: U, times: 1, after: [T]}]
        schedule: [{task: T, worker: A, start: 0, end: 1}, {task: U, worker: A, start: 9, end: 10}]
    """
    assert crewplan.json("risk", crewplan.write("plan.yaml", plan))["p50"] == 10


def test_a_queue_gives_way_to_a_link_that_it_would_chase_for_ever(crewplan):
    plan = """
        events: {Rot: 0.4}
        workers: [A]
        tasks:
        - {name: Mend, times: 1, not_before: 10, if: Rot}
        - {name: Guard, times: 3, after: [{task: Mend, type: SF, lag: 2}]}
    """
    risk = crewplan.json("risk", crewplan.write("plan.yaml", plan))
    assert (risk["makespan"], risk["worst"]) == (12, 14)


def test_check_finds_a_task_that_could_not_be_done_if_it_were_needed(crewplan):
    plan = (
        "{start: 2027-03-01, workers: [A], events: {Rot: 0.3}, tasks: [{name: Fix, times: 6, if: Rot, pause: never}]}"
    )
    assert "'Fix'" in crewplan.refusal("check", crewplan.write("plan.yaml", plan))


def test_the_page_gives_the_odds_and_marks_what_may_not_be_needed(crewplan):
    page = crewplan.run("export", crewplan.write("plan.yaml", DAMP), "--format", "html").stdout
    odds = re.findall(r"<th>([^<]+)</th><td>(\d+) <small>", page)
    assert odds[:3] == [("As planned", "9"), ("If finds go badly", "15"), ("50 times in 100", "9")]
    assert ("80 times in 100", "15") in odds
    assert re.findall(r">\? (\w+)</text>", page)[-2:] == ["Tank", "Seal"]
    assert "Seal <small>if needed" in page


def test_a_sheet_holds_what_is_uncertain(crewplan):
    plan = yaml.safe_load(DAMP) | {"format": 1, "range": [0.9, 1.5]}
    plan["tasks"][0] |= {"grows": 0.25, "change": {"from": 4, "factor": 0.5}, "range": [0.5, 2]}
    assert not crewplan.run("convert", crewplan.write("plan.yaml", yaml.dump(plan)), "plan.csv").stderr
    assert crewplan.json("convert", "plan.csv", "-") == plan


def test_exports_give_the_time_that_applies(crewplan):
    task = "{name: Dig, times: 4, not_before: 2027-03-01 10:00, grows: 0.1}"
    crewplan.write("plan.yaml", f"{{start: 2027-03-01, workers: [{{name: A, rate: 10}}], tasks: [{task}]}}")
    assert ",5,0,50.00," in crewplan.run("export", "plan.yaml", "--format", "csv").stdout
    done = crewplan.run("export", "plan.yaml", "--format", "xml")
    assert "<ManualDuration>PT5H0M0S" in done.stdout
    assert "cannot hold a time that changes or grows" in done.stderr


def test_the_planner_edits_shows_and_settles_what_is_uncertain(crewplan, terminal):
    terminal.start(crewplan.write("damp.yaml", DAMP)).wait_for("Finish 9 ", "? Tank", "? Seal")
    terminal.press("e", "PgDn")
    for typed in ("0.5", "2 from 100", "", "Damp found", "0.9 to 1.2"):
        terminal.press("Enter")
        terminal.enter(typed)
        terminal.press("Up")
    terminal.press("Escape")
    terminal.wait_for("Finish 6 ", "80% by 1")
    terminal.press("5", "v", "v")
    terminal.wait_for("80 times in 100", "with Damp found", "Most often critical")
    terminal.press("F", "Enter")
    terminal.wait_for("Damp found: yes", "Finish 15 ")
    terminal.press("C-s")
    terminal.wait_for("Saved")
    plan = yaml.safe_load(crewplan.read("damp.yaml"))
    assert plan["events"] == {"Damp found": 1}
    rules = {"grows": 0.5, "change": {"from": 100, "factor": 2}, "if": "Damp found", "range": [0.9, 1.2]}
    assert plan["tasks"][0] == {"name": "Hack off", "times": 3, **rules}
