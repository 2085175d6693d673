"""The solver race on the Compare screen, in a real terminal."""

import pytest


def select(terminal, solver):
    terminal.click(f" {solver} ")
    terminal.match(rf"^ {solver}[: ]")


@pytest.fixture
def race(terminals):
    terminal = terminals(size=(80, 24)).start("example:office")
    terminal.wait_for("Finish 13 ")
    terminal.press("5")
    terminal.wait_for("[Scenarios]", "Solver race", "As it stands")
    terminal.press("v")
    terminal.wait_for("[Solver race]", "Raced in turn", "nothing ends before 13", "Best so far")
    return terminal


def test_adopt_a_result_and_undo(race):
    race.match(r"h1 +15 +15% ")
    race.match(r"ss +13 +0% .* ✓")
    select(race, "h1")
    race.press("Enter")
    race.wait_for("Finish 15 ", "Raced in turn")
    race.press("u")
    race.wait_for("Finish 13 ", "Undid Adopted the schedule of h1")
    race.click("Scenarios")
    race.wait_for("[Scenarios]", "K keep")
    race.quit()


def test_choices_outlast_an_edit_and_results_do_not(race):
    select(race, "h1")
    race.press("Space")
    race.match(r"h1 +left out")
    race.press("Enter")
    race.wait_for("That solver has no schedule")
    race.press("o")
    race.enter("W2")
    race.match(r"ss +34 +0% ")
    race.match(r"h1 +left out")
    race.press("Space")
    race.match(r"h1 +34 ")


def test_settings_time_and_stopping(race):
    race.press("t")
    race.enter("0")
    race.wait_for("from 0.01 to 3600")
    race.press("BSpace")
    race.enter("3000")
    race.wait_for("Raced in turn, up to 3000 s each")
    select(race, "random")
    race.press("s")
    race.wait_for("Settings of random")
    race.press("Enter")
    race.enter("10000000")
    race.press("Escape")
    race.wait_for("random:episodes=10000000", "running", "x stop")
    race.press("x")
    assert "running" not in race.wait_for("Raced in turn")
    race.match(r"random +1\d ")
    race.press("r")
    race.wait_for("seed 2", "running")
    race.quit()


def test_a_refusal_names_the_rule(crewplan, terminal):
    crewplan.require("milp")
    terminal.start(crewplan.write("due.yaml", "{workers: [A], tasks: [{name: Seal, times: 2, due: 5}]}"))
    terminal.press("5", "v")
    terminal.match(r"milp +refused")
    select(terminal, "milp")
    terminal.wait_for("cannot honour a due date (due), which 'Seal' has")
