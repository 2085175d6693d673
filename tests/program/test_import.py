"""Sheets and MS Project XML coming in, and files as people save them."""

import json

import pytest

MATRIX = "Task,Maçon,Joiner,After\nWall,2.5,4,\nDoor,,1.5,Wall\nPaint,3,3,Door\n"
MATRIX_TASKS = [
    {"name": "Wall", "times": {"Maçon": 2.5, "Joiner": 4}},
    {"name": "Door", "times": {"Joiner": 1.5}, "after": ["Wall"]},
    {"name": "Paint", "times": {"Maçon": 3, "Joiner": 3}, "after": ["Door"]},
]
OUTLINE = """
ID,Name,Duration,Start,Finish,Predecessors,Outline Level,Resource Names
0,Garage,10 days,1 March 2027 8:00 AM,12 March 2027 5:00 PM,,0,
1,Base,6 days,1 March 2027 8:00 AM,8 March 2027 5:00 PM,,1,
2,Dig,1 wk,1 March 2027 8:00 AM,5 March 2027 5:00 PM,,2,Labourer
3,Check,2 days,5 March 2027 8:00 AM,8 March 2027 5:00 PM,2FF+1d,2,
4,Walls,4 days,9 March 2027 8:00 AM,12 March 2027 5:00 PM,1,1,
5,Lay,3 days,9 March 2027 8:00 AM,11 March 2027 5:00 PM,,2,"Mason,Labourer[50%]"
6,Check,1 day,12 March 2027 8:00 AM,12 March 2027 5:00 PM,"5,2SS+2 edays",2,Mason
"""


@pytest.fixture
def imported(crewplan):
    """The plan in a file, with what was said of it under "said"."""

    def read(contents, *flags, name="in.csv"):
        done = crewplan.run("convert", crewplan.write(name, contents), "-", "--format", "json", *flags)
        return json.loads(done.stdout) | {"said": done.stderr}

    return read


SAVED_AS = {
    "clean": MATRIX.encode(),
    "marked": MATRIX.encode("utf-8-sig"),
    "unicode text": MATRIX.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "unmarked UTF-16": MATRIX.encode("utf-16-be"),
    "code page": MATRIX.encode("cp1252"),
    "old Mac": MATRIX.replace("\n", "\r").encode(),
    "decimal commas": MATRIX.replace(",", ";").replace(".", ","),
    "named separator": "sep=|\n" + MATRIX.replace(",", "|"),
    "titled": "Garage, phase 1\nName,Site office\n\n" + MATRIX,
    "gaps and a total": MATRIX.replace("\nDoor", "\n,,,\n\nDoor") + "Total,5.5,8.5,\n",
    "case and blanks": MATRIX.replace(",", " , ").replace("Task", "TASK").replace(" Wall", " wall\u00a0"),
    "unknown corner and units": MATRIX.replace("Task", "What").replace("After\n", "After\n,(-),(-),\n"),
    "pairs": "Task,Worker,Time,After\nWall,Maçon,2.5,\nWall,Joiner,4,\nDoor,joiner,1.5,Wall\nDoor,Maçon,x,\n"
    "Paint,Mac\u0327on,3,Door\n,Joiner,3,Door\n",
    **{mark: MATRIX.replace("Door,,", f"Door,{mark},") for mark in ("-", "X", "n/a", "–")},
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_sheet_gives_the_same_plan_however_it_is_saved(imported, way):
    plan = imported(SAVED_AS[way])
    assert (plan["workers"], plan["tasks"]) == (["Maçon", "Joiner"], MATRIX_TASKS)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("name", ["in.yaml", "in.json"])
def test_plan_files_are_decoded_and_respelt_too(imported, name, encoding):
    task = {"Name": "Wall", "times": {"Maçon": "2,5", "Joiner": "n/a"}, "Not before": "2/3/2027"}
    plan = {
        "start": "1 Mar 2027",
        "holidays": ["25/3/2027..26/3/2027"],
        "workers": ["Maçon", "Joiner"],
        "tasks": [task],
    }
    read = imported(json.dumps(plan, ensure_ascii=False, indent=1).replace("\n", "\r").encode(encoding), name=name)
    assert (read["start"], read["holidays"]) == ("2027-03-01", ["2027-03-25..2027-03-26"])
    assert read["tasks"] == [{"name": "Wall", "times": {"Maçon": 2.5}, "not_before": "2027-03-02"}]


def test_an_outline_becomes_groups_and_lands_on_its_own_dates(crewplan, imported):
    plan = imported(OUTLINE)
    dig, check, lay, last = plan["tasks"]
    assert (plan["name"], plan["start"], plan["workers"]) == ("Garage", "2027-03-01", ["Labourer", "Mason"])
    assert dig == {"name": "Dig", "group": "Base", "times": {"Labourer": "1w"}}
    assert (check["name"], check["takes"]) == ("Check (Base)", "2d")
    assert check["after"] == [{"task": "Dig", "type": "FF", "lag": "1d"}]
    assert (lay["times"], lay["needs"], lay["after"]) == ({"Mason": "3d"}, ["Labourer"], ["Dig", "Check (Base)"])
    assert last["after"][:2] == ["Lay", {"task": "Dig", "type": "SS", "wait": "2d"}]
    assert "in.csv:7:8: left out: the units in 'Labourer[50%]'" in plan["said"]
    starts = [task["start_at"] for task in crewplan.json("solve", "in.csv")["tasks"]]
    assert starts == [f"2027-03-{day:02}T08:00" for day in (1, 5, 9, 12)]


@pytest.mark.parametrize(
    "sheet, after",
    [
        ("ID,Task,Days,Predecessors\n7,A,4,\n8,B,1,7-SS=P2D\n", [{"task": "A", "type": "SS", "lag": "2d"}]),
        ("ID,Task,Days,Predecessors\n7,A,4,\n8,B,1,7FS-50%\n", [{"task": "A", "lag": -2}]),
        ("ID,Task,Days,Pred,Type,Lag\n7,A,4,,,\n8,B,1,7,FF,3\n", [{"task": "A", "type": "FF", "lag": 3}]),
        ("WBS,Task,Days,After\n3.1,A,4,\n3.10,C,1,\n3.2,B,1,3.1\n", ["A"]),
        ("Task,Days,After\nA,4,\nC,1,-\nB,1,1 and 2\n", ["A", "C"]),
        ('Task,Days,After\n"Cut, fit",4,\nB,1,"cut, fit"\n', ["Cut, fit"]),
        ("Task,Days,Successors\nA,4,B\nB,1,\n", ["A"]),
        ("ID,Task,Days,Relationships\n1.1,A,4,11SS12\n1.2,B,1,\n", [{"task": "A", "type": "SS"}]),
        ("Activity,Name,Days,After\na,A,4,\nb,B,1,a\n", ["A"]),
        ("ID;Name;Dauer;Vorgänger\n1;A;2,5;\n5;C;1;\n6;B;1;1EA+1,5\n", [{"task": "A", "lag": 1.5}]),
        ("Nr;Name;Dauer;Vorgänger\n1;A;1 Monat;\n2;B;1 Tag;1AA+2 fTage\n", [{"task": "A", "type": "SS", "wait": "2d"}]),
        ("Id;Nombre;Duración;Predecesoras\n1;A;1 ms;\n2;B;1 día;1CC\n", [{"task": "A", "type": "SS"}]),
        ("ID,Task,Days,After\nA10,A,4,\nA20,B,1,A10: FF 2\n", [{"task": "A", "type": "FF", "lag": 2}]),
        ("ID,Task,Days,Predecessor 1,Predecessor 2\n1,A,1,,\n2,C,1,,\n3,B,1,1,2\n", ["A", "C"]),
        ("S/N,Task,Mason,Prerequisite ID\n1,A,4,\n2,B,3,1\n", ["A"]),
        ("a;A;4\nc;C;2;a\nb;B;1;a;c\n", ["A", "C"]),
    ],
)
def test_spellings_of_links(imported, sheet, after):
    assert imported(sheet)["tasks"][-1]["after"] == after


@pytest.mark.parametrize(
    "sheet",
    [
        "Task,Days\nBase,3\n   Dig,2\n   Pour,1\n",
        "Task,Days\nBase,\nDig,2\nPour,1\n",
        "No,Task,Days\n1.0,Base,3\n1.1,Dig,2\n1.2,Pour,1\n",
        "Phase,Task,Days\nBase,Dig,2\nBase,Pour,1\n",
        "Phase,Task,Days\nBase,Dig,2\n,Pour,1\n",
        "Task,Days,Phase\nDig,2,Base\nSubtotal,2,\nPour,1,Base\nTotal,3,\n",
    ],
)
def test_ways_of_grouping(imported, sheet):
    assert [(task["group"], task["name"]) for task in imported(sheet)["tasks"]] == [("Base", "Dig"), ("Base", "Pour")]


def test_dates_show_whether_weekends_count_and_what_starts_late(imported):
    plan = imported("Task,Start,End,Duration\nA,2027-03-04,2027-03-08,5\nB,2027-03-10,2027-03-16,7\n")
    assert (list(plan["week"]), plan["unit"]) == (["Mon-Sun"], "days")
    assert plan["tasks"][1]["not_before"] == "2027-03-10"
    assert imported("Task,Start,End\nA,2027-03-04,2027-03-08\n")["tasks"][0]["takes"] == "3d"
    assert imported("Task,Start,End\nA,2027-03-04 10:00,2027-03-04 14:00\n")["tasks"][0]["takes"] == 0.375


@pytest.mark.parametrize(
    "sheet, expected",
    [
        ("Task,Duration,Unit\nA,2,days\nB,4,hours\n", {"takes": "4h"}),
        ("Task,Duration (calendar days),Start\nB,28,2027-03-01\n", {"elapsed": "28d"}),
        ("Task,Duration,Start,Finish\nB,2,2027-03-01,2027-03-12\n", {"takes": "2w"}),
        ("Task,Duration,Start\nA,1d,lun 15/03/27\nB,~0,mar 16/03/27*\n", {"not_before": "2027-03-16"}),
        ("Name,Assignee,Start Date,Due Date\nB,Mason,2027-03-01,2027-03-03\n", {"times": {"Mason": "3d"}}),
        ("Task,Days,Who\nA,1,Mate\nB,2,Mason & Mate\n", {"times": {"Mason": 2}, "needs": ["Mate"]}),
        ("Task,Days,Who\nA,1,Mate\nB,2,Heating & Gas\n", {"times": {"Heating & Gas": 2}}),
        ('Task,Days,Who\nB,2,"Mason, chief; Mate, second"\n', {"needs": ["Mate, second"]}),
        ("Task,Days,Worker 1,Worker 2\nB,2,Mason,Mate\n", {"times": {"Mason": 2}, "needs": ["Mate"]}),
        ("Task,Days,Who\nA,1,Mate\nB,2,TBC\n", {"takes": 2}),
    ],
)
def test_habits_of_other_sheets(imported, sheet, expected):
    task = imported(sheet)["tasks"][-1]
    assert {key: task.get(key) for key in expected} == expected


@pytest.mark.parametrize(
    "sheet, remark",
    [
        ("Task,Days,Start,After\nA,2,2027-03-01,\nB,1,2027-04-15,A\n", "'B' (line 3: 15 Apr against 3 Mar)"),
        ("Task,Level,Days\nSlab,1,2\nWalls,2,3\n", "left out: the time of 'Slab'"),
        ("Task,Days,Who\nDig,2,2 Labourers\n", "the largest gang needs: Labourer x2"),
        ("Task,Start,End\nA,2027-03-01,2027-03-05\nB,2027-03-06,2027-03-07\n", "worked too: 2027-03-06..2027-03-07"),
        ("Task,Mason,Mate\nRate,45,25\nDig,4,5\n", "left out: the row 'Rate'"),
        ("Task,Days,After\nA,1,\n,,\nB,1,1\n", "not the empty ones"),
    ],
)
def test_a_doubtful_reading_is_remarked_on(imported, sheet, remark):
    assert remark in imported(sheet)["said"]


def test_a_matrix_is_known_by_its_cells(imported):
    plan = imported("Operator,Team,What\n1,2,Dig\n3,-,Pour\n")
    assert (plan["workers"], [task["name"] for task in plan["tasks"]]) == (["Operator", "Team"], ["Dig", "Pour"])


def test_a_plan_file_may_mention_a_name_in_another_case(crewplan, imported):
    plan = "workers: [Mason]\ntasks: [{name: Dig, times: 1}, {name: Lay, times: {MASON: 2}, after: [' dig']}]"
    assert imported(plan, name="in.yaml")["tasks"][1] == {"name": "Lay", "times": {"Mason": 2}, "after": ["Dig"]}
    assert "unknown worker" in crewplan.refusal("solve", "-", stdin=plan.replace("[Mason]", "[Mason, mason]"))
    assert "--decimal" in crewplan.refusal("solve", "-", stdin=plan.replace("times: 1", "times: '1,250'"))


@pytest.mark.parametrize(
    "sheet, place, flags, key, value",
    [
        ("Task,Days,Start\nA,1,3/4/2027\n", "2:3", "--dates mdy", "start", "2027-03-04"),
        ("Task;Time\nA;1.250\n", "2:2", "--decimal comma", "tasks", [{"name": "A", "takes": 1250}]),
        ("Task,Joiner\nA,4\nB,2d\n", "2:2", "--unit hours", "unit", "hours"),
        ("Task,Days,Due\nA,1,2027-03-09\n", "2:3", "--start 2027-03-01", "start", "2027-03-01"),
        ("Task,Маляр\nA,1\n".encode("cp1251"), "1:6", "--encoding CP1251", "workers", ["Маляр"]),
        ("Task,Who,Span\nA,Joiner,2\n", "1:1", "--column span=duration", "workers", ["Joiner"]),
        ("Lfd,Task,Mason,Nach\n1,A,4,\n2,B,3,1\n3,C,2,2\n", "1:4", "--column Nach=after", "workers", ["Mason"]),
        ("Task,Worker,Time\nA,B,1\nA,C,1\nA,C,2\n", "4:3", "--shape list", "workers", ["B", "C"]),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(crewplan, imported, sheet, place, flags, key, value):
    message = crewplan.refusal("convert", crewplan.write("in.csv", sheet), "-").splitlines()[-1]
    assert message.startswith(f"in.csv:{place}: ")
    assert flags.split()[0] in message
    assert imported(sheet, *flags.split())[key] == value


@pytest.mark.parametrize(
    "sheet, line, cause",
    [
        ("", 1, "empty"),
        ("Task,Days\n", 1, "no tasks"),
        ('Task,Days\n"A,1\nB,2\n', 2, "never closed"),
        ("Task,A,B\nX,1,2\nY,2,5,3\n", 3, "4 cells"),
        ("Task,Cost,Days,After\nA,1,1,\nB,1,1,A\nC,1,1,B\nD,2,C\nE,1,1,D\n", 5, "a value is missing"),
        ("Task,A\nX,1\nY,2\nZ,#REF!\n", 4, "not an amount"),
        ("Task,Duration (hh:mm)\nA,1.30\n", 2, "write 1:30"),
        ("Task,A,B\nX,1,tbc\nY,2,?\nZ,1,1\n", 2, "under 'B'"),
        ("Task,Days\nA,-1\n", 2, "negative"),
        ("Task,Days\nA,\nB,\n", 1, "no row has"),
        ("Task,Days\nA,1\n,2\n", 3, "no name"),
        ("Task,Days,After\nWall,1,\nB,1,Wal\n", 3, "did you mean 'Wall'"),
        ("ID,Task,Days,After\n1,A,1,\n2,B,1,\n3,C,1,1-2\n", 4, "unknown task '1-2'"),
        ("Task,Days,After\nA,1,\nA,2,\nB,1,A\n", 4, "several tasks"),
        ("ID,Task,Days,After\n1,A,1,\n1,B,1,\n", 3, "also that of line 2"),
        ("Task,Days,After\nA,1,B\nB,1,A\n", 2, "a loop"),
        ("Task,Days,Start\nA,1,13/3/2027\nB,1,3/14/2027\n", 3, "in the order dmy"),
        ("Worker,Dig,Pour\nMason,1,2\n", 1, "transpose"),
        (",A,B\nA,0,1\nB,0,0\n", 1, "table of links"),
    ],
)
def test_a_bad_sheet_is_refused_with_its_line(crewplan, sheet, line, cause):
    message = crewplan.refusal("solve", crewplan.write("in.csv", sheet)).splitlines()[-1]
    assert message.startswith(f"in.csv:{line}:")
    assert cause in message


def test_what_is_left_out_is_listed_and_names_stay_text(imported):
    plan = imported(
        "Garage\nTask,Days,Skip size,Active,% Complete,Workers\n"
        '\x1b[1mDig\x1b[0m,1,big,Yes,50,{mason: 2}\nOld\x1b]0;x,1,,No,0,\n5" pipe,1,,Yes,0,\n'
    )
    assert [task["name"] for task in plan["tasks"]] == ["Dig", '5" pipe']
    left_out = "".join(line for line in plan["said"].splitlines() if "left out: " in line)
    for thing in ("'Garage'", "'Skip size'", "inactive task 'Old", "progress of 1 task"):
        assert thing in left_out
    assert "\x1b" not in plan["said"]


def element(name, *children, **fields):
    return f"<{name}>{''.join(f'<{k}>{v}</{k}>' for k, v in fields.items())}{''.join(children)}</{name}>\n"


def project(*tasks):
    def off(first, last):
        period = element("TimePeriod", FromDate=f"{first}T00:00:00", ToDate=f"{last}T23:59:00")
        return element("WeekDay", period, DayType=0, DayWorking=0)

    morning = element("WorkingTimes", element("WorkingTime", FromTime="07:00:00", ToTime="12:00:00"))
    saturday = element("WeekDay", morning, DayType=7, DayWorking=1)
    calendars = (
        element("Calendar", element("WeekDays", off("2027-03-26", "2027-03-26")), UID=1),
        element("Calendar", element("WeekDays", saturday, off("2027-03-15", "2027-03-16")), UID=2, BaseCalendarUID=1),
    )
    resources = element("Resource", UID=4, Name="Maçon", StandardRate=40, CalendarUID=2)
    return element(
        "Project",
        element("Calendars", *calendars),
        element("Tasks", element("Task", UID=0, OutlineLevel=0, Summary=1), *tasks),
        element("Resources", resources, element("Resource", UID=5, Name="Sand", Type=0)),
        element("Assignments", *(element("Assignment", TaskUID=11, ResourceUID=uid) for uid in (4, 5, -65535))),
        StartDate="2027-03-01T08:00:00",
        StatusDate="2027-03-02T08:00:00",
        CalendarUID=1,
    )


def test_project_xml(imported):
    def link(uid, kind, lag, unit):
        return element("PredecessorLink", PredecessorUID=uid, Type=kind, LinkLag=lag, LagFormat=unit)

    begun = {"PercentComplete": 50, "ActualStart": "2027-03-01T08:00:00", "RemainingDuration": "PT8H0M0S"}
    limits = {"ConstraintType": 4, "ConstraintDate": "2027-03-04T08:00:00", "Deadline": "2027-03-19T17:00:00"}
    links = link(11, 1, 28800, 8), link(11, 3, 25, 19), link(10, 0, -2400, 5), link(99, 1, 0, 7)
    text = project(
        element("Task", UID=10, Name="Walls", OutlineLevel=1),
        element(
            "Task", UID=11, Name="Lay &amp; point", OutlineLevel=2, Duration="PT16H0M0S", DurationFormat=39, **begun
        ),
        element("Task", *links, UID=12, Name="Check", OutlineLevel=1, Duration="PT1H30M0S", **limits),
    )
    plan = imported(('<?xml version="1.0" encoding="windows-1252"?>' + text).encode("cp1252"), name="in.xml")
    lay, check = plan["tasks"]
    assert (plan["holidays"], plan["now"]) == (["2027-03-26"], "2027-03-02 08:00")
    week = {"Mon-Fri": "08:00-12:00, 13:00-17:00", "Sat": "07:00-12:00"}
    assert plan["workers"] == [{"name": "Maçon", "rate": 40, "week": week, "away": ["2027-03-15..2027-03-16"]}]
    assert (lay["name"], lay["group"], lay["times"]) == ("Lay & point", "Walls", {"Maçon": "2d"})
    assert lay["started"] == {"worker": "Maçon", "start": "2027-03-01 08:00", "left": 8}
    assert (check["takes"], check["not_before"], check["due"]) == (1.5, "2027-03-04 08:00", "2027-03-19 17:00")
    gaps = [{"wait": "2d"}, {"type": "SS", "lag": "0.5d"}, {"type": "FF", "lag": -4}]
    assert check["after"] == [{"task": "Lay & point"} | gap for gap in gaps]
    assert (plan["resources"], lay["needs"]) == ([{"name": "Sand", "stock": 1}], ["Sand"])
    assert "left out: a link into 'Check'" in plan["said"]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("<Project><Tasks></Project>", "bad XML"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><Project/>', "DOCTYPE"),
        ("<a>" * 50, "32 deep"),
        ("<catalogue/>", "not MS Project XML"),
        ("<Project><Tasks/></Project>", "--start"),
        (project(element("Task", UID=1, Name="A", Duration="soon")), "PT8H0M0S"),
        (project(*[element("Task", UID=1, Name="A")] * 2), "two tasks have the UID"),
    ],
    ids=range(7),
)
def test_bad_xml(crewplan, text, cause):
    assert cause in crewplan.refusal("solve", crewplan.write("in.xml", text))


@pytest.mark.parametrize(
    "words", [("solve", "in.csv", "--save"), ("convert", "in.csv", "./in.csv"), ("export", "in.csv", "-o", "in.csv")]
)
def test_an_imported_file_is_never_overwritten(crewplan, words):
    crewplan.write("in.csv", MATRIX)
    crewplan.refusal(*words, code=2)
    assert crewplan.read("in.csv") == MATRIX


@pytest.mark.parametrize("command", ["solve", "check", "bounds"])
def test_every_command_takes_the_options(crewplan, command):
    sheet = "Task,Days,Start\nA,1,3/4/2027\n"
    assert crewplan.json(command, "-", "--dates", "dmy", stdin=sheet)
    assert "dmy, mdy or ymd" in crewplan.refusal(command, "-", "--dates", "us", code=2)


def test_the_planner_previews_maps_and_saves_elsewhere(crewplan, terminal):
    sheet = "Task,Days,Start,Once done\nDig,2,3/4/2027,\nPour,1,,Dig\n"
    crewplan.write("jobs.csv", sheet)
    terminal.start().press("O")
    terminal.type("jo\t\r")
    terminal.wait_for("Import jobs.csv", "? not known", "may be 3 Apr 2027 or 4 Mar 2027")
    terminal.press("Space")
    terminal.enter("mdy")
    terminal.wait_for("Found 2 tasks, 0 links")
    terminal.press("Up", "Up", "Up", "Space")
    terminal.enter("after")
    terminal.wait_for("Found 2 tasks, 1 link")
    terminal.press("Enter")
    terminal.wait_for("Finish Mon 8 Mar 17:00")
    terminal.press("C-s", "Enter")
    terminal.wait_for("Saved jobs.yaml")
    assert crewplan.read("jobs.csv") == sheet


@pytest.mark.parametrize("encoding, name", [("CP1255", "נגר"), ("CP1258", "Sơn"), ("CP1258", "Đào")])
def test_the_last_letter_of_a_file_is_read(imported, encoding, name):
    plan = imported(f"Task,Duration,Resources\nDoor,2,{name}".encode(encoding), "--encoding", encoding)
    assert plan["workers"] == [name]


@pytest.mark.parametrize(
    ("name", "mention"),
    [("Dvořák", "DVOR\u030cA\u0301K"), ("Σοβάς", "ΣΟΒΆΣ"), ("Андрей", "АНДРЕИ\u0306"), ("O'Neil", "o\u2019neil")],
)
def test_a_mention_matches_whatever_its_case_and_the_coding_of_its_accents(imported, name, mention):
    plan = imported(f"Task,Duration,Predecessors\n{name},1d,\nNext,2d,{mention}\n")
    assert plan["tasks"][1]["after"] == [name]


def test_a_heading_is_known_under_any_latin_accent(imported):
    plan = imported("Task,Doba trvání,Předchůdci\nWall,1d,\nDoor,2d,Wall\n")
    assert plan["tasks"][1]["after"] == ["Wall"]
    assert "left out" not in plan["said"]
