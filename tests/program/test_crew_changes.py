"""Taking a worker out, and adding a second: on the command line and in the planner."""

import pytest

MILESTONE = """
workers: [Joiner, Mate]
tasks:
  - {name: Frame, times: 2}
  - {name: Handover, takes: 0, needs: [Joiner], after: [Frame]}
"""
LEAVE = """
workers: [{name: Joiner, away: [0..10]}, Mate]
tasks:
  - {name: Frame, times: {Joiner: 2}}
"""


def test_a_milestone_does_without_a_worker_whom_it_needs(crewplan):
    plan = crewplan.write("plan.yaml", MILESTONE)
    assert crewplan.json("whatif", plan, "--without", "Joiner")["after"]["makespan"] == 2
    assert crewplan.json("whatif", plan, "--crew")["crew"][0]["without"]["makespan"] == 2
    assert crewplan.json("whatif", plan, "--clone", "Joiner")["caveats"] == []
    assert "by name" not in crewplan.run("whatif", plan, "--crew").stdout


def test_the_planner_takes_that_worker_out(crewplan, terminal):
    terminal.start(crewplan.write("plan.yaml", MILESTONE))
    terminal.press("3", "o")
    terminal.wait_for("Without Joiner", "Joiner (out)", "Finish 2 ", "proven best")
    terminal.press("C-s")
    terminal.wait_for("Saved")
    assert crewplan.json("check", "plan.yaml")["valid"]


def test_only_a_time_of_0_does_without_a_helper(crewplan):
    plan = """
    workers: [{name: Joiner, out: true}, Mate, Boss]
    tasks: [{name: Sign, times: {Mate: 1, Boss: 0}, needs: [Joiner]}]
    """
    assert crewplan.solve(plan)["tasks"][0]["worker"] == "Boss"
    crewplan.write("plan.yaml", plan.replace("Boss: 0", "Boss: 1"))
    assert "needs Joiner, who is taken out" in crewplan.refusal("solve", "plan.yaml")


@pytest.mark.parametrize("times, worker", [("{Boss: 0}", "Boss"), ("{Boss: 0, Mate: 5}", "Boss"), ("0", "Mate")])
def test_a_time_of_0_stays_with_a_worker_who_is_out_unless_another_has_one(crewplan, times, worker):
    plan = f"""
    workers: [{{name: Boss, out: true}}, Mate]
    tasks: [{{name: Frame, times: 2}}, {{name: Sign, times: {times}, after: [Frame]}}]
    schedule: [{{task: Frame, worker: Mate, start: 0, end: 2}}, {{task: Sign, worker: Boss, start: 2, end: 2}}]
    """
    result = crewplan.solve(plan)
    assert (result["makespan"], result["tasks"][1]["worker"]) == (2, worker)
    crewplan.run("check", "plan.yaml", code=0 if worker == "Boss" else 1)


def test_every_solver_places_a_task_that_only_a_worker_who_is_out_can_have(crewplan):
    plan = """
    workers: [{name: Boss, out: true}, Mate]
    tasks: [{name: Frame, times: 2}, {name: Sign, times: {Boss: 0}, after: [Frame]}]
    """
    results = crewplan.json("compare", crewplan.write("plan.yaml", plan))["plans"][0]["results"]
    finishes = {row["solver"]: row["makespan"] for row in results if row["status"] != "refused"}
    assert finishes == dict.fromkeys([*finishes, "auto", "ss"], 2)


@pytest.mark.parametrize(
    "words, caveats",
    [
        (["--clone", "Joiner"], ["Joiner 2 does not share Joiner's leave."]),
        (["--clone", "Mate"], []),
        (["--clone", "Mate", "--without", "Mate"], ["Mate is taken out, but Mate 2 is not."]),
    ],
)
def test_a_clone_says_what_it_does_not_copy(crewplan, words, caveats):
    plan = crewplan.write("plan.yaml", LEAVE)
    assert crewplan.json("whatif", plan, *words)["caveats"] == caveats
    assert set(caveats) <= set(crewplan.run("whatif", plan, *words).stdout.splitlines())


def test_so_does_the_clone_of_a_name_too_long_to_copy(crewplan):
    name = "J" * 150
    plan = crewplan.write("plan.yaml", LEAVE.replace("Joiner", name))
    assert f"does not share {name}'s leave" in crewplan.run("whatif", plan, "--clone", name).stdout


def test_so_does_the_crew_study(crewplan):
    plan = crewplan.write("plan.yaml", LEAVE)
    caveat = "A second worker has none of the first's leave."
    assert caveat in crewplan.run("whatif", plan, "--crew").stdout
    assert crewplan.json("whatif", plan, "--crew")["caveats"] == [caveat]


def test_so_does_the_crew_screen(crewplan, terminals):
    terminal = terminals(size=(80, 24)).start(crewplan.write("plan.yaml", LEAVE))
    terminal.press("3")
    terminal.wait_for("A second Joiner helps most.", "first's leave.")
    terminal.press("c")
    terminal.wait_for("Joiner 2 does not share Joiner's leave.", "Finish 2 ")
