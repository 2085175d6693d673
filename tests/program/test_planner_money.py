"""Promises, offers of cheaper and calmer schedules, cost against finish, and who is on site."""

import re

import pytest
import yaml

# Both walls on Monday cost 400. The mason alone takes until Tuesday, for 200.
WALLS = """
start: 2027-03-01
currency: EUR
workers: [{name: Mason, day_rate: 100}, {name: Contractor, day_rate: 300}]
tasks:
  - {name: East wall, times: 8}
  - {name: West wall, times: 8}
"""

# The plumber's first hour could be on Monday, but then he would come twice.
CALLOUT = """
start: 2027-03-01
workers: [{name: Plumber, day_rate: 300, callout: 80}, {name: Joiner, day_rate: 200}]
tasks:
  - {name: Outside tap, times: {Plumber: 1}}
  - {name: Kitchen, times: {Joiner: 16}}
  - {name: Sink, times: {Plumber: 2}, after: [Kitchen]}
"""


def start(crewplan, terminal, plan, *expected):
    terminal.resize(80, 24)
    terminal.start(crewplan.write("plan.yaml", plan), "--threads", 1).wait_for(*expected)
    return terminal


@pytest.fixture
def walls(crewplan, terminal):
    return start(crewplan, terminal, WALLS, "Finish Mon 1 Mar 17:00", "EUR 400")


def answer(terminal, key, line):
    terminal.press(key)
    terminal.enter(line)


def saved(terminal):
    terminal.press("C-s")
    terminal.wait_for("Saved")
    return yaml.load((terminal.folder / "plan.yaml").read_text(), yaml.BaseLoader)


def test_a_promise_offers_the_cheaper_schedule(walls):
    answer(walls, "!", "fri")
    walls.wait_for("4 days in hand  EUR 400", "Save EUR 200: finish Tue 2 Mar 17:00", "Press A to adopt it")
    assert "proven" not in walls.screen()
    walls.press("A")
    walls.wait_for("Finish Tue 2 Mar 17:00  3 days in hand  EUR 200", "Adopted the cheaper schedule")
    walls.resize(120, 30)
    walls.wait_for("proven cheapest")
    assert saved(walls)["finish_by"] == "2027-03-05"
    walls.press("u")
    walls.wait_for("Finish Mon 1 Mar 17:00", "Save EUR 200")


def test_a_promise_is_missed_and_cleared(crewplan, terminal):
    start(crewplan, terminal, CALLOUT, "Finish Wed 3 Mar")
    answer(terminal, "!", "someday")
    terminal.wait_for("Promised for", "'someday'")
    terminal.press("C-u")
    terminal.enter("1 Mar")
    terminal.wait_for("2 days past the promise")
    answer(terminal, ":", "clear the promised")
    terminal.wait_without("past the promise")
    assert "finish_by" not in saved(terminal)


def test_a_day_rate_offers_the_cheaper_schedule(crewplan, terminal):
    plan = "start: 2027-03-01\nworkers: [Mason, Contractor]\ntasks:\n  - {name: Wall, times: 8}\n"
    stored = "schedule:\n  - {task: Wall, worker: Contractor, start: 2027-03-01 08:00, end: 2027-03-01 17:00}\n"
    start(crewplan, terminal, plan + stored, "Finish Mon 1 Mar 17:00")
    terminal.press("3", "Home", "Down", "Right", "Right", "Right", "Right")
    answer(terminal, "Enter", "300")
    terminal.wait_for("Save 300: same finish, moving 1 task")
    terminal.click("Save 300")
    terminal.wait_for("Adopted the cheaper schedule")
    assert saved(terminal)["schedule"][0]["worker"] == "Mason"


def test_a_point_of_the_curve_is_adopted_and_undone(walls):
    walls.press("$")
    walls.wait_for("[Cost]", "Least cost for each finish", "Everyone is needed.")
    walls.match(r"◆ Mon 1 Mar 17:00 +soonest +EUR 400")
    walls.match(r"Tue 2 Mar 17:00 +1d +EUR 200 +EUR 200 +2 +1 +Contractor")
    walls.press("Down")
    walls.wait_for("Not needed: Contractor")
    walls.press("Enter")
    walls.wait_for("Promised for Tue 2 Mar", "on the day promised  EUR 200", "◆ Tue 2 Mar 17:00")
    assert saved(walls)["finish_by"] == "2027-03-02"
    walls.press("u")
    walls.wait_for("Finish Mon 1 Mar 17:00", "◆ Mon 1 Mar 17:00")
    assert "finish_by" not in saved(walls)


def test_the_curve_follows_an_edit(walls):
    walls.press("$")
    walls.wait_for("EUR 200")
    walls.press("3", "Home", "Right", "Right", "Right", "Right")
    answer(walls, "Enter", "120")
    walls.press("$")
    walls.match(r"Tue 2 Mar 17:00 +1d +EUR 240 +EUR 180")


def test_the_curve_needs_prices(terminal):
    terminal.start("example:office").press("$", "Enter")
    terminal.wait_for("[Cost]", "Nothing has a price yet")


def test_who_is_on_site(crewplan, terminal):
    start(crewplan, terminal, CALLOUT, "Finish Wed 3 Mar", "1,080")
    terminal.press("3")
    terminal.wait_for("# on site")
    terminal.press("#")
    terminal.match(r"Joiner +2 +1 +· +400 +8 8 · · ·")
    terminal.match(r"Plumber +2 +1 +13 h +680 +· 1 2 · ·")
    terminal.match(r"Everyone +4 +2 +13 h +1,080 +1 2 1")
    terminal.wait_for("Who is on site", "All costs, by week")
    terminal.press("Escape")
    terminal.wait_for("Day rate")


def test_the_calendar_scrolls(crewplan, terminal):
    plan = "start: 2027-03-01\nworkers: [Mason]\ntasks:\n  - {name: Wall, times: 50d}\n"
    start(crewplan, terminal, plan, "Finish Fri 7 May")
    terminal.press("#")
    assert "3 May" not in terminal.wait_for(" 1 Mar", "▸")
    terminal.press(*["Right"] * 12)
    terminal.wait_for("3 May", "◂")


def test_a_held_back_task_says_why(crewplan, terminal):
    start(crewplan, terminal, CALLOUT + "finish_by: 2027-03-05\n", "in hand  780")
    terminal.press("2")
    assert re.search(r"so\s+that\s+(the\s+)?Plumber", terminal.wait_for("Outside tap ·", "zoom"))


def test_the_calm_choice_stands_beside_the_quick_one(crewplan, terminal):
    rooms = "".join(f"  - {{name: Room {n}, times: {{Painter: 2}}, after: [Room {n - 1}]}}\n" for n in range(1, 8))
    plan = "start: 2027-03-01\nworkers: [Painter, Labourer]\ntasks:\n"
    start(crewplan, terminal, plan + "  - {name: Room 0, times: {Painter: 2}}\n" + rooms, "Finish Tue 2 Mar 17:00")
    answer(terminal, "t", "painter 2, labourer 1")
    terminal.wait_for("Finish Tue 2 Mar 16:00", "Or 1h later, moving no tasks instead of 8")
    terminal.press("A")
    terminal.wait_for("Finish Tue 2 Mar 17:00", "Adopted the calmer schedule", "nothing moved")
    terminal.press("u")
    terminal.wait_for("Finish Tue 2 Mar 16:00")
