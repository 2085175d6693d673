"""Trades, things and ways in sheets, as `convert` writes them and as people type them."""

import json
import random
from pathlib import Path

import pytest

FIXTURES = sorted((Path(__file__).parents[1] / "format2").iterdir())
TABLES = """
Trade,Count,Day rate
Labourer,3,£150
Joiner,2,260 €

Equipment,Capacity,Stock
Dehumidifier,2,
Sand,,40

Setting,Value
Start,2027-03-01
"""
AWKWARD = [
    *("2", "007", "No", "-", "none", "Total", "Way", "Elapsed", "Count", "Stock", "Trade", "Takes", "=1+1", "Grade 2"),
    *("2 Joiners", "Mate x2", "Mate", "Mates", "mate", "A, B", "A; B", "A: 3", "A 0.5", '5" pipe', '"Q"', "A/C"),
    *("Bay (north)", "A within 2h", "Room 3d", "Room", "Maçon", "A", "x", "3h", "[new]", "TBC", "it's", "A & B"),
]


def plan_in(crewplan, path):
    done = crewplan.run("convert", path, "-", "--format", "json")
    return json.loads(done.stdout), done.stderr


def typed(crewplan, sheet):
    return plan_in(crewplan, crewplan.write("in.csv", sheet))[0]


@pytest.mark.parametrize("extension", ["csv", "tsv"])
@pytest.mark.parametrize("source", [*FIXTURES, "example:refit", "example:block"], ids=lambda path: Path(path).name)
def test_every_rule_comes_back_from_a_sheet(crewplan, source, extension):
    plan, _ = plan_in(crewplan, source)
    warnings = crewplan.run("convert", source, f"sheet.{extension}").stderr
    lost = [plan.pop(key) for key in ("schedule", "baseline", "issued", "delays", "scenarios") if key in plan]
    back, said = plan_in(crewplan, f"sheet.{extension}")
    assert back == plan
    assert warnings.count("cannot hold") == len(lost)
    assert "left out" not in said


def awkward_plan(seed):
    chance = random.Random(seed)
    counted, trade, worker, room, fan, sand = chance.sample(AWKWARD, 6)
    first, second, third = chance.sample(AWKWARD, 3)
    alone, pair = chance.sample(AWKWARD, 2)
    ways = [{"name": alone, "times": {trade: 4}}, {"name": pair, "times": {worker: 2}, "needs": {counted: 2}}]
    done = {"worker": worker, "start": 0, "end": 2, "way": pair, "helpers": [f"{counted} 1", f"{counted} 3"]}
    return {
        "resources": [room, {"name": fan, "capacity": 2}, {"name": sand, "stock": 9.5}],
        "workers": [{"name": counted, "count": 3}, {"name": worker, "trades": {trade: chance.choice([1, 0.7, 2])}}],
        "tasks": [
            {"name": first, "ways": ways, "pin": {"way": pair}, "done": done},
            {"name": second, "times": 1, "needs": {room: 1, fan: 2, sand: 2.5}, "closes": {room: 3}, "same_as": first},
            {"name": third, "elapsed": 2, "needs": [fan], "after": [{"task": second, "within": 5}, first]},
        ],
    }


@pytest.mark.parametrize("seed", range(40))
def test_awkward_names_stay_names(crewplan, seed):
    source = crewplan.write("plan.json", json.dumps(awkward_plan(seed)))
    crewplan.run("convert", source, "sheet.csv")
    assert plan_in(crewplan, "sheet.csv")[0] == plan_in(crewplan, source)[0]


@pytest.mark.parametrize(
    "needs", ["2 labourers; 2.5 Sand", "Labourer x2; Sand x 2.5", "2 x Labourer; Sand: 2.5", "2x labourer; sand ×2.5"]
)
def test_a_number_may_come_before_or_after_what_is_needed(crewplan, needs):
    plan = typed(crewplan, f"Task,Joiners,Needs\nLift,2,{needs}\n{TABLES}")
    assert plan["tasks"] == [{"name": "Lift", "times": {"Joiner": 2}, "needs": {"Labourer": 2, "Sand": 2.5}}]
    assert plan["workers"][0] == {"name": "Labourer", "count": 3, "day_rate": 150}


def test_in_a_list_the_first_of_a_gang_leads_it(crewplan):
    plan = typed(crewplan, f"Task,Hours,Who\nLift,2,3 Labourers\nHang,1,Joiner; 2 labourers\n{TABLES}")
    assert [(task["times"], task["needs"]) for task in plan["tasks"]] == [
        ({"Labourer": 2}, {"Labourer": 2}),
        ({"Joiner": 1}, {"Labourer": 2}),
    ]


def test_ways_may_begin_in_the_row_of_their_task(crewplan):
    sheet = "Task,Way,Hours,Who,Task cost,Pin way\nStrip,Alone,12,Labourer,5,pair\n,Pair,6.5,2 Labourers,,\n"
    (task,) = typed(crewplan, f"{sheet}Strip,Hired,4,,900,\n{TABLES}")["tasks"]
    assert task == {
        "name": "Strip",
        "ways": [
            {"name": "Alone", "times": {"Labourer": 12}, "cost": 5},
            {"name": "Pair", "times": {"Labourer": 6.5}, "needs": ["Labourer"]},
            {"name": "Hired", "takes": 4, "cost": 900},
        ],
        "pin": {"way": "Pair"},
    }


def test_clock_times_count_24_hours_to_the_day(crewplan):
    sheet = (
        "Task,Joiner,Elapsed,Needs,Closes,After\nPour,1,,Flat 2,Flat 2 for 3 days,\nDry,,1d 4h,,,Pour within 2 days\n"
    )
    pour, dry = typed(crewplan, sheet + TABLES)["tasks"]
    assert (pour["closes"], dry["elapsed"], dry["after"]) == (
        {"Flat 2": "3d"},
        "28h",
        [{"task": "Pour", "within": "2d"}],
    )


def test_trades_take_speeds_and_a_number_alone_is_part_of_a_name(crewplan):
    crew = 'Name;Trades\nApprentice;"Joiner 0,7; Grade 2; Driver: 2"\nPlumber;Plumber\n'
    plan = typed(crewplan, f"Task;Joiner\nHang;1,5\n\n{crew}")
    assert plan["workers"] == [{"name": "Apprentice", "trades": {"Joiner": 0.7, "Grade 2": 1, "Driver": 2}}, "Plumber"]


def test_the_sheet_in_the_manual_is_read_whole(crewplan):
    manual = (Path(__file__).parents[2] / "man" / "importing.md").read_text()
    sheet = manual.split("### Gangs and ways")[1].split("```")[1]
    plan, said = plan_in(crewplan, crewplan.write("in.csv", sheet))
    strip, screed, _ = plan["tasks"]
    assert (len(strip["ways"]), screed["needs"]) == (3, {"Bathroom": 1, "Labourer": 2, "Sand": 10})
    assert "left out" not in said


def test_elapsed_beside_a_duration_is_not_a_time(crewplan):
    plan, said = plan_in(crewplan, crewplan.write("in.csv", "Task,Duration,Elapsed\nDig,4,3\n"))
    assert (plan["tasks"], "'Elapsed', not recognised" in said) == ([{"name": "Dig", "takes": 4}], True)


@pytest.mark.parametrize(
    "sheet, remark",
    [
        ("Task,Way,Mate,Due\nDig,Spade,4,\nDig,Digger,1,9\n", "'Due' of a way of 'Dig'"),
        ("Task,Mate,Needs\nDig,4,2 Diggers\n", "the number in '2 Diggers'"),
    ],
)
def test_what_is_not_taken_is_remarked_on(crewplan, sheet, remark):
    assert f"left out: {remark}" in plan_in(crewplan, crewplan.write("in.csv", sheet))[1]


@pytest.mark.parametrize(
    "sheet, place, cause",
    [
        ("Task,Joiner,Closes\nA,1,Bathroom 3d\n" + TABLES, "2:3", "something that 'A' needs"),
        ("Task,Joiner,Needs,Closes\nA,1,Room,Room soon\n" + TABLES, "2:4", "soon"),
        ("Task,Joiner,Needs\nA,1,1.5 Labourers\n" + TABLES, "2:1", "whole number"),
        ('Task,Joiner,Needs\nA,1,"Sand x2,5"\n' + TABLES, "2:3", "write 2.5 for 2,5"),
        ("Task,Joiner,Same as\nA,1,Paint\n" + TABLES, "2:3", "unknown task 'Paint'"),
        ("Task,Way,Joiner,Pin way\nA,Saw,1,Plane\n" + TABLES, "2:4", "unknown way 'Plane'"),
        ("Task,Way,Joiner\nA,,2\nA,Saw,1\n" + TABLES, "2:1", "its times belong in those"),
        ("Task,Way,Elapsed\nA,Air,1\n", "2:3", "cannot be elapsed"),
        ("Task,Way,Takes\n" + "".join(f"A,Way {n},1\n" for n in range(17)), "18:2", "limit of 16 ways"),
        ("Task,Mate\nA,1\n\nWorker,Count\nMate,1.5\n", "5:2", "whole number"),
        ("Task,Mate\nA,1\n\nWorker,Count\nMate,1001\n", "5:2", "limit of 1,000"),
        ("Task,Mate\nA,1\n\nWorker,Count\nMate 2,\nMate,2\n", "6:1", "'Mate 2' is used twice"),
        ("Task,Mate\nA,1\n\nWorker,Trades\nB,Mate: 0\n", "5:2", "a speed must be above 0"),
        ("Task,Mate\nA,1\n\nResource,Capacity,Stock\nFan,2,3\n", "5:1", "only one of"),
        ("Task,Mate\nA,1\n\nResource,Capacity\nFan,0\n", "5:2", "whole number from 1"),
    ],
)
def test_a_bad_cell_is_refused_with_its_place(crewplan, sheet, place, cause):
    refusal = crewplan.refusal("check", crewplan.write("in.csv", sheet))
    assert f"in.csv:{place}: " in refusal
    assert cause in refusal
