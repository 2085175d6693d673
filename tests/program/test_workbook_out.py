"""Workbooks that crewplan writes, as openpyxl reads them."""

import json
import os
import pty
import resource
from datetime import UTC, datetime
from pathlib import Path

import openpyxl
import pytest

SITE = """
name: Yard & shed
start: 2027-03-01
holidays: [2027-03-09]
resources: [Floor]
workers: [{name: Mason, rate: 41.5, away: [2027-03-03]}, Labourer, Roofer]
tasks:
  - {name: Dig, group: Ground, times: {Mason: 28}}
  - {name: Screed, group: Ground, times: {Mason: 6}, needs: [Labourer, Floor], closes: {Floor: 2d}, after: [Dig]}
  - {name: Dry, elapsed: 96h, after: [Screed]}
  - {name: Paint, times: {Labourer: 2.5}, after: [Dry], due: 2027-03-11, note: Two coats}
  - {name: Hand over, takes: 0, after: [Paint]}
"""
AWKWARD = ["=1+1", "@SUM(A1)", "-2", "007", "2027-03-01", "TRUE", "'=x", "_x0041_", "<r>&</r>", "木工 🔨", "#N/A"]
HEADINGS = 5
FORMATS = sorted(Path(__file__).parents[1].glob("format[12]/*.yaml"))


def march(day, hour=0, minute=0):
    return datetime(2027, 3, day, hour, minute)


def exported(crewplan, plan, *flags):
    crewplan.run("export", crewplan.write("plan.yaml", plan), "-o", "out.xlsx", *flags)
    return openpyxl.load_workbook(crewplan.folder / "out.xlsx")


def records(sheet, heading_row=3):
    headings, *rows = sheet.iter_rows(min_row=heading_row, values_only=True)
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


def grid(sheet):
    """Each row's cells by the moment that heads them."""
    moments = {cell.column: cell.value for cell in sheet[HEADINGS] if isinstance(cell.value, datetime)}
    return {
        row[0].value: {moments[cell.column]: cell for cell in row if cell.column in moments}
        for row in sheet.iter_rows(min_row=HEADINGS + 1)
    }


def coloured(cells):
    return [at for at, cell in cells.items() if cell.fill.patternType and cell.fill.fgColor.rgb != "FFEEF1F4"]


def by_day(cells):
    return {at.day: cell.value for at, cell in cells.items() if cell.value is not None}


def test_the_schedule_has_real_dates_and_no_costs(crewplan):
    book = exported(crewplan, SITE)
    rows = records(book["Schedule"])
    assert {name: (row["Start"], row["End"]) for name, row in rows.items()} == {
        "Dig": (march(1, 8), march(5, 12)),
        "Screed": (march(5, 13), march(8, 10)),
        "Dry": (march(8, 10), march(12, 10)),
        "Paint": (march(12, 10), march(12, 13, 30)),
        "Hand over": (march(12, 13, 30), march(12, 13, 30)),
    }
    assert rows["Screed"]["Crew"] == "Mason, Labourer"
    assert rows["Screed"]["Keep out of"] == "Floor until Wed 10 Mar 10:00"
    assert (rows["Dry"]["Duration (hours)"], rows["Dry"]["Elapsed (hours)"]) == (None, 96)
    assert [rows["Paint"][key] for key in ("Duration (hours)", "Status", "After")] == [2.5, "late", "Dry"]
    assert not {"Cost", "Way chosen"} & rows["Dig"].keys()
    assert book["Schedule"].auto_filter.ref == "A3:M8"
    assert [(sheet.title, sheet.freeze_panes, sheet.print_title_rows) for sheet in book] == [
        ("Schedule", "B4", "$1:$3"),
        ("Gantt", "E6", "$1:$5"),
        ("On site", "F6", "$1:$5"),
    ]
    assert {(sheet.page_setup.orientation, sheet["A1"].value) for sheet in book} == {("landscape", "Yard & shed")}


def test_the_grids_show_the_days_that_are_worked(crewplan):
    book = exported(crewplan, SITE)
    bars = grid(book["Gantt"])
    assert {name: [at.day for at in coloured(cells)] for name, cells in bars.items()} == {
        "Ground": [1, 2, 3, 4, 5, 6, 7, 8],
        "Dig": [1, 2, 4, 5],
        "Screed": [5, 8],
        "Dry": [8, 9, 10, 11, 12],
        "Paint": [12],
        "Hand over": [],
    }
    assert by_day(bars["Screed"]) == {5: "●", 6: "·", 7: "·", 8: "●", 9: "×", 10: "×"}  # noqa: RUF001
    assert by_day(bars["Paint"]) == {11: "▼", 12: "!"}
    assert by_day(bars["Hand over"]) == {12: "◆"}
    assert {name: by_day(cells) for name, cells in grid(book["On site"]).items()} == {
        "Mason": {1: 8, 2: 8, 3: "off", 4: 8, 5: 8, 8: 2},
        "Labourer": {5: 4, 8: 2, 12: 2.5},
        "People": {1: 1, 2: 1, 4: 1, 5: 2, 8: 2, 12: 1},
        "Hours": {1: 8, 2: 8, 4: 8, 5: 12, 8: 4, 12: 2.5},
    }
    assert [cell.value for cell in book["On site"][6][:5]] == ["Mason", march(1), march(8), 34, 5]


def test_one_workers_period_is_shown_by_the_hour(crewplan):
    book = exported(crewplan, SITE, "--worker", "Labourer", "--from", "2027-03-05", "--to", "2027-03-05")
    assert list(records(book["Schedule"])) == ["Screed"]
    assert "work of Labourer from Fri 5 Mar 2027 up to Fri 5 Mar 2027." in book["Schedule"]["A2"].value
    assert coloured(grid(book["Gantt"])["Screed"]) == [march(5, hour) for hour in (13, 14, 15, 16)]
    assert {name: by_day(cells) for name, cells in grid(book["On site"]).items()} == {"Labourer": {5: 4}}
    assert "no task falls" in crewplan.run("export", "plan.yaml", "-o", "out.xlsx", "--from", "2028-01-01").stderr


def test_an_undated_plan_has_numbers(crewplan):
    book = exported(crewplan, "workers: [A]\ntasks: [{name: X, times: 2}, {name: Y, times: 3, after: [X]}]")
    assert [records(book["Schedule"])["Y"][key] for key in ("Start", "End", "Duration")] == [2, 5, 3]
    assert [bool(cell.fill.patternType) for cell in book["Gantt"][7][4:]] == [False, False, True, True, True]
    assert [cell.value for cell in book["On site"][6]] == ["A", 0, 5, 5, 1, 1, 1, 1, 1]


@pytest.mark.parametrize(("weeks", "step"), [(40, "week"), (400, "month"), (2000, "year")])
def test_a_long_job_gets_longer_columns_and_loses_no_hours(crewplan, weeks, step):
    crewplan.write("plan.yaml", f"start: 2027-03-01\nworkers: [A]\ntasks: [{{name: X, times: {weeks}w}}]")
    said = crewplan.run("export", "plan.yaml", "-o", "out.xlsx", "--time", 0.05).stderr
    assert f"the Gantt grid is a {step}" in said
    book = openpyxl.load_workbook(crewplan.folder / "out.xlsx")
    bar = grid(book["Gantt"])["X"]
    assert coloured(bar) == list(bar)
    assert 0 <= (records(book["Schedule"])["X"]["End"] - max(bar)).days < {"week": 7, "month": 31, "year": 366}[step]
    assert sum(cell.value or 0 for cell in grid(book["On site"])["A"].values()) == 40 * weeks


def awkward_plan():
    tasks = [{"name": name, "group": name, "note": name, "times": {name: 1.5}} for name in AWKWARD]
    tasks[0] |= {"due": "2027-03-02", "not_before": "2027-03-01 09:10"}
    tasks[1] |= {"due": "2027-03-02 00:00", "note": "two\nlines"}
    return json.dumps({"name": "=cmd|x", "start": "2027-03-01", "workers": AWKWARD, "tasks": tasks}, ensure_ascii=False)


def test_names_stay_text(crewplan):
    book = exported(crewplan, awkward_plan())
    crewplan.run("convert", "plan.yaml", "plan.xlsx")
    for sheet in [*book, *openpyxl.load_workbook(crewplan.folder / "plan.xlsx")]:
        assert not [cell for row in sheet.iter_rows() for cell in row if cell.data_type in "feb"]
        assert set(AWKWARD) <= {cell.value for cell in sheet["A"] if cell.data_type == "s"}


def test_a_converted_plan_has_real_numbers_and_dates(crewplan):
    crewplan.run("convert", crewplan.write("plan.yaml", SITE), "plan.xlsx")
    rows = records(openpyxl.load_workbook(crewplan.folder / "plan.xlsx")["Plan"], heading_row=1)
    assert [rows["Paint"][key] for key in ("Labourer", "Due", "After")] == [2.5, march(11), "Dry"]
    assert rows["Start"]["Group"] == march(1)


def test_text_too_long_for_a_cell_is_not_cut_in_silence(crewplan):
    crewplan.write("plan.yaml", f"workers: [A]\ntasks: [{{name: X, times: 1, note: {'n' * 32768}}}]")
    assert "cut short in Schedule!G4" in crewplan.run("export", "plan.yaml", "-o", "out.xlsx").stderr
    assert openpyxl.load_workbook(crewplan.folder / "out.xlsx")["Schedule"]["G4"].value == "n" * 32766 + "…"
    assert "Plan!E2 needs more" in crewplan.refusal("convert", "plan.yaml", "plan.xlsx")
    assert not (crewplan.folder / "plan.xlsx").exists()


def test_a_fixed_stamp_gives_the_same_bytes_in_a_file_and_a_pipe(crewplan):
    stamp = {"SOURCE_DATE_EPOCH": "1800000000"}
    crewplan.run("export", crewplan.write("plan.yaml", SITE), "-o", "out.xlsx", env=stamp)
    with crewplan.start("export", "plan.yaml", "--format", "xlsx", env=stamp) as process:
        assert process.stdout.buffer.read() == (crewplan.folder / "out.xlsx").read_bytes()
    created = openpyxl.load_workbook(crewplan.folder / "out.xlsx").properties.created
    assert created.replace(tzinfo=UTC).timestamp() == 1800000000


def test_a_workbook_is_not_printed_on_a_terminal(crewplan):
    screen, terminal = pty.openpty()
    assert "name a file" in crewplan.refusal("convert", "example:toy", "-", "--format", "xlsx", stdout=terminal)
    os.close(screen)
    os.close(terminal)


def test_a_full_temporary_folder_leaves_the_old_file_and_no_litter(crewplan):
    def limit_file_size():
        # Room for the packed workbook, but not for its sheet before packing.
        resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

    spool = crewplan.folder / "spool"
    spool.mkdir()
    words = ("convert", "example:block", "out.xlsx")
    crewplan.run(*words, env={"TMPDIR": str(spool)})
    old = (crewplan.folder / "out.xlsx").read_bytes()
    assert len(old) < 20000
    assert "no room" in crewplan.refusal(*words, env={"TMPDIR": str(spool)}, preexec_fn=limit_file_size)
    assert "set TMPDIR" in crewplan.refusal(*words, env={"TMPDIR": str(spool / "missing")})
    assert (crewplan.folder / "out.xlsx").read_bytes() == old
    assert not os.listdir(spool)


@pytest.mark.parametrize(
    "source", [*FORMATS, "example:block", "example:renovation", "awkward.json"], ids=os.path.basename
)
def test_a_converted_plan_reads_back_as_through_csv(crewplan, source):
    crewplan.write("awkward.json", awkward_plan())
    crewplan.run("convert", source, "plan.csv")
    crewplan.run("convert", source, "plan.xlsx")
    assert crewplan.json("convert", "plan.xlsx", "-") == crewplan.json("convert", "plan.csv", "-")


def test_an_exported_schedule_opens_with_its_people_links_and_times(crewplan):
    plain_week = SITE.replace("holidays: [2027-03-09]", "").replace(", away: [2027-03-03]", "")
    exported(crewplan, plain_week.replace("Labourer: 2.5", "Labourer: 40m"))
    times = [
        {task["name"]: [task[key] for key in ("worker", "start_at", "end_at")] for task in result["tasks"]}
        for result in (crewplan.json("solve", name) for name in ("plan.yaml", "out.xlsx"))
    ]
    assert times[1] == times[0]
    assert "more tasks" not in crewplan.run("check", "out.xlsx").stderr
    screed = crewplan.json("convert", "out.xlsx", "-")["tasks"][1]
    assert (screed["group"], screed["needs"], screed["after"]) == ("Ground", ["Labourer"], ["Dig"])
