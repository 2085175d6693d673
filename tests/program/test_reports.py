"""The check, bounds, whatif and generate commands."""

import json

import pytest
import yaml

SHED = """
    start: 2027-06-07
    currency: EUR
    workers: [{name: Joiner, rate: 40}, {name: Mate, rate: 20}]
    tasks:
      - {name: Frame, times: {Joiner: 8}}
      - {name: Door, times: {Joiner: 4}}
      - {name: Clear site, times: {Joiner: 2, Mate: 3}}
"""


def test_check_counts_a_valid_plan(crewplan):
    expected = {"valid": True, "tasks": 7, "workers": 2, "links": 3, "problems": []}
    assert crewplan.json("check", "example:office") == expected
    assert crewplan.run("check", "example:office").stdout == "Valid: 7 tasks, 2 workers, 3 links\n"


def test_check_reports_a_bad_plan_as_json_too(crewplan):
    report = crewplan.json("check", crewplan.write("bad.yaml", "workers: [A]\ntasks: 3\n"), code=1)
    assert not report["valid"]
    assert report["problems"][0].startswith("bad.yaml:2:8: ")


@pytest.mark.parametrize(
    "spoil, cause",
    [
        (lambda result: result["tasks"][0].update(end=2), "'T1' is given less time"),
        (lambda result: result["tasks"][0].update(worker="W9"), "'W9', who is not in the plan"),
        (lambda result: result["tasks"][0].update(name="T2"), "'T2' is listed twice"),
        (lambda result: result["tasks"][0].pop("start"), "needs 'start'"),
        (lambda result: result["tasks"].pop(), "'T7' is not in the schedule"),
        (lambda result: result.update(makespan=12), "makespan is not"),
        (lambda result: result.update(lower_bound=14), "lower_bound is above"),
        (lambda result: result.update(late=1), "late is not"),
        (lambda result: result.pop("tasks"), "not a result"),
    ],
)
def test_check_refuses_a_spoilt_result(crewplan, spoil, cause):
    result = crewplan.json("solve", "example:office", "--solver", "ss")
    spoil(result)
    message = crewplan.refusal("check", "example:office", crewplan.write("result.json", json.dumps(result)))
    assert message.startswith("result.json:")
    assert cause in message


def test_check_judges_the_stored_schedule(crewplan):
    plan = "{workers: [A], tasks: [{name: X, times: 2}], schedule: [{task: X, worker: A, start: 0, end: %d}]}"
    assert "stored schedule keeps every rule" in crewplan.run("check", "-", stdin=plan % 2).stdout
    assert "in the stored schedule, 'X'" in crewplan.refusal("check", "-", stdin=plan % 3)


def test_bounds(crewplan):
    bounds = crewplan.json("bounds", "example:office")
    assert (bounds["lb1"], bounds["lb2"]) == (8, 11.5)
    assert 12 <= bounds["best"] <= 13
    assert "11.5" in crewplan.run("bounds", "example:office").stdout


def test_dated_bounds_are_shown_as_dates(crewplan):
    assert "Mon 7 Jun 17:00" in crewplan.run("bounds", crewplan.write("shed.yaml", SHED)).stdout


@pytest.mark.parametrize(
    "question, finish",
    [
        (["--without", "Mate"], "2027-06-08T15:00"),
        (["--clone", "joiner"], "2027-06-07T17:00"),
        (["--away", "Joiner=2027-06-08..2027-06-11"], "2027-06-14T12:00"),
        (["--away", "Joiner=tue"], "2027-06-09T12:00"),
        (["--slower", "Door=1.5"], "2027-06-08T15:00"),
        (["--slower", "Door=1.5", "--without", "Mate"], "2027-06-08T17:00"),
    ],
)
def test_whatif_answers_and_leaves_the_plan_alone(crewplan, question, finish):
    plan = crewplan.write("shed.yaml", SHED)
    text = crewplan.read(plan)
    answer = crewplan.json("whatif", plan, *question)
    assert (answer["before"]["finish_at"], answer["after"]["finish_at"]) == ("2027-06-08T12:00", finish)
    pairs = zip(answer["before"]["tasks"], answer["after"]["tasks"])
    # A task that leave has stretched has moved, but not one that was made longer.
    keys = ["worker", "start", *(["end"] if "--away" in question else [])]
    assert answer["moved"] == [a["name"] for a, b in pairs if any(a[key] != b[key] for key in keys)]
    assert crewplan.read(plan) == text


def test_whatif_in_words(crewplan):
    text = crewplan.run("whatif", crewplan.write("shed.yaml", SHED), "--without", "Mate").stdout
    assert "Change  2h later, +EUR 20, 1 task moved" in text
    assert "Clear site" in text


def test_whatif_says_when_the_change_is_impossible(crewplan):
    message = crewplan.refusal("whatif", crewplan.write("shed.yaml", SHED), "--without", "Joiner")
    assert "nobody is left to do 'Frame'" in message


def test_whatif_on_the_whole_crew(crewplan):
    plan = crewplan.write("shed.yaml", SHED)
    joiner, mate = crewplan.json("whatif", plan, "--crew", "--iterations", 5000)["crew"]
    assert joiner["without"]["status"] == "impossible"
    assert joiner["second"] == {"status": "optimal", "makespan": 17 * 60, "late": 0, "cost": 540}
    assert mate["without"]["makespan"] == 1440 + 15 * 60
    assert "cannot be done without Joiner" in crewplan.run("whatif", plan, "--crew").stdout


@pytest.mark.parametrize(
    "words, links", [([], 0), (["--links", 5], 5), (["--chains", 4], 8), (["--density", 1], 66), (["--density", 0], 0)]
)
def test_generate_makes_the_links_asked_for(crewplan, words, links):
    text = crewplan.run("generate", "--tasks", 12, "--workers", 3, *words).stdout
    report = crewplan.json("check", "-", stdin=text)
    assert (report["tasks"], report["workers"], report["links"]) == (12, 3, links)


def test_generate_makes_chains_with_times_in_range_from_its_seed(crewplan):
    words = ["generate", "--tasks", 40, "--workers", 3, "--chains", 6, "--times", "4-6"]
    plan = crewplan.json(*words)
    predecessors = [name for task in plan["tasks"] for name in task.get("after", [])]
    assert len(set(predecessors)) == len(predecessors) == sum("after" in task for task in plan["tasks"])
    assert {time for task in plan["tasks"] for time in task["times"].values()} == {4, 5, 6}
    assert yaml.safe_load(crewplan.run(*words).stdout) == plan != crewplan.json(*words, "--seed", 2)


@pytest.mark.parametrize(
    "words, name, beginning",
    [
        (["generate", "--tasks", 3, "--workers", 2], "plan.json", "{"),
        (["generate", "--tasks", 3, "--workers", 2, "--format", "yaml"], "plan.json", "format:"),
        (["solve", "example:toy"], "result.JSON", "{"),
        (["solve", "example:toy"], "result.txt", "Toy:"),
        (["compare", "example:toy", "--solvers", "ss"], "race.csv", "plan,"),
    ],
)
def test_the_extension_of_the_output_chooses_its_format(crewplan, tmp_path, words, name, beginning):
    crewplan.run(*words, "-o", tmp_path / name)
    assert (tmp_path / name).read_text(encoding="utf-8-sig").startswith(beginning)
