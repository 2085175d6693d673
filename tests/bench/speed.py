"""The figures on speed in the manual. Name some of them to measure only those."""

import argparse
import itertools
import json
import math
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import mean, median

import sites
from program import CREWPLAN, generate, run, solve
from watch import Recording


def spread(delays):
    ordered = sorted(delays)
    worst = ordered[math.ceil(0.99 * len(ordered)) - 1]
    return f"median {median(ordered):.1f} ms, 99th percentile {worst:.1f} ms, of {len(ordered)}"


def qlm(scratch):
    plan = generate(scratch / "qlm.json", 74, 19, "--links", 10, "--times", "1-10")
    seconds = [solve(plan, "--solver", "qlm", "--threads", 1, "--seed", seed)["seconds"] for seed in range(1, 10)]
    yield "qlm, 10 runs of 2,000 episodes, 74 tasks x 19 workers", f"median {median(seconds):.2f} s of 9"


def tasks_of(plan):
    with tempfile.TemporaryDirectory() as scratch:
        run("convert", plan, Path(scratch) / "plan.json")
        return json.loads((Path(scratch) / "plan.json").read_text())["tasks"]


def key_delays(plan, count):
    """Moves down and up the table. The answer is the line under it, which names the task."""
    names = [task["name"] for task in tasks_of(plan)][:151]
    recording = Recording(plan, "--time", 600)
    recording.listen(3)
    expectations, task, span = [], 0, len(names) - 1
    for press in range(count):
        step = 1 if press // span % 2 == 0 else -1
        task += step
        sent = recording.press("j" if step > 0 else "k", 0.03)
        rule = f" ─ {names[task]} · "
        expectations.append((sent, lambda row, rule=rule: any(row(y).startswith(rule) for y in range(46, 3, -1))))
    recording.listen(1)
    recording.close()
    return recording.delays(expectations)


def edit_delays(plan, count):
    """Slows one task after another. The answer is the count of tasks moved, which needs a schedule."""
    recording = Recording(plan, "--time", 600)
    recording.listen(3)
    expectations = []
    # Slowing a milestone is no edit, and slowing a task that may not pause can make the plan impossible.
    tasks = tasks_of(plan)
    names = [
        task["name"] for task in tasks[len(tasks) // 10 :] if task.keys() & {"times", "ways"} and "pause" not in task
    ]
    for press in range(count):
        factor = f"1.{press + 101}"
        recording.press(f"/{names[press % len(names)]}\rs{factor}", 0.05)
        sent = recording.press("\r", 0.2)
        expectations.append((sent, lambda row, factor=factor: factor in row(2) and "moved" in row(2)))
    recording.listen(1)
    recording.close()
    return recording.delays(expectations)


def responsiveness(plan, title):
    yield f"Key to screen while searching, {title}", spread(key_delays(plan, 600))
    yield f"Edit to valid schedule on screen, {title}", spread(edit_delays(plan, 200))


def planner(scratch):
    yield from responsiveness(sites.write(scratch / "site.json", 200, 15, seed=1), "dated 200 x 15")


def block(scratch):
    yield from responsiveness(sites.write_block(scratch / "block.json", 24, seed=1), "24 flats, 288 tasks with gangs")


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


def timed(*words):
    """What the program printed, the seconds from start to exit, and its peak memory in MB."""
    began = time.perf_counter()
    command = ["/usr/bin/time", "-f", "%M", CREWPLAN, *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True)
    *complaints, kilobytes = done.stderr.splitlines()
    return done.stdout + "".join(complaints), time.perf_counter() - began, int(kilobytes) / 1024


def large(scratch):
    for tasks in (1000, 10000):
        plan = generate(scratch / "large.yaml", tasks, 100, "--chains", tasks // 5, "--times", "10-100")
        printed, whole, _ = timed("solve", plan, "--time", 0.001, "--format", "json")
        first = f"first schedule {json.loads(printed)['seconds']:.2f} s, or {whole:.2f} s with reading the YAML"
        printed, _, megabytes = timed("solve", plan, "--time", 10, "--threads", 2, "--format", "json")
        result = json.loads(printed)
        gap = 100 * (result["makespan"] / result["lower_bound"] - 1)
        figure = f"{first}; {gap:.1f}% over the bound at 10 s; {megabytes:.0f} MB"
        yield f"{tasks:,} tasks x 100 workers, chains of 5 on average", figure


def dated(scratch):
    """Lengths are in the site's working hours. The best is that of one long run and the short ones."""
    for seed in (11, 12, 13):
        plan = sites.write(scratch / "site.json", 200, 15, seed)
        results = [solve(plan, "--time", 2, "--threads", 2, "--seed", turn) for turn in (1, 2, 3)]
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


def learners(scratch):
    results = [solve("example:office", "--solver", "qlearn", "--seed", seed) for seed in range(1, 11)]
    error, seconds = max(r["details"]["error"] for r in results), max(r["seconds"] for r in results)
    yield "`qlearn` on `example:office`, 10 seeds", f"error at most {error:.1e}, slowest {seconds:.2f} s"
    bests = {"random": [], "qlm": [], "qlm --set reward=advantage": []}
    for seed in range(1001, 1061):
        plan = generate(scratch / "class.json", 28, 7, "--links", 8, "--seed", seed)
        for method, found in bests.items():
            found += solve(plan, "--solver", *method.split())["details"]["runs"]
    for method, found in bests.items():
        change = 100 * (mean(found) / mean(bests["random"]) - 1)
        yield f"`{method}`: best of a run, 60 plans of 28 x 7, 10 runs each", f"{mean(found):.2f} ({change:+.1f}%)"


def heatmap(scratch):
    recording = Recording(
        "learn", generate(scratch / "map.json", 200, 15, "--links", 60), "--time", 0.1, size=(200, 60)
    )
    recording.listen(1)
    began = recording.press("s" + "j" * 4 + "\r40000\rqf", 5)
    recording.close()
    frames = {row(3) for moment, row in recording.screens() if moment > began}
    yield "Learn flat out, 200 tasks, 200x60", f"{len(frames) / 5:.0f} frames a second"


def risk(scratch):
    plan = sites.write(scratch / "risky.json", 200, 15, 11)
    plan.write_text(json.dumps(json.loads(plan.read_text()) | {"range": [0.8, 1.5]}))
    run("solve", plan, "--time", 1, "--save")
    began = time.perf_counter()
    run("risk", plan, "--threads", 2)
    yield "`risk`, 10,000 samples, dated 200 x 15", f"{time.perf_counter() - began:.2f} s with reading"


def selected_task(row):
    found = re.search(r"─ T(?:ask )?(\d+) ", "".join(row(y) for y in range(24, 40)))
    return found and int(found.group(1))


def huge(scratch):
    plan = generate(scratch / "huge.yaml", 10000, 100, "--chains", 2000, "--times", "10-100")
    recording = Recording(plan, "--time", 600)
    recording.listen(4)
    opened = recording.delays([(recording.began, lambda row: "Finish" in row(1))])[0]
    recording.press("ll", 0.1)
    edits, undos, pages = [], [], []
    for _ in range(40):
        edits.append((recording.press("+", 0.3), lambda row: "*" in row(0)))
        undos.append((recording.press("u", 0.3), lambda row: "*" not in row(0)))
    for page in range(1, 101):
        pages.append((recording.press("\x1b[6~", 0.06), lambda row, page=page: selected_task(row) == 1 + 25 * page))
    recording.listen(1)
    recording.close()
    yield "Planner, 10,000 x 100: open to first schedule", f"{opened / 1000:.1f} s"
    for work, expectations in (("edit", edits), ("undo", undos), ("page down", pages)):
        yield f"Planner, 10,000 x 100: {work}, key to screen", spread(recording.delays(expectations))


def limits(scratch):
    def plan(tasks, workers="[A]"):
        return f"workers: {workers}\ntasks:\n" + "".join(f"- {{{task}}}\n" for task in tasks)

    crew = [f"W{w}" for w in range(1001)]
    times = ", ".join(f"{worker}: 1" for worker in crew[:1000])
    earlier = ", ".join(f"T{t}" for t in range(100))
    over = {
        "20,000": plan(f"name: T{t}, times: 1" for t in range(20001)),
        "1,000": plan([], f"[{', '.join(crew)}]"),
        "2,000,000": plan((f"name: T{t}, times: {{{times}}}" for t in range(2001)), f"[{', '.join(crew[:1000])}]"),
        "200,000": plan(f"name: T{t}, times: 1, after: [{earlier * (t >= 100)}]" for t in range(2101)),
        "64 MB": "#" * (65 << 20),
        "32 deep": "[" * 1000000,
        "200 characters": plan([f"name: {'n' * 201}, times: 1"]),
        "1,000,000": plan(["name: T, times: 1000001"]),
        "50 years": "start: 2027-03-01\n" + plan(["name: T, times: 200000"]),
        "more values": "tasks: [" + "1," * (30 << 20) + "]",
    }
    slowest = largest = 0
    for name, text in over.items():
        (scratch / "over.yaml").write_text(text)
        message, seconds, megabytes = timed("check", scratch / "over.yaml")
        if name not in message:
            sys.exit(f"the limit of {name} was not named: {message}")
        slowest, largest = max(slowest, seconds), max(largest, megabytes)
    yield "Refusing a plan over each limit", f"at most {slowest:.1f} s and {largest:.0f} MB"


MEASURES = [qlm, planner, block, classes, renovation, large, dated, stopping, learners, heatmap, risk, huge, limits]


def report(figures):
    for work, figure in figures:
        print(f"| {work} | {figure} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=", ".join(measure.__name__ for measure in MEASURES))
    parser.add_argument("--plan", type=Path, help="measure only the planner's keys and edits, on this plan")
    given = parser.parse_args()
    if given.plan:
        report(responsiveness(given.plan, given.plan.name))
        return
    with tempfile.TemporaryDirectory() as scratch:
        for measure in MEASURES:
            if measure.__name__ in given.names or not given.names:
                report(measure(Path(scratch)))


if __name__ == "__main__":
    main()
