"""Projects in the spellings of PSPLIB and MMLIB."""

import json
from pathlib import Path

import pytest

PLANS = Path(__file__).parents[1] / "plans"
SINGLE = (PLANS / "five-jobs.sm").read_text()
MULTI = (PLANS / "four-jobs.mm").read_text()


def converted(crewplan, path, **options):
    return json.loads(crewplan.run("convert", path, "-", "--format", "json", **options).stdout)


def test_jobs_become_tasks_that_need_no_workers(crewplan):
    plan = converted(crewplan, PLANS / "five-jobs.sm")
    assert (plan["workers"], plan["resources"]) == ([], [{"name": "R1", "capacity": 4}, {"name": "R2", "capacity": 2}])
    assert plan["tasks"][2] == {"name": "T3", "takes": 3, "after": ["T1"], "needs": {"R1": 2, "R2": 1}}
    assert plan["tasks"][4] == {"name": "T5", "takes": 0, "after": ["T3", "T4"]}
    assert crewplan.json("solve", PLANS / "five-jobs.sm")["makespan"] == 7


def test_modes_become_ways_and_nonrenewable_resources_stock(crewplan):
    plan = converted(crewplan, PLANS / "four-jobs.mm")
    assert plan["resources"][1] == {"name": "N1", "stock": 7}
    assert plan["tasks"][1]["ways"][0] == {"name": "Mode 1", "takes": 2, "needs": {"R1": 2, "N1": 5}}
    result = crewplan.json("solve", PLANS / "four-jobs.mm")
    assert (result["makespan"], [task["way"] for task in result["tasks"][1:3]]) == (4, ["Mode 1", "Mode 2"])


def test_standard_input_is_known_by_its_contents(crewplan):
    assert converted(crewplan, "-", stdin=MULTI.replace("\n", "\r\n")) == converted(crewplan, PLANS / "four-jobs.mm")


def test_a_resource_that_is_not_available_rules_out_what_needs_it(crewplan):
    refusal = crewplan.refusal("solve", crewplan.write("in.sm", SINGLE.replace("    4    2\n", "    4    0\n")))
    assert "R2" in refusal


@pytest.mark.parametrize(
    "old, new, place, cause",
    [
        (":  5\n", ":  20001\n", "3:34", "from 0 to 20000"),
        (":  5\n", ":  6\n", "22:1", "job 6 should be here"),
        (":  5\n", ":  4\n", "18:36", "there is no job 5"),
        ("jobs (incl", "tasks (incl", "14:1", "the number of jobs should come before"),
        (":  0   D", ":  1   D", "8:34", "doubly constrained"),
        (":  1\n", ":  2\n", "2:34", "one project"),
        ("   2        1 ", "   2        0 ", "17:13", "at least one mode"),
        ("   2        1 ", "   2       17 ", "17:12", "from 0 to 16"),
        ("2   3\n", "2\n", "16:37", "the line ends where a successor"),
        ("2   3\n", "2   3 4\n", "16:42", "more on this line than 2 successors"),
        ("1           5\n   5", "1           2\n   5", "17:4", "a loop"),
        ("  3      1     3 ", "  4      1     3 ", "27:3", "job 3 should be here, not 4"),
        ("1     4       3", "1    -4       3", "26:15", "a duration should be here"),
        ("3    0\n", "3\n", "26:25", "the demand for R2"),
        ("    4    2\n", "    4    100001\n", "33:10", "the availability of R2"),
        (SINGLE[SINGLE.index("RESOURCEAV") :], "", "31:1", "but the file ends"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(crewplan, old, new, place, cause):
    assert old in SINGLE
    refusal = crewplan.refusal("check", crewplan.write("in.sm", SINGLE.replace(old, new, 1)))
    assert refusal.startswith(f"in.sm:{place}: ")
    assert cause in refusal
