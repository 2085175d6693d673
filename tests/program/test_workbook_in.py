"""Workbooks coming in, and the formats that are refused by name."""

import json
import re
import zipfile
from datetime import date, datetime, timedelta

import openpyxl
import pytest
from openpyxl.styles import Alignment
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from workbooks import STRICT_TYPES, day, parts_of, workbook, write_seeds, zipped

LIST = [["Task", "Days", "After"], ["Dig", 2], ["Pour", 1.5, "Dig"]]
LIST_TASKS = [{"name": "Dig", "takes": 2}, {"name": "Pour", "takes": 1.5, "after": ["Dig"]}]
MONDAY = date(2027, 3, 1)


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    book.active = 0
    return book


@pytest.fixture
def saved(crewplan):
    def save(book, name="in.xlsx"):
        if isinstance(book, bytes):
            return crewplan.write(name, book)
        book.save(crewplan.folder / name)
        return name

    return save


@pytest.fixture
def imported(crewplan, saved):
    """The plan in a workbook, with what was said of it under "said"."""

    def read(book, *flags, name="in.xlsx"):
        done = crewplan.run("convert", saved(book, name), "-", "--format", "json", *flags)
        return json.loads(done.stdout) | {"said": done.stderr}

    return read


@pytest.fixture
def refused(crewplan, saved):
    return lambda book, *flags, name="in.xlsx": crewplan.run("convert", saved(book, name), "-", *flags, code=1).stderr


def column(plan, key):
    return [task.get(key) for task in plan["tasks"]]


@pytest.mark.parametrize("name", ["in.xlsx", "IN.XLSM", "in.csv", "in.xls", "in"])
def test_a_workbook_is_known_whatever_its_name(imported, name):
    assert imported(book_of(Jobs=LIST), name=name)["tasks"] == LIST_TASKS


def test_a_workbook_on_standard_input(crewplan, saved):
    path = crewplan.folder / saved(book_of(Jobs=LIST))
    with path.open("rb") as file, crewplan.start("convert", "-", "-", "--format", "json", stdin=file) as process:
        assert json.load(process.stdout)["tasks"] == LIST_TASKS


@pytest.mark.parametrize("name", ["in.xlsx", "in.xls"])
def test_text_under_the_name_of_a_workbook(imported, name):
    assert imported(b"Task\tDays\tAfter\nDig\t2\nPour\t1.5\tDig\n", name=name)["tasks"] == LIST_TASKS


def test_strict_xml_with_prefixes_and_no_references(imported):
    parts = parts_of(LIST, types=STRICT_TYPES)
    prefixed = {name: re.sub("<(/?)", r"<\1x:", text).replace(">", ' xmlns:x="x">', 1) for name, text in parts.items()}
    assert imported(zipped(prefixed))["tasks"] == LIST_TASKS


def test_rich_text_escapes_and_booleans(imported):
    strings = '<si><r><t xml:space="preserve">Dig </t></r><r><t>out_x0021_</t></r><rPh><t>hint</t></rPh></si>'
    rows = [
        ["Task", "Days", "Active"],
        ['<c t="s"><v>0</v></c>', 2, '<c t="b"><v>1</v></c>'],
        ["Spare", 1, '<c t="b"><v>0</v></c>'],
        ['<c t="str"><f>X1</f><v>Pour</v></c>', "<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>"],
    ]
    plan = imported(workbook(rows, strings=strings))
    assert plan["tasks"] == [{"name": "Dig out!", "takes": 2}, {"name": "Pour", "takes": 0.3}]
    assert "Jobs!A3: left out: the inactive task 'Spare'" in plan["said"]
    assert "decimals" not in plan["said"]


@pytest.mark.parametrize("kind", ["1900", "1904", "iso"])
def test_dates(imported, kind):
    book = book_of(Jobs=[["Task", "Days", "Start", "Due"], ["Dig", 2, MONDAY, datetime(2027, 3, 4, 13, 30)]])
    book.iso_dates = kind == "iso"
    if kind == "1904":
        book.epoch = CALENDAR_MAC_1904
    plan = imported(book)
    assert (plan["start"], column(plan, "due")) == ("2027-03-01", ["2027-03-04 13:30"])


@pytest.mark.parametrize(
    "value, code, text",
    [
        (1.5, "[h]:mm", "36:00"),
        (0.0625, "h:mm", "1:30"),
        (3, '0" weeks"', "3 weeks"),
        (3, "0\\h", "3h"),
        (3, "dd/mm/yyyy", "3"),
        (1250, "[Red]#,##0.00", "1250"),
        (1.125, "General", "1.1250"),
    ],
)
def test_a_duration_is_read_by_its_format(imported, value, code, text):
    book = book_of(Jobs=[["Task", "Duration (hours)"], ["Dig", value], ["Pour", "2,5"]])
    book["Jobs"]["B2"].number_format = code
    typed = imported(f"Task;Duration (hours)\nDig;{text}\nPour;2,5\n".encode(), name="in.csv")
    assert imported(book)["tasks"] == typed["tasks"]


@pytest.mark.parametrize("hour, last", [(0, "2027-03-09"), (13, "2027-03-09 00:00")])
def test_midnight_is_a_time_only_among_times(imported, hour, last):
    dues = [datetime(2027, 3, 4, hour), datetime(2027, 3, 5, hour), datetime(2027, 3, 9)]
    rows = [["Task", "Days", "Start", "Due"], *([name, 1, MONDAY, due] for name, due in zip("ABC", dues))]
    assert column(imported(book_of(Jobs=rows)), "due")[-1] == last


def test_a_percentage_is_out_of_a_hundred(imported):
    rows = [["Task", "Start", "End", "% Complete"], ["Dig", day(46447), day(46448), '<c s="3"><v>1</v></c>']]
    assert "done" in imported(workbook(rows))["tasks"][0]


def test_a_refusal_names_the_cell(refused):
    rows = [[], *([None, None, *row] for row in [*LIST, ["Cure", "soon"]])]
    assert re.search("in.xlsx: 'Phase 1'!D5: .*not an amount", refused(book_of(Phase_1=rows)))


@pytest.mark.parametrize("value, cause", [("#REF!", "the error #REF!"), ("=1+1", "a formula with no saved value")])
def test_a_time_that_is_lost_is_named_with_its_task(imported, value, cause):
    said = imported(book_of(Jobs=[*LIST, ["Cure", value]]))["said"]
    assert f"Jobs!B4: left out: {cause}" in said
    assert "'Cure'" in said


def test_an_error_is_never_a_name(imported):
    plan = imported(book_of(Jobs=[["Task", "Days", "Owner"], ["Dig", 2, "Mason"], ["Pour", 1, "#N/A"]]))
    assert plan["workers"] == ["Mason"]
    assert "Jobs!C3: left out: the error #N/A" in plan["said"]


def test_zeros_that_were_never_calculated(imported):
    plan = imported(workbook([*LIST, ["Cure", "<c><f>B2*2</f><v>0</v></c>"]], settings='<calcPr fullCalcOnLoad="1"/>'))
    assert plan["tasks"] == LIST_TASKS
    assert "Jobs!B4: left out: a formula with no saved value" in plan["said"]


def test_merged_cells_and_a_header_of_two_rows(imported):
    rows = [
        ["Task", "Owner", "Planned", None, "Actual"],
        [None, None, "Start", "End", "Start", "End"],
        ["Dig", "Mason", MONDAY, date(2027, 3, 2), MONDAY, MONDAY],
        ["Pour", None, date(2027, 3, 3), date(2027, 3, 5)],
        ["Dates may move"],
    ]
    book = book_of(Jobs=rows)
    for cells in ("A1:A2", "B1:B2", "C1:D1", "E1:F1", "B3:B4", "A5:F5"):
        book["Jobs"].merge_cells(cells)
    plan = imported(book)
    assert column(plan, "times") == [{"Mason": "2d"}, {"Mason": "3d"}]
    assert "done" in plan["tasks"][0]
    assert "the note 'Dates may move'" in plan["said"]


def test_a_heading_over_numbers_and_names_with_a_banner_beneath(imported):
    book = book_of(Jobs=[["Task", None, "Days"], ["Base"], [1, "Dig", 2], [2, "Pour", 1]])
    book["Jobs"].merge_cells("A1:B1")
    book["Jobs"].merge_cells("A2:C2")
    assert [(task["name"], task["group"]) for task in imported(book)["tasks"]] == [("Dig", "Base"), ("Pour", "Base")]


@pytest.mark.parametrize("shown_by", ["indent", "outline", "column"])
def test_levels(imported, shown_by):
    names = ["Survey", "Base", "Dig", "Pour", "Roof", "Paint", "Clean"]
    book = book_of(Jobs=[["Task", None, "Days"], *([name, None, 2 if name == "Base" else 1] for name in names)])
    sheet = book["Jobs"]
    sheet.merge_cells("A1:B1")
    for row in (4, 5):
        if shown_by == "indent":
            sheet.cell(row, 1).alignment = Alignment(indent=1)
        elif shown_by == "outline":
            sheet.row_dimensions[row].outlineLevel = 1
        else:
            sheet.move_range(f"A{row}", cols=1)
    sheet.row_dimensions[5].hidden = True
    plan = imported(book)
    assert column(plan, "group") == [None, "Base", "Base", None, None, None]
    assert "1 hidden row too, which is row 5" in plan["said"]


def test_a_total_beneath_its_folded_group(imported):
    parts = parts_of([*LIST, ["Base", "<c><f>B2+B3</f><v>3.5</v></c>"]])
    head, *rows = parts["xl/a.xml"].split("</row><row>")
    parts["xl/a.xml"] = '</row><row outlineLevel="1">'.join([head, *rows[:2]]) + "</row><row>" + rows[2]
    plan = imported(zipped(parts))
    assert plan["tasks"] == LIST_TASKS
    assert "'Base', which adds up the group above it" in plan["said"]


@pytest.mark.parametrize(
    "scale",
    [
        [MONDAY + timedelta(i) for i in range(5)],
        list("MTWTF"),
        [1, 2, 3, 4, 5],
        ["Week 1", None, "Week 2", None, "Week 3"],
    ],
)
def test_a_grid_of_days_is_a_picture(imported, scale):
    rows = [["Task", "Days", *scale, "After"], ["Dig", 2, 1, 1], ["Pour", 1.5, None, None, 1, 1, None, "Dig"]]
    plan = imported(book_of(Jobs=rows))
    assert plan["tasks"] == LIST_TASKS
    assert "columns C to G" in plan["said"]


def test_a_grid_under_a_merged_title(imported):
    book = book_of(Jobs=[["Task", "Days", "Weeks"], [None, None, 1, 2, 3, 4], ["Dig", 2, None, 1]])
    book["Jobs"].merge_cells("C1:F1")
    plan = imported(book)
    assert plan["tasks"] == LIST_TASKS[:1]
    assert "columns C to F" in plan["said"]


def test_three_estimates_are_no_grid(imported):
    assert "picture" not in imported(book_of(Jobs=[["Task", "Days", "O", "M", "P"], ["Dig", 2, 1, 2, 3]]))["said"]


def test_numbered_workers_are_no_grid(imported):
    assert imported(book_of(Jobs=[["Task", "W1", "W2", "W3"], ["Dig", 1, 2, 3]]))["workers"] == ["W1", "W2", "W3"]


def several_sheets():
    book = book_of(
        Cover=[["Garage"], ["Client", "Owner"]],
        Old=[*LIST, ["Cure", 3], ["Strike", 1]],
        Works=LIST,
        Snags=[["Task", "Days"], ["Touch up", 1]],
    )
    book["Old"].sheet_state = "hidden"
    return book


def test_the_sheet_of_tasks_is_found_or_named(imported, refused):
    plan = imported(several_sheets())
    assert plan["tasks"] == LIST_TASKS
    assert "read the sheet 'Works'" in plan["said"]
    assert "more tasks in 'Old' (hidden), 'Snags'" in plan["said"]
    for name in ("snags", "4"):
        assert column(imported(several_sheets(), "--sheet", name), "name") == ["Touch up"]
    assert "no sheet 'Jobs'; give --sheet one of 'Cover'" in refused(several_sheets(), "--sheet", "Jobs")
    assert "left out: --sheet" in imported(b"Task,Days\nDig,1\n", "--sheet", "Jobs", name="in.csv")["said"]


def test_the_fuller_sheet_is_taken_though_its_names_have_no_known_heading(imported):
    works = [["Scope of supply", "Days", "After", "Owner"], ["Dig", 2], ["Pour", 1.5, "Dig"]]
    assert imported(book_of(Chart=[row[:2] for row in LIST], Works=works))["tasks"] == LIST_TASKS


def test_the_preview_chooses_another_sheet(saved, terminal):
    terminal.start(saved(several_sheets()), expect="Import in.xlsx")
    terminal.wait_for("or Cover | Old | Snags", "Found 2 tasks")
    terminal.press("Space")
    terminal.enter("Snags")
    terminal.wait_for("or Cover | Old | Works", "Found 1 task")
    terminal.press("Enter")
    terminal.wait_for("Imported 1 task")


def test_the_seeds_of_the_fuzzer_open(crewplan):
    write_seeds(crewplan.folder)
    assert "Dig out" in crewplan.run("convert", "chart.xlsx", "-").stdout
    assert "Door" in crewplan.run("convert", "matrix.xlsx", "-").stdout


def with_sheet(text):
    return zipped(parts_of(LIST) | {"xl/a.xml": text}, zipfile.ZIP_DEFLATED)


DAMAGED = {
    "but is empty": b"",
    "but is not one": b"\x05Owner\0\0\0",
    "cut short": workbook(LIST)[:-40],
    "CRC error": workbook(LIST).replace(b"Pour", b"Poor"),
    "no workbook": zipped({"plan.csv": "Task,Days"}),
    "no element found": with_sheet("<worksheet><sheetData>"),
    "DOCTYPE": with_sheet("<!DOCTYPE a><worksheet/>"),
    "too deeply": with_sheet("<a>" * 100),
    "over 1 MB": with_sheet("<a>" + " " * (2 << 20)),
    "row 4 has a text that is missing": workbook([*LIST, ['<c t="s"><v>7</v></c>']]),
    "in no column": workbook([['<c r="ZZZZ1"/>']]),
    "10,000,000 cells": workbook([[f'<c r="XFD{row}"><v>1</v></c>'] for row in range(1, 700)]),
    "sheet is empty": workbook([]),
}


@pytest.mark.parametrize("cause", DAMAGED)
def test_a_damaged_workbook_is_refused(refused, cause):
    assert cause in refused(DAMAGED[cause])


def compound_file(stream):
    return b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(640, b"\0") + stream.encode("utf-16-le").ljust(128, b"\0")


UNREAD = {
    "Excel 97-2003": compound_file("Workbook"),
    "encrypted": compound_file("EncryptedPackage"),
    "(.mpp)": compound_file("Props14"),
    "(.xlsb)": zipped({"xl/workbook.bin": ""}),
    "(.ods)": zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
    "(.numbers)": zipped({"Index/Document.iwa": ""}),
    "(.docx)": zipped({"word/document.xml": ""}),
    "(.mpx)": b"MPX,Microsoft Project for Windows,4.0,ANSI\r\n10,$,1,2\r\n",
    "(.pod)": b"\xac\xed\x00\x05",
    "(.planner)": b'<?xml version="1.0"?>\n<project name="" mrproject-version="2"/>',
    "PMXML": '<?xml version="1.0"?><!-- <a> --><APIBusinessObjects/>'.encode("utf-16"),
    "PDF": b"%PDF-1.7\n",
}


@pytest.mark.parametrize("what", UNREAD)
def test_a_known_format_is_named_by_its_contents(refused, what):
    for name in ("in.xml", "in.pp"):
        assert re.search(f"this is .*{re.escape(what)}.*does not read; .+", refused(UNREAD[what], name=name))


def test_a_known_format_is_named_by_its_extension(refused):
    assert "Asta Powerproject" in refused(b"\x01\x02\0\xff", name="in.PP")


def test_times_that_are_only_drawn(refused):
    assert "only drawn" in refused(book_of(Jobs=[["Task", 1, 2, 3, 4, 5], ["Dig", "x"], ["Pour", None, "x"]]))
