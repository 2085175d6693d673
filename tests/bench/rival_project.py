"""The CP-SAT model for plans with capacities, ways, trades or dates.

A calendar is modelled as OR-Tools' own recipes have it: a mode's starts are grouped by how much
clock time it then takes, and each group is a choice of its own.
"""

import math
from collections import defaultdict
from itertools import combinations

import rival
from ortools.sat.python import cp_model
from projects import checked_finish, end_of


def step_of(project):
    amounts = [mode.work for task in project.tasks for mode in task.modes]
    amounts += [wait for task in project.tasks for _, wait in task.after]
    for calendar in {mode.calendar for task in project.tasks for mode in task.modes} - {None}:
        steps = calendar.steps[:500]
        gap = steps[1] - steps[0]
        amounts += [edge for a, b in zip(steps, steps[1:]) if b - a > gap for edge in (a + gap, b)]
    return math.gcd(*amounts)


def lengths_of(task, mode, horizon, step):
    """Each length in steps, with the starts that give it, or None for all."""
    if not mode.calendar:
        return {mode.work // step: None}
    starts = defaultdict(list)
    for start in range(0, horizon, step):
        end = end_of(task, mode, start)
        if end is not None and end <= horizon:
            starts[(end - start) // step].append(start // step)
    return starts


def trade_sets(project):
    """Redundant: no set of trades can give more people than it has."""
    names = list(project.trades)
    overlapping = sum(map(len, project.trades.values())) > 1.2 * len(set().union(*project.trades.values()))
    sizes = [1] if not overlapping else range(1, 5) if len(names) <= 4 else [1, len(names)]
    return [set(chosen) for size in sizes for chosen in combinations(names, size)]


class Model:
    def __init__(self, project, horizon):
        self.project, self.step, self.model = project, step_of(project), cp_model.CpModel()
        self.horizon = horizon
        self.finish = self.model.new_int_var(0, horizon // self.step, "")
        self.holds, self.stocks, self.tasks = defaultdict(list), defaultdict(list), {}
        self.capacities = dict(project.capacities)
        for task in project.tasks:
            self.add_task(task)
        for task in project.tasks:
            self.add_links(task)
        for name, holds in self.holds.items():
            if self.capacities.get(name, 1) == 1 and all(isinstance(amount, int) for _, amount in holds):
                self.model.add_no_overlap(interval for interval, _ in holds)
            else:
                self.model.add_cumulative(*zip(*holds), self.capacities.get(name, 1))
        for name, uses in self.stocks.items():
            self.model.add(sum(uses) <= project.stocks[name])
        self.model.minimize(self.finish)

    def variable(self, values):
        values = sorted(set(values))
        return (
            values[0]
            if len(values) == 1
            else self.model.new_int_var_from_domain(cp_model.Domain.from_values(values), "")
        )

    def hold(self, name, interval, picks, amounts):
        """One interval with a variable amount serves every mode."""
        amount = self.variable(amounts)
        for pick, value in zip(picks, amounts) if not isinstance(amount, int) else ():
            self.model.add(amount == value).only_enforce_if(pick)
        if any(amounts):
            self.holds[name].append((interval, amount))

    def add_task(self, task):
        model, project = self.model, self.project
        start = model.new_int_var(0, self.horizon // self.step, "")
        lengths = [lengths_of(task, mode, self.horizon, self.step) for mode in task.modes]
        length = self.variable(size for own in lengths for size in own)
        end = start + length if isinstance(length, int) else model.new_int_var(0, self.horizon // self.step, "")
        interval = model.new_interval_var(start, length, end, "")
        picks = [model.new_bool_var("") for _ in task.modes]
        model.add_exactly_one(picks)
        for mode, pick, own in zip(task.modes, picks, lengths):
            choices = [pick] if len(own) == 1 else [model.new_bool_var("") for _ in own]
            model.add(sum(choices) == pick)
            for choice, (size, starts) in zip(choices, own.items()):
                model.add(length == size).only_enforce_if(choice)
                if starts:
                    model.add_linear_expression_in_domain(start, cp_model.Domain.from_values(starts)).only_enforce_if(
                        choice
                    )
            if mode.lead:
                self.holds[mode.lead].append((model.new_optional_interval_var(start, length, end, pick, ""), 1))
            for name in mode.demands.keys() & project.stocks.keys():
                self.stocks[name].append(mode.demands[name] * pick)
        for name in project.capacities:
            self.hold(name, interval, picks, [mode.demands.get(name, 0) for mode in task.modes])
        for name, time in task.closes.items():
            self.holds[name].append(
                (model.new_fixed_size_interval_var(end, time // self.step, ""), project.capacities[name])
            )
        for trades in trade_sets(project):
            members = set().union(*(project.trades[trade] for trade in trades))
            self.capacities[frozenset(trades)] = len(members)
            amounts = [(m.lead in members) + sum(m.places.get(trade, 0) for trade in trades) for m in task.modes]
            self.hold(frozenset(trades), interval, picks, amounts)
        self.tasks[task.name] = (start, end, picks, self.add_helpers(task, picks, (start, length, end)))
        model.add(self.finish >= end)

    def add_helpers(self, task, picks, times):
        seats = defaultdict(list)
        for trade in {trade for mode in task.modes for trade in mode.places}:
            own = {worker: self.model.new_bool_var("") for worker in self.project.trades[trade]}
            self.model.add(
                sum(own.values()) == sum(m.places.get(trade, 0) * pick for m, pick in zip(task.modes, picks))
            )
            for worker, seat in own.items():
                seats[worker].append(seat)
        helps = {worker: self.model.new_bool_var("") for worker in seats}
        for worker, helping in helps.items():
            self.model.add(sum(seats[worker]) == helping)
            self.holds[worker].append((self.model.new_optional_interval_var(*times, helping, ""), 1))
        return helps

    def add_links(self, task):
        start, _, picks, _ = self.tasks[task.name]
        for other, wait in task.after:
            self.model.add(start >= self.tasks[other][1] + wait // self.step)
        for other in (other for other in self.project.tasks if other.name == task.same_as):
            for mode, pick in zip(task.modes, picks):
                theirs = zip(other.modes, self.tasks[other.name][2])
                self.model.add_bool_or([~pick, *(same for m, same in theirs if m.lead == mode.lead)])

    def rows(self, solver):
        for task in self.project.tasks:
            start, end, picks, helps = self.tasks[task.name]
            mode = next(mode for mode, pick in zip(task.modes, picks) if solver.value(pick))
            times = {"start": self.step * solver.value(start), "end": self.step * solver.value(end)}
            helpers = [worker for worker, helping in helps.items() if solver.value(helping)]
            yield {"name": task.name, "worker": mode.lead, "way": mode.way, "helpers": helpers, **times}

    def hint(self, rows):
        for task, row in zip(self.project.tasks, rows):
            start, _, picks, helps = self.tasks[task.name]
            self.model.add_hint(start, row["start"] // self.step)
            for mode, pick in zip(task.modes, picks):
                self.model.add_hint(pick, mode.lead == row["worker"] and mode.way in (None, row.get("way")))
            for worker, helping in helps.items():
                self.model.add_hint(helping, worker in row.get("helpers", []))


def solve(project, seconds, settings, listed):
    """Where tasks have choices, `listed` is a result to start from, which stands if nothing better is found."""
    finish = listed["makespan"] if listed else sum(task.modes[0].work for task in project.tasks)
    built = Model(project, finish)
    if listed:
        built.hint(listed["tasks"])
    solver, status = rival.run(built.model, seconds, settings)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        finish = checked_finish(project, built.rows(solver))
    return rival.report(solver, status, finish, built.step)
