"""Plain plans (workers, times, finish-to-start links) as the benchmarks read them."""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Instance:
    workers: list
    names: list
    times: list  # per task: {worker index: whole time}
    after: list  # per task: indexes of its predecessors


def read_fjs(text):
    head, body = text.strip().split("\n", 1)
    chains, workers = (int(word) for word in head.split()[:2])
    numbers = iter(int(word) for word in body.split())
    times, after = [], []
    for _ in range(chains):
        for place in range(next(numbers)):
            after.append([len(times) - 1] if place else [])
            times.append({next(numbers): next(numbers) for _ in range(next(numbers))})
    first = min(1, *(worker for row in times for worker in row))
    return Instance(
        [f"W{w + 1}" for w in range(workers)],
        [f"T{t + 1}" for t in range(len(times))],
        [{worker - first: time for worker, time in row.items()} for row in times],
        after,
    )


def read_json(text):
    plan = json.loads(text)
    workers = {name: w for w, name in enumerate(plan["workers"])}
    tasks = {task["name"]: t for t, task in enumerate(plan["tasks"])}
    return Instance(
        list(workers),
        list(tasks),
        [{workers[name]: time for name, time in task["times"].items()} for task in plan["tasks"]],
        [[tasks[name] for name in task.get("after", [])] for task in plan["tasks"]],
    )


def read(path):
    path = Path(path)
    return (read_fjs if path.suffix == ".fjs" else read_json)(path.read_text())


def checked_makespan(instance, rows):
    """The makespan of rows of (worker index, start, end); raises if they break a rule."""
    if len(rows) != len(instance.names):
        raise ValueError("a task is missing")
    for task, (worker, start, end) in enumerate(rows):
        if start < 0 or instance.times[task].get(worker) != end - start:
            raise ValueError(f"{instance.names[task]} has the wrong time")
        if any(rows[other][2] > start for other in instance.after[task]):
            raise ValueError(f"{instance.names[task]} starts too early")
    queue = sorted(row for row in rows if row[2] > row[1])
    for first, second in zip(queue, queue[1:]):
        if first[0] == second[0] and second[1] < first[2]:
            raise ValueError(f"{instance.workers[first[0]]} is booked twice")
    return max(end for _, _, end in rows)


def dated_plan(instance):
    """The same work in hours from a start date, with far-off leave, a room, and one worker who starts an hour early.

    Only tasks that follow one another need the room, so it holds nothing up.
    """
    workers = [{"name": name} for name in instance.workers]
    workers[0]["week"] = {"Mon-Fri": "07:00-12:00, 13:00-16:00"}
    workers[-1]["away"] = ["2030-08-05..2030-08-16"]
    tasks = [
        {
            "name": name,
            "times": {instance.workers[worker]: time for worker, time in times.items()},
            "after": [instance.names[other] for other in after],
        }
        for name, times, after in zip(instance.names, instance.times, instance.after)
    ]
    chain = [len(tasks) - 1]
    while instance.after[chain[-1]]:
        chain.append(instance.after[chain[-1]][0])
    for task in chain:
        tasks[task]["needs"] = ["Room"]
    return {"start": "2027-03-01", "resources": ["Room"], "workers": workers, "tasks": tasks}
