"""Escape sequences in a real terminal: each is taken whole, whatever TERM promises."""

import pytest

TERMS = ["xterm", "xterm-256color", "screen", "tmux-256color", "linux", "vt100", "rxvt"]
PLAN = """
workers: [Joiner]
tasks:
  - {name: Frame, times: 3}
  - {name: Board, times: 4}
  - {name: Sweep, times: 2}
"""
ESC = "\x1b"
MEANINGLESS = {
    "Alt": ["d", "]x\a", "q", "é", "\r", "\x7f", "1"],
    "function keys": ["[15~", "[24;5~", "[1;2Q", "OQ", "O2R", "[[B", "[[E", "[2~", "[E", "[25$", "[23^", "[24@"],
    "modified Delete": ["[3;5~", "[3;2~", "[3$", "[3^", "[3@", ESC + "[3~"],
    "other keyboard protocols": ["[100;3u", "[27;5;100~"],
    "reports": ["[I", "[O", "[12;40R", "[?62;4c", "[>0;276;0c", "[?2004;1$y", "[4;1$y", "[201~", "[" + "1;" * 99 + "d"],
    "strings": ["]11;rgb:dd/dd/dd\a", f"]0;add{ESC}\\", f"P>|xterm(379){ESC}\\", f"_Gi=1;d{ESC}\\", f"^d{ESC}\\"],
    "mouse": ["[<35;10;5M", "[<0;10;5m", "[<2;10;5M", "[M#dd", "[MCdd", "[35;10;5M"],
    "cut short by the next": ["[1;", "]0;d", "[2~"],
}
HOME = ["[H", "OH", "[1~", "[7~", "[1;5H", "[7^"]
END = ["[F", "OF", "[4~", "[8~", "[1;2F", "[8$"]
LEFT = ["[D", "OD", "[1;5D", "[1;3D", "[1;6D", "[5D", "O5D", "Od", ESC + "[D", ESC + "OD"]


def send(terminal, *sequences):
    terminal.type("".join(ESC + sequence for sequence in sequences))


@pytest.fixture
def start(crewplan, terminals):
    def started(term="xterm", *flags):
        # On the Linux console curses would load libgpm, whose leak the sanitizer reports as ours.
        environment = {"TERM": term, "NCURSES_GPM_TERMS": "none"}
        terminal = terminals(environment=environment).start(crewplan.write("plan.yaml", PLAN), *flags)
        terminal.wait_for("Finish 9 ")
        return terminal

    return started


@pytest.mark.parametrize("term", TERMS)
def test_no_part_of_a_sequence_is_a_command_or_text(start, term):
    terminal = start(term)
    for kind, sequences in MEANINGLESS.items():
        send(terminal, *sequences)
        terminal.press("r")
        terminal.wait_for("Frame: name")
        terminal.type("(")
        send(terminal, *sequences)
        terminal.type(")")
        assert terminal.match(r"\(.*\)").group() == "()", kind
        terminal.press("C-c")
        assert "plan.yaml *" not in terminal.wait_for("? help"), kind
    terminal.quit()


@pytest.mark.parametrize("term", TERMS)
def test_the_common_spellings_have_their_meaning(start, term):
    terminal = start(term)
    for home, end in zip([*HOME, "[5~", "[5;5~", "Oa"], [*END, "[6~", "[6^", "[1;5B"], strict=True):
        send(terminal, end, end)
        terminal.wait_for(" Sweep · ")
        send(terminal, home, home)
        terminal.wait_for(" Frame · ")
    terminal.press("r")
    terminal.type("0123456789ab")
    send(terminal, *LEFT, "[3~")
    send(terminal, "Ow")
    terminal.wait_for("0173456789ab")
    terminal.press("C-c")
    terminal.quit()


@pytest.mark.parametrize("shift_down", ["[1;2B", "[b", "O2B"])
def test_shift_and_an_arrow_reorder(start, shift_down):
    terminal = start("vt100")
    send(terminal, shift_down)
    terminal.match(r"^ +Board .*\n +Frame .*\n +Sweep ")


def test_esc_alone_backs_out_and_the_next_key_is_its_own(start):
    terminal = start()
    terminal.press("e", "Enter")
    terminal.wait_for("Esc cancel")
    terminal.type(ESC)
    terminal.wait_for("Esc close")
    terminal.press("Enter")
    terminal.wait_for("Esc cancel")
    terminal.type(ESC + ESC)
    terminal.wait_for("? help")
    terminal.press("d")
    terminal.wait_for("Finish 6 ")


@pytest.mark.parametrize("term", ["xterm", "tmux-256color"])
def test_a_click_is_understood_in_either_spelling(start, term):
    terminal = start(term)
    assert terminal.state("mouse_any_flag") == "1"
    row = next(row for row, line in enumerate(terminal.screen().splitlines()) if " Sweep " in line)
    send(terminal, f"[<0;5;{row + 1}M", f"[<0;5;{row + 1}m")
    terminal.wait_for(" Sweep · ")
    terminal.click("Board")
    terminal.wait_for(" Board · ")


def test_without_the_mouse_its_reports_do_nothing(start):
    terminal = start("xterm", "--no-mouse")
    terminal.click("Sweep")
    terminal.press("r")
    terminal.wait_for("Frame: name")


def test_sequences_in_a_paste_are_dropped(start):
    terminal = start()
    terminal.press("r")
    send(terminal, "[200~", "[1mStud", "[0m wall", "]8;;", "", "[201~!")
    terminal.wait_for("► Stud wall!")
