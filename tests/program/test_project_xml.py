"""MS Project XML: calendars, teams, costs and work under way, in and back again."""

import json

import pytest
from test_import import element

MONDAY = "2027-03-01T08:00:00"


def at(day, time="08:00"):
    return f"2027-03-{day:02}T{time}:00"


def task(uid, hours, *children, **fields):
    return element("Task", *children, UID=uid, Name=f"T{uid}", Duration=f"PT{hours}H0M0S", **fields)


def after(uid, kind=1):
    return element("PredecessorLink", PredecessorUID=uid, Type=kind)


def shifts(*times):
    return element("WorkingTimes", *(element("WorkingTime", FromTime=f"{a}:00", ToTime=f"{b}:00") for a, b in times))


def period(first, last):
    return element("TimePeriod", FromDate=f"{first}T00:00:00", ToDate=f"{last}T23:59:00")


def exception(first, last, *times, **fields):
    hours = [shifts(*times)] if times else []
    return element("Exception", period(first, last), *hours, DayWorking=len(hours), **fields)


def calendar(uid, *exceptions, more="", **fields):
    return element("Calendar", more, element("Exceptions", *exceptions), UID=uid, Name=f"C{uid}", **fields)


def resource(uid, name, *children, **fields):
    return element("Resource", *children, UID=uid, Name=name, **fields)


def assign(task_uid, resource_uid, **fields):
    return element("Assignment", TaskUID=task_uid, ResourceUID=resource_uid, **fields)


@pytest.fixture
def read(crewplan):
    """The plan that these elements make, with what was said of it under "said"."""

    def convert(*parts, **fields):
        lists = [
            element(f"{kind}s", *(part for part in parts if part.startswith(f"<{kind}>")))
            for kind in ("Calendar", "Task", "Resource", "Assignment")
        ]
        crewplan.write("in.xml", element("Project", *lists, StartDate=MONDAY, CalendarUID=1, **fields))
        done = crewplan.run("convert", "in.xml", "-", "--format", "json")
        return json.loads(done.stdout) | {"said": done.stderr}

    return convert


def solved(crewplan):
    result = crewplan.json("solve", "in.xml", "--threads", 1, "--iterations", 200)
    return [(row["start_at"][8:], row["end_at"][8:]) for row in result["tasks"]]


@pytest.mark.parametrize(
    "last, rule, days",
    [
        ("2027-03-31", {"Type": 6, "Period": 2, "DaysOfWeek": 32}, ["03-05", "03-19"]),
        ("2027-03-09", {"Type": 7, "Period": 3}, ["03-01", "03-04", "03-07"]),
        ("2027-04-30", {"Type": 4, "MonthDay": 31}, ["03-31", "04-30"]),
        ("2027-04-30", {"Type": 5, "MonthItem": 4, "MonthPosition": 1}, ["03-08", "04-12"]),
        ("2027-12-31", {"Type": 3, "Month": 4, "MonthItem": 4, "MonthPosition": 4}, ["05-31"]),
        ("2027-12-31", {"Type": 2, "Month": 11, "MonthDay": 24}, ["12-24"]),
        ("2027-12-31", {"Type": 6, "DaysOfWeek": 4, "EnteredByOccurrences": 1, "Occurrences": 2}, ["03-02", "03-09"]),
    ],
)
def test_recurring_days_off(read, last, rule, days):
    assert read(calendar(1, exception("2027-03-01", last, **rule)))["holidays"] == [f"2027-{day}" for day in days]


def test_extra_hours_work_weeks_and_another_base_calendar(read):
    short = element("WeekDays", element("WeekDay", shifts(("08:00", "12:00")), DayType=6, DayWorking=1))
    weeks = element("WorkWeeks", element("WorkWeek", period("2027-03-08", "2027-03-14"), short))
    saturday = exception("2027-03-06", "2027-03-06", ("08:00", "12:00"), ("13:00", "17:00"))
    plan = read(
        calendar(1, exception("2027-03-02", "2027-03-03"), saturday, more=weeks),
        calendar(2),
        resource(1, "Roofer", CalendarUID=2),
    )
    assert plan["holidays"] == ["2027-03-02..2027-03-03", "2027-03-12 13:00..2027-03-12 17:00"]
    assert plan["extra"] == ["2027-03-06"]
    assert plan["workers"][0]["extra"] == ["2027-03-02..2027-03-03", "2027-03-12 13:00..2027-03-12 17:00"]
    assert plan["workers"][0]["away"] == ["2027-03-06"]


def test_a_night_off_is_the_night_that_begins_that_day(read, crewplan):
    nights = (element("WeekDay", shifts(("22:00", "06:00")), DayType=day, DayWorking=1) for day in range(2, 7))
    read(calendar(1, exception("2027-03-02", "2027-03-02"), more=element("WeekDays", *nights)), task(1, 16))
    assert solved(crewplan) == [("01T22:00", "04T06:00")]


def test_teams_materials_rates_and_costs(read, crewplan):
    rates = element("Rates", element("Rate", RatesFrom="2027-01-01T00:00:00", RateTable=0, StandardRate=20))
    plan = read(
        task(1, 8, FixedCost=5000),
        task(2, 8, ActualStart=MONDAY, ActualFinish=at(1, "17:00")),
        task(3, 48, DurationFormat=8),
        resource(1, "Mason", rates, MaxUnits=3, StandardRate=1),
        resource(2, "Sand", Type=0, StandardRate=4),
        resource(3, "Permit", IsCostResource=1),
        *(assign(1, 1, Units=2), assign(1, 2, Units=2.5), assign(1, 3, Cost=700), assign(2, 1)),
    )
    assert plan["workers"] == [{"name": "Mason", "count": 3, "rate": 20}]
    assert (plan["tasks"][0]["needs"], plan["tasks"][0]["cost"]) == ({"Mason": 1, "Sand": 2.5}, 50 + 10 + 7)
    assert (plan["tasks"][1]["done"]["worker"], plan["tasks"][2]["elapsed"]) == ("Mason 1", "2d")
    assert crewplan.json("solve", "in.xml", "--iterations", 50)["cost"] == 67 + 3 * 8 * 20


def test_a_small_part_is_paid_but_not_held(read):
    people = resource(1, "Joiner"), resource(2, "Labourer", StandardRate=10)
    plan = read(task(1, 40), *people, assign(1, 2, Work="PT8H0M0S"), assign(1, 1, Work="PT40H0M0S"))
    assert plan["tasks"] == [{"name": "T1", "note": "Also Labourer, for 8h", "times": {"Joiner": 40}, "cost": 80}]
    assert "holding 'Labourer' for 'T1'" in plan["said"]


def test_overbooking_is_remarked_on(read, crewplan):
    dates = {"Start": MONDAY, "Finish": at(1, "17:00")}
    plan = read(task(1, 8, **dates), task(2, 8, **dates), resource(1, "Joiner"), assign(1, 1), assign(2, 1))
    assert "'Joiner' on several tasks at once" in plan["said"]
    assert max(solved(crewplan)) == ("02T08:00", "02T17:00")


def test_work_under_way_keeps_the_status_date_and_its_finishes(read, crewplan):
    plan = read(
        task(1, 24, ActualStart=MONDAY, ActualDuration="PT8H0M0S"),
        task(2, 40, ActualStart=MONDAY, Stop=at(4, "17:00"), RemainingDuration="PT8H0M0S"),
        task(3, 16, ActualStart=MONDAY, Stop=at(1, "17:00"), Resume=at(8), RemainingDuration="PT8H0M0S"),
        task(4, 8),
        task(5, 16, ActualStart=MONDAY, PercentComplete=50, RemainingDuration="PT0H0M0S"),
        StatusDate=at(2),
    )
    assert [end for _, end in solved(crewplan)] == ["03T17:00", "05T17:00", "08T17:00", "02T17:00", "02T17:00"]
    assert "'T3' is split" in plan["said"]


def test_dates_that_links_do_not_explain(read, crewplan):
    read(
        task(1, 8, Start=at(8), LevelingDelay=100800),
        task(2, 8, after(1, kind=2)),
        task(3, 16, ConstraintType=6, ConstraintDate=at(10, "17:00")),
        task(4, 8, after(1), Manual=1, Start=at(11), Finish=at(11, "17:00")),
    )
    days = [("08", "08"), ("05", "05"), ("09", "10"), ("11", "11")]
    assert solved(crewplan) == [(f"{first}T08:00", f"{last}T17:00") for first, last in days]


def test_an_impossible_project_opens_with_remarks(read, crewplan):
    def fixed(day):
        return {"ConstraintType": 2, "ConstraintDate": at(day)}

    plan = read(
        *(task(1, 8, **fixed(1)), task(2, 8, **fixed(1)), task(3, 8, after(2), **fixed(1)), task(4, 8, **fixed(6))),
        *(task(5, 8, after(6)), task(6, 8, after(5)), task(7, 8, ActualStart=at(3), ActualFinish=at(2))),
        *(resource(1, "Joiner"), assign(1, 1), assign(2, 1)),
    )
    assert sum("pin" in row for row in plan["tasks"]) == 1
    for words in ("clashes with other work", "'T3' must start", "'T4' must start", "closes a loop", "after its finish"):
        assert words in plan["said"]
    assert len(solved(crewplan)) == 7


def test_what_is_written_comes_back(crewplan):
    plan = """
        start: 2027-03-01
        week: {Mon-Fri: "00:00-06:00, 22:00-24:00"}
        extra: [2027-03-06]
        resources: [{name: Fan, capacity: 3}, {name: Flat, people: 2}, {name: Sand, stock: 50}]
        workers: [{name: Tiler, extra: [2027-03-07 09:00..2027-03-07 11:00]}]
        tasks:
          - {name: Screed, times: {Tiler: 4}, needs: {Flat: 1, Sand: 12.5}, cost: 75.25}
          - {name: Dry, elapsed: 3d, needs: {Fan: 2}, after: [Screed]}
        """
    assert not crewplan.run("convert", crewplan.write("plan.yaml", plan), "plan.xml").stderr
    assert crewplan.json("convert", "plan.xml", "-") == crewplan.json("convert", "plan.yaml", "-")
