"""The papers' methods from the command line: the .lp file, compare and reproduce."""

import csv
import json
import re
import shutil
import subprocess
from statistics import mean

import pytest

HALVES = """
    workers: [Zoë, Bob]
    tasks:
      - {name: "Wall \\\\ End", times: {Zoë: 2.5, Bob: 4}}
      - {name: Roof, times: {Bob: 1.5}, after: ["Wall \\\\ End"]}
      - {name: Door, times: 3}
      - {name: Path, times: {Zoë: 1, Bob: 0.5}}
"""


def generate(crewplan, name, tasks, workers, *words):
    crewplan.run("generate", "--tasks", tasks, "--workers", workers, "-o", name, *words)
    return name


def optimum_by(program, folder):
    # glpsol deletes its output file first, so that must be a file of the test's own.
    words = {"glpsol": ["--lp", "model.lp", "-o", "report"], "cbc": ["model.lp", "solve"]}[program]
    output = subprocess.run([program, *words], cwd=folder, check=True, capture_output=True, text=True).stdout
    output += (folder / "report").read_text() if program == "glpsol" else ""
    assert re.search(r"INTEGER OPTIMAL|Optimal solution found", output), output
    return float(re.search(r"(?:makespan =|Objective value:) +([\d.]+)", output).group(1))


@pytest.mark.parametrize("program", ["glpsol", "cbc"])
def test_other_programs_solve_the_lp_file_to_the_same_optimum(crewplan, program):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    plans = ["example:toy", crewplan.write("halves.yaml", HALVES)]
    plans += [generate(crewplan, f"{seed}.yaml", 5, 3, "--links", 2, "--seed", seed) for seed in (1, 2, 3)]
    for plan in plans:
        crewplan.run("convert", plan, "model.lp")
        result = crewplan.json("solve", plan)
        assert (result["status"], result["makespan"]) == ("optimal", optimum_by(program, crewplan.folder))


def test_the_lp_file_is_refused_for_a_rule_or_a_size(crewplan):
    assert "cannot honour" in crewplan.refusal("convert", "example:renovation", "model.lp")
    large = generate(crewplan, "large.yaml", 300, 10)
    assert re.search(r"\d+ binaries and \d+ constraints", crewplan.refusal("convert", large, "model.lp"))
    assert not (crewplan.folder / "model.lp").exists()


def test_milp_proves_the_office_and_refuses_a_large_model_with_its_size(crewplan):
    crewplan.require("milp")
    result = crewplan.json("solve", "example:office", "--solver", "milp")
    assert (result["status"], result["makespan"]) == ("optimal", 13)
    size = f"{result['details']['binaries']} binaries and {result['details']['constraints']} constraints"
    assert size in crewplan.refusal("solve", "example:office", "--solver", "milp", "--set", "constraints=10")


def test_a1_gives_each_stage_and_traces_the_last_two(crewplan):
    crewplan.require("a1")
    result = crewplan.json("solve", "example:office", "--solver", "a1", "--trace", "trace.jsonl")
    stages = {key: result["details"][key] for key in ("assignment", "lb3", "scheduled", "annealed")}
    assert stages == {"assignment": 13, "lb3": 9, "scheduled": 15, "annealed": 13}
    assert result["status"] == "optimal"
    lines = [json.loads(line) for line in crewplan.read("trace.jsonl").splitlines()]
    assert [line["theta"] for line in lines[:7]] == [9, 10, 10, 11, 10, 15, 5]
    assert (lines[-1]["procedure"], lines[-1]["makespan"], lines[-1]["accepted"]) == ("sa", 13, True)


@pytest.mark.parametrize("solver, tasks", [("a1", 100), ("milp", 25)])
def test_ctrl_c_keeps_the_best_so_far(crewplan, solver, tasks):
    crewplan.require(solver)
    plan = generate(crewplan, "hard.yaml", tasks, 8, "--links", 5, "--times", "400-999")
    result = crewplan.interrupted("solve", plan, "--solver", solver, "--time", 100000)
    assert (result["status"], result["details"]["ended"]) == ("feasible", "stopped")
    assert crewplan.json("check", plan, crewplan.write("result.json", json.dumps(result)))["valid"]


def test_a_solver_runs_unless_the_list_says_what_it_lacks(crewplan):
    text = crewplan.run("solvers").stdout
    for row in crewplan.json("solvers")["solvers"]:
        words = ("solve", "example:toy", "--solver", row["name"], "--iterations", 200)
        if row["missing"]:
            assert f"not in this build: it needs {row['missing']}" in text
            assert row["missing"] in crewplan.refusal(*words)
        else:
            assert crewplan.json(*words)["makespan"] >= 7


def test_compare_measures_everyone_from_the_best_bound(crewplan):
    report = crewplan.json("compare", "example:office", "example:toy", "--solvers", "h1,auto,qlm:runs=1")
    office = report["plans"][0]
    h1, auto, qlm = office["results"]
    assert (office["plan"], office["lower_bound"], qlm["solver"]) == ("example:office", 13, "qlm:runs=1")
    assert (h1["makespan"], h1["lower_bound"], h1["gap"]) == (15, 12, pytest.approx(100 * 2 / 13))
    assert (auto["status"], qlm["status"], qlm["gap"]) == ("optimal", "feasible", 0)
    curve = [point["makespan"] for point in qlm["curve"]]
    assert curve == sorted(set(curve), reverse=True) and curve[-1] == 13
    assert [(row["solved"], row["known_best"]) for row in report["summary"][1:]] == [(2, 2), (2, 2)]


def test_compare_as_text_and_csv(crewplan):
    words = ("compare", "example:office", crewplan.write("=a,b.yaml", HALVES), "--solvers", "h1,ss,auto")
    text = crewplan.run(*words).stdout
    assert re.search(r"^h1 +15 +15% ", text, re.MULTILINE)
    assert re.search(r"^ss +13 +0% +best ", text, re.MULTILINE)
    assert "All 2 plans" in text
    rows = list(csv.DictReader(crewplan.run(*words, "--format", "csv").stdout.splitlines()))
    assert [row["makespan"] for row in rows[:3]] == ["15", "13", "13"]
    assert rows[3]["plan"] == "'=a,b.yaml"


def test_compare_goes_on_past_a_refusal(crewplan):
    words = ("compare", "example:renovation", "--solvers", "milp,lpt")
    milp, lpt = csv.DictReader(crewplan.run(*words, "--format", "csv").stdout.splitlines())
    assert (milp["status"], milp["makespan"], lpt["status"], lpt["cause"]) == ("refused", "", "feasible", "")
    assert milp["cause"] in crewplan.run(*words).stdout
    assert "none of the solvers" in crewplan.run(*words[:3], "milp", code=1).stderr


def test_compare_adopts_any_result_and_races_afresh(crewplan):
    crewplan.run("convert", "example:office", "office.json")
    for choice, finish in (("best", 13), ("h1", 15)):
        crewplan.run("compare", "office.json", "--solvers", "h1,ss", "--adopt", choice)
        assert max(line["end"] for line in json.loads(crewplan.read("office.json"))["schedule"]) == finish
        assert crewplan.json("check", "office.json")["valid"]


def test_ctrl_c_ends_a_race(crewplan):
    report = crewplan.interrupted("compare", "example:office", "--solvers", "qlm:episodes=1e7,auto", "--time", 100000)
    assert [row["status"] for row in report["plans"][0]["results"]] == ["feasible", "not run"]


@pytest.mark.parametrize(
    "line, cause",
    [
        ("compare example:toy --solvers h1,qml", "did you mean 'qlm'"),
        ("compare example:toy --solvers a1:schedule=h3", "h2 or cp"),
        ("compare example:toy --solvers a1:anneal", "KEY=VALUE"),
        ("compare example:toy --solvers ,", "needs a name"),
        ("compare example:toy --format xml", "text, csv or json"),
        ("compare example:toy --adopt best", "convert"),
        ("compare toy.yaml --solvers h1 --adopt ss", "one of --solvers"),
        ("reproduce herman", "did you mean 'herrmann'"),
        ("reproduce liu-yang --instances 0", "--instances"),
    ],
)
def test_wrong_usage(crewplan, line, cause):
    assert cause in crewplan.refusal(*line.split(), code=2)


def rows_of(report):
    return [row for table in report["tables"] for row in table["rows"]]


def test_liu_and_yangs_tables_come_back(crewplan):
    report = crewplan.json("reproduce", "liu-yang")
    assert [table["name"] for table in report["tables"]] == ["Table III", "Table IV", "Table V", "Table VI"]
    for column in ("h1_mean", "ss_mean"):
        assert mean(abs(row["ours"][column] - row["paper"][column]) for row in rows_of(report)) < 3


def test_a_reproduction_repeats_and_its_plans_can_be_made_again(crewplan):
    def gaps(seed):
        report = crewplan.json("reproduce", "liu-yang", "--instances", 1, "--seed", seed)
        return [row["ours"]["ss_mean"] for row in rows_of(report)]

    assert gaps(7) == gaps(7) != gaps(8)
    plan = generate(
        crewplan, "first.json", 30, 5, "--chains", 25, "--times", "10-15", "--seed", 7001, "--format", "json"
    )
    lb2 = sum(min(task["times"].values()) for task in json.loads(crewplan.read(plan))["tasks"]) / 5
    finish = crewplan.json("solve", plan, "--solver", "ss")["makespan"]
    assert gaps(7)[0] == pytest.approx(100 * (finish / lb2 - 1), abs=0.001)


def test_the_text_puts_the_paper_under_ours_and_says_what_compares(crewplan):
    text = crewplan.run("reproduce", "liu-yang", "--instances", 1).stdout
    assert re.search(r"^30 .*\n  paper +14.1 +34.5 +23.4 ", text, re.MULTILINE)
    assert "never published" in " ".join(text.split())


def test_herrmanns_tables_keep_their_own_inequalities(crewplan):
    crewplan.require("a1")
    report = crewplan.json("reproduce", "herrmann", "--instances", 1, "--time", 0.2)
    examples = [table["rows"][0]["ours"] for table in report["tables"]]
    assert [(row["n"], row["m"], row["nc"]) for row in examples] == [(14, 8, 5), (35, 6, 10), (35, 6, 10), (66, 16, 18)]
    for row in examples:
        floor = max(row["mw"], row["lb3"])
        assert row["lb2"] <= row["mw"] and row["lb1"] <= row["lb3"]
        assert floor <= row["h2_sa"] <= row["h2"] and floor <= row["cp_sa"] <= row["cp"]


def test_abrahams_tables_keep_their_own_inequalities(crewplan):
    report = crewplan.json("reproduce", "abraham", "--instances", 1, "--time", 0.2)
    assert [table["name"] for table in report["tables"]] == ["Table 3", "Section 5.2", "Table 4", "Table 5", "Table 6"]
    assert report["tables"][2]["rows"][-1]["paper"]["qlm"] == 8.6
    for row in (row["ours"] for row in rows_of(report)):
        for solver in ("qlm", "random"):
            assert row["lb"] <= (row["optimum"] or row["lb"]) <= row[solver] <= row[f"{solver}_mean"]
            assert (row[f"{solver}_runs"] == 10) == (row[solver] == row[f"{solver}_mean"])


def test_ctrl_c_leaves_out_unfinished_tables(crewplan):
    report = crewplan.interrupted("reproduce", "abraham")
    assert [len(table["rows"]) for table in report["tables"]] in ([], [4], [4, 11], [4, 11, 11], [4, 11, 11, 11])
