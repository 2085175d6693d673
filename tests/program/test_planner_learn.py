"""The tutor's journey, and the numbers that Learn shows."""

import csv
import re
from xml.etree import ElementTree

import pytest

NUMBER = r"\(?(-?[\d.e-]+)\)?"
UPDATE = rf"← {NUMBER} × {NUMBER} \+ {NUMBER} × \({NUMBER} \+ {NUMBER} × {NUMBER}\) = {NUMBER}"


def check_update(screen, alpha, gamma):
    keep, old, rate, reward, discount, following, value = map(float, re.search(UPDATE, screen).groups())
    assert (keep, rate, discount) == pytest.approx((1 - alpha, alpha, gamma))
    assert value == pytest.approx(keep * old + rate * (reward + discount * following), abs=0.002)
    assert f"r = {reward:g}:" in screen


def table(screen):
    return [line[:48] for line in screen.splitlines() if re.match(r" (start|T\d) ", line)]


def test_tutor(terminal):
    blank = table(terminal.start("learn").wait_for("episode 0/2000", "Space to run"))
    terminal.press("Space")
    terminal.wait_until(lambda screen: table(screen) != blank and "► 3 steps/s" in screen)
    terminal.press("Space", "r", "Right")
    assert len(re.findall(r"T\d (Q=)?0\.00 25%", terminal.wait_for("paused", "At the start"))) == 4
    terminal.press(*["Right"] * 7)
    check_update(terminal.wait_for("r = 10: finish", "= 8.000"), 0.8, 0.7)
    terminal.press("n")
    terminal.wait_for("Exploring")
    terminal.press("f")
    first = table(terminal.wait_for("ended", "Settled on the optimum, 13"))

    terminal.press("s", "Enter")
    terminal.enter("1.5")
    terminal.wait_for("Not accepted: alpha must be 0 to 1")
    terminal.press("C-u")
    terminal.enter("0.1")
    terminal.press("Escape", "r", "f")
    assert table(terminal.wait_for("ended", "α 0.1", "last run")) != first
    terminal.press("s", "DC", "Escape", "r", "n", "n", "Left", "N", "f")
    assert table(terminal.wait_for("ended", "α 0.8")) == first


@pytest.mark.parametrize(
    "words, alpha, gamma",
    [
        ([], 0.8, 0.7),
        (["--set", "reward=advantage", "--set", "alpha=0.3"], 0.3, 0.95),
        (["--solver", "qlearn"], 0.8, 1),
    ],
)
def test_the_update_follows_from_the_numbers_shown(terminal, words, alpha, gamma):
    terminal.start("learn", *(words if "--solver" in words else ["--solver", "qlm", *words])).wait_for("episode 0/")
    for episode in range(1, 13):
        terminal.press("n", *["Left"] * (episode % 5), "~")
        check_update(terminal.wait_for("That key does nothing", f"episode {episode}/"), alpha, gamma)
        terminal.press(*["Right"] * (episode % 5))


def test_double_q_learning_in_numbers_and_a_curve_switched_off(terminal):
    terminal.start("learn", "example:toy", "--solver", "qlearn", "--set", "update=double", "--set", "noise=0.5")
    terminal.wait_for("argmax A")
    terminal.press(*["n"] * 9, "Left", "Left", "~")
    screen = terminal.wait_for("That key does nothing", "episode 9/", "'s best: T", "r random")
    keep, old, rate, reward, _, following, value = map(float, re.search(UPDATE, screen).groups())
    assert value == pytest.approx(keep * old + rate * (reward + following), abs=0.01)
    terminal.press("o", "Down", "Enter")
    terminal.wait_for("[ ] random")
    terminal.press("Escape")
    terminal.wait_until(lambda screen: "m mean" in screen and "r random" not in screen)


def test_a_lesson_its_spread_and_its_exports(terminal):
    terminal.start("learn", expect="episode 0/").press("L")
    terminal.enter("conv")
    terminal.wait_for("every choice has an exact value", "qlearn", "Error")
    terminal.press("f")
    terminal.wait_for("ended", "every value within 0.01 of Q*", "Q* = ")
    terminal.press("L")
    terminal.enter("guess")
    terminal.wait_for("20 seeds: best finish", "as many random orders")
    terminal.press("n", "n")
    for key, name in (("c", "curve.csv"), ("c", "curve.svg"), ("t", "table.csv"), ("t", "table.svg")):
        terminal.press("E", key)
        terminal.enter(name)
        terminal.wait_for(f"Wrote {name}")
    assert [row["episode"] for row in csv.DictReader((terminal.folder / "curve.csv").open())] == ["1", "2"]
    assert [len(row) for row in csv.reader((terminal.folder / "table.csv").open(encoding="utf-8-sig"))] == [29] * 30
    assert len(ElementTree.parse(terminal.folder / "curve.svg").findall("{*}polyline")) == 5
    assert len(ElementTree.parse(terminal.folder / "table.svg").findall("{*}path")) > 700


def test_an_edit_starts_the_learning_again_and_a_large_plan_gets_the_limit(terminal):
    terminal.start("learn", "example:toy", expect="episode 0/").press("n", "n")
    terminal.wait_for("episode 2/")
    terminal.press("1", "d", "4")
    assert "T1" not in terminal.wait_for("episode 0/", "last run").split("episode 0/")[1]
    terminal.quit("d")
    terminal.start("learn", "example:renovation").wait_for("episode 0/")
    terminal.press("m", "Enter")
    terminal.wait_for("its limit is 200,000", "Press w for qlinear")
    terminal.press("w")
    terminal.wait_for("keeps a worker waiting", "Q at choice 1")


def test_qlinear_keeps_its_starting_weights_and_exports_them(terminal):
    (terminal.folder / "start.yaml").write_text("weights: {idle: -0.25}\n")
    start = r"keeps a worker waiting +-0\.250"
    terminal.start("learn", "example:office", "--weights", "start.yaml")
    assert re.search(start, terminal.wait_for("episode 0/", " h1 15", " ss 13", "best known 13"))
    terminal.press("n", "Right", "Right")
    shown = re.search(
        rf"= {NUMBER} \+ {NUMBER} × {NUMBER} − {NUMBER} = {NUMBER}", terminal.wait_for("episode 2/", "Choice 2:")
    )
    reward, gamma, following, old, error = map(float, shown.groups())
    assert error == pytest.approx(reward + gamma * following - old, abs=0.002)
    for key, name in (("h", "heatmap.svg"), ("w", "weights.svg"), ("c", "curve.svg"), ("f", "weights.yaml")):
        terminal.press("E", key)
        terminal.enter(name)
        terminal.wait_for(f"Wrote {name}")
    for name, words in (("heatmap", "W1"), ("weights", "keeps a worker waiting"), ("curve", "h1 15")):
        assert words in ElementTree.parse(terminal.folder / f"{name}.svg").getroot().itertext()
    assert re.search(r"idle: -0\.2[45]", (terminal.folder / "weights.yaml").read_text())
    terminal.press("s", "Enter")
    terminal.enter("0.01")
    terminal.press("Escape", "r")
    assert re.search(start, terminal.wait_for("episode 0/", "α 0.01"))
