"""The site manager's and the what-if journeys, and the site's rules edited on screen."""

import re

import pytest
import yaml

SITE = """
start: 2027-03-01
workers: [{name: Plasterer, rate: 40}, {name: Decorator, rate: 30}]
tasks:
  - {name: Plaster, group: Walls, times: {Plasterer: 8, Decorator: 12}}
  - {name: Paint, group: Walls, times: {Decorator: 4}, after: [{task: Plaster, wait: 48h}]}
  - {name: Clean, times: 2, after: [Paint]}
"""


@pytest.fixture
def site(crewplan, terminal):
    terminal.start(crewplan.write("site.yaml", SITE)).wait_for("Finish Thu 4 Mar 15:00")
    return terminal


def save(terminal, name):
    terminal.press("C-s")
    terminal.wait_for("Saved")
    return yaml.load((terminal.folder / name).read_text(), yaml.BaseLoader)


def starts(screen):
    return re.findall(r"│ (\w{3} +\d+ \d\d:\d\d)", screen)


def test_site_manager(crewplan, terminal):
    terminal.start().press("n")
    terminal.wait_for("Press w to add each worker")
    for trade in ("Joiner", "Plumber", "Labourer"):
        terminal.press("w")
        terminal.enter(trade)
    for answers in (
        ("Strip out", "Labourer 1d, Joiner 12"),
        ("Pipework", "plumber 2d", "strip"),
        ("Stud wall", "joi 2d", "Strip out"),
        ("Board", "Joiner 1d, Labourer 2d", "Pipework, Stud wall"),
        ("Fit bath", "Plumber 2d", "Board"),
        ("Clean", "4", "Fit bath"),
    ):
        terminal.press("a")
        terminal.enter(*answers)
    terminal.wait_for("Finish 52 hours")
    terminal.press("D")
    terminal.type("1 Mar 2027")
    terminal.wait_for("Mon 1 Mar 2027")
    terminal.press("Enter")
    terminal.wait_for("Finish Tue 9 Mar 12:00")
    terminal.press("b")
    terminal.enter("Plumber")
    terminal.type("fri")
    terminal.wait_for("Fri 5 Mar 2027")
    terminal.press("Enter")
    terminal.wait_for("Finish Wed 10 Mar 12:00", "▲ 1d later", "proven best")
    # Tasks may still move after the finish is proven, so the screen is read once the search ends.
    terminal.wait_without("searching")
    planned = starts(terminal.wait_for("Finish Wed 10 Mar 12:00", "Clean", "? help"))
    terminal.press("C-s")
    terminal.enter("bathroom")
    terminal.wait_for("Saved bathroom.yaml")
    terminal.press("E")
    terminal.wait_for("Page to print")
    terminal.press("Enter", "Enter")
    terminal.wait_for("Exported bathroom.html")
    terminal.press("E")
    terminal.enter("calendar for one", "plu", "")
    terminal.wait_for("Exported bathroom-Plumber.ics")
    terminal.press("E")
    terminal.enter("workbook", "")
    terminal.wait_for("Exported bathroom.xlsx")
    page = crewplan.read("bathroom.html")
    assert "Finish Wed 10 Mar 2027 12:00" in page
    assert re.findall(r'id="worker-\d">\n<h2>(\w+)', page) == ["Joiner", "Plumber", "Labourer"]
    calendar = crewplan.read("bathroom-Plumber.ics")
    assert set(re.findall(r"SUMMARY:(.*)", calendar)) >= {"Pipework", "Fit bath"}
    assert "Stud wall" not in calendar
    assert "DTSTART:20270305" not in calendar
    terminal.quit()

    assert starts(terminal.start("bathroom.yaml").wait_for("Finish Wed 10 Mar 12:00")) == planned
    assert len(planned) == 6
    terminal.press("x", "Down", "x", "Down", "i")
    terminal.enter("+1w")
    terminal.wait_for("Stud wall: work left")
    terminal.enter("1d")
    terminal.match("Board .* held up: not begun")
    terminal.press("Enter")
    # The wall takes Monday, boarding Tuesday, the bath two days, and cleaning Friday morning.
    terminal.wait_for("Finish Fri 12 Mar 12:00", "✓ Strip out", "✓ Pipework", "► Stud wall")
    saved = save(terminal, "bathroom.yaml")
    assert (saved["now"], saved["tasks"][2]["started"]["start"]) == ("2027-03-08", "2027-03-02 08:00")
    assert crewplan.json("check", "bathroom.yaml")["valid"]


def test_replanning_invents_no_past(terminal):
    terminal.start("example:renovation").wait_for("Finish")
    terminal.press("T")
    terminal.enter("1 Feb 2027")
    terminal.wait_for("before the job starts")
    terminal.press("C-u")
    terminal.enter("8 Mar")
    terminal.wait_for("Protect the stairs", "all as planned")
    terminal.press("Enter")
    terminal.wait_for("Is 'Replace joists' needed?", "? Replace joists")
    terminal.press("End", "Up", "x")
    terminal.wait_for("Final clean waits for", "has not begun")
    terminal.press("Escape", "i")
    terminal.enter("2")
    terminal.wait_for("Final clean: started")


def test_what_if(terminal):
    def finish():
        return terminal.match(r"Finish (\w+ \d+ \w+ [\d:]+) ").group(1)

    terminal.start("example:renovation", "--iterations", 30000, "--threads", 1).wait_for("Finish")
    terminal.wait_without("searching")
    first = finish()
    terminal.press("End", "Up", "s", "9", "Enter")
    terminal.wait_for("Final clean: slower by 9", "later", "moved (C lists)")
    terminal.press("C")
    terminal.match(r"Handover +\w+ \d+ Mar [\d:]+ → ")
    terminal.press("Escape", "o", "Up", "d", "e", "Enter")
    terminal.wait_for("Without Decorator", "moved")
    terminal.press("K", "u", "u")
    terminal.wait_for("Undid Final clean")
    assert "renovation *" not in terminal.wait_for(f"Finish {first}")
    terminal.press("5")
    terminal.wait_for("As opened", "Final clean: slower by 9", "Without Decorator", "As it stands", "▲")
    terminal.press("Right", "Enter")
    terminal.wait_for("Opened the scenario", "later")


def test_the_chart_says_why(site):
    site.press("2", "Down")
    site.wait_for("Starts Thu 4 Mar 08:00 because it must wait 2d after Plaster ends")
    site.press("v", "B", "+")
    site.wait_for("▾ Walls", "waiting", "on baseline")
    site.press("z")
    assert "Paint" not in site.wait_for("▸ Walls")


def test_give_move_pin_and_tick_off_from_the_bar(site):
    site.press("2", "g")
    site.enter("Dec")
    site.wait_for("Plaster · Decorator", "Finish Fri 5 Mar", "+40")
    site.press("m")
    site.enter("tue 13:00")
    site.wait_for("Starts Tue 2 Mar 13:00 because it is pinned there")
    site.press("p")
    site.wait_for("Unpinned Plaster", "Finish Thu 4 Mar 15:00")
    site.press("x")
    site.wait_for("Done: it started Mon 1 Mar 08:00")
    done = {"worker": "Plasterer", "start": "2027-03-01 08:00", "end": "2027-03-01 17:00"}
    assert save(site, "site.yaml")["tasks"][0]["done"] == done


def test_replanning_can_record_the_past_as_planned(site):
    site.press("T")
    site.enter("thu 10:00")
    site.wait_for("2 tasks, all as planned")
    site.press("Enter")
    site.wait_for("✓ Plaster", "► Paint", "Finish Thu 4 Mar 15:00")
    assert save(site, "site.yaml")["tasks"][1]["started"]["left"] == "2"
    site.press("u")
    site.wait_without("✓ Plaster")


def test_the_task_form_sets_every_rule(site):
    site.press("e")
    for rows, typed in ((3, "+Mixer, deco"), (4, "tue"), (1, "2 Mar 12:00"), (4, "breaks"), (1, "plas")):
        site.press(*["Down"] * rows, "Enter")
        site.enter(typed)
    site.wait_for("1 task late by 5h")
    site.press("Escape")
    plan = save(site, "site.yaml")
    assert plan["resources"] == ["Mixer"]
    rules = {key: plan["tasks"][0][key] for key in ("needs", "pause", "not_before", "due", "pin")}
    assert rules == {
        "needs": ["Mixer", "Decorator"],
        "pause": "breaks",
        "not_before": "2027-03-02",
        "due": "2027-03-02 12:00",
        "pin": {"worker": "Plasterer"},
    }


def test_the_crew_screen_edits_time_and_says_who_matters(site):
    site.press("3")
    site.wait_for("The job cannot be done without Decorator", "losing Plasterer costs most time")
    site.press("Down", "Right", "Enter")
    site.enter("Mon-Wed 8-16")
    site.wait_for("Mon-Wed 8-16", "Finish Mon 8 Mar 14:00")
    site.press("End", "Enter")
    site.enter("8 Mar")
    site.wait_for("Finish Tue 9 Mar 14:00")


def test_a_stored_schedule_stays_until_a_better_one_is_adopted(crewplan, terminal):
    crewplan.run("convert", "example:office", "office.yaml")
    crewplan.run("solve", "office.yaml", "--solver", "h1", "--save")
    terminal.start("office.yaml").wait_for("Finish 15", "Press A to adopt it")
    terminal.press("A")
    terminal.wait_for("Finish 13", "proven best")
