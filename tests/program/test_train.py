"""qlinear from the command line: training, files of weights, and applying them."""

import json

import pytest

APPLY = ["--set", "episodes=0"]


@pytest.mark.parametrize("name", ["weights.yaml", "weights.json"])
def test_weights_are_learned_written_and_applied(crewplan, name):
    said = crewplan.run("train", "example:renovation", "example:office", "-o", name, "--set", "episodes=200").stderr
    assert "200 episodes on 2 plans" in said
    untrained = crewplan.json("solve", "example:renovation", "--solver", "qlinear", *APPLY)
    one = crewplan.json("solve", "example:renovation", "--weights", name, *APPLY)
    many = crewplan.json("solve", "example:renovation", "--weights", name, *APPLY, "--set", "samples=30")
    assert set(untrained["details"]["weights"].values()) == {0}
    assert one["details"]["weights"] == many["details"]["weights"] != untrained["details"]["weights"]
    assert many["makespan"] <= one["makespan"] == many["details"]["greedy"] < untrained["makespan"]


def test_a_seed_repeats_and_another_differs(crewplan):
    first, again, other = (crewplan.run("train", "--set", "episodes=10", "--seed", seed).stdout for seed in (1, 1, 2))
    assert first == again != other


def test_divergence_is_named_and_writes_nothing(crewplan):
    wild = ["--set", "alpha=1", "--set", "lambda=1", "--set", "clip=0"]
    assert "diverged" in crewplan.run("train", "-o", "weights.yaml", *wild, code=1).stderr
    assert not (crewplan.folder / "weights.yaml").exists()
    solved = crewplan.run("solve", "example:renovation", "--solver", "qlinear", *wild, "--format", "json")
    assert "diverged" in solved.stderr
    details = json.loads(solved.stdout)["details"]
    assert details["diverged"] and all(isinstance(weight, int | float) for weight in details["weights"].values())


def test_a_feature_that_is_off_learns_nothing(crewplan):
    settings = ["--solver", "qlinear", "--set", "episodes=20", "--set", "without=end"]
    weights = crewplan.json("solve", "example:renovation", *settings)["details"]["weights"]
    assert weights["end"] == 0 != weights["slow"]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("weights:\n  idel: 1\n", "w.yaml:2:3: unknown feature 'idel'"),
        ("weights: {idle: nan}", "w.yaml:1:17: the weight of 'idle' must be a number"),
        ("weights: {idle: [1]}", "must be a number"),
        ("weights: {idle: '0,5'}", "must be a number"),
        ("weights: {idle: 1, idle: 2}", "twice"),
        ("workers: [Joiner]", "not a file of weights"),
    ],
)
def test_a_bad_file_of_weights_gets_its_place_and_cause(crewplan, text, complaint):
    refusal = crewplan.run("solve", "example:office", "--weights", crewplan.write("w.yaml", text), code=2)
    assert complaint in refusal.stderr
