"""The fifth journey: a morning's bad news ends in a sheet, and a message for each person it affects."""

import yaml

JOB = """
name: Annexe
start: 2027-03-01
workers: [Joiner, Plasterer, Improver, Roofer]
tasks:
  - {name: Stud wall, times: {Joiner: 8}}
  - {name: Hang doors, times: {Joiner: 8}, after: [Stud wall]}
  - {name: Skim, times: {Plasterer: 24, Improver: 48}}
  - {name: Slates, times: {Roofer: 32}}
  - {name: Inspection, takes: 1, after: [Stud wall], pin: {start: 2027-03-02 10:00}}
"""


def test_wednesday_morning(crewplan, terminals):
    plan = crewplan.write("annexe.yaml", JOB)
    crewplan.run("solve", plan, "--save")
    crewplan.run("changes", plan, "--issue")
    terminal = terminals(size=(80, 24))
    terminal.start(plan, "--time", 0.3, "--threads", 1).wait_for("Finish Thu 4 Mar 17:00")

    terminal.press("T")
    terminal.enter("wed")
    terminal.wait_for("all as planned")
    terminal.click(" Stud wall  ")
    terminal.press("i")
    terminal.enter("2h")
    terminal.match("Inspection .* held up: not begun")
    terminal.press("Enter")
    terminal.wait_for("Missed: Inspection; earliest Wed 3 Mar 10:00")
    terminal.press("&")
    terminal.wait_for("Rebooked Inspection for Wed 3 Mar 10:00")

    terminal.press(":")
    terminal.enter("sick", "Plasterer", "wed..fri")
    terminal.wait_for("Who takes over")
    terminal.enter("Improver")
    terminal.wait_for("Improver takes over Skim from Plasterer")
    terminal.wait_without("searching")

    terminal.press("C-p", "Enter")
    terminal.wait_for("Sheet saved")
    sheet = crewplan.read("annexe-2027-03-03.html")
    assert all(words in sheet for words in ("Skim (rest)", "Improver", "Inspection", "Stud wall", "Slates"))

    terminal.press("J")
    terminal.wait_for("Whom to tell: 4 people")
    terminal.press("a", "Enter")
    terminal.wait_for("Saved 4 messages")
    (messages,) = (path.read_text() for path in terminal.folder.glob("annexe-messages-*.txt"))
    assert all(f"{who}, your work" in messages for who in ("Joiner", "Plasterer", "Improver"))
    assert "Ring whoever Inspection is booked with" in messages
    assert "you take over from Plasterer" in messages and "Roofer" not in messages
    terminal.press("i")
    terminal.wait_for("Issued")
    terminal.press("C-s")
    terminal.wait_for("Saved annexe.yaml")

    tasks = {task["name"]: task for task in yaml.load(crewplan.read(plan), yaml.BaseLoader)["tasks"]}
    assert tasks["Skim"]["done"] == {"worker": "Plasterer", "start": "2027-03-01 08:00", "end": "2027-03-02 17:00"}
    assert crewplan.json("changes", plan)["workers"] == []
    assert not crewplan.run("check", plan).stderr
