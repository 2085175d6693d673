"""Schedules and plans going out. tests/readers has other programs read them."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import pytest

SITE = """
name: Garage
start: 2027-03-05
currency: EUR
resources: [Mixer]
workers: [{name: Mason, rate: 40, away: [2027-03-08]}, {name: Labourer, rate: 25}]
tasks:
  - {name: Lay, group: Walls, times: {Mason: 10}, needs: [Mixer], note: "Two courses; level,\\nthen point"}
  - {name: Lift, times: {Labourer: 1}, needs: [Mason], after: [Lay]}
  - {name: Handover, takes: 0, after: [Lift]}
"""
AWKWARD = ["=1+1", "<script>alert(1)</script>", 'a "b", c; d', "Due", "-", "A FS+1d", "1", "Zoë/" + "é" * 90, "Total"]


def events(text):
    unfolded = text.replace("\n ", "")
    return [dict(line.split(":", 1) for line in block.splitlines()[1:]) for block in unfolded.split("BEGIN:VEVENT")[1:]]


@pytest.fixture
def exported(crewplan):
    def export(name, *flags, plan=SITE):
        crewplan.run("export", crewplan.write("site.yaml", plan), "-o", name, *flags)
        return crewplan.read(name)

    return export


@pytest.fixture
def awkward():
    tasks = [
        {"name": name, "group": name, "note": name, "times": {name: 2}, "needs": [before], "after": [before]}
        for before, name in zip(AWKWARD, AWKWARD[1:])
    ]
    first = {"name": AWKWARD[0], "times": {AWKWARD[0]: 1}}
    return {"format": 1, "name": AWKWARD[1], "start": "2027-03-01", "workers": AWKWARD, "tasks": [first, *tasks]}


def test_a_calendar_has_only_working_time(exported):
    found = events(exported("mason.ics", "--worker", "mason"))
    assert [(event["SUMMARY"], event["DTSTART"][6:13], event["DTEND"][9:13]) for event in found] == [
        ("Lay", "05T0800", "1200"),
        ("Lay", "05T1300", "1700"),
        ("Lay", "09T0800", "1000"),
        ("Lift (with Labourer)", "09T1000", "1100"),
    ]
    assert (found[0]["LOCATION"], found[0]["DESCRIPTION"]) == ("Mixer", r"Two courses\; level\,\nthen point")
    assert len(events(exported("labourer.ics", "--worker", "Labourer"))) == 1


def test_events_keep_their_uids_through_a_replan(exported):
    before = {event["UID"]: event["DTSTART"] for event in events(exported("a.ics"))}
    replanned = SITE.replace("2027-03-05", "2027-03-10").replace("tasks:", "tasks:\n  - {name: Survey, takes: 1}")
    after = {event["UID"]: event["DTSTART"] for event in events(exported("b.ics", plan=replanned))}
    assert len(before) == 4
    assert all(after[uid] > start for uid, start in before.items())


def test_the_sheet_is_for_excel(crewplan, exported):
    rows = list(csv.DictReader(io.StringIO(exported("out.csv").removeprefix("\ufeff"))))
    assert (crewplan.folder / "out.csv").read_bytes().startswith(b"\xef\xbb\xbfTask,Worker,")
    assert [(row["Task"], row["End"], row["Duration (hours)"], row["Cost"]) for row in rows] == [
        ("Lay", "2027-03-09 10:00", "10", "400.00"),
        ("Lift", "2027-03-09 11:00", "1", "65.00"),
        ("Handover", "2027-03-09 11:00", "0", "0.00"),
    ]


def test_the_page_has_charts_days_and_costs(exported):
    page = exported("out.html")
    assert not re.search(r"<script|<link|<img|url\(|https?://(?!www.w3.org)", page)
    assert "Lay: Fri 5 Mar 08:00 to Tue 9 Mar 10:00" in page
    assert re.findall(r"<th>(\w+ \d+ Mar)?</th><td[^>]*>([\d:–]+)</td><td>(\w+)", page) == [
        ("Fri 5 Mar", "08:00–17:00", "Lay"),
        ("Tue 9 Mar", "08:00–10:00", "Lay"),
        ("", "10:00–11:00", "Lift"),
        ("Tue 9 Mar", "10:00–11:00", "Lift"),
    ]
    costs = re.search(r'<table class="costs">.*?</table>', page, re.DOTALL).group()
    assert re.findall(r"EUR \d+", costs) == ["EUR 440", "EUR 25", "EUR 465"]
    assert "EUR" not in exported("own.html", "--worker", "Labourer")


def test_bars_are_as_long_as_their_work(exported):
    chart = ElementTree.fromstring(
        exported("out.svg", plan="workers: [A]\ntasks: [{name: X, times: 1}, {name: Y, times: 3}]")
    )
    widths = {bar[0].text[0]: int(bar.get("width")) for bar in chart.iterfind(".//{*}rect[{*}title]")}
    assert widths["Y"] == pytest.approx(3 * widths["X"], rel=0.03)


def test_names_stay_text(crewplan, exported, awkward):
    plan = json.dumps(awkward, ensure_ascii=False)
    assert "<script" not in exported("out.html", plan=plan)
    assert AWKWARD[1] in "".join(ElementTree.fromstring(exported("out.svg", plan=plan)).itertext())
    crewplan.run("convert", "site.yaml", "plan.csv")
    for sheet in (exported("out.csv", plan=plan), crewplan.read("plan.csv")):
        assert not [cell for row in csv.reader(io.StringIO(sheet)) for cell in row if cell.startswith(("=", "-"))]
    assert AWKWARD[-2] in events(exported("out.ics", plan=plan))[-2]["SUMMARY"]
    assert max(map(len, (crewplan.folder / "out.ics").read_bytes().split(b"\r\n"))) <= 75


@pytest.mark.parametrize("name", ["out.csv", "out.tsv", "out.xml"])
def test_awkward_names_come_back(crewplan, awkward, name):
    if name == "out.xml":
        # MS Project takes no list separator in a worker's name.
        awkward = json.loads(json.dumps(awkward).replace(", c; d", " c d"))
    done = crewplan.run("convert", crewplan.write("in.json", json.dumps(awkward)), name)
    assert not done.stderr
    assert crewplan.json("convert", name, "-") == awkward


def test_a_list_of_names_is_not_taken_for_one_name(crewplan):
    tasks = [{"name": name, "takes": 1} for name in ("A", "B", "A, B", "C;")]
    tasks += [{"name": "D", "takes": 1, "after": ["A", "B"]}, {"name": "E", "takes": 1, "after": ["A, B", "C;"]}]
    crewplan.run("convert", crewplan.write("in.json", json.dumps({"workers": [], "tasks": tasks})), "out.csv")
    assert crewplan.json("convert", "out.csv", "-")["tasks"] == tasks


def test_what_a_format_cannot_hold_is_a_warning(crewplan):
    assert not crewplan.run("convert", "example:renovation", "out.csv").stderr
    assert (
        crewplan.json("convert", "out.csv", "-")["workers"]
        == crewplan.json("convert", "example:renovation", "-")["workers"]
    )
    warnings = crewplan.run("convert", "example:renovation", "out.xml").stderr
    assert "cannot hold a choice of workers" in warnings
    assert "cannot hold 'pause' ('Set steel beam'" in warnings
    assert "without dates" in crewplan.run("convert", "example:office", "out.xml").stderr


def test_the_stored_schedule_is_the_one_exported(crewplan):
    crewplan.run("convert", "example:office", "office.yaml")
    crewplan.run("solve", "office.yaml", "--solver", "h1", "--save")
    assert crewplan.json("export", "office.yaml")["makespan"] == 15
    assert crewplan.json("export", "example:office")["makespan"] == 13


@pytest.mark.parametrize(
    "line, code, cause",
    [
        ("", 2, "needs -o FILE"),
        ("-o out.pdf", 2, ".html"),
        ("-o out.xml --worker W1", 2, "whole crew"),
        ("-o out.csv --worker W3", 2, "unknown worker 'W3'"),
        ("-o out.ics", 1, "start date"),
    ],
)
def test_refusals_write_nothing(crewplan, line, code, cause):
    assert cause in crewplan.refusal("export", "example:office", *line.split(), code=code)
    assert not list(crewplan.folder.iterdir())


def test_work_that_is_not_expected_books_nobody_in_ms_project(crewplan):
    plan = """
        start: 2027-03-01
        workers: [Joiner, Labourer]
        events: {Rot: 0.2}
        tasks:
          - {name: Lift, times: {Joiner: 2}}
          - {name: Mend, times: {Joiner: 8}, needs: [Labourer], after: [Lift], if: Rot}
        """
    crewplan.run("export", crewplan.write("plan.yaml", plan), "-o", "out.xml")
    schedule = crewplan.json("convert", "out.xml", "-")["schedule"]
    assert [line.get("worker") for line in schedule] == ["Joiner", None]
    assert crewplan.read("out.xml").count("<Assignment>") == 1


UNNAMED = SITE.replace("name: Garage\n", "")


def uids(crewplan, path, **options):
    return {event["UID"] for event in events(crewplan.run("export", path, "--format", "ics", **options).stdout)}


def test_a_named_plans_uids_never_change(crewplan):
    expected = {
        "774840d594aae5d2-1@crewplan",
        "774840d594aae5d2-2@crewplan",
        "774840d594aae5d2-3@crewplan",
        "432c5da96fdf8cc3-1@crewplan",
    }
    assert uids(crewplan, crewplan.write("site.yaml", SITE)) == uids(crewplan, "-", stdin=SITE) == expected


def test_unnamed_plans_share_no_uid(crewplan):
    (crewplan.folder / "other").mkdir()
    found = [uids(crewplan, crewplan.write(name, UNNAMED)) for name in ("a.yaml", "a.2.yaml", "other/a.yaml")]
    found += [uids(crewplan, "-", stdin=plan) for plan in (UNNAMED, UNNAMED.replace("Labourer", "Mate"))]
    found.append(uids(crewplan, "-", stdin=UNNAMED.replace("2027-03-05", "2027-02-26")))
    assert all(found)
    assert len(set().union(*found)) == sum(map(len, found))


def test_an_unnamed_plan_keeps_its_uids_however_it_is_edited_or_reached(crewplan):
    before = uids(crewplan, crewplan.write("site.yaml", UNNAMED))
    crewplan.write("site.yaml", UNNAMED.replace("2027-03-05", "2027-03-10").replace("Labourer", "Mate"))
    crewplan.run("solve", "site.yaml", "--save")
    crewplan.run("convert", "site.yaml", "site.json")
    (crewplan.folder / "link.yaml").symlink_to("site.yaml")
    for path in ("./site.yaml", crewplan.folder / "site.yaml", "link.yaml", "site.json"):
        assert uids(crewplan, path) == before


def test_a_plan_with_no_name_and_no_file_is_asked_for_a_name(crewplan):
    assert "give it a name" in crewplan.run("export", "-", "--format", "ics", stdin=UNNAMED).stderr
    assert not crewplan.run("export", crewplan.write("site.yaml", UNNAMED), "--format", "ics").stderr


@pytest.mark.parametrize("task, flags", [("times: {A: 1}", ["--worker", "B"]), ("takes: 0", [])])
def test_a_calendar_with_no_work_has_a_component_but_no_event(crewplan, task, flags):
    crewplan.write("plan.yaml", f"start: 2027-03-01\nworkers: [A, B]\ntasks: [{{name: X, {task}}}]")
    done = crewplan.run("export", "plan.yaml", "--format", "ics", *flags)
    assert re.findall(r"BEGIN:(\w+)", done.stdout) == ["VCALENDAR", "VTIMEZONE", "STANDARD"]
    assert "no events" in done.stderr


def working_times(project, day):
    return [
        [f"{time[0].text[:5]}-{time[1].text[:5]}" for time in times]
        for times in ElementTree.fromstring(project).iterfind(f".//{{*}}{day}/{{*}}WorkingTimes")
    ]


@pytest.mark.parametrize(
    "crew, whose", [("workers: [{{name: A, week: {}}}]", "'A'"), ("workers: [A]\nweek: {}", "the site")]
)
def test_ms_project_gets_five_shifts_a_day_and_loses_the_shortest_breaks(crewplan, crew, whose):
    week = '{Mon: "05:00-06:00, 06:10-07:00, 08:00-09:00, 10:00-11:00, 12:00-13:00, 13:30-15:00, 16:00-17:00"}'
    crewplan.write("plan.yaml", f"start: 2027-03-01\n{crew.format(week)}\ntasks: [{{name: X, times: {{A: 9}}}}]")
    done = crewplan.run("export", "plan.yaml", "--format", "xml")
    expected = ["05:00-07:00", "08:00-09:00", "10:00-11:00", "12:00-15:00", "16:00-17:00"]
    assert working_times(done.stdout, "WeekDay")[-1] == expected
    assert f"the shortest breaks become working time ({whose})" in done.stderr


@pytest.mark.parametrize("breaks", [3, 4, 14])
def test_leave_does_not_cut_a_day_into_more_shifts_than_ms_project_takes(crewplan, breaks):
    away = [f"2027-03-02 {8 + i // 4:02}:{i % 4}2..2027-03-02 {8 + i // 4:02}:{i % 4}7" for i in range(breaks)]
    plan = {"start": "2027-03-01", "workers": [{"name": "A", "away": away}], "tasks": []}
    done = crewplan.run("convert", crewplan.write("plan.json", json.dumps(plan)), "-", "--format", "xml")
    (day,) = working_times(done.stdout, "Exception")
    assert (len(day), day[0], day[-1]) == (5, "08:00-08:02", "13:00-17:00")
    assert ("shortest breaks" in done.stderr) == (breaks > 3)


def test_ms_project_gets_names_that_it_takes_and_can_tell_apart(crewplan):
    names = {"Mason, day [2]": "Mason day (2)", "A,B": "A B 2", "a b": "a b", "A;B": "A B 3", ",": "Resource"}
    tasks = [{"name": name, "times": {name: 1}, "needs": ["Lift [big]"]} for name in names]
    plan = {"start": "2027-03-01", "workers": list(names), "resources": ["Lift [big]"], "tasks": tasks}
    said = crewplan.run("convert", crewplan.write("plan.json", json.dumps(plan)), "out.xml").stderr
    assert crewplan.json("convert", "out.xml", "-")["tasks"] == [
        {"name": old, "times": {new: 1}, "needs": ["Lift (big)"]} for old, new in names.items()
    ]
    changed = {old: new for old, new in names.items() if old != new} | {"Lift [big]": "Lift (big)"}
    assert dict(re.findall(r"the name '(.*)', which becomes '(.*)'", said)) == changed


def test_ms_project_gets_no_currency_symbol_that_is_too_long(crewplan):
    crewplan.write("plan.yaml", SITE.replace("EUR", "thousands of Swiss francs"))
    done = crewplan.run("export", "plan.yaml", "--format", "xml")
    assert "<CurrencySymbol>" not in done.stdout
    assert "a currency of over 20 characters" in done.stderr
