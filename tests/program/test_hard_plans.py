"""Possible plans that once crashed a solver or were refused."""

import json
import random
from pathlib import Path

import pytest

PLANS = Path(__file__).parents[1] / "plans"
LOCAL_SEARCH = ["--set", "proofs=off", "--threads", 1, "--iterations", 5000]


def test_a_task_may_have_more_options_than_there_are_workers(crewplan):
    """A time that changes gives each worker two options: to start at once, or to wait."""
    plan = """
        workers: [Joiner, Plumber, Tiler, Painter]
        tasks:
          - {name: Strip, times: 6, change: {from: 2, factor: 0.5}}
          - {name: Clear, times: 4, after: [{task: Strip, type: SS, lag: 1}]}
          - {name: Sweep, times: {Joiner: 3}}
          - {name: Mask, times: {Joiner: 3}}
        """
    assert crewplan.solve(plan, *LOCAL_SEARCH)["makespan"] >= crewplan.solve(plan)["makespan"] == 6


def test_the_site_search_sees_a_seventh_need(crewplan):
    """Only the last need makes these a job shop, whose first schedule is far from the best."""
    dice = random.Random(3)
    things = [f"Tool {job}.{n}" for job in range(8) for n in range(6)]
    rooms = [f"Room {n}" for n in range(6)]
    tasks = [
        {
            "name": f"{job}/{step}",
            "takes": dice.randint(1, 20),
            "needs": [*things[6 * job : 6 * job + 6], room],
            "after": [f"{job}/{step - 1}"] if step else [],
        }
        for job in range(8)
        for step, room in enumerate(dice.sample(rooms, 6))
    ]
    plan = json.dumps({"workers": ["Foreman"], "resources": things + rooms, "tasks": tasks})
    best = crewplan.solve(plan, "--solver", "exact")
    assert best["status"] == "optimal"
    assert crewplan.solve(plan, *LOCAL_SEARCH[:-1], 15000)["makespan"] == best["makespan"]


@pytest.mark.parametrize("solver", ["auto", "exact", "greedy", "ss"])
def test_pins_that_annealing_cannot_reach_are_kept(crewplan, solver):
    result = crewplan.json("solve", PLANS / "pins-beyond-annealing.yaml", "--solver", solver, "--iterations", 600)
    assert len(result["tasks"]) == 21


def flats(count):
    steps = [("Labourer", 8), ("Electrician", 10), ("Plumber", 12), ("Plasterer", 14), ("Tiler", 9), ("Painter", 11)]
    crew = [f"{trade} {n}" for trade, _ in steps for n in (1, 2)]
    tasks = [
        {
            "name": f"{trade} in {flat}",
            "times": {f"{trade} 1": hours + flat % 3, f"{trade} 2": hours + 2},
            "needs": [f"Flat {flat}"],
            "after": [f"{steps[step - 1 - (step == 2)][0]} in {flat}"] if step else [],
        }
        for flat in range(count)
        for step, (trade, hours) in enumerate(steps)
    ]
    return {"start": "2027-03-01", "workers": crew, "resources": [f"Flat {n}" for n in range(count)], "tasks": tasks}


@pytest.mark.parametrize("every", [1, 3, 8])
def test_starts_pinned_where_they_were_put_can_be_kept(crewplan, every):
    plan = flats(20)
    first = crewplan.solve(json.dumps(plan), *LOCAL_SEARCH)
    for task, row in list(zip(plan["tasks"], first["tasks"]))[::every]:
        task["pin"] = {"start": row["start_at"].replace("T", " ")}
    afresh = crewplan.solve(json.dumps(plan), "--threads", 1, "--iterations", 1)
    assert [row["start"] for row in afresh["tasks"][::every]] == [row["start"] for row in first["tasks"][::every]]
    plan["schedule"] = [
        {"task": row["name"], "worker": row["worker"], "start": row["start_at"], "end": row["end_at"]}
        for row in first["tasks"]
    ]
    assert crewplan.solve(json.dumps(plan), "--threads", 1, "--iterations", 1)["makespan"] <= first["makespan"]
