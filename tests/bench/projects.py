"""Plans with capacities, ways, trades or dates, as the benchmarks read and check them.

Only what the benchmark sets use is understood. Dated times are in minutes.
"""

import json
import math
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from calendars import DAY, calendar_of


@dataclass
class Mode:
    work: int
    way: str = None
    lead: str = None
    calendar: object = None  # None runs round the clock
    demands: dict = field(default_factory=dict)  # of things, and of stocks
    places: dict = field(default_factory=dict)


@dataclass
class Task:
    name: str
    modes: list = field(default_factory=list)
    after: list = field(default_factory=list)  # (name, wait)
    closes: dict = field(default_factory=dict)
    in_one_day: bool = False
    same_as: str = None


@dataclass
class Project:
    tasks: list
    capacities: dict
    stocks: dict = field(default_factory=dict)
    trades: dict = field(default_factory=dict)  # to {worker: speed}
    site: object = None

    def length(self, finish):
        """In working hours if it is dated."""
        return self.site.worked(finish) / 60 if self.site else finish


def read_psplib(text):
    def rows(heading):
        section = re.split(r"\n\*{9}", re.split(heading, text, flags=re.IGNORECASE)[1])[0]
        return [[int(word) for word in line.split()] for line in section.split("\n") if re.match(r"\s*\d", line)]

    names = [
        "".join(pair)
        for pair in re.findall(r"([RN]) ?(\d+)", re.search(r"duration.*|dur\s.*", text.split("REQUESTS")[1])[0])
    ]
    tasks = [Task(f"T{row[0]}") for row in rows("PRECEDENCE RELATIONS")]
    requests = iter(rows("REQUESTS/DURATIONS"))
    for task, (_, modes, _, *successors) in zip(tasks, rows("PRECEDENCE RELATIONS")):
        for successor in successors:
            tasks[successor - 1].after.append((task.name, 0))
        for number in range(1, modes + 1):
            work, *amounts = next(requests)[-1 - len(names) :]
            demands = {name: amount for name, amount in zip(names, amounts) if amount}
            task.modes.append(Mode(work, f"Mode {number}" if modes > 1 else None, demands=demands))
    limits = dict(zip(names, rows("RESOURCE ?AVAILABILITIES")[0]))
    return Project(tasks, *({name: limit for name, limit in limits.items() if name[0] == kind} for kind in "RN"))


def named(entries):
    return [entry if isinstance(entry, dict) else {"name": entry} for entry in entries]


def counted(needs):
    return Counter(needs if isinstance(needs, dict) else dict.fromkeys(needs, 1))


def read_plan(text):
    plan = json.loads(text)
    dated = "start" in plan

    def ticks(amount):
        return float(str(amount).rstrip("h")) * (60 if dated else 1)

    workers, trades = {}, defaultdict(dict)
    for entry in named(plan["workers"]):
        for name in [f"{entry['name']} {n + 1}" for n in range(entry.get("count", 0))] or [entry["name"]]:
            workers[name] = calendar_of(plan, entry) if dated else None
            own = counted(entry.get("trades", [])) + counted([entry["name"]] if "count" in entry else [])
            for trade, speed in own.items():
                trades[trade][name] = speed
    resources = named(plan.get("resources", []))
    capacities = {entry["name"]: entry.get("capacity", entry.get("people", 1)) for entry in resources}
    rooms = {entry["name"] for entry in resources if "people" in entry}
    site = calendar_of(plan) if dated else None

    def modes_of(task, way):
        needs = counted(task.get("needs", [])) + counted(way.get("needs", []) if way is not task else [])
        places = {trade: count for trade, count in needs.items() if trade in trades}
        times = {
            worker: math.ceil(ticks(time) / speed)
            for key, time in way.get("times", {}).items()
            for worker, speed in trades.get(key, {key: 1}).items()
        } or {None: round(ticks(way.get("takes", way.get("elapsed"))))}
        for lead, work in times.items():
            people = bool(lead) + sum(places.values())
            demands = {name: people if name in rooms else needs[name] for name in needs if name in capacities}
            calendar = None if "elapsed" in way else workers.get(lead, site)
            yield Mode(work, way["name"] if way is not task else None, lead, calendar, demands, places)

    tasks = [
        Task(
            task["name"],
            [mode for way in task.get("ways", [task]) for mode in modes_of(task, way)],
            [
                (link["task"], round(ticks(link.get("wait", 0)))) if isinstance(link, dict) else (link, 0)
                for link in task.get("after", [])
            ],
            {name: round(ticks(time)) for name, time in task.get("closes", {}).items()},
            task.get("pause") == "breaks",
            task.get("same_as"),
        )
        for task in plan["tasks"]
    ]
    return Project(tasks, capacities, trades=dict(trades), site=site)


def end_of(task, mode, start):
    """None if it cannot start then."""
    if not mode.calendar or not mode.work:
        return start + mode.work
    end = mode.calendar.end(start, mode.work)
    allowed = mode.calendar.is_working(start) and not (task.in_one_day and (end - 1) // DAY > start // DAY)
    return end if allowed else None


def fills(project, places, helpers):
    seats = [trade for trade, count in places.items() for _ in range(count)]
    seated = {}

    def seat(helper, tried):
        for number, trade in enumerate(seats):
            if helper in project.trades[trade] and number not in tried:
                tried.add(number)
                if number not in seated or seat(seated[number], tried):
                    seated[number] = helper
                    return True
        return False

    return len(helpers) == len(seats) and all(seat(helper, set()) for helper in helpers)


def checked_finish(project, rows):
    """The finish of a result's tasks; raises if they break a rule."""
    rows = {row["name"]: row for row in rows}
    changes, used = defaultdict(list), Counter()
    for task in project.tasks:
        row = rows[task.name]
        start, end, helpers = row["start"], row["end"], row.get("helpers", [])
        (mode,) = (m for m in task.modes if m.lead == row["worker"] and m.way in (None, row.get("way")))
        if start < 0 or end_of(task, mode, start) != end or not fills(project, mode.places, helpers):
            raise ValueError(f"{task.name} has the wrong time or helpers")
        if any(rows[other]["end"] + wait > start for other, wait in task.after):
            raise ValueError(f"{task.name} starts too early")
        if task.same_as and rows[task.same_as]["worker"] != mode.lead:
            raise ValueError(f"{task.name} has the wrong lead")
        used.update({name: amount for name, amount in mode.demands.items() if name in project.stocks})
        for name, amount in [*mode.demands.items(), *((who, 1) for who in [mode.lead, *helpers] if who)]:
            changes[name] += [(start, amount), (end, -amount)] * (name not in project.stocks and end > start)
        for name, time in task.closes.items():
            changes[name] += [(end, project.capacities[name]), (end + time, -project.capacities[name])]
    for name, steps in changes.items():
        load = 0
        for _, amount in sorted(steps):
            load += amount
            if load > project.capacities.get(name, 1):
                raise ValueError(f"{name} is overbooked")
    if any(used[name] > limit for name, limit in project.stocks.items()):
        raise ValueError("a stock is overdrawn")
    return max(row["end"] for row in rows.values())
