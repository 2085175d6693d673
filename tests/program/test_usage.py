"""Help, the version, and wrong usage."""

import re

import pytest

COMMANDS = ["learn", "solve", "whatif", "check", "bounds", "convert", "export", "generate", "solvers"]
COMMANDS += ["compare", "reproduce", "risk", "changes", "slip"]


def test_version(crewplan):
    assert re.fullmatch(r"crewplan \d+\.\d+\.\d+\n", crewplan.run("--version").stdout)


@pytest.mark.parametrize("word", ["--help", "-h", "help"])
def test_the_overview_lists_every_command(crewplan, word):
    assert set(re.findall(r"^  crewplan ([a-z]+)", crewplan.run(word).stdout, re.MULTILINE)) >= set(COMMANDS)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help_with_an_example(crewplan, command):
    done = crewplan.run(command, "--help")
    assert done.stdout.startswith(f"Usage: crewplan {command}")
    assert f"Example: crewplan {command} " in done.stdout
    assert not done.stderr


@pytest.mark.parametrize(
    "line, cause",
    [
        ("slove example:toy", "did you mean 'solve'"),
        ("--frobnicate", "unknown option"),
        ("example:toy", "needs a terminal"),
        ("learn", "needs a terminal"),
        ("solve", "needs PLAN"),
        ("solve example:toy example:office", "too many"),
        ("solve example:toy --seeed 1", "did you mean '--seed'"),
        ("solve example:toy --seed", "needs N"),
        ("solve example:toy --fresh=yes", "takes no value"),
        ("solve example:toy --solver qml", "did you mean 'qlm'"),
        ("solve example:toy --solver qlm --set alpha", "KEY=VALUE"),
        ("solve example:toy --solver qlm --set alpha=2", "0 to 1"),
        ("solve example:toy --solver h1 --set alpha=1", "unknown h1 setting"),
        ("solve example:toy --time 0", "--time must be"),
        ("solve example:toy --time nan", "--time must be"),
        ("solve example:toy --threads 0", "--threads must be"),
        ("solve example:toy --iterations 1.5", "whole number"),
        ("solve example:toy --format xml", "text or json"),
        ("solve example:toy --save", "crewplan convert"),
        ("convert example:toy toy.fjs", ".yaml or .json"),
        ("generate --tasks 5", "--workers"),
        ("generate --tasks 5 --workers 2 --links 5", "0 to 4"),
        ("generate --tasks 5 --workers 2 --links 1 --chains 2", "only one of"),
        ("generate --tasks 5 --workers 2 --times 9-3", "low to high"),
        ("generate --tasks 20001 --workers 2", "20000"),
        ("whatif example:toy", "--crew"),
        ("whatif example:toy --crew --clone M1", "or else"),
        ("whatif example:toy --without Zed", "unknown worker 'Zed'"),
        ("whatif example:toy --slower T1", "TASK=FACTOR"),
        ("whatif example:toy --slower T1=0", "above 0"),
        ("whatif example:toy --away M1=5..2", "covers no time"),
    ],
)
def test_wrong_usage_exits_2_and_points_to_help(crewplan, line, cause):
    message = crewplan.refusal(*line.split(), code=2)
    assert cause in message
    assert "--help" in message


def test_values_may_be_attached_and_a_double_dash_ends_the_options(crewplan):
    crewplan.write("-odd.yaml", "{workers: [A], tasks: [{name: X, times: 2}]}")
    assert "solved by h1" in crewplan.run("solve", "--solver=h1", "--", "-odd.yaml").stdout


def test_solvers_are_listed_with_their_defaults(crewplan):
    solvers = {row["name"]: row for row in crewplan.json("solvers")["solvers"]}
    assert next(iter(solvers)) == "auto"
    assert set(solvers) >= {"qlm", "ss", "h1", "lpt", "greedy", "random"}
    defaults = {row["name"]: row["default"] for row in solvers["qlm"]["settings"]}
    paper = {"alpha": 0.8, "gamma": 0.7, "tau": 2000, "decay": 0.99, "episodes": 2000, "runs": 10, "reward": "paper"}
    assert defaults.items() >= paper.items()
    assert "alpha=0.8" in crewplan.run("solvers").stdout
