"""The table of results in man/lesson.md: qlinear with weights from generated plans, and on the plan in hand."""

import csv
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from program import generate, run, solve

SEEDS = range(1, 6)
SETS = {"mk01 to mk10": ("brandimarte/mk0", "brandimarte/mk10"), "hurink-r": ("hurink-r/",)}
CLASSES = {2: (28, 7, 8), 3: (27, 4, 1), 4: (74, 19, 10)}
PLANS_OF_A_CLASS = 5


def each(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def spread(figures):
    return f"{mean(figures):.1f}% ({min(figures):.1f} to {max(figures):.1f})"


def gaps(folder, rows, weights):
    """Of one pass, and of the best of 100, in percent."""
    settings = ["--weights", weights, "--set", "episodes=0", "--set", "samples=100"]
    results = each(lambda row: solve(folder / row["file"], *settings), rows)
    pairs = list(zip(results, (float(row["best_known"]) for row in rows), strict=True))
    return (
        100 * mean(result["details"]["greedy"] / known - 1 for result, known in pairs),
        100 * mean(result["makespan"] / known - 1 for result, known in pairs),
    )


def transfer(folder, scratch):
    each(lambda seed: run("train", "--seed", seed, "-o", scratch / f"{seed}.yaml"), SEEDS)
    with open(folder / "best-known.csv") as table:
        known = list(csv.DictReader(table))
    for title, prefixes in SETS.items():
        rows = [row for row in known if row["file"].startswith(prefixes)]
        passes, samples = zip(*(gaps(folder, rows, scratch / f"{seed}.yaml") for seed in SEEDS), strict=True)
        print(f"| {title} | {spread(passes)} | {spread(samples)} |", flush=True)


def in_hand(scratch):
    plans = [(number, seed) for number in CLASSES for seed in range(1001, 1001 + PLANS_OF_A_CLASS)]

    def bests(plan):
        tasks, workers, links = CLASSES[plan[0]]
        path = generate(scratch / f"{plan[0]}-{plan[1]}.json", tasks, workers, "--links", links, "--seed", plan[1])
        runs = [solve(path, "--solver", solver)["details"]["runs"] for solver in ("qlinear", "qlm")]
        return mean(runs[0]), mean(runs[1]), min(runs[1])

    found = each(bests, plans)
    for number in CLASSES:
        own = [figures for plan, figures in zip(plans, found, strict=True) if plan[0] == number]
        ours, one_run, ten_runs = (mean(column) for column in zip(*own, strict=True))
        print(f"| Class {number} | qlinear {ours:.2f} | qlm {one_run:.2f} | best of its ten runs {ten_runs:.2f} |")


def main():
    with tempfile.TemporaryDirectory() as scratch:
        transfer(Path(sys.argv[1]), Path(scratch))
        in_hand(Path(scratch))


if __name__ == "__main__":
    main()
