"""What each export makes of helpers, ways, closures, clock time and extra days."""

import csv
import io
import re
from xml.etree import ElementTree

import pytest

PLAN = """
name: Cellar
start: 2027-03-05
extra: [2027-03-06]
day_cost: 10
resources: [Floor, {name: Fan, capacity: 3}, {name: Sand, stock: 50}]
workers:
  - {name: Mason, day_rate: 200}
  - {name: Mate, count: 2, day_rate: 100}
  - {name: Clerk, week: {Mon: "09:00-12:00"}}
tasks:
  - name: Pour
    needs: {Floor: 1, Sand: 12.5}
    closes: {Floor: 2d}
    ways:
      - {name: By hand, times: {Mason: 30}}
      - {name: Pumped, times: {Mason: 12}, needs: {Mate: 2}, cost: 75}
  - {name: Dry, elapsed: 3d, needs: {Fan: 2}, after: [Pour]}
  - {name: Air, elapsed: 2d, needs: [Fan], after: [Pour]}
"""


@pytest.fixture
def exported(crewplan):
    def export(extension, *words, plan=PLAN):
        return crewplan.run("export", crewplan.write("plan.yaml", plan), "--format", extension, *words).stdout

    return export


def events_of(calendar):
    blocks = re.findall(r"BEGIN:VEVENT\n(.*?)END:VEVENT", calendar.replace("\n ", "").replace("\\,", ","), re.DOTALL)
    return [dict(line.split(":", 1) for line in block.splitlines()) for block in blocks]


def test_a_helpers_sheet_has_the_task_its_way_and_its_closure(exported):
    (row,) = csv.DictReader(io.StringIO(exported("csv", "--worker", "Mate 2").lstrip("\ufeff")))
    assert (row["Task"], row["Worker"], row["Way chosen"], row["Cost"]) == ("Pour", "Mason", "Pumped", "75.00")
    assert row["Needs"] == "Mate 1, Mate 2, Floor, Sand x 12.5"
    assert row["Keep out of"] == "Floor until 2027-03-08 12:00"


def test_a_helpers_calendar_says_with_whom_and_where_to_keep_out(exported):
    *work, closure = events_of(exported("ics", "--worker", "Mate 2"))
    assert {event["SUMMARY"] for event in work} == {"Pour: Pumped (with Mason, Mate 1)"}
    assert work[-1]["DTEND"] == "20270306T120000"
    assert (closure["SUMMARY"], closure["DTEND"]) == ("Keep out of Floor (Pour)", "20270308T120000")
    assert not events_of(exported("ics", "--worker", "Clerk"))


def test_clock_time_is_one_event_that_leaves_the_diary_free(exported):
    events = events_of(exported("ics"))
    (dry,) = (event for event in events if event["SUMMARY"] == "Dry")
    assert (dry["DTSTART"], dry["DTEND"], dry["TRANSP"]) == ("20270306T120000", "20270309T120000", "TRANSPARENT")
    assert len({event["UID"] for event in events}) == len(events)


def test_a_gang_works_only_when_its_helper_does(exported):
    plan = """
    start: 2027-03-01
    workers:
      - Mason
      - {name: Mate, trades: [Hand], away: [2027-03-02]}
      - {name: Boy, trades: [Hand], away: [2027-03-01..2027-03-09]}
    tasks: [{name: Wall, times: {Mason: 2d}, needs: [Hand]}]
    """
    assert {event["DTSTART"][:8] for event in events_of(exported("ics", plan=plan))} == {"20270301", "20270303"}


def test_the_page_has_use_closures_and_costs_that_add_up(exported):
    page = exported("html")
    assert "<td>Pour (Pumped)</td><td>Mason, Mate 1, Floor, Sand x 12.5</td>" in page
    assert "Keep out of Floor, after Pour" in page
    assert re.findall(r">([\d.]+ of \d+)<", page) == ["2 of 2", "3 of 3", "12.5 of 50"]
    costs = re.findall(r">([\d,]+)</td></tr>", page[page.index('class="costs"') : page.index("</tfoot>")])
    assert costs == ["400", "200", "200", "75", "40", "915"]


def test_the_chart_shows_the_extra_day_and_stacks_what_overlaps(exported):
    chart = ElementTree.fromstring(exported("svg"))
    texts = [(text.text, text.get("y")) for text in chart.iterfind(".//{*}text")]
    assert {"Sat 6 Mar", "keep out", "clock time", "Pour, with Mason, Mate 1"} <= {words for words, _ in texts}
    assert not any(words == "Sun 7 Mar" for words, _ in texts)
    lanes = [(text.text, text.get("y")) for text in chart.find("{*}g").iterfind(".//{*}text")]
    assert len({y for words, y in lanes if words in ("Dry", "Air")}) == 4


def field(node, name):
    return node.findtext(f".//{{*}}{name}")


def bookings_of(project, task):
    names = {field(node, "UID"): field(node, "Name") for node in project.iterfind(".//{*}Resource")}
    assignments = (node for node in project.iterfind(".//{*}Assignment") if field(node, "TaskUID") == task)
    return {names[field(node, "ResourceUID")]: field(node, "Units") for node in assignments}


def test_ms_project_gets_the_gang_units_clock_time_and_extra_days(exported):
    project = ElementTree.fromstring(exported("xml"))
    pour, dry, _ = project.iterfind(".//{*}Task")
    assert bookings_of(project, "1") == {"Mason": "1", "Floor": "1", "Sand": "12.5", "Mate 1": "1", "Mate 2": "1"}
    assert bookings_of(project, "2") == {"Fan": "2"}
    assert [field(pour, name) for name in ("Duration", "FixedCost", "Notes")] == ["PT12H0M0S", "7500", "Way: Pumped"]
    assert (field(dry, "Duration"), field(dry, "DurationFormat")) == ("PT72H0M0S", "8")
    saturday = {
        field(calendar, "Name"): field(exception, "DayWorking")
        for calendar in project.iterfind(".//{*}Calendar")
        for exception in calendar.iterfind(".//{*}Exception")
    }
    assert saturday == {"Standard": "1", "Clerk": "0"}


def test_an_extra_day_splits_a_holiday_in_ms_project(exported):
    project = ElementTree.fromstring(exported("xml", plan=PLAN + "holidays: [2027-03-05..2027-03-08]"))
    days = [
        (field(node, "FromDate")[8:10], field(node, "ToDate")[8:10], field(node, "DayWorking"))
        for node in project.find(".//{*}Calendar").iterfind(".//{*}Exception")
    ]
    assert days == [("05", "05", "0"), ("06", "06", "1"), ("07", "08", "0")]


def test_ms_project_without_a_schedule_gets_a_whole_gang_and_warnings(crewplan):
    plan = crewplan.write("plan.yaml", PLAN.replace("  - name: Pour\n", "  - name: Pour\n    pin: {way: Pumped}\n"))
    warnings = crewplan.run("convert", plan, "plan.xml").stderr
    assert {"Mason", "Mate 1", "Mate 2"} <= set(bookings_of(ElementTree.fromstring(crewplan.read("plan.xml")), "1"))
    assert all(words in warnings for words in ("trades", "a choice of ways", "a closure", "day rates"))
    assert not re.search("elapsed|extra|capacity|stock|nobody can do", warnings)


@pytest.mark.parametrize(
    "rule, key",
    [
        ("times: 1, needs: [Mate]", "needs"),
        ("ways: [{name: Slow, times: 2}, {name: Fast, times: 1}]", "ways"),
        ("elapsed: 2", "elapsed"),
        ("times: 1, same_as: Dig", "same_as"),
        ("times: 1, after: [{task: Dig, within: 2}]", "within"),
    ],
)
def test_an_integer_program_refuses_a_rule_by_name(crewplan, rule, key):
    plan = f"{{workers: [{{name: Mate, count: 2}}], tasks: [{{name: Dig, times: 1}}, {{name: Fill, {rule}}}]}}"
    assert f"({key})" in crewplan.refusal("convert", crewplan.write("plan.yaml", plan), "plan.lp")
