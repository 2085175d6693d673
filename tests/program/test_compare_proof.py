"""Once a schedule is proven best, distances are from it, and not from a bound that ignores due dates."""

import csv

import pytest

# Keeping Seal's due date makes Cure, and so the finish, wait: 7 against 5.
PLAN = """
workers: [A, B]
tasks:
  - {name: Pour, times: {A: 1}}
  - {name: Cure, times: {B: 4}, after: [Pour]}
  - {name: Seal, times: {A: 2}, due: 2}
"""


@pytest.fixture
def compare(crewplan):
    return ["compare", crewplan.write("plan.yaml", PLAN), "--solvers", "auto,greedy"]


def test_the_report(crewplan, compare):
    lines = crewplan.run(*compare).stdout.splitlines()
    assert lines[0] == "plan.yaml: the best schedule ends at 7"
    rows = {line.split()[0]: line for line in lines if line}
    assert rows["auto"].split()[1:5] == ["7", "0%", "proven", "best"]
    assert "0%  more late" in rows["greedy"]


def test_json_and_csv_keep_the_bound_that_holds_for_every_schedule(crewplan, compare):
    report = crewplan.json(*compare)
    best, late = report["plans"][0]["results"]
    assert (best["status"], best["makespan"], best["gap"]) == ("optimal", 7, 0)
    assert (report["plans"][0]["lower_bound"], late["makespan"], late["gap"]) == (5, 5, 0)
    assert report["summary"][0]["gap"] == 0
    row = next(csv.DictReader(crewplan.run(*compare, "--format", "csv").stdout.splitlines()))
    assert (row["status"], row["lower_bound"], row["gap"]) == ("optimal", "5", "0.000")


def test_the_race_on_screen(crewplan, terminals):
    terminal = terminals(size=(120, 30)).start(crewplan.write("plan.yaml", PLAN))
    terminal.press("5", "v")
    assert terminal.match(r"auto +7 +(\S+) .* proven best").group(1) == "0%"
    terminal.wait_for("Bound: the best ends at 7.")
