"""How long A1 takes on the medium sizes of Herrmann, Proth and Sauer (their Table 4)."""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from program import CREWPLAN, generate

TASKS = (35, 28, 32, 35, 37, 27, 29, 36, 50, 44, 26, 50)
WORKERS = (6, 9, 6, 10, 8, 7, 10, 6, 9, 9, 7, 10)


def measured(plan, seconds, tighten):
    """The result, and the peak memory in MB of the program or of its GLPK process, whichever is greater."""
    words = ["--solver", "a1", "--set", "anneal=off", "--set", f"tighten={tighten}", "--time", str(seconds)]
    with subprocess.Popen([CREWPLAN, "solve", plan, *words, "--format", "json"], stdout=subprocess.PIPE) as process:
        result = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
        process.returncode = 0
    return result, usage.ru_maxrss / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--times", nargs="+", default=["1-10", "1-40", "1-100"], help="ranges of task times")
    parser.add_argument("--seeds", type=int, default=3, help="plans of each size")
    parser.add_argument("--tighten", choices=["on", "off"], default="on")
    parser.add_argument("--seconds", type=float, default=10, help="the limit for each search")
    options = parser.parse_args()
    print("| Times | Finished | Median | Slowest finished | Median nodes | Most memory |\n" + "| --- " * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for times in options.times:
            runs = []
            for seed, size in enumerate(list(zip(TASKS, WORKERS, strict=True)) * options.seeds, 101):
                plan = generate(Path(scratch) / "plan.json", *size, "--times", times, "--seed", seed)
                # The tree gets nine tenths of a time limit.
                runs.append(measured(plan, options.seconds / 0.9, options.tighten))
            results = [result for result, _ in runs]
            finished = [result["seconds"] for result in results if "assignment" in result["details"]]
            figures = (
                f"{len(finished)} of {len(results)}",
                f"{median(result['seconds'] for result in results):.2f} s",
                f"{max(finished):.1f} s" if finished else "-",
                f"{median(result['details']['nodes'] for result in results):,.0f}",
                f"{max(megabytes for _, megabytes in runs):.0f} MB",
            )
            print(f"| {times} | {' | '.join(figures)} |", flush=True)


if __name__ == "__main__":
    main()
