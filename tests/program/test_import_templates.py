"""Lists as people keep them: odd headings, templates, head counts, and dates as a check on the reading."""

import datetime
import json

import pytest


@pytest.fixture
def imported(crewplan):
    def read(contents, *flags):
        done = crewplan.run("convert", crewplan.write("in.csv", contents), "-", "--format", "json", *flags)
        return json.loads(done.stdout) | {"said": done.stderr}

    return read


@pytest.mark.parametrize(
    "sheet, expected",
    [
        ("Task,Time required\nB,4\n", {"takes": 4}),
        ("Task,No. of days\nB,1\u00a0200\n", {"takes": 1200}),
        ("Task,bestCaseHours,expectedHours,worstCaseHours\nB,3,4,6\n", {"takes": 4, "range": [0.75, 1.5]}),
        ("Activity,a,m,b\nB,1,2,5\n", {"takes": 2, "range": [0.5, 2.5]}),
        ("Task,Start Week,End Week\nA,1,2\nB,3,6\n", {"takes": "4w", "not_before": "2w"}),
        ("Task,Max,Ana,Weight\nB,1,2,70\n", {"times": {"Max": 1, "Ana": 2}}),
        ("Task,Ana hours,Bo hours\nB,1,2\n", {"times": {"Ana hours": 1, "Bo hours": 2}}),
        ("Task,Days,Fixed cost\nB,1,£250\n", {"cost": 250}),
        ("Task,Duration,Start\nB,3 edays,2027-03-01\n", {"elapsed": "3d"}),
        ("Task,Days,Who\nA,1,Mason\nA2,1,Mate\nB,2,Everyone\n", {"times": {"Mason": 2}, "needs": ["Mate"]}),
        ("Task,Effort (h),Start,End\nB,3,2027-03-01,2027-03-05\n", {"takes": "5d"}),
        ("Task,Days,Start,End\nA,2,1/3/2027,2/3/2027\nB,3,3/3/2027,5/3/2027\n", {"not_before": "2027-03-03"}),
        ("Task,Planned,,Actual,\n,Start,End,Start,End\nB,2027-03-01,2027-03-02,,\n", {"takes": "2d"}),
        ("ID,Task,Days,After\n1,A,1,\n2,C,1,\n3,B,1,1\n3,B,1,2\n", {"after": ["A", "C"]}),
        ("No,Name / Title,Type,Start,End\n1,B,task,2027-03-01,2027-03-02\n", {"name": "B", "takes": "2d"}),
    ],
)
def test_what_a_heading_means(imported, sheet, expected):
    task = imported(sheet)["tasks"][-1]
    assert {key: task.get(key) for key in expected} == expected


@pytest.mark.parametrize(
    "sheet", ["Task,Span\nA,2\n", "Task,Weight,Score\nA,2,3\n", "Task,Week 1,Week 2\nA,1,\nB,,1\n"]
)
def test_a_matrix_needs_evidence(crewplan, imported, sheet):
    refusal = crewplan.refusal("check", crewplan.write("in.csv", sheet))
    assert "--column" in refusal
    assert imported(sheet, "--shape", "matrix")["workers"] == sheet.split("\n")[0].split(",")[1:]


def test_the_header_is_the_row_that_column_names(imported):
    plan = imported("Task,Owner\nWhat,Span\nDig,2\n", "--column", "Span=duration")
    assert plan["tasks"] == [{"name": "Dig", "takes": 2}]


@pytest.mark.parametrize("cells", ["3 Masons,", "Mason x3,", "Mason[300%],", "Mason (3),", "{'Mason': 3},", "Mason,3"])
def test_a_head_count_makes_a_trade(imported, cells):
    plan = imported(f"Task,Days,Who,Crew size\nLay,2,{cells}\nPoint,1,Mason,\n")
    assert plan["workers"] == [{"name": "Mason", "count": 3}]
    assert plan["tasks"][0] == {"name": "Lay", "times": {"Mason": 2}, "needs": {"Mason": 2}}


def test_a_counted_crew_is_as_large_as_the_busiest_moment_needs(imported):
    plan = imported("Task,Days,Crew size,After\nA,1,4,\nB,2,3,A\nC,2,2,A\n")
    assert plan["workers"] == [{"name": "Crew", "count": 5}]


@pytest.mark.parametrize("worked", [range(5), range(6), range(7), (6, 0, 1, 2, 3)], ids=str)
@pytest.mark.parametrize("exclusive", [0, 1])
def test_the_week_is_inferred_and_tasks_land_on_their_dates(crewplan, worked, exclusive):
    days = [datetime.date(2027, 3, 1) + datetime.timedelta(n) for n in range(99)]
    days = [day for day in days if day.weekday() in worked]
    sheet, spans, at = "ID,Task,Duration,Start,Finish,Predecessors\n", [], 0
    for number, length in enumerate((3, 8, 4, 11, 6, 2), 1):
        finish = days[at + length - 1 + exclusive]
        sheet += f"{number},T{number},{length},{days[at]},{finish},{number - 1}\n"
        spans.append((str(days[at]), str(days[at + length - 1])))
        at += length
    done = crewplan.run("solve", crewplan.write("in.csv", sheet), "--format", "json")
    assert [(task["start_at"][:10], task["end_at"][:10]) for task in json.loads(done.stdout)["tasks"]] == spans
    assert "left out" not in done.stderr


def test_rows_that_differ_from_their_dates_are_named_once(imported):
    said = imported("""
        Task,Days,Start,End,After
        A,2,2027-03-01,2027-03-02,
        B,2,2027-03-03,2027-03-09,A
        C,2,2027-03-10,2027-03-11,B
        D,1,2027-03-10,2027-03-10,C
        """)["said"]
    assert "'B' (line 3: 2d, but 3 Mar to 9 Mar is 5d)" in said
    assert "sooner than the links allow: 'D' (line 5: 10 Mar against 12 Mar)" in said
    assert "'C'" not in said


def test_a_template_opens(imported):
    plan = imported("""
        Garage,,,,,,,,
        Project start,2027-03-01,,,,,,,
        Task,Assigned to,Progress,Start,End,M,T,W,T
        ,,,,,1,2,3,4
        Groundwork,,,,,,,,
        Dig,Labourer,0%,2027-03-01,2027-03-02,x,x,,
        Pour,Mason,0%,2027-03-03,2027-03-03,,,x,
        Drains,Plumber,0%,TBD,TBD,,,,
        Phase 2,,,2027-03-04,2027-03-10,,,,
        Lay,Mason,0%,2027-03-04,2027-03-08,,,,x
        Point,Mason,0%,2027-03-09,2027-03-10,,,,
        Insert new rows above this one,,,,,,,,
        """)
    rows = [(task["group"], task["name"]) for task in plan["tasks"]]
    assert rows == [("Groundwork", "Dig"), ("Groundwork", "Pour"), ("Phase 2", "Lay"), ("Phase 2", "Point")]
    for remark in ("'Drains' (line 8)", "'Insert new rows above this one' (line 12)", "a picture"):
        assert remark in plan["said"]


def test_a_summary_starts_with_its_earliest_task(imported):
    plan = imported("ID,Task,Days,After,Level\n1,Shell,,,1\n2,Roof,2,3,2\n3,Walls,6,,2\n4,Hire,4,1SS,1\n")
    assert plan["tasks"][-1]["after"] == [{"task": "Walls", "type": "SS"}]


def test_two_decimal_marks_leave_thousands_in_doubt(crewplan):
    assert "--decimal" in crewplan.refusal("check", crewplan.write("in.csv", "Task;Joiner\nA;4.5\nB;6,5\nC;1.200\n"))


@pytest.mark.parametrize("comment", ["// crew", "/* crew */", "# crew"])
def test_a_comment_in_json_is_called_one(crewplan, comment):
    refusal = crewplan.refusal("check", crewplan.write("in.json", f'{{"name": "a//b",\n{comment}\n"tasks": []}}'))
    assert refusal.startswith("in.json:2:1: bad JSON: this is a comment")


@pytest.mark.parametrize(
    "header, everyone",
    [
        ("Aufgabenname,Geplante Dauer in Tagen,Abhängigkeiten,Zuständig", "Alle"),
        ("Atividade,Tempo estimado (dias),Dependências,Responsáveis", "Geral"),
        ("Задача,Длительность в днях,Зависит от,Исполнитель", "Все"),
        ("Công việc,Số ngày,Phụ thuộc,Người phụ trách", "Tất cả"),
        ("任务内容,计划天数,紧前工作,负责人", "全员"),
    ],
)
def test_headings_in_other_languages(imported, header, everyone):
    plan = imported(f"{header}\nA,1,,Mason\nB,1,,Mate\nC,2,A,{everyone}\n")
    assert plan["unit"] == "days"
    assert plan["tasks"][-1] == {"name": "C", "times": {"Mason": 2}, "needs": ["Mate"], "after": ["A"]}


@pytest.mark.parametrize(
    "sheet, expected",
    [
        ("Task,Xx,Yy\nA,2027-03-02,2027-03-01\nB,2027-03-05,2027-03-03\n", {"takes": "3d"}),
        ("Milestone,Task,Days,Xx\nJ1,A,1,\nJ2,B,1,J1\nJ3,C,1,J2\n", {"after": ["B"]}),
        ("Task,Days,Xx\nA,1,\nB,1,A\nC,1,B\n", {"after": ["B"]}),
        ("ID,Task,Days,Xx\n1,A,1,2\n2,B,1,1\n3,C,1,1\n4,D,1,2\n5,E,1,5\n", {"after": None}),
        ("ID,Task,Days,Xx\n1,A,1,9\nM,B,1,1\n2,C,1,1\n3,D,1,2\n", {"after": None}),
        ("Task,Subtask,Days\nBase,A,1\n,B,1\nRoof,C,1\n,D,1\n", {"name": "D", "group": "Roof"}),
        ("ID,Task,Days,After\n01,A,1,\n02,B,1,1.00\n", {"after": ["A"]}),
        ("ID,Task,Start,End\n1,A,2027-03-01,2027-03-02\n1.1,B,2027-03-03,2027-03-04\n", {"group": None}),
    ],
)
def test_what_the_cells_show(imported, sheet, expected):
    task = imported(sheet)["tasks"][-1]
    assert {key: task.get(key) for key in expected} == expected


@pytest.mark.parametrize("links", ["1.1-1.3", "1.1 to 1.3"])
def test_a_range_of_ids_links_them_all(crewplan, links):
    rows = f"ID,Task,Duration,Predecessors\n1.1,Dig,1,\n1.2,Order,7,\n1.3,Fence,2,\n2.1,Pour,3,{links}\n"
    assert crewplan.json("solve", crewplan.write("range.csv", rows))["makespan"] == 10


@pytest.mark.parametrize(("second", "is_told"), [("2027-03-02", True), ("2027-03-03", False)])
def test_someone_on_two_tasks_at_once_is_remarked_on(crewplan, second, is_told):
    rows = f"Task,Start,End,Assigned to\nDoor,2027-03-01,2027-03-02,Joiner\nStair,{second},2027-03-04,Joiner\n"
    said = crewplan.run("convert", crewplan.write("both.csv", rows), "both.yaml").stderr
    assert ("'Joiner' on several tasks at once" in said) == is_told


def test_project_xml_that_was_written_by_hand_keeps_its_starts_and_people(crewplan):
    tasks = "".join(
        f"<Task><UID>{day}</UID><Name>Job {day}</Name><Start>2027-03-0{day}T08:00:00</Start>"
        "<Duration>PT8H0M0S</Duration><ResourceUID>1</ResourceUID></Task>"
        for day in (1, 4)
    )
    people = "<Resources><Resource><UID>1</UID><Name>Joiner</Name></Resource></Resources>"
    text = f'<Project xmlns="http://schemas.microsoft.com/project"><Tasks>{tasks}</Tasks>{people}</Project>'
    last = crewplan.json("solve", crewplan.write("hand.xml", text))["tasks"][1]
    assert (last["worker"], last["start_at"]) == ("Joiner", "2027-03-04T08:00")
