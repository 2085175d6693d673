"""Other people's programs read the exports, value for value. Run with `make check-readers`."""

import json
import os
import re
import subprocess
from datetime import datetime, timedelta
from functools import cache

import icalendar
import jpype
import mpxj  # noqa: F401 (puts its jars on the class path)
import pytest

ODD_SITE = """
name: Zoë's <yard> & shed
unit: days
day_hours: 7.5
start: 2027-03-01
now: 2027-03-03 08:00
currency: GBP
week: {Mon-Fri: "08:00-12:00, 12:30-16:00", Sat: 08:00-12:00}
holidays: [2027-03-09]
workers:
  - {name: Mason, rate: 300, away: [2027-03-04 13:00..2027-03-05]}
  - {name: Night guard, rate: 150, week: {Mon-Thu: 20:00-24:00}}
tasks:
  - {name: Dig, times: {Mason: 1}, done: {worker: Mason, start: 2027-03-01 08:00, end: 2027-03-01 16:00}}
  - {name: Lay, times: {Mason: 4}, started: {worker: Mason, start: 2027-03-02 08:00, left: 3}, note: "a; b,\\nc"}
  - {name: Watch, times: {Night guard: 6h}, after: [{task: Lay, type: SF, lag: -2h}], not_before: 2027-03-04}
  - {name: Point, times: {Mason: 90m}, after: [{task: Lay, wait: 2d}], due: 2027-03-20 12:00}
"""
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
USUAL_WEEK = {"Mon-Fri": "08:00-12:00, 13:00-17:00"}
HALF_HOUR = timedelta(minutes=30)


def run(*words):
    return subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True).stdout


def crewplan(*words):
    return run(os.environ["CREWPLAN"], *words)


class Job:
    """A solved plan, with its calendar worked out here from the plan file alone."""

    def __init__(self, source, folder):
        self.folder, self.path = folder, folder / "plan.json"
        crewplan("convert", source, self.path)
        crewplan("solve", self.path, "--save", "--threads", 1, "--iterations", 2000)
        self.plan = json.loads(self.path.read_text())
        self.workers = {worker["name"]: worker for worker in self.plan["workers"]}
        self.booked = {line["task"]: line for line in self.plan["schedule"]}

    def export(self, name, *flags):
        crewplan("export", self.path, "-o", self.folder / name, *flags)
        return self.folder / name

    def minutes(self, amount, clock=False):
        number, unit = re.fullmatch(r"([-\d.]+)(\w?)", str(amount)).groups()
        day = 1440 if clock else 60 * self.plan.get("day_hours", 8)
        return float(number) * {"m": 1, "h": 60, "d": day}[unit or self.plan.get("unit", "hours")[0]]

    def is_expected(self, task):
        """Work for one outcome of an event is booked for no time when the other is assumed."""
        booking = self.booked[task["name"]]
        return booking["start"] < booking["end"] or not {"if", "unless"} & task.keys()

    def work(self, task):
        if not self.is_expected(task):
            return 0
        times = task.get("times", task.get("takes"))
        return self.minutes(times[self.booked[task["name"]]["worker"]] if isinstance(times, dict) else times)

    def held(self, task):
        if not self.is_expected(task):
            return []
        return [name for name in [self.booked[task["name"]].get("worker"), *task.get("needs", [])] if name]

    def at_work(self, name, at):
        worker = self.workers.get(name, {})
        for period in self.plan.get("holidays", []) + worker.get("away", []):
            first, last = period.split("..")[0], period.split("..")[-1]
            if moment(first) <= at < moment(last) + timedelta(days=len(last) == 10):
                return False
        for days, hours in worker.get("week", self.plan.get("week", USUAL_WEEK)).items():
            if WEEKDAYS.index(days[:3]) <= at.weekday() <= WEEKDAYS.index(days[-3:]):
                return any(shift[:5] <= f"{at:%H:%M}" < shift[6:] for shift in hours.split(", "))
        return False


def moment(value):
    return datetime.fromisoformat(str(value))


def half_hours(start, end):
    return [start + step * HALF_HOUR for step in range((end - start) // HALF_HOUR)]


@pytest.fixture(scope="module", params=["renovation", "odd site"])
def job(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("job")
    (folder / "odd.yaml").write_text(ODD_SITE)
    return Job("example:renovation" if request.param == "renovation" else folder / "odd.yaml", folder)


@cache
def java(name):
    if not jpype.isJVMStarted():
        jpype.startJVM()
    return jpype.JClass(name)


def read_project(path):
    return java("org.mpxj.reader.UniversalProjectReader")().read(str(path))


def in_minutes(duration, project):
    elapsed = {"em": 1, "eh": 60, "ed": 1440}
    sizes = {"m": 1, "h": 60, "d": int(project.getProjectProperties().getMinutesPerDay())} | elapsed
    return pytest.approx(duration.getDuration() * sizes[str(duration.getUnits())])


def test_mpxj_reads_the_tasks(job):
    project = read_project(job.export("out.xml"))
    assert project.getProjectProperties().getProjectTitle() == job.plan["name"]
    assert project.getProjectProperties().getCurrencyCode() == job.plan["currency"]
    theirs = [task for task in project.getTasks() if not task.getSummary()]
    for task, read in zip(job.plan["tasks"], theirs, strict=True):
        booking, parent = job.booked[task["name"]], read.getParentTask()
        assert (str(read.getName()), str(read.getNotes())) == (task["name"], task.get("note", ""))
        assert (parent and str(parent.getName())) == task.get("group")
        assert (moment(read.getStart()), moment(read.getFinish())) == (moment(booking["start"]), moment(booking["end"]))
        assert in_minutes(read.getDuration(), project) == job.work(task)
        assert [str(each.getResource().getName()) for each in read.getResourceAssignments()] == job.held(task)
        assert str(read.getDeadline() or "").replace("T", " ").removesuffix(" 23:59") == task.get("due", "")
        limit = task.get("pin", {}).get("start") or task.get("not_before")
        assert (read.getConstraintDate() and moment(read.getConstraintDate())) == (limit and moment(limit))
        assert (read.getPercentageComplete() == 100) == ("done" in task)
        if "started" in task:
            assert moment(read.getActualStart()) == moment(task["started"]["start"])
            assert in_minutes(read.getRemainingDuration(), project) == job.minutes(task["started"]["left"])
        for link, relation in zip(task.get("after", []), read.getPredecessors(), strict=True):
            link = link if isinstance(link, dict) else {"task": link}
            assert str(relation.getPredecessorTask().getName()) == link["task"]
            assert str(relation.getType()) == link.get("type", "FS")
            assert str(relation.getLag().getUnits()).startswith("e") == ("wait" in link)
            gap = job.minutes(link.get("wait", link.get("lag", 0)), "wait" in link)
            assert in_minutes(relation.getLag(), project) == gap


def test_mpxj_reads_the_rates_and_every_half_hour_of_the_calendars(job):
    project = read_project(job.export("out.xml"))
    resources = {str(resource.getName()): resource for resource in project.getResources()}
    assert list(resources) == [*job.workers, *job.plan.get("resources", [])]
    start = moment(job.plan["start"])
    for name, worker in job.workers.items():
        assert resources[name].getStandardRate().getAmount() == pytest.approx(worker["rate"] * 60 / job.minutes(1))
        for at in half_hours(start, start + timedelta(days=35)):
            hours = resources[name].getCalendar().getHours(java("java.time.LocalDate").of(at.year, at.month, at.day))
            shifts = [(str(shift.getStart()), str(shift.getEnd()).replace("00:00", "24:00")) for shift in hours]
            assert any(first <= f"{at:%H:%M}" < last for first, last in shifts) == job.at_work(name, at), (name, at)


def test_what_mpxj_writes_back_has_the_same_schedule(job):
    again = job.folder / "again.xml"
    java("org.mpxj.mspdi.MSPDIWriter")().write(read_project(job.export("out.xml")), str(again))
    assert json.loads(crewplan("convert", again, "-", "--format", "json"))["schedule"] == job.plan["schedule"]
    assert json.loads(crewplan("check", again, "--format", "json"))["valid"]


def test_icalendar_reads_exactly_the_time_that_is_worked(job):
    for name in [None, *job.workers]:
        calendar = icalendar.Calendar.from_ical(
            job.export("out.ics", *(["--worker", name] if name else [])).read_bytes()
        )
        events = calendar.walk("VEVENT")
        assert len({event["UID"] for event in events}) == len(events)
        assert not any(event.errors for event in events)
        found = sorted(
            (str(event["SUMMARY"]).split(" (")[0], str(event.get("DESCRIPTION", "")), at)
            for event in events
            for at in half_hours(event.decoded("DTSTART"), event.decoded("DTEND"))
        )
        expected = sorted(
            (task["name"], task.get("note", ""), at)
            for task in job.plan["tasks"]
            if name is None or name in job.held(task)
            for at in half_hours(*(moment(job.booked[task["name"]][edge]) for edge in ("start", "end")))
            if all(job.at_work(who, at) for who in [who for who in job.held(task) if who in job.workers] or [None])
        )
        assert found == expected
        assert found


def printed(page):
    pdf = page.with_suffix(".pdf")
    browser = ["chromium", "--headless", "--no-sandbox", "--disable-background-networking", "--no-pdf-header-footer"]
    run(*browser, f"--user-data-dir={page.parent}/profile", f"--print-to-pdf={pdf}", page.as_uri())
    return pdf


def test_chromium_prints_a_busy_day_on_one_a4_page(tmp_path):
    page = tmp_path / "day.html"
    crewplan("export", "example:block", "-o", page, "--from", "24 Mar", "--to", "24 Mar", "--time", 1)
    assert re.search(r"Pages: +1\n.*Page size: +59[45][.\d]* x 84[12]", run("pdfinfo", printed(page)), re.DOTALL)


def test_chromium_prints_the_page_on_a4_landscape(job):
    pdf = printed(job.export("out.html"))
    assert re.search(r"Page size: +84[12][.\d]* x 59[45]", run("pdfinfo", pdf))
    pages = run("pdftotext", "-layout", pdf, "-").split("\f")[:-1]
    assert job.plan["name"] in pages[0]
    assert all(page.strip() for page in pages)
    for name in job.workers:
        first = next(
            number for number, page in enumerate(pages) if page.lstrip().startswith(f"{name} {job.plan['name']}")
        )
        for task in job.plan["tasks"]:
            assert name not in job.held(task) or task["name"] in "".join(pages[first : first + 2])
