"""The figures on speed in the manual. Name some of them to measure only those."""

import itertools
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import sites
from program import CREWPLAN, generate, solve
from watch import Recording


def spread(delays):
    ordered = sorted(delays)
    worst = ordered[math.ceil(0.99 * len(ordered)) - 1]
    return f"median {median(ordered):.1f} ms, 99th percentile {worst:.1f} ms, of {len(ordered)}"


def qlm(scratch):
    plan = generate(scratch / "qlm.json", 74, 19, "--links", 10, "--times", "1-10")
    seconds = [solve(plan, "--solver", "qlm", "--threads", 1, "--seed", seed)["seconds"] for seed in range(1, 10)]
    yield "qlm, 10 runs of 2,000 episodes, 74 tasks x 19 workers", f"median {median(seconds):.2f} s of 9"


def key_delays(plan, count):
    """Moves down and up the table. The answer is the line under it, which names the task."""
    recording = Recording(plan, "--time", 600)
    recording.listen(3)
    expectations, task = [], 1
    for press in range(count):
        step = 1 if press % 300 < 150 else -1
        task += step
        sent = recording.press("j" if step > 0 else "k", 0.03)
        names = (f"─ Task {task} ·", f"─ T{task} ·")
        expectations.append((sent, lambda row, names=names: any(n in row(y) for y in range(24, 40) for n in names)))
    recording.listen(1)
    recording.close()
    return recording.delays(expectations)


def edit_delays(plan, count):
    """Slows one task after another. The answer is the count of tasks moved, which needs a schedule."""
    recording = Recording(plan, "--time", 600)
    recording.listen(3)
    expectations = []
    for press in range(count):
        factor = f"1.{press + 101}"
        recording.press(f"j/Task {press % 150 + 20}\rs{factor}", 0.05)
        sent = recording.press("\r", 0.1)
        expectations.append((sent, lambda row, factor=factor: factor in row(2) and "moved" in row(2)))
    recording.listen(1)
    recording.close()
    return recording.delays(expectations)


def planner(scratch):
    plan = sites.write(scratch / "site.json", 200, 15, seed=1)
    yield "Key to screen while searching, dated 200 x 15", spread(key_delays(plan, 600))
    yield "Edit to valid schedule on screen, dated 200 x 15", spread(edit_delays(plan, 200))


def classes(scratch):
    for tasks, workers, links in ((14, 8, 5), (28, 7, 8), (27, 4, 1), (74, 19, 10)):
        plans = [
            generate(scratch / f"{seed}.json", tasks, workers, "--links", links, "--seed", seed)
            for seed in range(11, 21)
        ]
        results = [solve(plan, "--threads", 2) for plan in plans]
        proven = sum(result["status"] == "optimal" for result in results)
        slowest = max(result["seconds"] for result in results)
        yield (
            f"QLM paper's class of {tasks} tasks x {workers} workers",
            f"{proven} of 10 proven, slowest {slowest:.2f} s",
        )


def renovation(_):
    results = [solve("example:renovation", "--threads", 2, "--seed", seed) for seed in range(1, 11)]
    proven = sum(result["status"] == "optimal" for result in results)
    yield "`example:renovation`, 10 seeds", f"{proven} proven, slowest {max(r['seconds'] for r in results):.2f} s"


def measured(*words):
    """The result, the seconds from start to exit, and the peak memory in MB."""
    began = time.perf_counter()
    with subprocess.Popen([CREWPLAN, "solve", *map(str, words), "--format", "json"], stdout=subprocess.PIPE) as process:
        result = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
        process.returncode = 0
    return result, time.perf_counter() - began, usage.ru_maxrss / 1024


def large(scratch):
    for tasks in (1000, 10000):
        plan = generate(scratch / "large.yaml", tasks, 100, "--chains", tasks // 5, "--times", "10-100")
        first = measured(plan, "--time", 0.001)[1]
        result, _, megabytes = measured(plan, "--time", 10, "--threads", 2)
        gap = 100 * (result["makespan"] / result["lower_bound"] - 1)
        figure = f"first schedule {first:.2f} s with reading; {gap:.1f}% over the bound at 10 s; {megabytes:.0f} MB"
        yield f"{tasks:,} tasks x 100 workers, chains of 5 on average", figure


def dated(scratch):
    """Lengths are in the site's working hours. The best is that of one long run and the short ones."""
    for seed in (11, 12, 13):
        plan = sites.write(scratch / "site.json", 200, 15, seed)
        results = [solve(plan, "--time", 2, "--threads", 2, "--seed", run) for run in (1, 2, 3)]
        results.append(solve(plan, "--time", 60, "--threads", 2, "--seed", 4))
        hours = [sites.working_hours(result["makespan"]) for result in results]
        gaps = ", ".join(f"{100 * (length / min(hours) - 1):.1f}%" for length in hours[:3])
        late = "" if len({result["late"] for result in results}) == 1 else "; lateness differs"
        yield f"Dated 200 x 15, plan {seed}: 2 s against 60 s", f"{gaps} over {min(hours):g} h{late}"


def stopping(scratch):
    plans = [
        sites.write(scratch / "site.json", 200, 15, 11),
        generate(scratch / "small.json", 60, 6, "--chains", 8, "--times", "50-99"),
        generate(scratch / "large.json", 10000, 100, "--chains", 2000, "--times", "10-100"),
    ]
    worst = 0
    for plan, solver, seconds in itertools.product(plans, ("auto", "exact"), (0.1, 0.25, 0.7)):
        worst = max(worst, solve(plan, "--solver", solver, "--time", seconds)["seconds"] - seconds)
    yield "Overrun of a time limit, `auto` and `exact`, 60 to 10,000 tasks", f"at most {1000 * worst:.0f} ms in 18 runs"


MEASURES = [qlm, planner, classes, renovation, large, dated, stopping]


def main():
    with tempfile.TemporaryDirectory() as scratch:
        for measure in MEASURES:
            if measure.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                for work, figure in measure(Path(scratch)):
                    print(f"| {work} | {figure} |", flush=True)


if __name__ == "__main__":
    main()
