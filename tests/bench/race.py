"""crewplan against CP-SAT on a folder of instances, one run at a time, every schedule verified.

The folder holds one subfolder for each set, of .fjs files or plain .json plans, and optionally a
best-known.csv with the columns file, lower_bound and best_known.
"""

import argparse
import csv
import hashlib
import json
import sys
import tempfile
from pathlib import Path
from statistics import mean

import instances
from program import generate, solve

# Tasks, workers, chains and times of the rows of Liu and Yang's Tables III to VI.
LIU_YANG = [
    *((n, 5, 25, "10-15") for n in (30, 60, 90, 120)),
    *((90, m, 80, "10-15") for m in (5, 8, 12, 15)),
    *((90, 5, chains, "10-15") for chains in (50, 60, 70)),
    *((90, 5, 80, times) for times in ("10-20", "10-25", "10-30")),
]


def find_sets(folder, scratch):
    sets = {}
    for path in sorted(folder.glob("*/*")):
        if path.suffix in (".fjs", ".json"):
            sets.setdefault(path.parent.name, []).append(path)
    sets["liu-yang"] = [
        generate(scratch / f"n{n}-m{m}-c{chains}-t{times}.json", n, m, "--chains", chains, "--times", times)
        for n, m, chains, times in LIU_YANG
    ]
    return sets


def read_records(folder):
    path = folder / "best-known.csv"
    rows = csv.DictReader(path.read_text().splitlines()) if path.exists() else []
    return {row["file"]: (int(row["lower_bound"]), int(row["best_known"])) for row in rows}


def run_ours(path, instance, seconds, seed):
    result = solve(path, "--time", seconds, "--threads", 2, "--seed", seed)
    rows = [(instance.workers.index(t["worker"]), t["start"], t["end"]) for t in result["tasks"]]
    return {
        "makespan": instances.checked_makespan(instance, rows),
        "bound": result["lower_bound"],
        "proven": result["status"] == "optimal",
        "seconds": result["seconds"],
    }


def run_rival(path, instance, options):
    """CP-SAT does not change when crewplan does, so --keep-rival may reuse its answers."""
    import rival

    cache = Path(options.keep_rival) if options.keep_rival else None
    kept = json.loads(cache.read_text()) if cache and cache.exists() else {}
    key = f"{hashlib.sha1(path.read_bytes()).hexdigest()} {options.seconds} {options.rival_settings}"
    if key not in kept:
        kept[key] = rival.solve(instance, options.seconds, options.rival_settings)
        if cache:
            cache.write_text(json.dumps(kept))
    return kept[key]


def race(path, record, options):
    instance = instances.read(path)
    runs = {"rival": run_rival(path, instance, options)}
    runs["full"] = run_ours(path, instance, options.seconds, options.seed)
    runs["brief"] = run_ours(path, instance, options.seconds / 10, options.seed)
    floor = max([run["bound"] for run in runs.values()] + [record[0] if record else 0])
    ceiling = min([run["makespan"] for run in runs.values()] + [record[1] if record else sys.maxsize])
    if floor > ceiling:
        sys.exit(f"{path}: a bound of {floor} contradicts a schedule of {ceiling}: {runs}")
    runs["best"] = record[1] if record else ceiling
    return runs


def summarise(name, rows):
    def gap(who):
        return f"{mean(100 * (row[who]['makespan'] / row['best'] - 1) for row in rows):.2f}"

    def count(test):
        return str(sum(bool(test(row)) for row in rows))

    cells = [name, str(len(rows)), gap("full"), gap("brief"), gap("rival")]
    cells.append(count(lambda row: row["full"]["makespan"] <= row["best"]))
    cells.append(count(lambda row: row["full"]["proven"]) + " / " + count(lambda row: row["rival"]["proven"]))
    cells.append(count(lambda row: row["full"]["makespan"] < row["rival"]["makespan"]))
    cells.append(count(lambda row: row["full"]["makespan"] > row["rival"]["makespan"]))
    return "| " + " | ".join(cells) + " |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=10.0)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sets", help="only these, separated by commas")
    parser.add_argument("--rival-settings", default="two-no-lp")
    parser.add_argument("--keep-rival", metavar="FILE", help="store CP-SAT's answers here, and reuse them")
    options = parser.parse_args()
    records = read_records(options.folder)
    table = [
        f"| Set | Plans | Gap % at {options.seconds:g} s | at {options.seconds / 10:g} s "
        f"| CP-SAT at {options.seconds:g} s | At the best | Proven, we / they | Wins | Losses |",
        "| --- " + "| ---: " * 8 + "|",
    ]
    with tempfile.TemporaryDirectory() as scratch:
        for name, paths in find_sets(options.folder, Path(scratch)).items():
            if options.sets and name not in options.sets.split(","):
                continue
            rows = []
            for path in paths:
                rows.append(race(path, records.get(f"{name}/{path.name}"), options))
                print(name, path.stem, json.dumps(rows[-1]), file=sys.stderr, flush=True)
            table.append(summarise(name, rows))
    print("\n".join(table))


if __name__ == "__main__":
    main()
