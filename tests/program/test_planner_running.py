"""Running a job from the screen: catching up, handing over, splitting and rebooking."""

import datetime
import re

import pytest
import yaml

WALLS = """
start: 2027-03-01
workers: [Joiner, Plasterer, Labourer]
tasks:
  - {name: Stud wall, times: {Joiner: 8}}
  - {name: Hang doors, times: {Joiner: 4}, not_before: 2027-03-02}
  - {name: Skim, times: {Plasterer: 24, Labourer: 48}}
  - {name: Inspection, takes: 1, after: [Stud wall], pin: {start: 2027-03-02 10:00}}
"""
PIPES = """
start: 2027-03-01
now: 2027-03-02
workers: [Plumber]
tasks:
  - {name: Kitchen pipes, times: 8, done: {worker: Plumber, start: 2027-03-01 08:00, end: 2027-03-01 17:00}}
  - {name: Heating pipes, times: 8%s}
"""


@pytest.fixture
def open_plan(crewplan, terminals):
    def start(plan):
        terminal = terminals(size=(80, 24))
        terminal.start(crewplan.write("plan.yaml", plan), "--time", 0.3, "--threads", 1).wait_for("Finish")
        return terminal

    return start


def saved_tasks(terminal):
    terminal.press("C-s")
    terminal.wait_for("Saved")
    plan = yaml.load((terminal.folder / "plan.yaml").read_text(), yaml.BaseLoader)
    return {task["name"]: task for task in plan["tasks"]}


def go_to_line(terminal, name):
    terminal.click(f" {name}  ")


def test_an_overrun_holds_up_what_follows_and_the_missed_inspection_is_rebooked(crewplan, open_plan):
    terminal = open_plan(WALLS)
    terminal.press("T")
    terminal.enter("wed")
    terminal.wait_for("4 tasks, all as planned")
    go_to_line(terminal, "Stud wall")
    terminal.press("i")
    terminal.enter("2h")
    terminal.match("Hang doors .* held up: not begun")
    assert "No schedule" not in terminal.match("(?s).*Inspection .* held up: not begun").group()
    terminal.press("Enter")
    terminal.wait_for("Missed: Inspection; earliest Wed 3 Mar 10:00", "! Inspection", "& rebook")
    terminal.press("End")
    terminal.wait_for("missed; earliest Wed 3 Mar 10:00")
    terminal.press("2")
    terminal.wait_for("Missed its appointment of Tue 2 Mar 10:00", "! missed")
    terminal.press("&")
    terminal.wait_for("Rebooked Inspection for Wed 3 Mar 10:00", "because it is pinned there")
    tasks = saved_tasks(terminal)
    assert tasks["Inspection"]["pin"] == {"start": "2027-03-03 10:00"}
    assert (tasks["Stud wall"]["started"]["left"], tasks["Skim"]["started"]["left"]) == ("2h", "8")
    assert not crewplan.run("check", "plan.yaml").stderr


def test_work_done_late_moves_the_next_and_a_double_booking_is_refused(open_plan):
    terminal = open_plan(WALLS)
    terminal.press("T")
    terminal.enter("wed")
    terminal.wait_for("all as planned")
    go_to_line(terminal, "Stud wall")
    terminal.press("x")
    terminal.enter("tue 10:00")
    terminal.match("Hang doors .* held up: done Tue 2 15:00")
    go_to_line(terminal, "Hang doors")
    terminal.press("x")
    terminal.enter("mon 8:00 to 12:00")
    terminal.wait_for("Joiner cannot have done both")
    terminal.press("C-u")
    terminal.enter("4 Mar 9:00")
    terminal.wait_for("is still to come")
    terminal.press("Escape", "Escape")
    assert "plan.yaml *" not in terminal.wait_without("Catch up")


def test_one_key_settles_all_the_other_lines(open_plan):
    terminal = open_plan(WALLS)
    for key, outcome in (("Y", "1 not as planned"), ("N", "4 not as planned")):
        terminal.press("T")
        terminal.enter("wed")
        terminal.wait_for("all as planned")
        go_to_line(terminal, "Stud wall")
        terminal.press("n")
        terminal.wait_for("2 not as planned")
        terminal.press(key)
        terminal.wait_for(outcome)
        terminal.press("Escape")


def test_a_job_reopened_days_later_offers_a_long_list_and_folds_what_is_done(open_plan):
    start = str(datetime.date.today() - datetime.timedelta(days=10))
    tasks = [{"name": f"Board room {n}", "times": 1, "after": [f"Board room {n - 1}"][: n - 1]} for n in range(1, 31)]
    tasks.append({"name": "Paint", "times": 400, "after": ["Board room 30"]})
    terminal = open_plan(yaml.safe_dump({"start": start, "now": start, "workers": ["Joiner"], "tasks": tasks}))
    terminal.wait_for("with 31 tasks to confirm", "T catches up")
    terminal.press("T", "Enter")
    terminal.wait_for("31 tasks, all as planned", "↓ more")
    terminal.press("End", "n")
    terminal.wait_for("31 tasks, 1 not as planned")
    terminal.press("Enter")
    assert "✓ Board" not in terminal.wait_for("30 done tasks folded away", "─ Paint")
    terminal.press("_")
    terminal.wait_for("✓ Board room 30")


def test_leave_in_the_middle_of_a_task_offers_to_hand_it_over(open_plan):
    terminal = open_plan(WALLS)
    terminal.press("T")
    terminal.enter("wed")
    terminal.wait_for("all as planned")
    terminal.enter("")
    terminal.wait_for("► Skim", "Finish Wed 3 Mar 17:00")
    terminal.press(":")
    terminal.enter("sick", "plast", "wed..fri")
    terminal.wait_for("Who takes over the last 1d of Skim?", "takes 2d")
    terminal.enter("nobody")
    terminal.press("Down", "Down", "2")
    terminal.wait_for("resumes Mon 8 Mar 08:00, when", "Plasterer is back")
    terminal.match(r"^ Plasterer .*►Skim .*╱+.*►")
    terminal.press("g")
    terminal.enter("lab")
    terminal.wait_for("Labourer takes over Skim from Plasterer", "Finish Thu 4 Mar 17:00")
    tasks = saved_tasks(terminal)
    assert tasks["Skim"]["done"] == {"worker": "Plasterer", "start": "2027-03-01 08:00", "end": "2027-03-02 17:00"}
    assert tasks["Skim (rest)"]["pin"] == {"worker": "Labourer"}


def test_work_that_waits_for_its_turn_is_drawn_with_the_gap(crewplan):
    plan = """
        start: 2027-03-01
        now: 2027-03-02
        resources: [Hall]
        workers: [Joiner, Tiler]
        tasks:
          - {name: Stairs, times: 12, needs: [Hall], started: {worker: Joiner, start: 2027-03-01 08:00, left: 4}}
          - {name: Floor, times: 12, needs: [Hall], started: {worker: Tiler, start: 2027-03-01 08:00, left: 4}}
    """
    chart = crewplan.run("solve", crewplan.write("plan.yaml", plan)).stdout
    assert re.search(r"\[(Stairs|Floor)[#=]+\|\.+\[\1", chart), chart


def test_a_task_is_split_around_an_appointment(open_plan):
    terminal = open_plan("""
        start: 2027-03-01
        workers: [Joiner, Plumber]
        tasks:
          - {name: Stairs, times: {Joiner: 16}}
          - {name: Lift tank, times: {Plumber: 1}, needs: [Joiner], pin: {start: 2027-03-02 09:00}}
    """)
    terminal.wait_for("Finish Thu 4 Mar 10:00")
    terminal.press("|")
    terminal.wait_for("1d 1h first, and then 7h as Stairs (rest)")
    terminal.press("Enter")
    terminal.wait_for("Finish Wed 3 Mar 09:00")


def test_ticking_asks_when_there_was_no_time_for_it(crewplan, open_plan):
    terminal = open_plan(PIPES % "")
    terminal.press("Down", "x")
    terminal.wait_for("Plumber had no 1d free for 'Heating pipes'")
    terminal.press("s")
    terminal.wait_for("1 task, all as planned")
    terminal.press("Enter")
    assert saved_tasks(terminal)["Heating pipes"]["done"]["start"] == "2027-03-02 08:00"
    assert not crewplan.run("check", "plan.yaml").stderr


@pytest.mark.parametrize(
    "start, end, warning",
    [
        ("2027-03-01 08:00", "2027-03-01 17:00", "Plumber cannot have done both 'Kitchen pipes' and 'Heating pipes'"),
        ("2027-03-03 08:00", "2027-03-03 17:00", "'Heating pipes' cannot have ended at 2027-03-03 17:00"),
        ("2027-02-26 13:00", "2027-03-02 12:00", None),
    ],
)
def test_check_warns_of_impossible_history_but_not_of_interrupted_work(crewplan, start, end, warning):
    crewplan.write("plan.yaml", PIPES % f", done: {{worker: Plumber, start: {start}, end: {end}}}")
    said = crewplan.run("check", "plan.yaml").stderr
    assert f"plan.yaml:6:5: warning: {warning}" in said if warning else not said


def test_the_palette_knows_the_words_of_the_site(open_plan):
    terminal = open_plan(WALLS)
    terminal.press(":")
    for word, action in {
        "sick": "Book leave",
        "holiday": "Close the site for a holiday",
        "deadline": "Promise a finish date",
        "delivery": "Add a delivery",
        "delivery late": "Move the task to a date",
        "late": "Move the task to a date",
        "room": "Add equipment or a room",
        "cost": "Cost against finish",
        "copy": "Copy the task",
        "overtime": "Work an extra day",
        "print": "print",
    }.items():
        terminal.press("C-u")
        terminal.type(word)
        terminal.match(f"► {word} .*\n(.*\n){{0,3}}.*{action}")


def test_short_bars_are_named_beside_or_by_a_letter(open_plan):
    terminal = open_plan("""
        workers: [Joiner, Plumber, Roofer]
        tasks:
          - {name: Fit the latch, times: {Joiner: 1}}
          - {name: Ease the door, times: {Joiner: 1}, after: [Fit the latch]}
          - {name: Build the stairs, times: {Joiner: 60}, after: [Ease the door]}
          - {name: Bleed the radiators, times: {Plumber: 1}}
    """)
    terminal.press("2")
    terminal.wait_for("a Fit the latch  b Ease the door")
    terminal.match("^ Joiner +ab.Build the stairs")
    terminal.match("^ Plumber +.Bleed the radiators")


AHEAD = """
start: 2100-03-01
now: 2100-03-05
holidays: [2100-03-08, 2100-03-12]
workers: [Joiner, Plasterer]
tasks:
  - {name: Kitchens, takes: 3, pause: never}
  - {name: Skim, times: {Plasterer: 24}, started: {worker: Plasterer, start: 2100-03-04 08:00, left: 16}}
"""


def test_today_is_never_before_now_and_work_waits_for_its_trade(open_plan):
    terminal = open_plan(AHEAD)
    terminal.press(":")
    terminal.enter("sick", "Plasterer")
    terminal.type("today")
    terminal.wait_for("Fri 5 Mar 2100")
    terminal.press("Enter")
    terminal.match("Nobody +it waits for Plasterer.*\n.*Joiner +not their trade")


def test_a_running_job_refuses_a_time_that_the_task_can_never_have(open_plan):
    terminal = open_plan(AHEAD)
    terminal.press("m")
    terminal.enter("tue 10:00")
    assert "Missed" not in terminal.wait_for("Not accepted", "to pause in the working hours")
    terminal.press("C-u")
    terminal.enter("tue 13:00")
    terminal.press("C-s")
    terminal.wait_for("Saved plan.yaml")
    assert "2100-03-09 13:00" in (terminal.folder / "plan.yaml").read_text()


def test_a_holiday_is_passed_over_and_labelled(open_plan):
    terminal = open_plan(AHEAD)
    terminal.press("6", "v", "v")
    terminal.match("Plasterer +Skim .* closed")
    terminal.press("T")
    terminal.wait_for("Tue 9 Mar 2100")


def test_the_palette_takes_a_whole_name_first(open_plan):
    terminal = open_plan(AHEAD)
    terminal.press("6", ":")
    terminal.enter("save")
    terminal.wait_for("Saved plan.yaml")
