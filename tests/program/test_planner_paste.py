"""A paste loses nothing without asking."""

import pytest
import yaml

PLAN = """
workers: [Joiner, Labourer]
tasks:
  - {name: Frame, times: {Joiner: 3, Labourer: 9}}
  - {name: Board, times: {Joiner: 4}, after: [Frame]}
  - {name: Sweep, times: {Labourer: 2}}
"""
TASKS = yaml.safe_load(PLAN)["tasks"]


@pytest.fixture
def table(crewplan, terminal):
    terminal.start(crewplan.write("plan.yaml", PLAN)).wait_for("Finish 7 ")
    return terminal


def saved_tasks(terminal):
    terminal.press("C-s")
    terminal.wait_for("Saved")
    return yaml.safe_load((terminal.folder / "plan.yaml").read_text())["tasks"]


@pytest.mark.parametrize(
    "row, answer, names",
    [
        ("End", "a", ["Frame", "Board", "Sweep", "Tape", "Paint"]),
        ("End", "r", ["Frame", "Board", "Tape", "Paint"]),
        ("Home", "a", ["Frame", "Tape", "Paint", "Board", "Sweep"]),
    ],
)
def test_new_names_are_added_or_replace_as_the_user_says(table, row, answer, names):
    table.press(row)
    table.paste("Tape\t\t1\nPaint\tTape\t2\n")
    table.wait_for("Pasting 2 rows here would replace '", "add below as new")
    table.press(answer)
    table.wait_for("Pasted 2 rows")
    tasks = saved_tasks(table)
    assert [task["name"] for task in tasks] == names
    assert [task for task in TASKS if task["name"] in names and task not in tasks] == []


def test_rows_that_wait_for_the_task_under_the_cursor_are_added(table):
    table.press("End")
    table.paste("Mop\tSweep\t\t1\n")
    table.wait_for("Pasted 1 row")
    assert saved_tasks(table) == [*TASKS, {"name": "Mop", "times": {"Labourer": 1}, "after": ["Sweep"]}]


@pytest.mark.parametrize(
    "keys, block, question",
    [
        (["End"], "Mop", "replace 'Sweep'."),
        ([], "Frame\nMop\nDust\n", "replace 'Board' and 1 more"),
        (["Down"], "Board\t\t4\n", "overwrite 1 cell, leaving 1 empty."),
        (["Right", "Right"], "5\n6\n", "overwrite 2 cells."),
        (["Right", "Right"], "3\t\n", "overwrite 1 cell, leaving 1 empty."),
        (["Right", "Right", "Up"], "5", "overwrite 1 cell."),
    ],
)
def test_what_would_be_lost_is_named_and_can_be_kept(table, keys, block, question):
    table.press(*keys)
    table.paste(block)
    table.wait_for(question)
    table.press("Escape")
    assert "plan.yaml *" not in table.wait_for("? help", "Finish 7 ")


def test_one_cell_and_empty_cells_are_filled_at_once(table):
    table.press("Right", "Right")
    table.paste("5\n")
    table.wait_for("Pasted 1 row over 1 cell", "Finish 9 ")
    table.press("Down")
    table.paste("4\t1\n7\t2\n")
    table.wait_for("Pasted 2 rows", "Finish 6 ")
