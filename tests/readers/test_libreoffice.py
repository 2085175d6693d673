"""LibreOffice opens, prints and saves the workbooks. Run with `make check-readers`."""

import csv
import json
import os
import subprocess
from datetime import datetime

import pytest

AWKWARD = ["=1+1", "007", "2027-03-01", "_x0041_", "<b>&", "木工"]
# Commas, quotes, UTF-8, cells as they are shown, and every sheet.
AS_SHOWN = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1"


def run(*words):
    english = {**os.environ, "LC_ALL": "C.UTF-8"}
    return subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True, env=english).stdout


def crewplan(*words):
    return run(os.environ["CREWPLAN"], *words)


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    profile = tmp_path_factory.mktemp("profile").as_uri()

    def convert(path, kind):
        folder = path.parent / "office"
        run("soffice", f"-env:UserInstallation={profile}", "--headless", "--convert-to", kind, "--outdir", folder, path)
        return folder

    return convert


@pytest.fixture(scope="module")
def block(tmp_path_factory):
    """The workbook of a solved example, and its bookings by task."""
    plan = tmp_path_factory.mktemp("block") / "block.json"
    crewplan("convert", "example:block", plan)
    crewplan("solve", plan, "--save", "--threads", 1, "--iterations", 200)
    crewplan("export", plan, "-o", plan.with_suffix(".xlsx"))
    return plan.with_suffix(".xlsx"), {line["task"]: line for line in json.loads(plan.read_text())["schedule"]}


def rows_of(path):
    return list(csv.reader(path.read_text(encoding="utf-8").splitlines()))


def test_every_date_is_shown_to_the_minute(office, block):
    path, booked = block
    headings, *rows = rows_of(office(path, AS_SHOWN) / "block-Schedule.csv")[2:]
    assert {row[0] for row in rows} == booked.keys()
    for row in rows:
        for key in ("Start", "End"):
            shown = datetime.strptime(row[headings.index(key)], "%a %d %b %Y %H:%M")
            assert shown == datetime.fromisoformat(booked[row[0]][key.lower()])


def test_every_page_is_landscape_and_has_its_headings(office, block):
    path, booked = block
    printed = office(path, "pdf") / "block.pdf"
    pages = run("pdftotext", "-layout", printed, "-").split("\f")[:-1]
    assert "841.89 x 595.3" in run("pdfinfo", printed)
    assert 3 <= len(pages) <= 12
    for page in pages:
        assert "Mill Court" in page
        assert any(heading in page for heading in ("Task", "What", "Worker"))
        assert "##" not in page
    assert all("".join(pages).count(task) >= 2 for task in booked)


def test_names_stay_text_and_a_saved_plan_reads_back(office, tmp_path):
    tasks = [{"name": name, "times": {"Mason": 1.25}, "due": "2027-03-09"} for name in AWKWARD]
    (tmp_path / "plan.json").write_text(json.dumps({"start": "2027-03-01", "workers": ["Mason"], "tasks": tasks}))
    crewplan("convert", tmp_path / "plan.json", tmp_path / "plan.xlsx")
    rows = rows_of(office(tmp_path / "plan.xlsx", AS_SHOWN) / "plan-Plan.csv")
    assert [row[0] for row in rows[1 : 1 + len(AWKWARD)]] == AWKWARD
    saved = office(tmp_path / "plan.xlsx", "xlsx:Calc MS Excel 2007 XML") / "plan.xlsx"
    assert crewplan("convert", saved, "-") == crewplan("convert", tmp_path / "plan.json", "-")
