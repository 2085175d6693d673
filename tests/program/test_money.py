"""Promised dates, the curve of cost against finish, and the reports of where the money goes."""

import html
import itertools
import random
import re

import pytest
import yaml

DAY = 24 * 60
QUICK = ("--threads", 1, "--time", 5)

# A day by the firm, two days by the pair with one call-out each, or three by one of them.
WALL = """
start: 2027-03-01
currency: EUR
workers: [{name: Mason, count: 2, day_rate: 100, callout: 10}]
tasks:
  - name: Wall
    ways:
      - {name: Firm, takes: 8, cost: 900}
      - {name: Pair, times: {Mason: 16}, needs: [Mason]}
      - {name: Alone, times: {Mason: 24}}
"""

# The plumber comes once if the taps wait until Wednesday, where an overrun delays the finish.
TAPS = """
start: 2027-03-01
currency: EUR
workers: [{name: Plumber, day_rate: 300, callout: 50}, {name: Tiler, day_rate: 200}]
tasks:
  - {name: Tile, times: {Tiler: 16}}
  - {name: Taps, times: {Plumber: 4}, range: [1, 2]}
  - {name: Basin, times: {Plumber: 4}, after: [Tile]}
  - {name: Grout, times: {Tiler: 8}, after: [Tile]}
"""

# Every kind of price, from a Thursday over two weekends.
PRICED = """
start: 2027-03-04
currency: EUR
day_cost: 10
finish_by: 2027-03-18
workers:
  - {name: "<Roofer>", rate: 20, callout: 5}
  - {name: Labourer, day_rate: 100, callout: 30}
tasks:
  - {name: Roof, times: {"<Roofer>": 24}, cost: 700}
  - {name: Carry, times: {Labourer: 3}, pin: {start: 2027-03-04}}
  - {name: Sweep, times: {Labourer: 6}, not_before: 2027-03-15}
"""


def promised(plan, moment):
    return f"finish_by: {moment}{plan}"


def headline(crewplan, plan):
    return crewplan.run("solve", crewplan.write("plan.yaml", plan), *QUICK).stdout.splitlines()[1]


def cells(line):
    return re.split(r" {2,}", line.strip())


def page_of(crewplan, plan, *words):
    crewplan.run("export", crewplan.write("plan.yaml", plan), "-o", "page.html", *words, *QUICK)
    return crewplan.read("page.html")


def rows_of(page, name):
    table = re.search(rf'<table class="{name}">.*?</table>', page, re.DOTALL).group()
    return [
        [html.unescape(re.sub(r"<.*?>", "", cell)) for cell in re.findall(r"<t[dh]\b.*?>(.*?)</t[dh]>", row)]
        for row in re.findall(r"<tr>(.*?)</tr>", table)
    ]


@pytest.mark.parametrize(
    "promise, said",
    [
        ("2027-03-09", "2 days in hand"),
        ("2027-03-08", "1 day in hand"),
        ("2027-03-07", "no working day in hand"),
        ("2027-03-05", "on the day promised"),
        ("2027-03-05 17:00", "on the day promised"),
        ("2027-03-05 15:00", "2h past the promise"),
        ("2027-03-03", "2 days past the promise"),
        ("2027-02-26", "5 days past the promise"),
    ],
)
def test_days_in_hand_are_working_days(crewplan, promise, said):
    plan = "\nstart: 2027-03-01\nworkers: [Mason]\ntasks: [{name: Wall, times: 40}]"
    assert headline(crewplan, promised(plan, promise)).startswith(f"Finish Fri 5 Mar 2027 17:00, {said}, ")


@pytest.mark.parametrize(
    "promise, said", [(7.5, "2.5 hours in hand"), (5, "just as promised"), (4, "1 hours past the promise")]
)
def test_an_undated_promise_is_a_length(crewplan, promise, said):
    plan = "\nunit: hours\nworkers: [Mason]\ntasks: [{name: Wall, times: 5}]"
    assert f", {said}, " in headline(crewplan, promised(plan, promise))


def test_a_missed_promise_gets_the_soonest_finish(crewplan):
    result = crewplan.solve(promised(WALL, "2027-03-01 12:00"), *QUICK)
    assert (result["finish_by"], result["makespan"]) == (12 * 60, 17 * 60)


@pytest.mark.parametrize("name", ["out.yaml", "out.json", "out.csv", "out.tsv"])
@pytest.mark.parametrize("promise, minutes", [("2027-03-03", 3 * DAY), ("2027-03-03 13:00", 2 * DAY + 13 * 60)])
def test_a_promise_survives_conversion(crewplan, name, promise, minutes):
    crewplan.run("convert", crewplan.write("plan.yaml", promised(WALL, promise)), name)
    assert crewplan.json("solve", name, *QUICK)["finish_by"] == minutes


def test_a_format_that_loses_the_promise_says_so(crewplan):
    plan = crewplan.write("plan.yaml", promised(WALL, "2027-03-03"))
    assert "finish_by" in crewplan.run("convert", plan, "out.xml").stderr


def test_solve_lists_days_visits_and_cost(crewplan):
    text = crewplan.run("solve", crewplan.write("plan.yaml", PRICED), *QUICK).stdout
    assert [cells(line) for line in text[text.index("On site") :].splitlines()[1:]] == [
        ["<Roofer>", "3", "1", "24 h", "EUR 485"],
        ["Labourer", "2", "2", "9 h", "7 h", "EUR 260"],
        ["Tasks' own costs", "EUR 700"],
        ["Site, 8 days", "EUR 80"],
        ["Total", "5", "3", "33 h", "7 h", "EUR 1,525"],
    ]


def test_the_page_shows_where_the_money_goes(crewplan):
    page = page_of(crewplan, PRICED)
    assert re.search(r"Thu 18 Mar 2027: <strong>3 days in hand.*Cost EUR 1,525", page)
    assert "<Roofer>" not in page
    assert rows_of(page, "costs")[2][4:] == ["2", "2", "7 h", "100 a day + 30 a visit", "EUR 260"]
    assert [row[:-1] for row in rows_of(page, "weeks")[1:]] == [
        ["Mon 1 Mar", "3", "EUR 455", "", "EUR 20", "EUR 475", "EUR 475"],
        ["Mon 8 Mar", "1", "EUR 160", "EUR 700", "EUR 50", "EUR 910", "EUR 1,385"],
        ["Mon 15 Mar", "1", "EUR 130", "", "EUR 10", "EUR 140", "EUR 1,525"],
    ]
    assert rows_of(page, "roster")[1:] == [
        ["", "Thu4", "Fri5", "Mon8", "Tue9", "Wed10", "Thu11", "Fri12", "Mon15"],
        ["<Roofer>", "8", "8", "8", "", "", "", "", ""],
        ["Labourer", "3", "", "", "", "", "", "", "6"],
        ["People", "2", "1", "1", "0", "0", "0", "0", "1"],
    ]


def test_a_workers_page_has_no_money(crewplan):
    page = page_of(crewplan, PRICED, "--worker", "Labourer")
    assert "EUR" not in page
    assert "in hand" not in page


def test_whatif_shows_the_cheaper_schedule_despite_a_stored_one(crewplan):
    plan = crewplan.write("plan.yaml", WALL)
    crewplan.run("solve", plan, "--save", *QUICK)
    stored = crewplan.read(plan)
    answer = crewplan.json("whatif", plan, "--finish-by", "2 Mar", *QUICK)
    assert (answer["before"]["cost"], answer["after"]["cost"], answer["moved"]) == (900, 420, ["Wall"])
    text = crewplan.run("whatif", plan, "--finish-by", "fri", *QUICK).stdout
    assert "2 days in hand, proven cheapest, cost EUR 310" in text
    assert "2d later, -EUR 590, 1 task moved\nOn site 3 days and 1 visit, from 0 and 0" in text
    assert crewplan.read(plan) == stored


def test_whatif_combines_a_promise_with_other_changes(crewplan):
    plan = crewplan.write("plan.yaml", WALL)
    answer = crewplan.json("whatif", plan, "--finish-by", "2 Mar", "--without", "Mason", *QUICK)
    assert answer["after"]["tasks"][0]["way"] == "Firm"


def test_whatif_tightens_and_withdraws_a_promise(crewplan):
    plan = crewplan.write("plan.yaml", promised(WALL, "2027-03-05"))
    for moment, cost in [("2027-03-02", 420), ("none", 900)]:
        answer = crewplan.json("whatif", plan, "--finish-by", moment, *QUICK)
        assert (answer["before"]["cost"], answer["after"]["cost"]) == (310, cost)
    assert "--finish-by: " in crewplan.refusal("whatif", plan, "--finish-by", "soonish", code=2)


def test_the_crew_study_gives_the_change_in_cost(crewplan):
    plan = crewplan.write("plan.yaml", promised(WALL, "2027-03-02"))
    assert crewplan.json("whatif", plan, "--crew", *QUICK)["crew"][0]["without"]["cost"] == 900
    assert "+EUR 480" in crewplan.run("whatif", plan, "--crew", *QUICK).stdout


def test_risk_gives_the_chance_of_the_promise_unless_asked_for_another(crewplan):
    plan = crewplan.write("plan.yaml", promised(TAPS, "2027-03-04 09:00"))
    chance = crewplan.json("risk", plan, *QUICK)["chance"]
    # The taps may overrun by a quarter of their range: 1 - (3/4)^2.
    assert chance == pytest.approx(7 / 16, abs=0.02)
    assert crewplan.json("risk", plan, "--by", "5 Mar", *QUICK)["chance"] == 1
    assert f"Thu 4 Mar 2027 09:00, is kept {int(100 * chance)} times in 100" in crewplan.run("risk", plan).stdout


def test_risk_gives_the_price_of_holding_back(crewplan):
    plan = crewplan.write("plan.yaml", TAPS)
    # Stored, so that the taps are the first of the plumber's tasks.
    rows = [("Tile", "Tiler", "01 08", "02 17"), ("Taps", "Plumber", "03 08", "03 12")]
    rows += [("Basin", "Plumber", "03 13", "03 17"), ("Grout", "Tiler", "03 08", "03 17")]
    stored = [f"{{task: {t}, worker: {w}, start: 2027-03-{a}:00, end: 2027-03-{b}:00}}" for t, w, a, b in rows]
    crewplan.write(plan, f"{TAPS}schedule: [{', '.join(stored)}]")
    risk = crewplan.json("risk", plan, *QUICK)
    held = risk["held_back"]
    assert [held[key] for key in ("tasks", "cost_saved", "days_saved", "visits_saved")] == [1, 350, 1, 1]
    assert held["p80_without_at"] == "2027-03-03T17:00"
    # Nobody comes before the day that they were told, so every overrun spills into Thursday.
    assert risk["p50_at"].startswith("2027-03-04")
    sentence = r"Holding back 1 task saves EUR 350, and makes the 80% date 2h \d+m later\."
    assert re.search(sentence, crewplan.run("risk", plan, *QUICK).stdout)
    assert re.search(sentence, page_of(crewplan, crewplan.read(plan)))


def test_what_a_pin_or_a_greatest_gap_holds_is_not_held_back_to_save(crewplan):
    plan = """
    start: 2027-03-01
    workers: [{name: Painter, day_rate: 200}]
    tasks:
      - {name: First coat, times: 2}
      - {name: Second coat, times: 2, pin: {start: 2027-03-04 13:00}, after: [{task: First coat, within: 2h}]}
    """
    assert "held_back" not in crewplan.json("risk", crewplan.write("plan.yaml", plan), *QUICK)


def test_the_curve_as_text(crewplan):
    lines = crewplan.run("tradeoff", crewplan.write("plan.yaml", WALL), *QUICK).stdout.splitlines()
    assert cells(lines[0]) == ["#", "Finish", "Cost", "Saves", "Days", "Visits", "Not needed"]
    assert cells(lines[1])[:5] == ["1", "Mon 1 Mar 2027 17:00", "EUR 900", "0", "0"]
    assert lines[1].endswith("Mason 1, Mason 2")
    assert cells(lines[2]) == ["2", "Tue 2 Mar 2027 17:00", "EUR 420", "EUR 480", "4", "2", "proven cheapest"]
    assert re.search(r"EUR 310 +EUR 590 +3 +1 +proven cheapest +Mason [12]$", lines[3])


def test_the_curve_sets_aside_the_promise_and_the_stored_schedule(crewplan):
    plan = crewplan.write("plan.yaml", promised(WALL, "2027-03-02"))
    crewplan.run("solve", plan, "--save", *QUICK)
    assert [point["cost"] for point in crewplan.json("tradeoff", plan, *QUICK)["points"]] == [900, 420, 310]


@pytest.mark.parametrize("worker, said", [("Mason", "has no prices"), ("{name: Mason, rate: 9}", "No later finish")])
def test_a_curve_of_one_point_says_why(crewplan, worker, said):
    plan = crewplan.write("plan.yaml", f"workers: [{worker}]\ntasks: [{{name: Wall, times: 5}}]")
    assert said in crewplan.run("tradeoff", plan, *QUICK).stdout


def test_adopting_a_point_promises_its_date(crewplan):
    plan = crewplan.write("plan.yaml", WALL)
    assert "Tue 2 Mar 2027" in crewplan.run("tradeoff", plan, "--adopt", 2, *QUICK).stderr
    saved = yaml.safe_load(crewplan.read(plan))
    assert (str(saved["finish_by"]), saved["schedule"][0]["way"]) == ("2027-03-02", "Pair")
    assert crewplan.json("check", plan)["valid"]
    assert crewplan.json("solve", plan, "--fresh", *QUICK)["cost"] == 420


def test_a_point_that_cannot_be_adopted_leaves_the_file_alone(crewplan):
    plan = crewplan.write("plan.yaml", WALL)
    assert "has 3 points; nothing is stored" in crewplan.run("tradeoff", plan, "--adopt", 4, *QUICK, code=1).stderr
    assert "--adopt" in crewplan.refusal("tradeoff", plan, "--adopt", 0, code=2)
    assert "--adopt" in crewplan.refusal("tradeoff", "example:toy", "--adopt", 1, code=2)
    assert crewplan.read(plan) == WALL.lstrip()


def test_an_impossible_plan_has_no_curve(crewplan):
    plan = "workers: [{name: Mason, rate: 9, out: true}]\ntasks: [{name: Wall, times: {Mason: 5}}]"
    assert "Wall" in crewplan.refusal("tradeoff", crewplan.write("plan.yaml", plan))


def test_ctrl_c_prints_the_curve_so_far(crewplan):
    assert crewplan.interrupted("tradeoff", "example:refit", "--threads", 1, "--time", 3)["points"]


def small_plan(seed):
    """Whole half-days from a Monday, with dearer workers quicker."""
    draw = random.Random(seed)
    workers = [
        {"name": "Quick", "day_rate": draw.choice([250, 400]), "callout": draw.choice([0, 80])},
        {"name": "Slow", "day_rate": draw.choice([50, 90]), "rate": draw.choice([0, 2]), "callout": 30},
    ]
    tasks = [
        {
            "name": f"T{t}",
            "times": {"Quick": 4 * draw.randint(1, 2), "Slow": 4 * draw.randint(2, 3)},
            "after": [f"T{earlier}" for earlier in range(t) if draw.random() < 0.3],
        }
        for t in range(3)
    ]
    return {"start": "2027-03-01", "day_cost": draw.choice([0, 20]), "workers": workers, "tasks": tasks}


def cost_of(plan, bookings, finish):
    cost = plan["day_cost"] * ((finish + 1) // 2)
    for worker in plan["workers"]:
        halves = [half for name, span in bookings if name == worker["name"] for half in span]
        if len(set(halves)) < len(halves):
            return None
        days = {half // 2 for half in halves}
        cost += 4 * len(halves) * worker.get("rate", 0) + len(days) * worker["day_rate"]
        cost += sum(day - 1 not in days for day in days) * worker["callout"]
    return cost


def enumerated_curve(plan):
    """Tries each worker and each half-day of one week for each task."""
    choices = [
        [(name, range(start, start + hours // 4)) for name, hours in task["times"].items() for start in range(10)]
        for task in plan["tasks"]
    ]
    links = [(int(name[1:]), t) for t, task in enumerate(plan["tasks"]) for name in task["after"]]
    found = set()
    for bookings in itertools.product(*choices):
        finish = max(span.stop for _, span in bookings)
        if finish <= 10 and all(bookings[a][1].stop <= bookings[b][1].start for a, b in links):
            found.add((finish, cost_of(plan, bookings, finish)))
    curve = []
    for finish, cost in sorted(pair for pair in found if pair[1] is not None):
        if not curve or cost < curve[-1][1]:
            curve.append(((finish - 1) // 2 * DAY + (12 if finish % 2 else 17) * 60, cost))
    return curve


@pytest.mark.parametrize("seed", range(12))
def test_the_curve_of_a_small_plan_is_exact(crewplan, seed):
    plan = small_plan(seed)
    points = crewplan.json("tradeoff", crewplan.write("plan.yaml", yaml.safe_dump(plan)), "--threads", 1)["points"]
    assert [(point["makespan"], point["cost"]) for point in points] == enumerated_curve(plan)
