"""Runs the built program for the benchmarks."""

import json
import os
import subprocess
from pathlib import Path

CREWPLAN = os.environ.get("CREWPLAN", str(Path(__file__).parents[2] / "build" / "crewplan"))


def run(*words):
    return subprocess.run([CREWPLAN, *map(str, words)], check=True, capture_output=True, text=True).stdout


def solve(path, *words):
    return json.loads(run("solve", path, "--format", "json", *words))


def generate(path, tasks, workers, *words):
    run("generate", "--tasks", tasks, "--workers", workers, "--format", path.suffix[1:], "-o", path, *words)
    return path
