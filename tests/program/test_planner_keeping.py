"""Nothing is lost: not to a kill, to someone else's edit, or to a save."""

import difflib
import os
import re
import shutil
import signal

import pytest

HANDWRITTEN = """\
# The porch, as agreed on site.
workers:
    - Joiner     # brings the saw
    # Mornings only, some weeks.
    - Labourer

tasks:
    # First week

    # Mind the gas pipe.
    - name: 'Dig #1'
      times: {Labourer: 4,   Joiner: 6}   # by hand
    - {name: Frame, times: {Joiner: 3}, after: 'Dig #1'}  # oak
    - name: Roof
      # Two coats of felt.
      times:
          Joiner: 2   # if dry
          Labourer: 5
      pause: any
      after:
          - Frame
# Gutters are another job.
"""


@pytest.fixture
def porch(crewplan, terminal):
    terminal.start(crewplan.write("porch.yaml", HANDWRITTEN)).wait_for("Finish 9 ")
    return terminal


def saved(terminal):
    """The file without the schedule that saving adds."""
    terminal.press("C-s")
    terminal.wait_for("Saved")
    lines = (terminal.folder / "porch.yaml").read_text().splitlines()
    return [line for line in lines if not line.startswith(("schedule:", "- {task:"))]


def changes(lines):
    return [line for line in difflib.ndiff(HANDWRITTEN.splitlines(), lines) if line[0] in "+-"]


def test_one_small_edit_makes_a_small_diff(porch):
    assert changes(saved(porch)) == []
    porch.press("End", "Right", "Right", "+")
    assert changes(saved(porch)) == ["-           Joiner: 2   # if dry", "+           Joiner: 3  # if dry"]


def test_comments_travel_with_their_task_or_worker(porch):
    porch.press("]", "]", "r")
    porch.enter("Trench")
    porch.press("3", "]")
    lines = saved(porch)
    assert lines[2:5] == ["    # Mornings only, some weeks.", "    - Labourer", "    - Joiner     # brings the saw"]
    assert lines[-4:-1] == ["    # Mind the gas pipe.", "    - name: Trench", HANDWRITTEN.splitlines()[11]]
    assert "    - {name: Frame, times: {Joiner: 3}, after: [Trench]}  # oak" in lines


def test_a_deleted_task_takes_only_its_own_comments(porch):
    porch.press("d")
    lines = saved(porch)
    assert lines[:2] == ["# The porch, as agreed on site.", "# First week"]
    assert not any("gas pipe" in line or "by hand" in line for line in lines)
    assert lines[-1] == "# Gutters are another job."


def copies(terminal):
    return list(terminal.folder.glob(".local/state/crewplan/unsaved/*.yaml"))


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM, "closed terminal"])
def test_unsaved_edits_are_offered_at_the_next_start(crewplan, terminals, porch, ending):
    porch.press("Right", "Right", "Right")
    porch.enter("1")
    porch.wait_for("Finish 6 ")
    process = porch.planner_process()
    if ending == signal.SIGKILL:
        porch.wait_until(lambda _: copies(porch))
    if ending == "closed terminal":
        porch.tmux("respawn-pane", "-k", "sh")
    else:
        os.kill(process, ending)
    porch.wait_until(lambda _: has_ended(process))
    again = terminals().start("porch.yaml", expect="never saved")
    again.press("r")
    again.wait_for("Finish 6 ", "porch.yaml *")
    assert crewplan.read("porch.yaml") == HANDWRITTEN
    assert "    # Mind the gas pipe." in saved(again)
    again.wait_until(lambda _: not copies(again))


def kill_once_kept(terminal):
    terminal.wait_until(lambda _: copies(terminal))
    process = terminal.planner_process()
    os.kill(process, signal.SIGKILL)
    terminal.wait_until(lambda _: has_ended(process))


def restore_elsewhere(terminal):
    terminal.enter("mkdir elsewhere; cd elsewhere")
    terminal.start(expect="never saved").press("r")
    terminal.wait_for("Your edits are back")
    terminal.press("C-s")


def test_edits_restored_in_another_folder_are_saved_in_their_own_file(crewplan, terminals, terminal):
    terminal.start(crewplan.write("site:1.yaml", HANDWRITTEN)).wait_for("Finish 9 ")
    terminal.press("d")
    kill_once_kept(terminal)
    again = terminals()
    restore_elsewhere(again)
    again.wait_for("Saved")
    assert "Dig" not in crewplan.read("site:1.yaml")
    assert not os.listdir(crewplan.folder / "elsewhere")


def test_a_note_that_names_no_folder_makes_saving_ask(terminals, porch):
    porch.press("d")
    kill_once_kept(porch)
    note = copies(porch)[0].with_suffix("")
    note.write_text(note.read_text().splitlines()[0] + "\nporch.yaml")
    again = terminals()
    restore_elsewhere(again)
    again.wait_for("Save as")
    assert not os.listdir(porch.folder / "elsewhere")


@pytest.mark.parametrize("path", ["example:office", "new.yaml"])
def test_edits_to_a_plan_with_no_file_are_offered_when_it_is_opened(terminals, terminal, path):
    terminal.start(path).press("w")
    terminal.enter("Mason")
    terminal.wait_for("Mason")
    kill_once_kept(terminal)
    again = terminals().start(path, expect="restore them")
    again.press("r")
    again.wait_for("Your edits are back", "Mason")


@pytest.mark.skipif(not shutil.which("strace"), reason="needs strace")
def test_the_note_reaches_the_disk_before_the_copy(crewplan, terminal):
    crewplan.write("porch.yaml", HANDWRITTEN)
    terminal.enter(f"strace -f -y -e trace=fsync -o calls {crewplan.binary} porch.yaml")
    terminal.wait_for("Finish 9 ")
    terminal.press("d")

    def synced():
        return re.findall(r"fsync\(\d+<.*/unsaved/?(.*)>", crewplan.read("calls"))

    terminal.wait_until(lambda _: "" in synced())
    note, draft, folder = synced()[:3]
    assert (note, draft[:10], folder) == (copies(terminal)[0].stem, ".crewplan-", "")


def has_ended(process):
    try:
        with open(f"/proc/{process}/stat") as status:
            return status.read().split()[2] == "Z" and len(os.listdir(f"/proc/{process}/task")) == 1
    except OSError:
        return True


def test_a_running_planner_keeps_its_copy_and_a_chosen_discard_drops_it(terminals, porch):
    porch.press("d")
    porch.wait_until(lambda _: copies(porch))
    assert "never saved" not in terminals().start("porch.yaml").screen()
    porch.quit("d")
    assert not copies(porch)


def test_another_persons_change_is_reloaded_when_we_have_no_edits(crewplan, porch):
    crewplan.write("porch.yaml", HANDWRITTEN.replace("Joiner: 3", "Joiner: 13"))
    porch.wait_for("Reloaded", "Finish 19 ")


def test_another_persons_change_is_never_overwritten_unasked(crewplan, porch):
    theirs = HANDWRITTEN.replace("Joiner: 3", "Joiner: 13")
    porch.press("d")
    porch.wait_for("Finish 5 ")
    crewplan.write("porch.yaml", theirs)
    porch.press("C-s")
    porch.wait_for("changed by someone else")
    assert crewplan.read("porch.yaml") == theirs
    porch.press("o")
    porch.wait_for("Saved")
    assert "Dig" not in crewplan.read("porch.yaml")
