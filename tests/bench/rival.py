"""OR-Tools CP-SAT on a plain plan: the rival in the benchmark."""

import math
from graphlib import TopologicalSorter

from instances import checked_makespan
from ortools.sat.python import cp_model

# Candidates for two cores. `race.py --rival-settings NAME` tries another.
# All turn probing off, which otherwise takes the whole time limit on the larger plans.
SETTINGS = {
    "two": "num_workers: 2",
    "two-no-lp": 'num_workers: 2 subsolvers: "no_lp"',
    "two-restart": 'num_workers: 2 subsolvers: "quick_restart_no_lp"',
    "two-lean": 'num_workers: 2 subsolvers: "no_lp" linearization_level: 0 symmetry_level: 0',
    "four": "num_workers: 4",
    "eight": "num_workers: 8",
}


def heads_and_tails(instance, order):
    least = [min(row.values()) for row in instance.times]
    heads, tails = [0] * len(least), [0] * len(least)
    for task in order:
        heads[task] = max((heads[p] + least[p] for p in instance.after[task]), default=0)
    for task in reversed(order):
        for p in instance.after[task]:
            tails[p] = max(tails[p], tails[task] + least[task])
    return heads, tails


def list_schedule(instance, order, tails, thrift):
    """Longest tail first, each task where it ends earliest; `thrift` counts against slow workers."""
    free, rows = [0] * len(instance.workers), {}
    for task in sorted(order, key=lambda t: -tails[t] - min(instance.times[t].values())):
        ready = max((rows[p][2] for p in instance.after[task]), default=0)
        times = instance.times[task]
        _, worker = min((max(ready, free[w]) + (1 + thrift) * time, w) for w, time in times.items())
        end = max(ready, free[worker]) + times[worker]
        rows[task] = (worker, end - instance.times[task][worker], end)
        free[worker] = end
    return rows


def build(instance):
    order = list(TopologicalSorter(dict(enumerate(instance.after))).static_order())
    heads, tails = heads_and_tails(instance, order)
    hints = (list_schedule(instance, order, tails, thrift) for thrift in (0, 1, 3, 10))
    hint = min(hints, key=lambda rows: max(end for _, _, end in rows.values()))
    horizon = max(end for _, _, end in hint.values())
    model = cp_model.CpModel()
    makespan = model.new_int_var(0, horizon, "")
    model.add_hint(makespan, horizon)
    starts, ends, picks = [], [], []
    queues = [[] for _ in instance.workers]
    for task, row in enumerate(instance.times):
        start, end = (model.new_int_var(heads[task], horizon - tails[task], "") for _ in range(2))
        length = model.new_int_var_from_domain(cp_model.Domain.from_values(sorted(set(row.values()))), "")
        model.new_interval_var(start, length, end, "")
        pick = {worker: model.new_bool_var("") for worker in row}
        model.add_exactly_one(pick.values())
        for worker, time in row.items():
            model.add(length == time).only_enforce_if(pick[worker])
            queues[worker].append((task, model.new_optional_fixed_size_interval_var(start, time, pick[worker], "")))
            model.add_hint(pick[worker], worker == hint[task][0])
        model.add(makespan >= end + tails[task])
        model.add_hint(start, hint[task][1])
        model.add_hint(end, hint[task][2])
        model.add_hint(length, hint[task][2] - hint[task][1])
        starts.append(start)
        ends.append(end)
        picks.append(pick)
    for task, others in enumerate(instance.after):
        for other in others:
            model.add(starts[task] >= ends[other])
    for worker, queue in enumerate(queues):
        if queue:
            model.add_no_overlap(interval for _, interval in queue)
            # Redundant, and what lets the linear relaxation see the load.
            idle = min(heads[t] for t, _ in queue) + min(tails[t] for t, _ in queue)
            load = sum(instance.times[t][worker] * picks[t][worker] for t, _ in queue)
            used = any(len(instance.times[t]) == 1 for t, _ in queue)
            model.add(load + (idle if used else min(idle, max(h + t for h, t in zip(heads, tails)))) <= makespan)
    model.minimize(makespan)
    return model, starts, ends, picks, hint


def run(model, seconds, settings):
    """Building the model is not counted against the time."""
    solver = cp_model.CpSolver()
    solver.parameters.merge_text_format(
        f"{SETTINGS[settings]} cp_model_probing_level: 0 max_time_in_seconds: {seconds}"
    )
    return solver, solver.solve(model)


def report(solver, status, makespan, step=1):
    return {
        "makespan": makespan,
        "bound": step * math.ceil(solver.best_objective_bound - 1e-6),
        "proven": status == cp_model.OPTIMAL,
        "seconds": round(solver.wall_time, 2),
    }


def solve(instance, seconds, settings):
    model, starts, ends, picks, hint = build(instance)
    solver, status = run(model, seconds, settings)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        workers = [next(w for w, chosen in pick.items() if solver.value(chosen)) for pick in picks]
        rows = [(w, solver.value(s), solver.value(e)) for w, s, e in zip(workers, starts, ends)]
    else:
        rows = [hint[task] for task in range(len(starts))]
    return report(solver, status, checked_makespan(instance, rows))
