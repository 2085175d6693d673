"""Who does what on a day: the sheets, the periods of exports, and the Today screen."""

import csv
import html
import io
import json
import re
from textwrap import dedent
from xml.etree import ElementTree

import pytest

# Monday: pipes. Tuesday: the inspection, then the screed. Friday: tiles, once the room is open.
SITE = """
name: Flat 3
start: 2027-03-01
currency: EUR
resources: [Bathroom]
workers:
  - {name: Plumber, rate: 40}
  - Tiler
  - Mate
  - {name: Zoë, away: [2027-03-02..2027-03-03]}
tasks:
  - {name: Pipes, times: {Plumber: 8}, needs: [Bathroom]}
  - {name: Inspection, takes: 1, pin: {start: 2027-03-02 10:00}, after: [Pipes]}
  - {name: Screed, times: {Tiler: 1}, needs: [Bathroom, Mate], closes: {Bathroom: 68h}, note: Keep it wet,
     after: [Inspection]}
  - {name: Tile delivery, takes: 0, not_before: 2027-03-04}
  - {name: Tiling, times: {Tiler: 12}, needs: [Bathroom], after: [Screed, Tile delivery]}
  - {name: Fence, times: {Zoë: 8}}
"""
LATE = """
start: 2027-03-01
now: 2027-03-02
workers: [Builder, Joiner, Decorator]
tasks:
  - {name: Dig, times: {Decorator: 8}, done: {worker: Decorator, start: 2027-03-01 08:00, end: 2027-03-01 17:00}}
  - {name: Wall, times: {Builder: 9}, started: {worker: Builder, start: 2027-03-01 08:00, left: 3}}
  - {name: Inspection, takes: 1, pin: {start: 2027-03-02 10:00}, after: [Wall]}
  - {name: Shelves, times: {Joiner: 9}, started: {worker: Joiner, start: 2027-03-01 08:00, left: 5}}
  - {name: Door, times: {Joiner: 6}, started: {worker: Joiner, start: 2027-03-01 13:00, left: 2}}
  - {name: Paint door, times: {Decorator: 6}, after: [Door]}
"""
TUESDAY = ("--from", "2027-03-02", "--to", "2027-03-02")
QUICK = ("--time", 0.3, "--threads", 1)


@pytest.fixture
def exported(crewplan):
    def export(extension, *flags, plan=SITE):
        return crewplan.run("export", crewplan.write("site.yaml", plan), "--format", extension, *QUICK, *flags).stdout

    return export


def rows_of(page):
    """The words in each cell of each row."""
    return [
        [
            " ".join(html.unescape(re.sub("<[^>]*>", " ", cell)).split())
            for cell in re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row)
        ]
        for row in re.findall(r"<tr\b.*?</tr>", page)
    ]


def test_a_day_as_text(exported):
    assert exported("txt", *TUESDAY) == dedent("""\
        Flat 3
        Tue 2 Mar 2027

        Deliveries and inspections:
        10:00-11:00 Inspection
          concerns Plumber, Tiler, Mate

        Keep out:
        - Bathroom, from 12:00
          after Screed
          until Fri 5 Mar 08:00

        Tiler:
        11:00-12:00 Screed
          Bathroom
          with Mate
          Note: Keep it wet

        Mate:
        11:00-12:00 Screed
          Bathroom
          with Tiler
          Note: Keep it wet

        Zoë:
        - Away, all day
          back Thu 4 Mar

        No work:
        - Plumber
        """)


def test_a_day_as_a_page(exported):
    page = exported("html", *TUESDAY)
    assert rows_of(page)[1:] == [
        ["Deliveries and inspections", "10:00-11:00", "Inspection", "", "concerns Plumber, Tiler, Mate"],
        ["Keep out", "from 12:00", "Bathroom until Fri 5 Mar 08:00", "", "after Screed"],
        ["Tiler", "11:00-12:00", "Screed Note: Keep it wet", "Bathroom", "with Mate"],
        ["Mate", "11:00-12:00", "Screed Note: Keep it wet", "Bathroom", "with Tiler"],
        ["Zoë", "all day", "Away back Thu 4 Mar", "", ""],
        ["No work", "Plumber"],
    ]
    assert not re.search(r"EUR|<script|<link|<img|url\(|https?://", page)


def test_a_look_ahead_has_a_table_for_each_week(exported):
    first, second = map(rows_of, exported("html", "--from", "wed", "--to", "+3w").split("<table>")[1:])
    assert first[0] == ["", "", "", "Wed 3 Mar", "Thu 4 Mar", "Fri 5 Mar"]
    assert [row[0] for row in first[1:]] == ["Deliveries and inspections", "Keep out", "Tiler", "Zoë"]
    assert first[1][4] == "Tile delivery any time · concerns Tiler"
    assert second[1] == ["Tiler", "Tiling 08:00-12:00 · Bathroom · continued", "", "", "", ""]


@pytest.mark.parametrize(
    "flags, days",
    [
        ((), [1, 2, 3, 4, 5, 8]),
        (("--to", "2027-03-02"), [1, 2]),
        (("--to", "2027-03-02 00:00"), []),
        (("--from", "2027-03-05"), [5, 8]),
        (("--from", "fri", "--to", "mon"), [5, 8]),
    ],
)
def test_either_end_of_a_period_may_be_open(exported, flags, days):
    assert [int(day) for day in re.findall(r"^== \w+ (\d+) Mar ==", exported("txt", *flags), re.MULTILINE)] == days


def test_a_day_with_no_work_says_why(exported):
    assert "The site is closed." in exported("txt", "--from", "sat", "--to", "sat")
    assert "Nothing is planned." in exported("html", "--from", "2027-06-01", "--to", "2027-06-20")


@pytest.mark.parametrize("form", [("txt",), ("html",), ("html", *TUESDAY)])
def test_an_inspection_is_on_the_sheets_of_those_whom_it_concerns(exported, form):
    told = [name for name in ("Plumber", "Mate", "Zoë") if "Inspection" in exported(*form, "--worker", name)]
    assert told == ["Plumber", "Mate"]


def test_it_concerns_them_across_a_drying_time(exported):
    plan = """
        start: 2027-03-01
        workers: [Plasterer, Joiner]
        tasks:
          - {name: Board, times: {Joiner: 1}}
          - {name: Skim, times: {Plasterer: 1}, after: [Board]}
          - {name: Dry, elapsed: 24h, after: [Skim]}
          - {name: Damp test, takes: 1, after: [Dry]}
        """
    assert "Damp test\n  concerns Plasterer\n" in exported("txt", plan=plan)


def test_bad_news_is_on_the_sheet(exported):
    sheet = exported("txt", *TUESDAY, plan=LATE)
    assert "Missed:\n- Inspection\n  was Tue 2 Mar 10:00\n  earliest Tue 2 Mar 11:00\n" in sheet
    assert "11:00-12:00 Inspection\n  concerns Builder\n  not yet rebooked\n" in sheet
    assert re.findall(r"^(\S+) (Door|Shelves)", sheet, re.MULTILINE) == [
        ("08:00-10:00", "Door"),
        ("10:00-16:00", "Shelves"),
    ]
    assert "Missed: Inspection" in exported("html", "--from", "tue", "--to", "+3w", plan=LATE)
    assert "Missed" not in exported("txt", "--to", "2027-03-01", plan=LATE)
    assert "Missed" not in exported("txt", "--worker", "Joiner", plan=LATE)


def test_other_exports_keep_to_the_period(exported):
    rows = csv.DictReader(io.StringIO(exported("csv", *TUESDAY).removeprefix("\ufeff")))
    assert [row["Task"] for row in rows] == ["Inspection", "Screed"]
    chart = ElementTree.fromstring(exported("svg", *TUESDAY))
    assert {bar[0].text.split(":")[0] for bar in chart.iterfind(".//{*}rect[{*}title]")} == {"Inspection", "Screed"}
    events = re.compile(r"UID:(.*)\n.*\n.*\nDTSTART:(\d+)")
    whole = events.findall(exported("ics"))
    assert events.findall(exported("ics", "--from", "8 Mar")) == [event for event in whole if event[1] == "20270308"]
    assert "20270308" in dict(whole).values()


def test_an_undated_plan_takes_numbers(exported):
    plan = "workers: [A]\ntasks: [{name: X, times: 2}, {name: Y, times: 3, after: [X]}]"
    assert [row[0] for row in csv.reader(io.StringIO(exported("csv", "--from", 2, plan=plan)))][1:] == ["Y"]
    assert "X:" not in exported("svg", "--from", 2, plan=plan)


@pytest.mark.parametrize(
    "line, code, cause",
    [
        ("site.yaml -o out.xml --from tue", 2, "whole schedule"),
        ("site.yaml -o out.json --to tue", 2, "whole schedule"),
        ("site.yaml -o out.txt --from soon", 2, "--from: 'soon' is not a date"),
        ("site.yaml -o out.txt --from 2027-03-03 --to 2027-03-02", 2, "--to must be later"),
        ("site.yaml -o out.svg --from 2027-06-01", 1, "nothing is scheduled"),
        ("example:toy -o out.txt", 1, "start date"),
        ("example:toy -o out.html --to 3", 1, "start date"),
        ("example:toy -o out.csv --to 2027-03-02", 2, "the plan has none"),
    ],
)
def test_a_period_that_cannot_be_honoured_is_refused(crewplan, line, code, cause):
    crewplan.write("site.yaml", SITE)
    assert cause in crewplan.refusal("export", *line.split(), *QUICK, code=code)
    assert not list(crewplan.folder.glob("out.*"))


@pytest.mark.parametrize("typed", ["ZOË", "zoe\u0308"])
def test_a_worker_is_found_whatever_the_case_and_the_coding(exported, typed):
    assert "For Zoë\n" in exported("txt", "--worker", typed)


def test_hostile_names_stay_text(exported):
    worker, room, task, visit = (f"<script>{word}</script>&\"'%s" for word in "wrtv")
    plan = {
        "name": "</title><script>",
        "start": "2027-03-01",
        "workers": [worker, "漢" * 60],
        "resources": [room],
        "tasks": [
            {
                "name": task,
                "times": {worker: 9},
                "needs": [room, "漢" * 60],
                "closes": {room: "1d"},
                "note": "<script>\n== Fri 5 Mar ==\x1b[2J\u202e" + "x" * 90,
            },
            {"name": visit, "takes": 1, "after": [task]},
        ],
    }
    plan = json.dumps(plan)
    for flags in (TUESDAY, ("--to", "fri"), ("--to", "fri", "--worker", worker), ("--worker", worker)):
        page = exported("html", *flags, plan=plan)
        assert not re.search("<script|[\x1b\u202e]", page)
        assert all(name in html.unescape(page) for name in (worker, room, task, visit))
    text = exported("txt", plan=plan)
    assert task in text
    assert not re.search("[\x1b\u202e]|^== Fri", text, re.MULTILINE)
    assert max(len(line) + line.count("漢") for line in text.splitlines()) <= 36


@pytest.fixture
def planner(crewplan, terminals):
    def start(plan):
        terminal = terminals(size=(80, 24)).start(crewplan.write("site.yaml", plan))
        terminal.wait_for("Finish ", "6 Today")
        return terminal

    return start


def test_the_today_screen_shows_a_day_or_three_weeks(crewplan, planner):
    terminal = planner(SITE)
    terminal.press("6")
    terminal.wait_for("Mon 1 Mar 2027", "[Today]", "P print")
    terminal.match(r"Plumber +08:00-17:00 Pipes +Bathroom")
    terminal.press("v")
    terminal.wait_for("Tue 2 Mar 2027", "[Tomorrow]", "Bathroom · with Mate", "back Thu 4 Mar")
    terminal.match(r"Expected +10:00-11:00 Inspection +concerns Plumber, Tiler, Mate\n Keep out +from 12:00 +Bathroom")
    terminal.press("Right", "Right", "Right", "Right")
    terminal.wait_for("Mon 8 Mar 2027")
    terminal.press("v")
    terminal.match(r"\[Three weeks\]\n +Mon 1 Mar +Tue 2 Mar .*\n Expected +· +Inspection")
    terminal.press("Right", "Down")
    terminal.wait_for("Tue 2 Mar 11:00-12:00 · Bathroom · with Mate")
    terminal.press("Enter", "f")
    terminal.enter("plum")
    assert "with Mate" not in terminal.wait_for("Plumber: Tue 2 Mar 2027", "Inspection")
    terminal.press("t", "Enter")
    terminal.wait_for("Sheet saved as")
    assert crewplan.read("site-Plumber-2027-03-02.txt").startswith("Flat 3\nFor Plumber\nTue 2 Mar 2027\n")


def test_two_keys_print_todays_sheet_and_the_past_is_left_out(crewplan, planner):
    terminal = planner(LATE)
    terminal.press("C-p")
    terminal.wait_for("site-2027-03-02.html")
    terminal.press("Enter")
    terminal.wait_for("Sheet saved. To print it")
    assert "Missed: Inspection" in crewplan.read("site-2027-03-02.html")
    terminal.press(":")
    terminal.enter("print three", "")
    terminal.wait_until(lambda _: (crewplan.folder / "site-look-ahead-2027-03-02.html").exists())
    assert "Dig" not in crewplan.read("site-look-ahead-2027-03-02.html")
    terminal.press("E", "Enter", "Enter")
    terminal.wait_for("Exported site.html")
    sheets = crewplan.read("site.html").split('id="worker-1"')[1]
    assert "Tue 2 Mar" in sheets
    assert "Mon 1 Mar" not in sheets
    terminal.press("6")
    terminal.match(r"Missed +Inspection +was Tue 2 Mar 10:00 · earliest Tue 2 Mar 11:00")


def test_the_today_screen_asks_for_dates_and_then_takes_a_tasks_keys(planner):
    terminal = planner(
        "workers: [Joiner]\nunit: hours\ntasks: [{name: Frame, times: 2}, {name: Clad, times: 3, after: [Frame]}]"
    )
    terminal.press("6")
    terminal.wait_for("press D")
    terminal.press("D")
    terminal.enter("2027-03-01")
    terminal.wait_for("10:00-14:00 Clad")
    terminal.press("Down", "r")
    terminal.enter("Board")
    terminal.wait_for("08:00-10:00 Frame", "10:00-14:00 Board")
