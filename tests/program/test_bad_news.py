"""A job under way always has a schedule: appointments are let go, and started tasks take turns."""

import itertools
import json
import random

import pytest

RUNNING = "start: 2027-03-01\nnow: 2027-03-02\nworkers: [Bricklayer, Roofer]\ntasks:\n"
OVERRUN = (
    RUNNING
    + """\
- {name: Pier, times: {Bricklayer: 8}, started: {worker: Bricklayer, start: 2027-03-01 08:00, left: 5}}
- {name: Survey, takes: 1, pin: {start: 2027-03-02 09:00}, after: [Pier]}
- {name: Battens, times: {Roofer: 6}}
"""
)
# The bricklayer can be ready for one visit, but not for both. Losing the first costs less.
TWO_VISITS = (
    RUNNING
    + """\
- {name: Flue, times: {Bricklayer: 3}}
- {name: Drain, times: {Bricklayer: 3}}
- {name: Flue test, takes: 1, pin: {start: 2027-03-02 11:00}, after: [Flue]}
- {name: Drain test, takes: 1, pin: {start: 2027-03-02 13:00}, after: [Drain]}
- {name: Backfill, times: {Roofer: 8}, after: [Drain test]}
"""
)
HALF_DONE = (
    RUNNING
    + """\
- {name: Gable, times: {Bricklayer: 9}, started: {worker: Bricklayer, start: 2027-03-01 08:00, left: 1}}
- {name: Plate, times: {Bricklayer: 6}, started: {worker: Bricklayer, start: 2027-03-01 13:00, left: 3}}
- {name: Rafters, times: {Roofer: 5}, after: [Plate]}
"""
)


def solved(crewplan, plan, *words):
    result = crewplan.json("solve", crewplan.write("plan.yaml", plan), *words)
    crewplan.run("check", "plan.yaml", crewplan.write("result.json", json.dumps(result)))
    return result, {task["name"]: task for task in result["tasks"]}


@pytest.mark.parametrize("solver", ["auto", "exact", "greedy", "qlm"])
def test_an_overrun_misses_the_appointment_and_nothing_else(crewplan, solver):
    result, tasks = solved(crewplan, OVERRUN, "--solver", solver)
    assert result["missed"] == ["Survey"]
    assert (tasks["Survey"]["start_at"], result["finish_at"]) == ("2027-03-02T14:00", "2027-03-02T15:00")


def test_it_is_warned_of_and_does_not_block_saving_or_exporting(crewplan):
    plan = crewplan.write("plan.yaml", OVERRUN)
    for words in (("solve", plan, "--save"), ("check", plan)):
        assert "'Survey' misses its pinned start" in crewplan.run(*words).stderr
    assert "solved again" not in crewplan.run("export", plan, "-o", "plan.csv").stderr
    assert "Battens" in crewplan.read("plan.csv")


def test_before_the_job_begins_such_a_pin_is_still_refused(crewplan):
    plan = crewplan.write("plan.yaml", TWO_VISITS.replace("now: 2027-03-02\n", "").replace("03-01", "03-02"))
    assert "pinned to" in crewplan.refusal("solve", plan)


def test_of_two_that_cannot_both_be_kept_the_better_is_kept(crewplan):
    result, _ = solved(crewplan, TWO_VISITS)
    assert (result["missed"], result["finish_at"], result["status"]) == (["Flue test"], "2027-03-03T14:00", "optimal")
    crewplan.run("solve", "plan.yaml", "--save")
    crewplan.run("check", "plan.yaml")


def test_a_second_coat_that_is_too_late_is_missed(crewplan):
    done = "- {name: First, times: 2, done: {worker: Roofer, start: 2027-03-01 08:00, end: 2027-03-01 10:00}}\n"
    result, _ = solved(crewplan, RUNNING + done + "- {name: Second, times: 2, after: [{task: First, within: 6h}]}\n")
    assert result["missed"] == ["Second"]


def test_a_result_must_own_up_to_what_it_misses(crewplan):
    result, _ = solved(crewplan, OVERRUN)
    del result["missed"]
    refusal = crewplan.run("check", "plan.yaml", crewplan.write("result.json", json.dumps(result)), code=1)
    assert "not at its pinned start" in refusal.stdout + refusal.stderr


def test_started_tasks_take_turns_in_the_best_order(crewplan):
    result, tasks = solved(crewplan, HALF_DONE)
    assert (result["finish_at"], result["status"]) == ("2027-03-02T17:00", "optimal")
    assert "resumes" not in tasks["Plate"]
    assert (tasks["Gable"]["resumes"], tasks["Gable"]["end_at"]) == (1440 + 11 * 60, "2027-03-02T12:00")
    crewplan.run("solve", "plan.yaml", "--save")
    crewplan.run("check", "plan.yaml")
    assert crewplan.json("risk", "plan.yaml", "--samples", "10")["p50"] == result["makespan"]


def test_a_pin_in_the_past_is_missed(crewplan):
    result, tasks = solved(crewplan, "{now: 4, workers: [Painter], tasks: [{name: Gloss, times: 1, pin: {start: 2}}]}")
    assert (result["missed"], tasks["Gloss"]["start"]) == (["Gloss"], 4)


@pytest.mark.parametrize("seed", range(6))
def test_turns_are_the_best_of_every_order(crewplan, seed):
    draw = random.Random(seed)
    rests = [(draw.randint(1, 9), draw.randint(1, 20)) for _ in range(2 + seed % 3)]
    plan = "now: 10\nworkers: [Bricklayer]\ntasks:\n"
    for i, (left, tail) in enumerate(rests):
        plan += f"- {{name: Wall {i}, times: 12, started: {{worker: Bricklayer, start: {i}, left: {left}}}}}\n"
        plan += f"- {{name: Cure {i}, takes: {tail}, after: [Wall {i}]}}\n"
    finishes = [
        max(10 + sum(left for left, _ in order[: i + 1]) + order[i][1] for i in range(len(order)))
        for order in itertools.permutations(rests)
    ]
    assert solved(crewplan, plan)[0]["makespan"] == min(finishes)


def test_a_rest_that_waits_for_its_worker_says_when_it_resumes(crewplan):
    plan = OVERRUN.replace("[Bricklayer,", "[{name: Bricklayer, away: [2027-03-02..2027-03-03]},")
    assert solved(crewplan, plan)[1]["Pier"]["resumes"] == (3 * 24 + 8) * 60
    assert "resumes" not in solved(crewplan, OVERRUN)[1]["Pier"]
