"""The lab's screens, held against the command line."""

import re


def test_the_lab_from_the_start_screen(terminals, crewplan, tmp_path):
    terminal = terminals(size=(80, 24)).start()
    terminal.click("Lab")
    listing = terminal.wait_for("IWDSP")
    models = re.findall(r"^  ([a-z-]+)  +[A-Z]", listing, re.MULTILINE)
    assert len(models) == 13
    for model in models:
        terminal.press("Enter")
        terminal.wait_for(f"Lab  {model} ", "─ Numbers", "─ Methods", " ► ")
        terminal.wait_without("solving")
        terminal.press("Escape", "Down")

    terminal.click("v-shape")
    terminal.match(r"v-shape +24 +proven")
    terminal.press("e")
    terminal.enter("2x")
    terminal.wait_for("Not accepted", "not '2x'")
    terminal.press("BSpace", "Enter", "C-s", "Enter")
    terminal.wait_for("Wrote v-shape.yaml", "the example, edited")
    assert "[2, 4, 1, 3, 8]" in (tmp_path / "v-shape.yaml").read_text()
    report = crewplan.json("lab", "v-shape", "v-shape.yaml")
    terminal.match(rf"v-shape +{report['results'][0]['value']} +proven")
    terminal.press("E", "Enter", "Enter")
    terminal.wait_for("Wrote v-shape-v-shape.svg")
    assert "<svg" in (tmp_path / "v-shape-v-shape.svg").read_text()
    terminal.press("u")
    terminal.match(r"v-shape +24 ")
    terminal.press("O")
    terminal.enter("v-shape.yaml")
    terminal.wait_for("Numbers: v-shape.yaml", "rates  2  4")

    terminal.press("+", "Escape", "Escape")

    # Values that go together: one follows by itself, and a job waits for its penalty.
    terminal.click("tournament")
    terminal.press("e", "Right")
    terminal.enter("0.75")
    terminal.match(r"wins 2 +0.25 ")
    terminal.press("Escape", "Escape")
    terminal.click("controllable")
    terminal.press("e", "End", "a", "Enter")
    terminal.wait_for("Not accepted")
    terminal.press("Enter")
    terminal.wait_for("Not solved until")
    terminal.press("Home", "Down", "a", "Enter")
    terminal.match(r"exact .* proven")

    terminal.press("Escape", "Escape")
    terminal.click("regret")
    terminal.press("s")
    terminal.enter("100")
    terminal.press("Escape")
    terminal.wait_for("solving", "x stop")
    terminal.press("x")
    terminal.match(r"local +\d+ +best +stopped")

    # A plan and the lab each outlast a visit to the other.
    terminal.press("Escape", "Escape")
    terminal.click("office")
    terminal.press("2", ":")
    terminal.enter("lab")
    terminal.click("v-shape")
    terminal.wait_for("rates  3  4")
    terminal.press("Escape", "Escape")
    terminal.wait_for("Finish 13", "critical")
    terminal.press("q")
    terminal.wait_for("The lab has numbers that you changed")
    terminal.press("d")
    terminal.wait_for("exit=0")
