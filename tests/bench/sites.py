"""Seeded dated plans: a large renovation that uses every site rule, and a block of flats with a crew."""

import json
import random
from datetime import date, timedelta

START = date(2027, 3, 1)
HOLIDAYS = (25, 28)
WEEKS = [{"Mon-Thu": "07:30-12:00, 12:30-17:00"}, {"Mon-Fri": "08:00-12:00, 13:00-15:00"}]


def day(offset):
    return str(START + timedelta(offset))


def working_hours(minutes):
    """The site's hours from the start up to a time in a result."""
    days, minute = divmod(minutes, 1440)
    open_days = [offset % 7 < 5 and offset not in HOLIDAYS for offset in range(days + 1)]
    today = min(max(minute - 480, 0), 240) + min(max(minute - 780, 0), 240)
    return 8 * sum(open_days[:-1]) + open_days[-1] * today / 60


def make_worker(dice, number):
    worker = {"name": f"Worker {number + 1}", "rate": dice.randint(25, 60)}
    if dice.random() < 0.25:
        worker["week"] = dice.choice(WEEKS)
    if dice.random() < 0.5:
        first = dice.randint(3, 30)
        worker["away"] = [f"{day(first)}..{day(first + dice.randint(0, 4))}"]
    return worker


def make_link(dice, other):
    kind = dice.random()
    if kind < 0.10:
        return {"task": other, "wait": dice.choice(["12h", "24h", "48h"])}
    if kind < 0.18:
        return {"task": other, "type": dice.choice(["SS", "FF"]), "lag": dice.randint(1, 4)}
    return other


def make_task(dice, number, workers, rooms):
    """Tasks come in runs of ten, each run the work on one room."""
    room, step = divmod(number, 10)
    hours = dice.randint(2, 14)
    task = {"name": f"Task {number + 1}", "group": rooms[room]}
    able = dice.sample(workers, min(dice.randint(2, 5), len(workers)))
    task["times"] = {worker["name"]: round(2 * hours * dice.uniform(1, 1.6)) / 2 for worker in able}
    earlier = dice.sample(range(max(0, step - 3), step), min(step, dice.randint(1, 2)))
    task["after"] = [make_link(dice, f"Task {10 * room + other + 1}") for other in earlier]
    if room and step and dice.random() < 0.08:
        task["after"].append(f"Task {10 * dice.randrange(room) + dice.randrange(step) + 1}")
    task["needs"] = [name for name, chance in ((rooms[room], 0.5), ("Hoist", 0.05)) if dice.random() < chance]
    if dice.random() < 0.04:
        task["needs"].append(dice.choice(workers)["name"])
    elif hours <= 3 and dice.random() < 0.6:
        task["pause"] = "never" if hours == 2 else "breaks"
    elif dice.random() < 0.04:
        del task["times"]
        task["takes"] = dice.randint(0, 2)
    if dice.random() < 0.04:
        task["not_before"] = day(dice.randint(2, 14))
    if step == 5 and dice.random() < 0.3:
        task["due"] = day(dice.randint(18, 30))
    return task


def write(path, tasks, workers, seed):
    dice = random.Random(seed)
    crew = [make_worker(dice, number) for number in range(workers)]
    rooms = [f"Room {number + 1}" for number in range((tasks + 9) // 10)]
    work = [make_task(dice, number, crew, rooms) for number in range(tasks - 1)]
    work.append({"name": "Inspection", "takes": 2, "pin": {"start": f"{day(10)} 10:00"}, "after": ["Task 1"]})
    work[0].pop("not_before", None)
    plan = {"start": day(0), "holidays": [*map(day, HOLIDAYS)], "resources": [*rooms, "Hoist"], "workers": crew}
    path.write_text(json.dumps(plan | {"tasks": work}))
    return path


def make_flat(dice, number):
    """Twelve tasks, with gangs, ways, drying and a closed room."""

    def task(name, *after, **rules):
        links = [f"{other} {number}" for other in after]
        return {"name": f"{name} {number}", "group": flat, "after": links, "needs": [flat]} | rules

    def hours(trade, least):
        return {trade: least + dice.randint(0, 2)}

    flat, wet_room = f"Flat {number}", f"Wet room {number}"
    alone = dice.randint(10, 14)
    ways = [
        {"name": "Alone", "times": {"Labourer": alone}},
        {"name": "Pair", "times": {"Labourer": alone / 2 + 1}, "needs": ["Labourer"]},
    ]
    second_coat = [{"task": f"Undercoat {number}", "wait": "4h", "within": "96h"}]
    return [
        task("Clear", ways=ways),
        task("Pipes", "Clear", times=hours("Plumber", 3), needs=[flat, wet_room]),
        task("Cables", "Clear", times=hours("Electrician", 5)),
        task("Skim", "Pipes", "Cables", times=hours("Plasterer", 4), needs=[flat, "Labourer"]),
        task("Drying", "Skim", elapsed="48h", needs=["Dehumidifier"]),
        task("Floor", "Skim", times=hours("Plasterer", 2), needs=[wet_room, "Labourer"], closes={wet_room: "2d"}),
        task("Worktop", "Drying", times=hours("Joiner", 2), needs={flat: 1, "Labourer": 2}),
        task("Doors", "Drying", times=hours("Joiner", 6)),
        task("Shower", "Floor", times=hours("Plumber", 4), needs=[flat, wet_room]),
        task("Undercoat", "Doors", times=hours("Decorator", 4)),
        task("Top coat", times=hours("Decorator", 4), same_as=f"Undercoat {number}") | {"after": second_coat},
        task("Sign-off", "Worktop", "Shower", "Top coat", takes=1),
    ]


def write_block(path, flats, seed):
    dice = random.Random(seed)
    flats_each = {"Labourer": 2.7, "Joiner": 3, "Plumber": 5, "Electrician": 5, "Plasterer": 4, "Decorator": 3}
    crew = [
        {"name": trade, "count": max(2, round(flats / share)), "day_rate": 10 * dice.randint(15, 33)}
        for trade, share in flats_each.items()
    ]
    crew[2]["callout"] = 50
    crew[3]["week"] = WEEKS[0]
    crew.append({"name": "Apprentice", "trades": {"Joiner": 0.6}, "day_rate": 90})
    things = [{"name": "Dehumidifier", "capacity": max(1, flats // 2)}]
    for number in range(1, flats + 1):
        things += [{"name": f"Flat {number}", "people": 3}, f"Wet room {number}"]
    work = [task for number in range(1, flats + 1) for task in make_flat(dice, number)]
    path.write_text(json.dumps({"start": day(0), "day_cost": 100, "resources": things, "workers": crew, "tasks": work}))
    return path
