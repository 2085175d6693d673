"""What weeks of running a job ask of the screens, the messages and the sheets."""

import csv
import io
import json
import re

import yaml

QUICK = ("--time", 0.3, "--threads", 1)
# On Tuesday the bathroom is shut after Monday's screed, and both plasterers are in the middle of a wall.
FLAT = """
start: 2027-03-01
now: 2027-03-02
resources: [Bathroom, Hall]
workers:
  - {name: Plasterer, count: 2}
  - {name: Tiler, away: [2027-03-02..2027-03-03]}
  - Joiner
tasks:
  - {name: Screed, times: {Tiler: 8}, needs: [Bathroom], closes: {Bathroom: 48h},
     done: {worker: Tiler, start: 2027-03-01 08:00, end: 2027-03-01 17:00}}
  - {name: Skim east, times: {Plasterer: 16}, started: {worker: Plasterer 1, start: 2027-03-01 08:00, left: 8}}
  - {name: Skim west, times: {Plasterer: 12}, started: {worker: Plasterer 2, start: 2027-03-01 08:00, left: 4}}
  - {name: Doors, times: {Joiner: 4}, needs: [Hall]}
"""
VISIT = """
start: 2027-03-01
now: 2027-03-01
holidays: [2027-03-03]
workers: [Plumber, Mate, Roofer]
tasks:
  - {name: Pipes, times: {Plumber: 8, Mate: 12}}
  - {name: Inspection, takes: 1, after: [Pipes], pin: {start: 2027-03-02 09:00}}
  - {name: Slates, times: {Roofer: 32}}
"""


def start(crewplan, terminals, plan):
    terminal = terminals(size=(80, 24)).start(crewplan.write("plan.yaml", plan), *QUICK)
    terminal.wait_for("Finish")
    return terminal


def saved_tasks(terminal):
    terminal.press("C-s")
    terminal.wait_for("Saved")
    plan = yaml.load((terminal.folder / "plan.yaml").read_text(), yaml.BaseLoader)
    return {task["name"]: task for task in plan["tasks"]}


def test_today_opens_on_work_to_do_and_extra_work_is_fitted_in(crewplan, terminals):
    terminal = start(crewplan, terminals, FLAT)
    terminal.wait_for("1 Plan  2 Gantt  3 Crew  4 Learn  5 Compare  6 Today")
    terminal.press("6")
    terminal.wait_for("Keep out", "─ Skim east")
    terminal.press(":")
    terminal.enter("extra work", "Mend floor", "Tiler 2", "")
    terminal.wait_for("Mend floor: needs")
    terminal.enter("Hall", "Skim east")
    terminal.wait_for("Mend floor: holds up", "'Skim east' has already begun")
    terminal.press("C-u")
    terminal.enter("Doors")
    terminal.wait_for("Finish Thu 4 Mar 15:00")
    tasks = saved_tasks(terminal)
    assert (tasks["Mend floor"]["needs"], tasks["Doors"]["after"]) == (["Hall"], ["Mend floor"])


def test_leave_of_a_trade_or_in_a_cell_offers_cover_and_says_who_is_free(crewplan, terminals):
    terminal = start(crewplan, terminals, FLAT)
    terminal.press(":")
    terminal.enter("sick", "whole trade", "tue")
    terminal.wait_for("last 1d of Skim east?", "it waits for Plasterer 1 until Wed 3 Mar 08:00")
    terminal.match("Plasterer 2 +away; takes 1d, free Wed 3 Mar 13:00")
    terminal.match(
        "Joiner +not their trade; takes 1d, free Tue 2 Mar 08:00.*\n.*Tiler .*away; takes 1d, free Thu 4 Mar"
    )
    terminal.enter("Nobody")
    terminal.wait_for("last 4h of Skim west?")
    terminal.press("Escape", "u", "3", "Home", "z", "Down", "Right", "Right", "Enter")
    terminal.wait_for("Plasterer 1: leave")
    terminal.enter("tue")
    terminal.match("Plasterer 2 +busy; takes 1d, free Tue 2 Mar 13:00")
    terminal.press("Enter")
    assert saved_tasks(terminal)["Skim east (rest)"]["pin"] == {"worker": "Plasterer 2"}


def test_the_checklist_records_that_two_people_swapped(crewplan, terminals):
    plan = """
        start: 2027-03-01
        workers: [Joiner, Fitter]
        tasks: [{name: Doors, times: {Joiner: 8}}, {name: Units, times: {Fitter: 8}}]
    """
    terminal = start(crewplan, terminals, plan)
    terminal.press("T")
    terminal.enter("tue")
    terminal.click("Doors  ")
    terminal.press("g")
    terminal.enter("Fitter")
    terminal.match("Doors +Fitter +done Mon 1 17:00.*\n.*Units +Fitter +held up: not begun")
    terminal.press("Down", "g")
    terminal.enter("Joiner")
    terminal.press("x")
    terminal.enter("mon 15:00", "")
    tasks = saved_tasks(terminal)
    assert tasks["Doors"]["done"]["worker"] == "Fitter"
    assert tasks["Units"]["done"] == {"worker": "Joiner", "start": "2027-03-01 08:00", "end": "2027-03-01 15:00"}
    assert not crewplan.run("check", "plan.yaml").stderr


def test_a_long_headline_keeps_the_change_and_the_cost(crewplan, terminals):
    plan = """
        start: 2027-03-01
        currency: EUR
        range: [0.8, 1.5]
        workers: [{name: Mason, rate: 1000}]
        tasks: [{name: Wall, times: 100.5, due: 2027-03-10}]
    """
    terminal = start(crewplan, terminals, plan)
    terminal.press("s")
    terminal.enter("2")
    headline = terminal.match("Finish Mon 5 Apr .*▲ 12d 4h 30m.*EUR 201,000.*").group()
    assert "…" not in headline
    terminal.press("!")
    terminal.enter("3 Mar 2027")
    terminal.press("s")
    terminal.enter("0.5")
    terminal.match("past the promise +EUR 100,500 +▼ 12d 4h 30m")


def test_a_message_tells_of_leave_and_gives_each_later_change_a_line(crewplan):
    tasks = [{"name": f"Wall {n}", "times": 8, "after": [f"Wall {n - 1}"][: n - 1]} for n in range(1, 8)]
    crewplan.write("plan.json", json.dumps({"start": "2027-03-01", "workers": ["Mason"], "tasks": tasks}))
    crewplan.run("changes", "plan.json", "--issue")
    plan = json.loads(crewplan.read("plan.json"))
    plan["workers"] = [{"name": "Mason", "away": ["2027-03-01..2027-03-02", "2027-08-02"]}]
    lines = crewplan.run("changes", crewplan.write("plan.json", json.dumps(plan))).stdout.splitlines()
    assert lines[1] == "You are marked as away: Mon 1 Mar to Tue 2 Mar."
    assert lines[-3:] == ["Later on:", "- Wall 6: now Wed 10 Mar 08:00.", "- Wall 7: now Thu 11 Mar 08:00."]


def test_exports_label_holidays_and_carry_a_workers_inspections(crewplan):
    def export(extension, *flags):
        return crewplan.run("export", crewplan.write("plan.yaml", VISIT), "--format", extension, *QUICK, *flags).stdout

    text = export("txt", "--to", "2027-03-14")
    assert "== Wed 3 Mar ==\nHoliday: the site is closed.\n\n== Thu 4 Mar ==" in text
    assert text.count("Holiday") == 1
    for worker, tasks in (("Plumber", ["Pipes", "Inspection"]), ("Roofer", ["Slates"])):
        assert [row[0] for row in csv.reader(io.StringIO(export("csv", "--worker", worker)))][1:] == tasks
    assert "SUMMARY:Inspection\nTRANSP:TRANSPARENT" in export("ics", "--worker", "Plumber")
    assert "Inspection" not in export("ics", "--worker", "Roofer")


def test_a_finish_that_gives_up_an_appointment_says_so(crewplan, terminals):
    report = crewplan.run("whatif", crewplan.write("plan.yaml", VISIT), "--crew", *QUICK).stdout
    assert re.search("^Plumber +same finish, 1 missed", report, re.MULTILINE)
    assert report.count(" missed") == 1
    terminal = start(crewplan, terminals, VISIT)
    terminal.press("3")
    terminal.wait_for("same, 1 missed", "'Missed' counts the appointments")
