"""The solve command: results, traces, repeatability and Ctrl-C."""

import json

import pytest

SOLVERS = ["auto", "exact", "a1", "a2", "qlm", "ss", "h1", "lpt", "greedy", "random"]


def trace_of(crewplan, *words):
    result = crewplan.json("solve", *words, "--trace", "trace.jsonl")
    return result, [json.loads(line) for line in crewplan.read("trace.jsonl").splitlines()]


def hard_plan(crewplan):
    """Too large for a proof."""
    crewplan.run("generate", "--tasks", 120, "--workers", 12, "--chains", 50, "--times", "400-999", "-o", "hard.yaml")
    return "hard.yaml"


def test_an_undated_result(crewplan):
    result = crewplan.json("solve", "example:office")
    tasks = result.pop("tasks")
    assert 0 <= result.pop("best_at") <= result.pop("seconds")
    assert isinstance(result.pop("details"), dict)
    assert result == {
        "format": 1,
        "solver": "auto",
        "seed": 1,
        "status": "optimal",
        "makespan": 13,
        "lower_bound": 13,
        "late": 0,
    }
    assert [task["name"] for task in tasks] == [f"T{i}" for i in range(1, 8)]
    assert all(set(task) == {"name", "worker", "start", "end", "slack"} for task in tasks)


def test_a_dated_result_has_minutes_dates_and_cost(crewplan):
    result = crewplan.solve("""
        start: 2028-02-28
        workers: [{name: Glazier, rate: 30}]
        tasks:
          - {name: Glaze, times: 9}
          - {name: Handover, takes: 0, after: [Glaze]}
    """)
    glaze, handover = result["tasks"]
    assert (result["makespan"], result["finish_at"], result["cost"]) == (1440 + 540, "2028-02-29T09:00", 270)
    assert (glaze["start"], glaze["start_at"], glaze["end_at"]) == (480, "2028-02-28T08:00", "2028-02-29T09:00")
    assert handover["worker"] is None


def test_a_heuristic_claims_no_more_than_it_knows(crewplan):
    result = crewplan.json("solve", "example:office", "--solver", "h1")
    assert (result["status"], result["makespan"]) == ("feasible", 15)
    assert 12 <= result["lower_bound"] <= 13


def test_text_is_an_answer_a_chart_and_a_table(crewplan):
    done = crewplan.run("solve", "example:office", "--solver", "ss")
    rows = [line.split() for line in done.stdout.splitlines()]
    assert "Finish 13" in done.stdout
    assert any(row[:1] == ["W1"] and "[T1" in row[1] for row in rows)
    assert ["T7", "W1", "10", "13", "0"] in rows
    assert not done.stderr


@pytest.mark.parametrize("solver", SOLVERS)
def test_every_solver_schedules_the_renovation(crewplan, solver):
    crewplan.require(solver)
    words = ["--solver", solver, "--iterations", 200, "--format", "json", "-o", "result.json"]
    assert not crewplan.run("solve", "example:renovation", *words).stdout
    assert crewplan.json("check", "example:renovation", "result.json")["valid"]


@pytest.mark.parametrize("solver", [*SOLVERS, "milp"])
def test_an_empty_plan_ends_at_once(crewplan, solver):
    crewplan.require(solver)
    result = crewplan.solve("{workers: [], tasks: []}", "--solver", solver)
    assert (result["makespan"], result["status"], result["tasks"]) == (0, "optimal", [])


@pytest.mark.parametrize("solver", ["auto", "qlm", "random"])
def test_a_seed_repeats_exactly_and_another_differs(crewplan, solver):
    plan = hard_plan(crewplan)

    def solve(seed):
        result = crewplan.json("solve", plan, "--solver", solver, "--threads", 1, "--iterations", 3000, "--seed", seed)
        return result["tasks"], result["details"]

    assert solve(7) == solve(7) != solve(8)


def test_the_h1_trace(crewplan):
    _, lines = trace_of(crewplan, "example:office", "--solver", "h1")
    assert lines[0] == {"step": 1, "task": "T1", "worker": "W1", "start": 0, "end": 3, "theta": 8}
    assert [line["theta"] for line in lines] == [8, 9, 10, 11, 10, 15, 5]


def test_the_ss_trace(crewplan):
    _, lines = trace_of(crewplan, "example:office", "--solver", "ss")
    assert lines[-1] == {"step": 7, "task": "T7", "worker": "W1", "start": 10, "end": 13}


def test_the_qlm_trace_and_details(crewplan):
    result, lines = trace_of(crewplan, "example:toy", "--solver", "qlm", "--set", "runs=2", "--set", "episodes=40")
    assert [(line["run"], line["episode"]) for line in lines] == [(r, e) for r in (1, 2) for e in range(1, 41)]
    assert set(lines[0]) == {"run", "episode", "tau", "order", "makespan", "reward", "best"}
    assert (lines[0]["tau"], lines[0]["reward"], lines[40]["reward"]) == (1980, 10, 10)
    assert all(sorted(line["order"]) == ["T1", "T2", "T3", "T4"] for line in lines)
    assert result["details"]["runs"] == [lines[39]["best"], lines[79]["best"]]
    assert result["makespan"] == min(line["makespan"] for line in lines) == 7
    assert [len(row) for row in result["details"]["q"]] == [4] * 5


def test_random_reports_each_run(crewplan):
    result = crewplan.json("solve", "example:office", "--solver", "random", "--set", "runs=3")
    assert result["details"]["runs"] == [13, 13, 13]


def test_the_time_limit_ends_a_search_that_has_no_proof(crewplan):
    assert crewplan.json("solve", hard_plan(crewplan), "--time", 0.05)["status"] == "feasible"


@pytest.mark.parametrize("words", [[], ["--solver", "qlm", "--set", "episodes=10000000"]])
def test_ctrl_c_prints_the_best_so_far(crewplan, words):
    plan = hard_plan(crewplan)
    result = json.dumps(crewplan.interrupted("solve", plan, "--time", 100000, *words))
    assert crewplan.json("check", plan, crewplan.write("result.json", result))["valid"]


STORED = """
    workers: [A, B]
    tasks: [{name: X, times: 2}, {name: Y, times: 2}]
    schedule: [{task: X, worker: B, start: 0, end: 2}, {task: Y, worker: A, start: 0, end: 2}]
"""


def test_the_stored_schedule_is_kept_unless_fresh(crewplan):
    assert [task["worker"] for task in crewplan.solve(STORED)["tasks"]] == ["B", "A"]
    assert [task["worker"] for task in crewplan.solve(STORED, "--fresh")["tasks"]] == ["A", "B"]


def test_an_outdated_schedule_is_a_starting_point(crewplan):
    result = crewplan.solve(STORED.replace("name: X, times: 2", "name: X, times: 5"))
    assert [(task["worker"], task["end"]) for task in result["tasks"]] == [("B", 5), ("A", 2)]


@pytest.mark.parametrize("words", [("solve", "--save"), ("risk", "--save"), ("compare", "--adopt", "best")])
def test_a_file_edited_during_the_search_is_not_overwritten(crewplan, words):
    plan = hard_plan(crewplan)
    crewplan.interrupted(*words, plan, "--time", 100000, code=1, meanwhile=lambda: crewplan.write(plan, "# theirs\n"))
    assert crewplan.read(plan) == "# theirs\n"
