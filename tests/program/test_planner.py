"""The planner in a real terminal: editing, files, and leaving the terminal as it was."""

import os
import signal
import time
from pathlib import Path

import pytest
import yaml

PAIR = """
workers: [Joiner, Labourer]
tasks:
  - {name: Frame, times: {Joiner: 3, Labourer: 9}}
  - {name: Board, times: {Joiner: 4}, after: [Frame]}
  - {name: Sweep, times: {Labourer: 2}}
"""


@pytest.fixture
def pair(crewplan, terminal):
    terminal.start(crewplan.write("pair.yaml", PAIR)).wait_for("Finish 7 ", "proven best")
    return terminal


def saved(terminal, name="pair.yaml"):
    terminal.press("C-s")
    terminal.wait_for("Saved")
    return yaml.safe_load((terminal.folder / name).read_text())


def test_edit_undo_save_reopen(pair):
    pair.press("Right", "Right")
    pair.enter("5")
    pair.wait_for("Finish 9 ", "▲ 2 later", "pair.yaml *", "1 task moved")
    pair.press("u")
    assert "pair.yaml *" not in pair.wait_for("Finish 7 ", "▼ 2 sooner")
    pair.press("C-r", "+")
    pair.wait_for("Finish 10 ")
    assert saved(pair)["tasks"][0]["times"] == {"Joiner": 6, "Labourer": 9}
    pair.quit()
    pair.start("pair.yaml").wait_for("Finish 10 ", "►6")


def test_a_wrong_entry_stays_to_be_mended(pair):
    pair.press("Right", "Right")
    pair.enter("5x")
    pair.wait_for("Not accepted: '5x' is not an amount", "► 5x", "Finish 7 ")
    pair.press("BSpace", "Enter")
    pair.wait_for("Finish 9 ")
    pair.press("Left", "Enter")
    pair.enter("Board")
    pair.wait_for("Not accepted: a loop", "Finish 9 ")


def test_predecessors_complete(pair):
    pair.press("Down", "Down", "Right", "Enter", "b", "Tab")
    pair.wait_for("► Board")
    pair.enter(" wait 1")
    pair.wait_for("Finish 10 ")
    assert saved(pair)["tasks"][2]["after"] == [{"task": "Board", "wait": 1}]


def test_an_impossible_plan_stays_editable_and_savable(pair):
    pair.press("Down", "Right", "Right", "DC")
    pair.wait_for("No schedule: nobody can do 'Board'", "! Board")
    assert not saved(pair)["tasks"][1].get("times")
    pair.quit()
    pair.start("pair.yaml").wait_for("nobody can do 'Board'")
    pair.press("Down", "Right", "Right", "Right")
    pair.enter("1")
    pair.wait_for("Finish 4 ")


def test_rename_reorder_and_delete(pair):
    pair.press("r")
    pair.enter("Stud wall")
    pair.press("]", "Down", "d", "Home", "Right", "Right", "Up", "}", "r")
    pair.enter("Carpenter")
    pair.press("w")
    pair.enter("Spare")
    pair.wait_for("Spare")
    pair.press("d")
    plan = saved(pair)
    assert plan["workers"] == ["Labourer", "Carpenter"]
    assert [task["name"] for task in plan["tasks"]] == ["Board", "Stud wall"]
    assert plan["tasks"][0]["after"] == ["Stud wall"]


def test_a_pasted_block_fills_cells_and_is_never_taken_for_keys(pair):
    pair.press("End")
    pair.paste("Sweep\tquit\t\t1\nquit\tBoard\t2\t-\n")
    pair.wait_for("Pasted 2 rows over 1 cell", "Finish 10 ")
    pair.paste("Sweep\t\tddd\n")
    pair.wait_for("Nothing was pasted: row 1, column 3", "Finish 10 ")


def test_a_bad_file_leaves_the_open_plan_untouched(crewplan, pair):
    crewplan.write("broken.yaml", "workers: [A]\ntasks:\n  - {name: T, times: -1}\n")
    pair.press("C-o", "b", "Tab", "Enter")
    pair.wait_for("broken.yaml:3:22", "negative")
    pair.press("Escape")
    pair.wait_for("Finish 7 ", "Board", "? help")


def test_unsaved_work_and_other_files_are_asked_about(crewplan, pair):
    crewplan.write("other.yaml", "precious")
    pair.press("d", "q")
    pair.wait_for("not saved")
    pair.press("Escape", "S")
    pair.enter("other")
    pair.wait_for("other.yaml exists already. Replace it?")
    pair.press("Escape")
    pair.quit("s")
    assert crewplan.read("other.yaml") == "precious"
    assert "Frame" not in crewplan.read("pair.yaml")


def test_start_screen_lists_examples_and_recent_plans(pair):
    pair.quit()
    pair.start().wait_for("Recent", "pair.yaml", "renovation", "New plan")
    pair.press("Enter")
    pair.wait_for("Finish 7 ")


def test_help_palette_and_search(pair):
    pair.press("?")
    pair.wait_for("Keys on Plan", "Give the task to another worker")
    pair.press("Escape", "/")
    pair.enter("swe")
    pair.wait_for("─ Sweep · Labourer")
    pair.press(":")
    pair.enter("rename task")
    pair.wait_for("Sweep: name")


def test_choosing_a_solver(terminal):
    terminal.start("example:office").wait_for("Finish 13")
    terminal.press("M")
    terminal.enter("h1")
    terminal.wait_for("Finish 15", "by h1")


def test_mouse(pair):
    pair.click("Sweep")
    pair.wait_for("─ Sweep · Labourer")
    pair.click("Sweep", button=64)
    pair.wait_for("─ Frame · Joiner")
    pair.click("Gantt")
    pair.wait_for("can slip", "zoom")
    pair.click("Board")
    pair.wait_for("because it cannot start until Frame ends")
    pair.click("? help")
    pair.wait_for("Keys on Gantt")


def test_resize(pair):
    pair.resize(30, 8)
    pair.wait_for("The window is 30x8")
    pair.resize(150, 40)
    pair.wait_until(lambda screen: screen.splitlines()[39:] and "? help" in screen.splitlines()[39][140:])


def test_heatmap_changes_and_the_screen_agrees_with_the_solver(crewplan, terminal):
    terminal.start("learn").wait_for("episode 0/2000")
    terminal.press("Space")
    terminal.match(r"^ start.*8\.00")
    terminal.press("f")
    screen = terminal.wait_for("episode 2000/2000", "ended")
    table = crewplan.json("solve", "example:office", "--solver", "qlm", "--set", "runs=1")["details"]["q"]
    row = next(line for line in screen.splitlines() if line.startswith(" start"))
    shown = [float(word) for word in row[6:49].replace("►", " ").split()]
    assert shown == pytest.approx([table[0][task] for task in (0, 1, 3, 4)], abs=0.006)


def is_restored(terminal):
    flags = [terminal.state(name) for name in ("alternate_on", "cursor_flag", "mouse_any_flag", "keypad_flag")]
    terminal.enter("stty -a | tr ' ' '\\n' | grep -cxE 'icanon|echo|isig' | sed s/^/modes=/")
    return flags == ["0", "1", "0", "0"] and terminal.match(r"modes=(\d)").group(1) == "3"


def test_quitting_restores_the_terminal(pair):
    assert pair.state("alternate_on") == "1"
    pair.quit()
    assert is_restored(pair)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGABRT])
def test_a_signal_restores_the_terminal(pair, number):
    os.kill(pair.planner_process(), number)
    pair.wait_until(lambda _: pair.state("pane_current_command") == "sh")
    assert is_restored(pair)


def test_suspending_and_continuing(pair):
    pair.press("C-z")
    pair.wait_for("Stopped")
    assert is_restored(pair)
    pair.enter("fg")
    pair.wait_for("Finish 7 ")
    pair.press("Down")
    pair.wait_for("─ Board")


def test_an_idle_planner_never_wakes(pair):
    def switches():
        threads = Path(f"/proc/{pair.planner_process()}/task").glob("*/status")
        return [line for thread in threads for line in thread.read_text().splitlines() if "ctxt" in line]

    def slept(_):
        before = switches()
        time.sleep(0.5)
        return before and before == switches()

    pair.wait_until(slept)


def test_names_stay_text_and_columns_stay_straight(crewplan, terminal):
    crewplan.write(
        "odd.yaml",
        """
        workers: [Zoë]
        tasks:
          - {name: 塗装, times: 1, note: "\\e]0;taken\\a\\e[2J"}
          - {name: abcd, times: 2}
        """,
    )
    lines = terminal.start("odd.yaml").wait_for("Finish 3", "?]0;taken??[2J").splitlines()
    wide, narrow = (next(line for line in lines if name in line) for name in ("塗装", "abcd"))
    assert wide.index("│") + 2 == narrow.index("│")
    assert terminal.state("pane_title") != "taken"


@pytest.mark.parametrize("environment", [{"LANG": "C"}, {"NO_COLOR": "1"}, {"TERM": "xterm"}, {"TERM": "vt100"}])
def test_plainer_terminals(terminals, environment):
    terminal = terminals(size=(80, 24), environment=environment).start("example:renovation", "--iterations", 2000)
    for key, text in zip("12345", ("Starts", "critical", "Whom the finish", "episode 0/", "As opened")):
        terminal.press(key)
        terminal.wait_for("Finish", text)
        screen = terminal.screen(colours=True)
        assert screen.isascii() == ("LANG" in environment)
        assert ("38;5;" in screen) == ("LANG" in environment)
    terminal.quit()


def test_an_unknown_terminal_is_explained(terminals):
    # ncurses keeps a block of its own when it cannot start.
    terminals(environment={"TERM": "nonesuch", "ASAN_OPTIONS": "exitcode=99:detect_leaks=0"}).start(
        "example:toy", expect="exit=1"
    ).wait_for("TERM=xterm-256color")
