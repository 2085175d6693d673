"""A real crew, typed into the planner: trades, gangs, ways, things and copies."""

import re

import pytest
import yaml

FLAT = """
start: 2027-03-01
resources: [Bathroom, Mixer, {name: Dehumidifier, capacity: 1}]
workers: [{name: Joiner, count: 2}, {name: Labourer, count: 3}, Plumber]
tasks:
  - name: Strip out
    group: Flat
    ways:
      - {name: Alone, times: {Labourer: 12}}
      - {name: Pair, times: {Labourer: 7}, needs: [Labourer]}
  - {name: Lift, group: Flat, times: {Joiner: 1}, needs: {Labourer: 2}, after: [Strip out]}
  - {name: Screed, group: Flat, times: {Plumber: 4}, needs: [Bathroom, Mixer], after: [Lift]}
  - {name: Tile, group: Flat, times: {Plumber: 4}, needs: [Bathroom], after: [Screed]}
"""


@pytest.fixture
def flat(crewplan, terminal):
    terminal.start(crewplan.write("flat.yaml", FLAT), "--threads", 1).wait_for("Finish Tue 2 Mar 17:00")
    return terminal


def saved(terminal, name="flat.yaml"):
    terminal.press("C-s")
    terminal.wait_for("Saved")
    return yaml.load((terminal.folder / name).read_text(), yaml.BaseLoader)


def task(plan, name):
    return next(task for task in plan["tasks"] if task["name"] == name)


def answer(terminal, key, *lines):
    terminal.press(key)
    terminal.enter(*lines)


def test_a_real_crew(crewplan, terminal):
    terminal.resize(80, 24)
    terminal.start("--threads", 1, "--time", 1).press("n")
    terminal.wait_for("'3 labourers'")
    for people in ("2 joiners", "3 labourers", "a plumber"):
        answer(terminal, "w", people)
    terminal.match(r"Joiner×2 +Labourer×3 +Plumber")
    answer(terminal, "D", "1 Mar 2027")
    answer(terminal, "a", "Strip out", "labourer 12")
    terminal.press("%")
    terminal.wait_for("share among up to")
    terminal.enter("2")
    terminal.match(r"Strip out \(Pair\) .* ►6\+1")
    answer(terminal, "a", "Lift", "joiner 4h + 2 labourers", "strip")
    terminal.match(r"Lift · Joiner \d \+ Labourer \d, \d")
    answer(terminal, "a", "Screed", "plumber 40/5", "lift")
    answer(terminal, "Z", "3d, +Bathroom")
    terminal.wait_for("Finish Sat 6 Mar 10:00", "×××")
    terminal.press("Y")
    terminal.type("8 flats")
    terminal.wait_for("Flat 2 to Flat 8")
    terminal.press("Enter")
    terminal.wait_for("Rooms that each copy has", "7 more rooms")
    terminal.press("Enter", "3", "Right", "Right", "Right", "Right")
    terminal.wait_for("Day rate", "In use")
    for rate in (260, 150, 320):
        answer(terminal, "Enter", str(rate))
        terminal.press("Down")
    terminal.match(r"Finish .* \d,\d\d\d")
    answer(terminal, "!", "30 Apr")
    dear = terminal.match(r"days in hand +([\d,]+)").group(1)
    terminal.press("$")
    terminal.wait_for("[Cost]", "Least cost for each finish", "Not needed: ")
    terminal.press("Enter")
    cheap = terminal.match(r"on the day promised +([\d,]+)").group(1)
    assert int(cheap.replace(",", "")) < int(dear.replace(",", ""))
    answer(terminal, "C-s", "block.yaml")
    terminal.wait_for("Saved")
    plan = yaml.safe_load(crewplan.read("block.yaml"))
    assert plan["workers"] == [
        {"name": "Joiner", "count": 2, "day_rate": 260},
        {"name": "Labourer", "count": 3, "day_rate": 150},
        {"name": "Plumber", "day_rate": 320},
    ]
    assert str(plan["finish_by"]) <= "2027-04-30"
    assert plan["resources"] == [f"Bathroom {number}" for number in range(1, 9)]
    assert task(plan, "Screed 8")["closes"] == {"Bathroom 8": "3d"}
    assert task(plan, "Lift 8")["after"] == ["Strip out 8"]
    assert task(plan, "Lift 8")["needs"] == {"Labourer": 2}
    assert [way["name"] for way in task(plan, "Strip out 8")["ways"]] == ["Alone", "Pair"]
    assert crewplan.json("check", "block.yaml")["valid"]


@pytest.mark.parametrize("width", [60, 80, 100, 160])
def test_a_trade_opens_into_people_whose_headings_differ(flat, width):
    flat.resize(width, 24)
    flat.press("Right", "Right", "Right", "z", "Right", "Right", "Right")
    headings = flat.match(r"After(.*Lab[a-z ]*2 +Lab[a-z ]*3.*)│")[1]
    stubs = re.findall(r"[A-Z][a-z]*(?: ?\d)?", headings)
    assert len(set(stubs)) == len(stubs), headings
    flat.press("z")
    flat.wait_until(lambda screen: not re.search(r"After.*Lab[a-z ]*2", screen))


def test_one_person_is_given_leave_and_a_speed(flat):
    flat.press("3", "Down")
    answer(flat, "b", "labourer 3", "fri")
    flat.wait_for("varies")
    flat.press("z", "Down", "Down", "Down")
    answer(flat, "s", "0.5")
    flat.wait_for("Labourer 3 at 0.5")
    assert saved(flat)["workers"][1:3] == [
        {"name": "Labourer", "count": "2"},
        {"name": "Labourer 3", "trades": {"Labourer": "0.5"}, "away": ["2027-03-05"]},
    ]


def test_cells_take_sums_and_helpers_and_pastes(flat):
    flat.press("Down", "Right", "Right")
    flat.enter("3*1.5+1")
    flat.match(r"Lift .* ►4.5\+1 +\+2")
    flat.press("Right", "DC", "Up")
    flat.paste("5")
    flat.wait_for("►5+1")
    plan = saved(flat)
    assert task(plan, "Lift")["needs"] == ["Joiner"]
    assert [way["times"]["Labourer"] for way in task(plan, "Strip out")["ways"]] == ["12", "5"]


def test_ways_are_seen_added_pinned_and_removed(flat):
    flat.press("V")
    flat.match(r"Pair +► Labourer 7 \+ Labourer")
    flat.press("Down", "Down")
    answer(flat, "Enter", "Firm: nobody 2 costs 900")
    flat.match(r"Firm +► nobody 2 costs 900")
    flat.press("End")
    answer(flat, "Enter", "alone")
    flat.match(r"Alone +► Labourer 12")
    flat.press("Home", "Down", "DC")
    flat.wait_without("Pair")
    flat.press("Escape")
    strip = task(saved(flat), "Strip out")
    assert ([way["name"] for way in strip["ways"]], strip["pin"]) == (["Alone", "Firm"], {"way": "Alone"})


def test_a_delivery_an_inspection_and_a_drying_time(flat):
    flat.press("Down", "Down")
    answer(flat, "I", "2h")
    answer(flat, "Z", "48h, bath, dehum")
    flat.press("End")
    answer(flat, "@", "Tiles, 8 Mar")
    flat.wait_for("Finish Mon 8 Mar 12:00")
    plan = saved(flat)
    assert task(plan, "Screed")["closes"] == {"Bathroom": "48h"}
    assert (task(plan, "Screed drying")["elapsed"], task(plan, "Screed drying")["needs"]) == ("48h", ["Dehumidifier"])
    assert task(plan, "Screed inspection")["after"] == ["Screed drying"]
    assert task(plan, "Tile")["after"] == ["Screed inspection", "Tiles delivery"]


def test_copies_share_what_is_struck_from_the_rooms(flat):
    answer(flat, "Y", "2")
    flat.wait_for("► Bathroom, Mixer")
    answer(flat, "C-u", "bath")
    flat.press("y")
    flat.wait_for("Copied Strip out 1")
    plan = saved(flat)
    assert task(plan, "Screed 3")["needs"] == ["Bathroom 3", "Mixer"]
    assert task(plan, "Strip out 4")["group"] == "Flat 1"


def test_numbers_and_extra_days_are_tried(flat):
    answer(flat, "<", "lab")
    flat.wait_for("Labourer: one fewer, making 2")
    answer(flat, "<", "lab")
    flat.wait_for("No schedule")
    flat.press("u", "u")
    answer(flat, ">", "dehum")
    answer(flat, "Q", "2 ladders")
    answer(flat, "X", "")
    flat.press("3", "+")
    flat.wait_for("Joiner ×3", "Dehumidifier ×2", "Ladder ×2")
    flat.match(r"Labourer +2 of 3 +▅")
    plan = saved(flat)
    assert (plan["extra"], plan["workers"][0]["count"]) == (["2027-03-06"], "3")


def test_the_forms_reach_the_other_keys(flat):
    def fill(row, typed):
        flat.click(row + "  ")
        flat.enter(typed)

    flat.resize(100, 44)
    flat.press("End", "e")
    for row, typed in (("Closes", "bath 1d"), ("Same lead as", "screed"), ("Cost", "80")):
        fill(row, typed)
        flat.match(rf"│ {row} +\w")
    flat.press("Home", "Down", "Down", "Enter", "C-u")
    flat.enter("screed within 3d")
    flat.press("Escape", "3", "e")
    fill("Call-out", "40")
    flat.press("Escape", "Down", "Down", "Down", "e")
    fill("People at most", "2")
    flat.press("Escape", "P")
    fill("Cost of a day", "50")
    flat.press("Escape")
    plan = saved(flat)
    tile = task(plan, "Tile")
    assert (tile["closes"], tile["same_as"], tile["cost"]) == ({"Bathroom": "1d"}, "Screed", "80")
    assert tile["after"] == [{"task": "Screed", "within": "3d"}]
    assert plan["workers"][0] == {"name": "Joiner", "count": "2", "callout": "40"}
    assert (plan["resources"][0], plan["day_cost"]) == ({"name": "Bathroom", "people": "2"}, "50")


def test_giving_pinning_and_ticking_keep_the_way_and_the_helpers(flat):
    flat.press("2")
    flat.wait_for("+Strip out", "+ helping")
    answer(flat, "g", "labourer 3")
    flat.match(r"Strip out · Pair: Labourer 3 \+ [12]")
    flat.press("p", "p")
    flat.wait_for("Pinned Strip out")
    flat.press("x")
    flat.wait_for("Strip out: done")
    strip = task(saved(flat), "Strip out")
    assert (strip["pin"]["way"], strip["done"]["way"], len(strip["done"]["helpers"])) == ("Pair", "Pair", 1)


def test_a_helper_who_is_the_only_lead_is_pointed_out(flat):
    flat.press("End", "t", "C-u")
    flat.enter("plumber 4 + plumber")
    flat.wait_for("'Tile' has one person")
