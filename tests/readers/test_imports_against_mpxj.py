"""MPXJ and crewplan read the same .gan and .xer files. CREWPLAN_IMPORTS may list further files, between colons."""

import json
import os
import re
import subprocess
from collections import Counter
from datetime import date, timedelta
from pathlib import Path

import jpype
import mpxj  # noqa: F401 (puts its jars on the class path)
import pytest

PLANS = Path(__file__).parents[1] / "plans"
FURTHER = [Path(name) for name in os.environ.get("CREWPLAN_IMPORTS", "").split(":") if name]
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def read_projects(path):
    if not jpype.isJVMStarted():
        jpype.startJVM()
    return list(jpype.JClass("org.mpxj.reader.UniversalProjectReader")().readAll(str(path)))


def convert(path, *options):
    words = [os.environ["CREWPLAN"], "convert", str(path), "-", "--format", "json", *options]
    return json.loads(subprocess.run(words, check=True, capture_output=True, text=True).stdout)


def hours(amount, day):
    number, unit = re.fullmatch(r"([-\d.]+)(\w?)", str(amount)).groups()
    return round(float(number) * {"m": 1 / 60, "h": 1, "d": day, "": day}[unit], 1)


def their_hours(duration):
    return round(duration.getDuration() * {"h": 1, "d": 8}[str(duration.getUnits())], 1)


def our_hours(task, day):
    if "elapsed" in task:
        return hours(task["elapsed"], 24)
    return hours(task["takes"] if "takes" in task else next(iter(task["times"].values())), day)


def our_links(task, day):
    links = [{"task": link} if isinstance(link, str) else link for link in task.get("after", [])]
    return {
        (link["task"], link.get("type", "FS"), hours(link.get("lag", 0), day) + hours(link.get("wait", 0), 24))
        for link in links
    }


def is_worked(plan, day):
    def covers(key):
        ranges = [period.split("..") for period in plan.get(key, []) if key == "extra" or " " not in period]
        return any(ends[0][:10] <= day.isoformat() <= ends[-1][:10] for ends in ranges)

    runs = [run.strip().split("-") for days in plan.get("week", ["Mon-Fri"]) for run in days.split(",")]
    usual = any(WEEKDAYS.index(run[0]) <= day.weekday() <= WEEKDAYS.index(run[-1]) for run in runs)
    return covers("extra") or (usual and not covers("holidays"))


def compare_calendar(plan, calendar):
    first = date.fromisoformat(plan["start"][:10])
    local = jpype.JClass("java.time.LocalDate")
    for day in (first + timedelta(days) for days in range(200)):
        assert is_worked(plan, day) == calendar.isWorkingDate(local.parse(day.isoformat())), day


def compare_links(task, ours, names, day):
    """Links to and from summaries come on top of these."""
    theirs = {
        (names[link.getPredecessorTask().getUniqueID()], str(link.getType()), their_hours(link.getLag()))
        for link in task.getPredecessors()
        if link.getPredecessorTask().getUniqueID() in names
    }
    found = our_links(ours, day)
    for name, kind, lag in theirs:
        # A start-to-finish link may be restated as one between the starts.
        assert (name, kind, lag) in found or (kind == "SF" and (name, "SS", lag - our_hours(ours, day)) in found)
    return len(theirs)


def files(extension):
    found = [PLANS / f"shed.{extension}", *(path for path in FURTHER if path.suffix == f".{extension}")]
    return pytest.mark.parametrize("path", found, ids=lambda path: path.name)


@files("gan")
def test_ganttproject(path):
    (project,), plan = read_projects(path), convert(path)
    leaves = [task for task in project.getTasks() if task.getChildTasks().isEmpty()]
    pairs = list(zip(leaves, plan["tasks"], strict=True))
    names = {task.getUniqueID(): ours["name"] for task, ours in pairs}
    assert len(plan.get("workers", [])) == project.getResources().size()
    for task, ours in pairs:
        assert ours["name"].startswith(str(task.getName()).strip()[:40])
        assert our_hours(ours, 8) == (0 if task.getMilestone() else their_hours(task.getDuration()))
        assert ("done" in ours) == (float(task.getPercentageComplete() or 0) == 100)
        crew = {str(use.getResource().getName()).strip() for use in task.getResourceAssignments()}
        assert {*ours.get("times", []), *ours.get("needs", [])} == crew
        compare_links(task, ours, names, 8)
    compare_calendar(plan, project.getDefaultCalendar())


@files("xer")
def test_primavera(path):
    for project in read_projects(path):
        kinds = {"TASK_DEPENDENT", "RESOURCE_DEPENDENT", "START_MILESTONE", "FINISH_MILESTONE"}
        activities = [t for t in project.getTasks() if t.getActivityType() and str(t.getActivityType().name()) in kinds]
        if not activities:
            continue
        plan = convert(path, "--project", str(project.getProjectProperties().getProjectID()))
        day = plan.get("day_hours", 8)
        by_code = {task["note"].split("\n")[0].removeprefix("Activity: "): task for task in plan["tasks"]}
        names = {task.getUniqueID(): by_code[str(task.getActivityID())]["name"] for task in activities}
        assert len(by_code) == len(activities)
        links = 0
        for task in activities:
            ours = by_code[str(task.getActivityID())]
            planned = task.getPlannedDuration() if task.getActualStart() else task.getRemainingDuration()
            assert our_hours(ours, day) == their_hours(planned), ours["name"]
            if task.getActualFinish():
                assert ours["done"]["end"] == str(task.getActualFinish()).replace("T", " ")
            elif task.getActualStart():
                assert hours(ours["started"]["left"], day) == their_hours(task.getRemainingDuration())
            crew = {str(u.getResource().getName()).strip() for u in task.getResourceAssignments() if u.getResource()}
            # The second of two resources with one name is given a number.
            held = {re.sub(r" \(\d+\)$", "", name) for name in [*ours.get("times", []), *ours.get("needs", [])]}
            assert crew <= held, ours["name"]
            links += compare_links(task, ours, names, day)
        assert links == sum(len(task.get("after", [])) for task in plan["tasks"])
        uses = Counter(task.getEffectiveCalendar() for task in activities if not task.getMilestone())
        compare_calendar(plan, uses.most_common(1)[0][0])
