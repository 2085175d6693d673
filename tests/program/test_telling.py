"""Whom to tell and why it slipped, on the command line and in the planner; and kept scenarios."""

import json

import pytest

HOUR = 60
ROOM = """
name: Back room
start: 2027-03-01
workers: [Builder, Plasterer, Labourer, Decorator, Gardener]
tasks:
  - {name: Wall, times: {Builder: 8}, needs: [Labourer]}
  - {name: Skim, times: {Plasterer: 8, Builder: 12}, after: [Wall]}
  - {name: Paint, times: {Decorator: 8}, after: [Skim]}
  - {name: Hedge, times: {Gardener: 12}}
"""


def done(worker, start, end):
    return {"worker": worker, "start": f"2027-03-{start}", "end": f"2027-03-{end}"}


WALL_DONE = done("Builder", "01 08:00", "01 17:00")
HEDGE_BEGUN = {"worker": "Gardener", "start": "2027-03-01 08:00", "left": 4}


class Job:
    """The room, issued, and then edited as a script would edit it."""

    def __init__(self, crewplan, text=ROOM):
        self.crewplan = crewplan
        crewplan.run("convert", crewplan.write("first.yaml", text), "room.json")
        self.first_issue = crewplan.run("changes", "room.json", "--issue")
        self.plan = json.loads(crewplan.read("room.json"))

    def task(self, name):
        return next(task for task in self.plan["tasks"] if task["name"] == name)

    def away(self, name, *periods):
        self.plan["workers"][self.plan["workers"].index(name)] = {"name": name, "away": periods}

    def tuesday(self):
        self.plan["now"] = "2027-03-02"
        self.task("Wall")["done"] = WALL_DONE
        self.task("Hedge")["started"] = HEDGE_BEGUN

    def hand_over_the_skim(self):
        self.tuesday()
        self.plan["now"] = "2027-03-02 13:00"
        self.task("Hedge").pop("started")
        self.task("Hedge")["done"] = done("Gardener", "01 08:00", "02 12:00")
        self.away("Plasterer", "2027-03-02 13:00..2027-03-05")
        self.task("Skim").update(times={"Plasterer": 4}, done=done("Plasterer", "02 08:00", "02 12:00"))
        self.plan["tasks"].append({"name": "Skim (rest)", "times": {"Plasterer": 4, "Builder": 6}, "after": ["Skim"]})
        self.task("Paint")["after"] = ["Skim (rest)"]

    def file(self):
        return self.crewplan.write("room.json", json.dumps(self.plan))

    def messages(self, *words):
        return self.crewplan.run("changes", self.file(), *words).stdout

    def told(self):
        workers = self.crewplan.json("changes", self.file())["workers"]
        return {worker["name"]: [change["task"] for change in worker["changes"]] for worker in workers}

    def hours_lost(self):
        slip = self.crewplan.json("slip", self.file())
        assert slip["remainder"] + sum(cause["delay"] for cause in slip["causes"]) == slip["delay"]
        shares = {(cause["kind"], cause["name"]): cause["delay"] / HOUR for cause in slip["causes"]}
        return shares | ({"remainder": slip["remainder"] / HOUR} if slip["remainder"] else {})


@pytest.fixture
def job(crewplan):
    return Job(crewplan)


def test_the_first_issue_tells_nobody_and_sets_the_baseline(job):
    assert "Nobody to tell" in job.first_issue.stdout
    assert "as the baseline" in job.first_issue.stderr
    assert job.plan["format"] == 2
    assert job.plan["baseline"] == job.plan["schedule"]
    assert job.plan["issued"][0] == job.plan["schedule"][0] | {"with": ["Labourer"]}
    assert "Nothing has changed for anyone" in job.messages()


def test_only_those_affected_are_told_until_it_is_issued_again(crewplan, job):
    job.task("Wall")["times"]["Builder"] = 16
    assert job.told() == {"Builder": ["Wall"], "Plasterer": ["Skim"], "Labourer": ["Wall"], "Decorator": ["Paint"]}
    skim = {"task": "Skim", "worker": "Plasterer"}
    change = {
        "task": "Skim",
        "before": skim | {"start": "2027-03-02 08:00", "end": "2027-03-02 17:00"},
        "after": skim | {"start": "2027-03-03 08:00", "end": "2027-03-03 17:00"},
    }
    assert crewplan.json("changes", "room.json", "--worker", "plasterer") == {
        "workers": [{"name": "Plasterer", "changes": [change]}]
    }
    assert job.messages("--worker", "Plasterer").splitlines() == [
        "Plasterer, your work on Back room has changed.",
        "You are no longer needed on Tue 2 Mar.",
        "You are now needed on Wed 3 Mar.",
        "- Skim: now Wed 3 Mar 08:00-17:00 (was Tue 2 Mar 08:00).",
    ]
    assert "Decorator, your work" in job.messages("--issue")
    assert crewplan.json("changes", "room.json") == {"workers": []}
    assert json.loads(crewplan.read("room.json"))["baseline"] == job.plan["baseline"]


@pytest.mark.parametrize("holidays, day, told", [([], "06", "Sat 6 Mar"), (["2027-03-05"], "05", "Fri 5 Mar")])
def test_overtime_in_the_middle_of_a_task_is_told(crewplan, holidays, day, told):
    job = Job(crewplan, ROOM.replace("Gardener: 12", "Gardener: 60") + f"holidays: {holidays}\n")
    job.plan["extra"] = [f"2027-03-{day}"]
    assert f"You are now needed on {told}, outside your usual working days." in job.messages("--worker", "Gardener")


def test_whoever_a_moved_inspection_is_booked_with_is_to_be_rung(crewplan):
    job = Job(crewplan, ROOM + "  - {name: Inspection, takes: 1, pin: {start: 2027-03-02 10:00}}\n")
    assert "Ring" not in job.messages()
    job.task("Inspection")["pin"] = {"start": "2027-03-03 10:00"}
    assert job.messages().splitlines() == [
        "Ring whoever Inspection is booked with.",
        "- Inspection: now Wed 3 Mar 10:00-11:00 (was Tue 2 Mar 10:00).",
    ]
    changes = crewplan.json("changes", "room.json")
    assert changes["workers"] == []
    assert [entry["name"] for entry in changes["appointments"]] == ["Inspection"]


def test_work_that_is_ticked_off_or_past_is_no_news(job):
    job.tuesday()
    job.task("Wall")["done"] = done("Plasterer", "01 09:00", "01 15:00")
    assert job.told() == {}
    job.plan["tasks"].remove(job.task("Wall"))
    job.task("Skim").pop("after")
    assert job.told() == {}


def test_a_deleted_task_is_cancelled_for_all_who_were_on_it(crewplan, job):
    job.plan["tasks"].remove(job.task("Wall"))
    job.task("Skim").pop("after")
    assert "- Wall: cancelled (was Mon 1 Mar)." in job.messages("--worker", "Labourer")
    assert crewplan.json("changes", "room.json", "--worker", "Builder")["workers"][0]["changes"][0]["after"] is None


def test_both_sides_of_a_handover_are_told(job):
    job.hand_over_the_skim()
    messages = job.messages()
    assert "- Skim: leave it as it is; the rest goes to Builder." in messages
    assert "- Skim (rest): you take over from Plasterer, Tue 2 Mar 13:00 to Wed 3 Mar 10:00." in messages
    assert set(job.told()) == {"Builder", "Plasterer", "Decorator"}


def test_messages_that_cannot_be_written_are_not_cleared(crewplan, job):
    job.task("Wall")["times"]["Builder"] = 16
    before = crewplan.read(job.file())
    crewplan.refusal("changes", "room.json", "--issue", "-o", "nowhere/messages.txt")
    assert crewplan.read("room.json") == before


@pytest.mark.parametrize(
    "line, code, cause",
    [
        ("changes example:toy --issue", 2, "crewplan convert"),
        ("changes example:toy --worker Zed", 2, "unknown worker 'Zed'"),
        ("slip example:toy", 1, "no baseline"),
    ],
)
def test_refusals(crewplan, line, code, cause):
    assert cause in crewplan.refusal(*line.split(), code=code)


def test_an_overrun_an_absence_and_an_added_task_each_get_their_share(crewplan, job):
    job.task("Wall")["times"]["Builder"] = 11
    job.task("Hedge")["times"]["Gardener"] = 14
    job.away("Decorator", "2027-03-04")
    job.plan["tasks"].append({"name": "Snag", "times": {"Builder": 2}, "after": ["Paint"]})
    assert job.hours_lost() == {("overrun", "Wall"): 3, ("absence", "Decorator"): 8, ("added", "Snag"): 2}
    report = " ".join(crewplan.run("slip", "room.json").stdout.split())
    assert "1d Decorator away Thu 4 Mar 3h Wall overruns by 3h 2h Snag was added 1d 5h In all" in report
    assert "1 other setback cost nothing more. - Hedge overruns by 2h" in report


def test_an_absence_is_charged_only_with_what_the_stand_in_loses(job):
    job.hand_over_the_skim()
    assert job.hours_lost() == {("absence", "Plasterer"): 2}


def test_a_handover_with_nobody_away_is_charged_as_that(job):
    job.hand_over_the_skim()
    job.plan["workers"][1] = "Plasterer"
    job.task("Skim (rest)")["pin"] = {"worker": "Builder"}
    assert job.hours_lost() == {("reassigned", "Skim (rest)"): 2}


def test_an_overrun_under_way_is_not_blamed_on_what_waits_for_it(job):
    job.plan["now"] = "2027-03-03"
    job.task("Wall")["started"] = {"worker": "Builder", "start": "2027-03-01 08:00", "left": 1}
    assert job.hours_lost() == {("overrun", "Wall"): 9}


def test_a_late_start_a_shut_site_and_a_late_delivery_are_named(job):
    job.plan.update(now="2027-03-01 10:00", holidays=["2027-03-02"])
    job.task("Paint")["not_before"] = "2027-03-05"
    assert job.hours_lost() == {("late_start", "Wall"): 2, ("closure", None): 8, ("held", "Paint"): 6}


def test_a_late_delivery_is_still_the_cause_once_it_has_come(job):
    job.plan["now"] = "2027-03-03"
    job.task("Hedge")["done"] = done("Gardener", "01 08:00", "02 12:00")
    job.task("Wall").update(not_before="2027-03-02", done=done("Builder", "02 08:00", "02 17:00"))
    assert job.hours_lost() == {("held", "Wall"): 8}


def test_a_late_delivery_is_charged_before_what_it_has_made_harmless(crewplan):
    job = Job(crewplan, ROOM.replace("after: [Skim]", "after: [Skim, Tins]") + "  - {name: Tins, takes: 1}\n")
    job.task("Wall")["times"]["Builder"] = 11
    job.task("Tins").update(not_before="2027-03-04", pin={"start": "2027-03-05 08:00"})
    causes = crewplan.json("slip", job.file())["causes"]
    assert [(cause["text"], cause["delay"] / HOUR) for cause in causes] == [
        ("Tins cannot start before Thu 4 Mar", 9),
        ("Tins is booked for Fri 5 Mar 08:00", 8),
    ]


def test_the_rest_of_a_task_done_another_way_keeps_its_place_in_the_baseline(crewplan):
    ways = "ways: [{name: Alone, times: {Builder: 16}}, {name: Pair, times: {Builder: 8}, needs: [Labourer]}]"
    job = Job(crewplan, ROOM.replace("times: {Builder: 8}, needs: [Labourer]", ways))
    for way in job.task("Wall")["ways"]:
        way["times"]["Builder"] /= 2
    rest = {"name": "Wall (rest)", "times": {"Builder": 4, "Gardener": 4}, "after": ["Wall"]}
    job.plan["tasks"].append(rest | {"pin": {"worker": "Gardener"}})
    job.task("Skim")["after"] = ["Wall (rest)"]
    job.task("Hedge")["pin"] = {"start": "2027-03-01 08:00"}
    assert list(job.hours_lost()) == [("reassigned", "Wall (rest)")]


def test_leave_that_the_baseline_allowed_for_is_not_blamed(crewplan):
    job = Job(crewplan, ROOM.replace("[Builder,", "[{name: Builder, away: [2027-03-01 10:00..2027-03-01 12:00]},"))
    job.task("Wall")["times"]["Builder"] = 9
    assert job.hours_lost() == {("overrun", "Wall"): 1}


def test_what_no_setback_explains_is_the_remainder(job):
    job.task("Paint")["after"] = [{"task": "Skim", "lag": 5}]
    job.task("Wall")["times"]["Builder"] = 9
    assert job.hours_lost() == {("overrun", "Wall"): 1, "remainder": 5}


def test_telling_in_the_planner(crewplan, terminals):
    terminal = terminals(size=(80, 24)).start(crewplan.write("room.yaml", ROOM))
    terminal.tmux("set-option", "-g", "set-clipboard", "on")
    terminal.wait_for("Finish Wed 3 Mar")
    terminal.press("J")
    terminal.wait_for("has not been issued yet")
    terminal.press("i")
    terminal.wait_for("set as the baseline", "Nobody to tell")
    terminal.press("Escape", "s", "2", "Enter")
    terminal.wait_for("J 4 to tell")
    terminal.press("J", "Down", "c")
    assert "Gardener" not in terminal.wait_for("✓ Plasterer", "You are now needed on Wed 3 Mar.")
    copied = terminal.tmux("show-buffer")
    assert copied.startswith("Plasterer, your work on Back room has changed.\n")
    terminal.press("i")
    terminal.wait_for("Issuing clears 3 messages")
    terminal.press("s", "Enter")
    terminal.wait_for("Nobody to tell")
    assert copied in crewplan.read("room-messages.txt")
    terminal.press("y")
    terminal.wait_for("1d behind the baseline", "Wall overruns by 1d", "How it is shared out")
    terminal.quit("s")
    assert crewplan.json("changes", "room.yaml") == {"workers": []}


def test_a_scenario_is_saved_and_follows_later_edits(crewplan, terminals):
    terminal = terminals().start(crewplan.write("room.yaml", "# Quoted in January.\n" + ROOM))
    terminal.wait_for("Finish Wed 3 Mar")
    terminal.press("s", "2", "Enter")
    terminal.wait_for("Finish Thu 4 Mar")
    terminal.press("K", "u", "q")
    terminal.wait_for("The scenarios have changes that are not saved")
    terminal.press("s")
    terminal.wait_for("exit=0")
    saved = crewplan.read("room.yaml")
    assert "{name: Wall, times: {Builder: 16}}" in saved
    assert "  - {name: Wall, times: {Builder: 8}, needs: [Labourer]}" in saved
    crewplan.write("room.yaml", saved.replace("Decorator: 8", "Decorator: 16"))
    terminal.start("room.yaml").press("5")
    terminal.wait_for("As opened", "Wall: slower by 2", "Thu 4 Mar 2027", "Fri 5 Mar 2027", "1d later")
    terminal.press("1", "Down", "Down", "s", "1", ".", "5", "Enter")
    terminal.wait_for("Finish Fri 5 Mar")
    terminal.press("C-s", "5")
    terminal.wait_for("As saved", "Mon 8 Mar 2027", "1d later")
    terminal.quit()


def test_a_scenario_that_no_longer_fits_says_why(crewplan, terminal):
    stale = "scenarios: [{name: Help, set: {tasks: [{name: Wall, needs: [Crane]}]}}]\n"
    terminal.start(crewplan.write("room.yaml", ROOM + stale)).press("5")
    terminal.wait_for("Help", "'Crane'")
    terminal.press("Right", "Enter")
    terminal.wait_for("This scenario has no schedule")
    terminal.quit()


@pytest.mark.parametrize(
    "entry, cause",
    [
        ("Slow", "needs a 'name'"),
        ("{name: Slow, sets: {}}", "did you mean 'set'"),
        ("{name: Slow, set: [now]}", "'set' must be keys with values"),
        ("{name: Slow, add: {tasks: [{times: 2}]}}", "each of the tasks needs a 'name'"),
        ("{name: Slow, set: {more: {tasks: [[]]}}}", "but not 'tasks'"),
    ],
)
def test_a_misshapen_scenario_is_refused_with_its_place(crewplan, entry, cause):
    message = crewplan.refusal("check", crewplan.write("room.yaml", f"{ROOM}scenarios: [{entry}]\n"))
    assert message.startswith("room.yaml:9:")
    assert cause in message


def test_a_setback_that_replanning_absorbs_is_not_charged_with_a_later_ones_time(crewplan):
    tasks = "- {name: Pipes, times: {Plumber: 4}}\n- {name: Taps, times: 4}\n"
    job = Job(crewplan, "start: 2027-03-01\nworkers: [Plumber, Fitter]\ntasks:\n" + tasks)
    job.plan["baseline"] = [
        done("Plumber", "01 08:00", "01 12:00") | {"task": "Pipes"},
        done("Plumber", "01 13:00", "01 17:00") | {"task": "Taps"},
    ]
    job.task("Taps")["not_before"] = "2027-03-01 13:00"
    job.task("Pipes")["times"]["Plumber"] = 5
    job.away("Fitter", "2027-03-01 15:00..2027-03-03")
    # Until the fitter went, the taps could have gone to them at no cost.
    assert job.hours_lost() == {("absence", "Fitter"): 1}


def test_people_keep_the_tasks_that_they_were_issued(crewplan):
    doors = "".join(f"- {{name: Door {i}, times: 8, after: [Delivery]}}\n" for i in range(8))
    job = Job(crewplan, "start: 2027-03-01\nworkers: [Joiner, Fitter]\ntasks:\n- {name: Delivery, takes: 8}\n" + doors)
    issued = {row["task"]: row.get("worker") for row in job.plan["issued"]}
    del job.plan["schedule"]
    job.plan["tasks"].reverse()
    job.task("Delivery")["takes"] = 16
    assert {task["name"]: task["worker"] for task in crewplan.json("solve", job.file())["tasks"]} == issued


def test_each_issue_records_its_own_causes_for_good(crewplan, job):
    def issue():
        crewplan.run("changes", job.file(), "--issue")
        job.plan = json.loads(crewplan.read("room.json"))

    job.task("Wall")["times"]["Builder"] = 12
    issue()
    job.away("Decorator", "2027-03-03..2027-03-04")
    issue()
    job.task("Paint")["times"]["Decorator"] = 5
    issue()
    job.task("Wall")["times"]["Builder"] = 14
    assert job.hours_lost() == {("overrun", "Wall"): 4, ("absence", "Decorator"): 12, ("recovered", None): -3}
    assert "Wall overruns by 2h" in crewplan.run("slip", "room.json").stdout
    job.plan["baseline"] = job.plan["schedule"]
    assert job.hours_lost() == {}
