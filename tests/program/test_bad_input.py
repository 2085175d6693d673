"""Each kind of bad file is refused with its name, line and cause."""

import json
import re

import pytest


def assert_refused(crewplan, name, contents, line, cause):
    message = crewplan.refusal("solve", crewplan.write(name, contents))
    assert re.fullmatch(rf"{re.escape(name)}:{line}:\d+: [^\n]+\n", message)
    assert cause in message


@pytest.mark.parametrize(
    "task, cause",
    [
        ("{name: B, tmies: 1}", "unknown key 'tmies'; did you mean 'times'?"),
        ("{nmae: B, times: 1}", "did you mean 'name'"),
        ("{times: 1}", "needs a 'name'"),
        ("{name: B, times: 1, times: 2}", "given twice"),
        ("{name: Scrape, times: 1}", "'Scrape' is used twice"),
        ("{name: '', times: 1}", "cannot be empty"),
        ('{name: "B\\e[2J", times: 1}', "control character"),
        ("{name: %s, times: 1}" % ("x" * 201), "limit of 200 characters"),
        ("{name: B, times: -1}", "negative"),
        ("{name: B, times: soon}", "not a number"),
        ("{name: B, times: 0.0005}", "three decimals"),
        ("{name: B, times: 1000001}", "limit of 1,000,000"),
        ("{name: B, times: 2h}", "needs the plan's unit"),
        ("{name: B, times: [1]}", "not a list"),
        ("{name: B, times: {Anne: 1}}", "unknown worker 'Anne'; did you mean 'Ann'?"),
        ("{name: B, times: {Ann: 1, Ann: 2}}", "listed twice"),
        ("{name: B, times: {Van: 1}}", "resource, not a worker"),
        ("{name: B, times: {}}", "nobody can do 'B'"),
        ("{name: B}", "nobody can do 'B'"),
        ("{name: B, times: 1, takes: 1}", "not both"),
        ("{name: B, times: 1, after: [Scrap]}", "unknown task 'Scrap'; did you mean 'Scrape'?"),
        ("{name: B, times: 1, after: [B]}", "a loop: 'B' waits for 'B'"),
        ("{name: B, times: 1, after: [{task: Scrape, type: XX}]}", "FS, SS, FF or SF"),
        ("{name: B, times: 1, after: [{task: Scrape, wait: -1}]}", "negative"),
        ("{name: B, times: 1, after: [{task: Scrape, wait: 1, lag: 1}]}", "not both"),
        ("{name: B, times: 1, after: [{wait: 1}]}", "needs 'task'"),
        ("{name: B, times: 1, needs: [Vans]}", "did you mean 'Van'"),
        ("{name: B, times: 1, pause: sometimes}", "any, breaks or never"),
        ("{name: B, times: 1, pause: breaks}", "needs a start date"),
        ("{name: B, times: 1, due: 2027-03-01}", "give it a start date"),
        ("{name: B, times: 1, done: {worker: Ann, start: 3, end: 2}}", "ending before it starts"),
        ("{name: B, times: 1, done: {start: 1, end: 2}}", "needs 'worker'"),
        ("{name: B, times: 1, started: {worker: Ann, start: 0, left: 1}}", "needs 'now'"),
        ("{name: B, times: 1]", "bad YAML"),
        ("*other", "aliases"),
        ("[" * 40 + "]" * 40, "limit of 32 deep"),
    ],
)
def test_a_bad_task(crewplan, task, cause):
    plan = f"resources: [Van]\nworkers: [Ann]\ntasks:\n- {{name: Scrape, times: 1}}\n- {task}\n"
    assert_refused(crewplan, "plan.yaml", plan, 5, cause)


@pytest.mark.parametrize(
    "line, cause",
    [
        ("holiday: []", "did you mean 'holidays'"),
        ("format: 3", "newer crewplan"),
        ("unit: shifts", "minutes, hours or days"),
        ("day_hours: 25", "at most 24"),
        ("now: 2027-02-30", "not a day of the calendar"),
        ("now: 2090-01-01", "limit of 50 years"),
        ("now: 5", "not a date"),
        ("holidays: [2027-05-09..2027-05-02]", "covers no time"),
        ("week: {Mon-Fry: 08:00-16:00}", "not a weekday"),
        ("week: {Mon: 16:00-08:00}", "night shift"),
        ("week: {Mon: 08:00-12:00, 13:00-17:00}", "in quotes"),
        ("week: {}", "no working day"),
        ("resources: [Ann]", "'Ann' is used twice"),
        ("resources: Van", "must be a list"),
        ("--- {}", "second document"),
        ("name: a: b", "bad YAML"),
    ],
)
def test_a_bad_site(crewplan, line, cause):
    assert_refused(crewplan, "plan.yaml", f"start: 2027-05-03\nworkers: [Ann]\ntasks: []\n{line}\n", 4, cause)


@pytest.mark.parametrize(
    "name, contents, line, cause",
    [
        ("a.yaml", "", 1, "not a plan"),
        ("a.yaml", "tasks: []\nworkers:\n\t- A\n", 3, "indented with a tab"),
        ("a.yaml", "workers: [A]\n", 1, "needs 'tasks'"),
        ("a.yaml", "workers: []\ntasks: []\nholidays: [1..2]\n", 3, "'start' date"),
        ("a.yaml", "tasks: []\nworkers:\n- {name: A, rate: -3}\n", 3, "negative"),
        ("a.yaml", "tasks: []\nworkers: [Маляр]\n".encode("cp1251"), 2, "--encoding"),
        ("a.yaml", "tasks: []\nworkers: []".encode("utf-16")[:-1], 2, "UTF-16"),
        ("a.json", "", 1, "ends too soon"),
        ("a.json", '{"workers": [],\n"tasks": [,]}', 2, "bad JSON"),
        ("a.json", '{"workers": [],\n"tasks": []} x', 2, "bad JSON"),
        ("a.json", '{"workers": ["A\\u0000B"], "tasks": []}', 1, "escape"),
        ("a.json", '{"workers": ["A"],\n"tasks": [\n{"name": "X", "times": -2}]}', 3, "negative"),
        ("a.json", '{"workers": [],\n"tasks": [],\n"tasks": []}', 3, "given twice"),
        ("a.json", "[" * 100, 1, "limit of 32 deep"),
        ("a.fjs", "", 1, "the file ends"),
        ("a.fjs", "2 2\n1 1 1 3\n", 3, "the file ends"),
        ("a.fjs", "1 2\n1 1 3 5\n", 2, "a worker's number"),
        ("a.fjs", "1 2\n1 1 1 -5\n", 2, "0 or more"),
        ("a.fjs", "1 2\n1 2 1 5 1 6\n", 2, "listed twice"),
        ("a.fjs", "1 2\n1 2 0 5 2 6\n", 2, "count from 0"),
        ("a.fjs", "1 2\n1 0\n", 2, "nobody can do 'T1'"),
        ("a.fjs", "1 2\n1 1 1 5\n7\n", 3, "there is more here"),
    ],
)
def test_a_bad_file(crewplan, name, contents, line, cause):
    assert_refused(crewplan, name, contents, line, cause)


def test_the_column_counts_characters(crewplan):
    text = '{"workers": ["Zoë"], "tusks": []}'
    for name in ("a.json", "a.yaml"):
        assert crewplan.refusal("solve", crewplan.write(name, text)).startswith(f"{name}:1:22: ")


def test_a_loop_is_named_in_full_and_no_further(crewplan):
    plan = """
        workers: [A]
        tasks:
          - {name: Tidy, times: 1, after: [Grout]}
          - {name: Level, times: 1, after: [Grout]}
          - {name: Tile, times: 1, after: [Level]}
          - {name: Grout, times: 1, after: [{task: Tile, type: SS}]}
    """
    message = crewplan.refusal("solve", crewplan.write("plan.yaml", plan))
    assert set(re.findall(r"'(\w+)'", message)) == {"Level", "Tile", "Grout"}


@pytest.mark.parametrize("workers, tasks, limit", [(1001, 0, "1,000"), (1, 20001, "20,000"), (1000, 2001, "2,000,000")])
def test_counts_have_limits(crewplan, workers, tasks, limit):
    plan = {
        "workers": [f"W{i}" for i in range(workers)],
        "tasks": [{"name": f"T{i}", "times": 1} for i in range(tasks)],
    }
    assert_refused(crewplan, "big.json", json.dumps(plan), 1, f"over the limit of {limit}")


def test_a_file_has_a_limit(crewplan):
    with (crewplan.folder / "big.yaml").open("wb") as file:
        file.truncate(64 * 2**20 + 1)
    assert "limit of 64 MB" in crewplan.refusal("solve", "big.yaml")


@pytest.mark.parametrize("command", ["check", "bounds", "convert - out.json", "whatif - --crew", "learn"])
def test_every_command_refuses_alike(crewplan, command):
    words = command.split() if " " in command else [command, "-"]
    assert crewplan.refusal(*words, stdin="workers: []\ntasks: 1\n").startswith("<stdin>:2:8: ")
