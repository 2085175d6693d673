"""Working time for the benchmarks' dated plans, in minutes from midnight of the start date."""

from bisect import bisect_left
from datetime import date
from functools import cache

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
USUAL_WEEK = {"Mon-Fri": "08:00-12:00, 13:00-17:00"}
DAY = 1440
DAYS_AHEAD = 1500
# Every shift in these plans starts and ends on such a step.
STEP = 15


def minute_of(clock):
    hours, minutes = clock.split(":")
    return 60 * int(hours) + int(minutes)


class Calendar:
    """Only whole days off are understood."""

    def __init__(self, start, week, days_off):
        shifts = {}
        for days, hours in week:
            for day in range(DAYS.index(days[:3]), DAYS.index(days[-3:]) + 1):
                shifts[day] = [[minute_of(clock) for clock in shift.split("-")] for shift in hours.split(",")]
        off = set()
        for period in days_off:
            first, last = ((date.fromisoformat(end) - start).days for end in (period[:10], period[-10:]))
            off.update(range(first, last + 1))
        self.steps = [
            day * DAY + minute
            for day in range(DAYS_AHEAD)
            if day not in off
            for begin, end in shifts.get((start.weekday() + day) % 7, [])
            for minute in range(begin, end, STEP)
        ]

    def worked(self, at):
        passed = bisect_left(self.steps, at)
        return STEP * passed - (max(self.steps[passed - 1] + STEP - at, 0) if passed else 0)

    def is_working(self, at):
        return self.worked(at + 1) > self.worked(at)

    def end(self, start, work):
        whole, rest = divmod(self.worked(start) + work - 1, STEP)
        return self.steps[whole] + rest + 1


known = cache(Calendar)


def calendar_of(plan, worker=None):
    worker = worker or {}
    week = worker.get("week", plan.get("week", USUAL_WEEK))
    days_off = (*plan.get("holidays", []), *worker.get("away", []))
    return known(date.fromisoformat(plan["start"]), tuple(week.items()), days_off)
