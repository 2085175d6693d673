"""GanttProject, Primavera and Mermaid. The dates expected here are counted on a calendar for March 2027."""

import json
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

PLANS = Path(__file__).parents[1] / "plans"


def sample(extension):
    return (PLANS / f"shed.{extension}").read_text()


def imported(crewplan, source, *options, **run):
    """The plan, its tasks by name, and the remarks."""
    done = crewplan.run("convert", source, "-", "--format", "json", *options, **run)
    plan = json.loads(done.stdout)
    return plan, {task["name"]: task for task in plan["tasks"]}, done.stderr


def times(crewplan, source, *options, **run):
    result = crewplan.json("solve", source, "--threads", 1, "--iterations", 200, *options, **run)
    return {task["name"]: (task["start_at"][5:], task["end_at"][5:]) for task in result["tasks"]}


def test_ganttproject(crewplan):
    plan, tasks, said = imported(crewplan, PLANS / "shed.gan")
    assert (plan["name"], plan["now"]) == ("Shed", "2027-03-05 17:00")
    assert plan["holidays"] == ["2027-03-03", "2027-03-10"]
    assert plan["workers"][1] == {
        "name": "Joiner",
        "trades": ["Carpentry"],
        "rate": 200,
        "away": ["2027-03-22..2027-03-23"],
    }
    frame = tasks["Frame"]
    assert (frame["group"], frame["times"], frame["needs"]) == ("Shell", {"Joiner": 4}, ["Labourer"])
    assert frame["note"] == "Treated timber\nhttps://example.org/frame\nSupplier: Sawmill"
    assert tasks["Roof"]["cost"] == 450.5
    assert plan["baseline"][0]["end"] == "2027-03-09 17:00"
    assert "loads other than 100%, on 'Frame'" in said and "the priority of 'Paint'" in said
    booked = times(crewplan, PLANS / "shed.gan")
    assert booked["Base"] == ("03-01T08:00", "03-04T17:00")
    assert booked["Frame"] == ("03-05T08:00", "03-09T17:00")
    assert booked["Roof"] == ("03-08T08:00", "03-11T17:00")
    assert booked["Paint"] == ("03-15T08:00", "03-16T17:00")


def test_ganttproject_weekends_that_are_only_shown(crewplan):
    text = sample("gan").replace('weekends value="false"', 'weekends value="true"')
    assert list(imported(crewplan, "-", stdin=text)[0]["week"]) == ["Mon-Sun"]


def test_ganttproject_yearly_dates(crewplan):
    plan = imported(crewplan, "-", stdin=sample("gan").replace('year="2027"', 'year=""'))[0]
    assert plan["holidays"] == ["2027-03-03", "2027-03-10", "2028-03-03", "2028-03-10"]  # Saturdays in 2029


def test_ganttproject_neutral_dates_are_worked(crewplan):
    assert "holidays" not in imported(crewplan, "-", stdin=sample("gan").replace("HOLIDAY", "NEUTRAL"))[0]


def test_xer(crewplan):
    plan, tasks, said = imported(crewplan, PLANS / "shed.xer")
    assert "the project 'SHED'" in said and "'FENCE'" in said and "'Supervise'" in said
    assert (plan["name"], plan["currency"], plan["now"]) == ("Garden shed", "GBP", "2027-03-05 08:00")
    assert (plan["holidays"], plan["extra"]) == (["2027-03-03"], ["2027-03-06 08:00..2027-03-06 12:00"])
    assert plan["workers"] == [{"name": "Labourer", "count": 3, "rate": 160}, {"name": "Joiner", "rate": 240}]
    assert list(tasks) == ["Dig", "Pour", "Cure", "Frame", "Roof", "Handover"]
    assert (tasks["Pour"]["needs"], tasks["Pour"]["cost"]) == ({"Labourer": 2, "Mixer": 1, "Sand": 2.5}, 180)
    assert (tasks["Frame"]["group"], tasks["Frame"]["note"]) == ("Shell", "Activity: A40\nNuts & bolts")
    assert tasks["Roof"]["after"] == [{"task": "Frame", "type": "SS", "lag": 1.5}]
    assert (tasks["Roof"]["cost"], tasks["Handover"]["due"]) == (120.5, "2027-03-19 16:00")
    booked = times(crewplan, PLANS / "shed.xer")
    assert booked["Cure"] == ("03-05T16:00", "03-08T16:00")
    assert booked["Frame"] == ("03-09T08:00", "03-11T16:00")
    assert booked["Roof"] == ("03-15T08:00", "03-16T16:00")


@pytest.mark.parametrize("name", ["fence", "Garden fence", "1"])
def test_xer_project_by_any_name(crewplan, name):
    assert list(imported(crewplan, PLANS / "shed.xer", "--project", name)[1]) == ["Posts"]


def test_xer_work_out_of_sequence(crewplan):
    text = sample("xer").replace("TK_NotStart\tA40", "TK_Active\tA40")
    assert "the rest of 'Frame', begun out of sequence" in imported(crewplan, "-", stdin=text)[2]


def test_xer_as_windows_writes_it(crewplan):
    text = sample("xer").replace("\n", "\r\n").replace("120.5", "120,5").replace("Roof", 'Toiture ""légère""')
    data = text.encode("cp1252").replace(b"<HTML>", b"\xef\xbb\xbf\0<HTML>").replace(b"\tL\t", b"\t\xc2\xa3\t")
    assert imported(crewplan, crewplan.write("a.xer", data))[1]['Toiture "légère"']["cost"] == 120.5


def test_primavera_workbook_whose_hours_are_days(crewplan):
    book = openpyxl.Workbook()
    book.remove(book.active)
    sheets = {
        "TASK": [
            ["task_code", "wbs_id", "task_name", "target_drtn_hr_cnt", "start_date", "end_date"],
            ["Activity ID", "WBS Code", "Activity Name", "Original Duration(h)", "(*)Start", "(*)Finish"],
            ["A10", "SHED.1", "Dig", "7", datetime(2027, 3, 1, 8), datetime(2027, 3, 8, 17)],
            ["A20", "SHED.1", "Pour", "6", "10/03/2027 08:00", "16/03/2027 17:00*"],
        ],
        "TASKPRED": [["pred_task_id", "task_id", "pred_type", "lag_hr_cnt"], ["Predecessor"], ["A10", "A20", "FS", 1]],
        "RSRC": [["rsrc_short_name", "rsrc_name"], ["Resource ID"], ["LAB", "Labourer"], ["X", "Unused"]],
        "TASKRSRC": [["rsrc_id", "task_id"], ["Resource ID"], ["LAB", "A10"], ["LAB", "A10"]],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(crewplan.folder / "p6.xlsx")
    plan, tasks, said = imported(crewplan, "p6.xlsx")
    assert "they are days" in said and list(plan["week"]) == ["Mon-Sat"]
    assert (len(plan["workers"]), tasks["Dig"]["times"]) == (1, {"Labourer": 7})
    assert times(crewplan, "p6.xlsx")["Pour"] == ("03-10T08:00", "03-16T17:00")


def test_mermaid(crewplan):
    plan, tasks, _ = imported(crewplan, PLANS / "shed.mmd")
    frame = tasks["Step 2: frame"]
    assert (plan["name"], frame["group"], frame["started"]["left"]) == ("Shed", "Shell", 4)
    assert frame["note"] == "Marked critical\nhttps://example.org/frame"
    assert times(crewplan, PLANS / "shed.mmd") == {
        "Base": ("03-01T08:00", "03-04T17:00"),
        "Step 2: frame": ("03-05T08:00", "03-09T17:00"),
        "Roof": ("03-10T08:00", "03-11T17:00"),
        "Hire a heater": ("03-08T08:00", "03-12T17:00"),
        "Paint": ("03-15T08:00", "03-16T17:00"),
        "Handover": ("03-16T17:00", "03-16T17:00"),
    }


@pytest.mark.parametrize(
    ("lines", "end"),
    [
        ("B : 2027-03-01, 1w", "03-07T17:00"),
        ("B : 2027-01-31, 1M", "02-27T17:00"),
        ("excludes weekends\nweekend friday\nB : 2027-03-04, 2d", "03-07T17:00"),
        ("excludes tuesday\nB : 2027-03-01, 2d", "03-03T17:00"),
        ("inclusiveEndDates\nB : 2027-03-01, 2027-03-03", "03-03T17:00"),
        ("A : 2027-03-01, 30h\nB : 90m", "03-02T07:30"),
        ("A : milestone, 2027-03-01, 1d\nB : 1d", "03-02T17:00"),
        ("B : after a, 1d\nA : a, 2027-03-01, 2d", "03-03T17:00"),
        ("dateFormat Do MMM YY h:mm A\nB : 2nd Mar 27 1:15 PM, 1h", "03-02T14:15"),
        ("dateFormat X\nB : 1803859200, 2d", "03-02T17:00"),
        ("\xa0\xa0section\xa0One\n\xa0\xa0B\xa0:\xa02027-03-01,\xa02d", "03-02T17:00"),
        ("Weekend shift : a, 2027-03-06, 2d\nB : 1d", "03-08T17:00"),
    ],
)
def test_mermaid_times(crewplan, lines, end):
    assert times(crewplan, "-", stdin=f"gantt\n{lines}\n")["B"][1] == end


def test_mermaid_that_only_counts(crewplan):
    assert crewplan.json("solve", "-", stdin="gantt\ndateFormat X\nA : 0, 5\nB : 3, 71\n")["makespan"] == 71


def test_mermaid_in_markdown(crewplan):
    charts = ["flowchart\nA --> B", "gantt\ntitle Fence\nPosts : 2027-03-01, 2d", sample("mmd")]
    page = crewplan.write("plan.md", "# Garden, in 2027\n" + "".join(f"\n```mermaid\n{c}\n```\n" for c in charts))
    plan, _, said = imported(crewplan, page)
    assert plan["name"] == "Shed" and "'Fence'" in said
    assert list(imported(crewplan, page, "--project", "Fence")[1]) == ["Posts"]


@pytest.mark.parametrize("extension", ["gan", "xer", "mmd"])
def test_known_by_contents(crewplan, extension):
    assert imported(crewplan, "-", stdin=sample(extension))[0] == imported(crewplan, PLANS / f"shed.{extension}")[0]


@pytest.mark.parametrize(
    ("extension", "old", "new", "message"),
    [
        ("gan", 'duration="4"', 'duration="four"', ":23:7: 'duration' of <task> must be a number"),
        ("gan", 'task id="4"', 'task id="3"', "two tasks have the id '3'"),
        ("gan", "</project>", "", "bad XML"),
        ("xer", "Frame\t24\t24", "Frame\t24\tlong", "in TASK, remain_drtn_hr_cnt must be a number"),
        ("xer", "Shell\t20", "Shell\t22", "lies within itself"),
        ("xer", "PR_SS", "PR_XX", "pred_type is FS, SS, FF or SF"),
        ("xer", "f|12:00", "f|noon", "has a shift"),
        ("mmd", "after base", "after frame", "a loop"),
        ("mmd", "01.03.2027", "31.02.2027", ":14:5: the start of 'Base'"),
        ("mmd", ":2d", ":99y", "within 50 years"),
        ("mmd", "gantt", "pie", "not a Mermaid gantt chart"),
    ],
)
def test_refusals(crewplan, extension, old, new, message):
    name = crewplan.write(f"bad.{extension}", sample(extension).replace(old, new))
    assert message in crewplan.refusal("check", name)
