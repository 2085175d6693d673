"""Taking a worker out, and adding a second: on the command line and in the planner."""

import pytest

LEAVE = """
workers: [{name: Joiner, away: [0..10]}, Mate]
tasks:
  - {name: Frame, times: {Joiner: 2}}
"""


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
