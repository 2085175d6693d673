"""Times `crewplan convert` on sheets of 10,000 rows, from starting the program to the saved plan."""

import csv
import random
import statistics
import tempfile
import time
from datetime import datetime
from pathlib import Path

import openpyxl
from program import run

ROWS = 10_000
RUNS = 7
TRADES = [f"Trade {number}" for number in range(1, 21)]


def task_list(chance):
    yield "ID,Name,Duration,Start,Finish,Predecessors,Outline Level,Resource Names"
    for row in range(1, ROWS + 1):
        if row % 20 == 1:
            yield f"{row},Area {row // 20},20 days,3/15/2027 8:00 AM,4/9/2027 5:00 PM,,1,"
        else:
            links = f'"{row - 1},{row - 2}SS+1d"' if row % 20 > 3 else ""
            days, who = chance.randint(1, 9), chance.choice(TRADES)
            yield f"{row},Step {row % 20},{days} days,3/15/2027 8:00 AM,3/19/2027 5:00 PM,{links},2,{who}"


def matrix(chance):
    yield ";".join(["Task", *TRADES, "After"])
    for row in range(ROWS):
        times = (f"{chance.randint(1, 9)},5" if i == 0 or chance.random() < 0.7 else "-" for i in range(len(TRADES)))
        yield ";".join([f"Job {row}", *times, f"Job {row - 1}" if row % 10 else ""])


def pairs(chance):
    yield "Task,Worker,Hours,After"
    for task in range(ROWS // 4):
        for trade in chance.sample(TRADES, 4):
            yield f"Job {task},{trade},{chance.randint(1, 9)},{f'Job {task - 1}' if task % 10 else ''}"


def write_workbook(lines, path):
    """With numbers and dates as such, and not as text."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Tasks")
    for row in csv.reader(lines):
        sheet.append([typed(text) for text in row])
    book.save(path)


def typed(text):
    if text.endswith((" AM", " PM")):
        return datetime.strptime(text, "%m/%d/%Y %I:%M %p")
    return int(text) if text.isdigit() else text or None


def report(title, source):
    seconds = []
    for _ in range(RUNS):
        began = time.perf_counter()
        run("convert", source, source.with_suffix(".json"))
        seconds.append(time.perf_counter() - began)
    median = statistics.median(seconds)
    print(f"| {title} | {source.stat().st_size / 1e6:.1f} MB | {median:.2f} s | {max(seconds):.2f} s |")
    return median


def main():
    print(f"| 10,000 rows | Size | Median of {RUNS} | Slowest |\n| --- | --- | --- | --- |")
    medians = []
    with tempfile.TemporaryDirectory() as folder:
        for title, rows, encoding in (
            ("Task list with an outline, dates and links", task_list, "utf-8"),
            ("Matrix of 20 workers, UTF-16, decimal commas", matrix, "utf-16"),
            ("A row for each task and worker", pairs, "utf-8"),
        ):
            sheet = Path(folder, f"{rows.__name__}.csv")
            sheet.write_text("\r\n".join(rows(random.Random(1))), encoding=encoding)
            medians.append(report(title, sheet))
        run("convert", Path(folder, "task_list.csv"), Path(folder, "project.xml"))
        report("That task list as MS Project XML", Path(folder, "project.xml"))
        write_workbook(task_list(random.Random(1)), Path(folder, "book.xlsx"))
        workbook = report("That task list as a workbook", Path(folder, "book.xlsx"))
    if max(medians) > 1:
        raise SystemExit("A sheet took more than 1 s.")
    if workbook > 2:
        raise SystemExit("The workbook took more than 2 s.")


if __name__ == "__main__":
    main()
