"""crewplan against CP-SAT on a folder of instances, one run at a time, every schedule verified.

man/solver.md says how the folder is laid out. Each job shop is also raced as a dated plan, against
CP-SAT's run on the undated one.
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
import projects
from program import CREWPLAN, generate, run, solve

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
        if path.suffix in (".fjs", ".sm", ".mm", ".json", ".yaml"):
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


def read(path, scratch):
    if path.suffix in (".sm", ".mm"):
        return projects.read_psplib(path.read_text())
    if path.suffix == ".yaml":
        run("convert", path, scratch / f"{path.stem}.json")
        path = scratch / f"{path.stem}.json"
    is_plain = path.suffix == ".fjs" or not any("needs" in task for task in json.loads(path.read_text())["tasks"])
    return instances.read(path) if is_plain else projects.read_plan(path.read_text())


def digest(path):
    return hashlib.sha1(Path(path).read_bytes()).hexdigest()


def kept(options, key, work):
    """With --keep, a run is not repeated until the program that made it has changed."""
    runs = json.loads(options.keep.read_text()) if options.keep and options.keep.exists() else {}
    if key not in runs:
        runs[key] = work()
        if options.keep:
            options.keep.write_text(json.dumps(runs))
    return runs[key]


def run_ours(path, instance, seconds, record, options):
    def work():
        result = solve(path, "--time", seconds, "--threads", 2, "--seed", options.seed)
        if isinstance(instance, projects.Project):
            makespan = projects.checked_finish(instance, result["tasks"])
        else:
            rows = [(instance.workers.index(t["worker"]), t["start"], t["end"]) for t in result["tasks"]]
            makespan = instances.checked_makespan(instance, rows)
        if record and makespan < record[1]:
            options.records.mkdir(parents=True, exist_ok=True)
            (options.records / f"{path.stem}-{makespan}.json").write_text(json.dumps(result, indent=1))
        proven = result["status"] == "optimal"
        return {"makespan": makespan, "bound": result["lower_bound"], "proven": proven, "seconds": result["seconds"]}

    return kept(options, f"{digest(CREWPLAN)} {digest(path)} {seconds} {options.seed}", work)


def run_rival(path, instance, options):
    def work():
        import rival
        import rival_project

        if not isinstance(instance, projects.Project):
            return rival.solve(instance, options.seconds, options.rival_settings)
        has_choices = any(len(task.modes) > 1 or task.modes[0].places for task in instance.tasks)
        listed = solve(path, "--solver", "lpt") if has_choices else None
        return rival_project.solve(instance, options.seconds, options.rival_settings, listed)

    return kept(options, f"{digest(path)} {options.seconds} {options.rival_settings}", work)


def in_working_hours(runs, project):
    return {who: {**run, "makespan": project.length(run["makespan"])} for who, run in runs.items()}


def race(path, instance, record, options):
    runs = {
        "rival": run_rival(path, instance, options),
        "ours": run_ours(path, instance, options.seconds, record, options),
    }
    floor = max([run["bound"] for run in runs.values()] + [record[0] if record else 0])
    ceiling = min([run["makespan"] for run in runs.values()] + [record[1] if record else sys.maxsize])
    if floor > ceiling:
        sys.exit(f"{path}: a bound of {floor} contradicts a schedule of {ceiling}: {runs}")
    runs = in_working_hours(runs, instance) if isinstance(instance, projects.Project) else runs
    return {**runs, "best": record[1] if record else min(run["makespan"] for run in runs.values())}


def race_dated(instance, undated, scratch, options):
    path = scratch / "dated.json"
    path.write_text(json.dumps(instances.dated_plan(instance)))
    project = projects.read_plan(path.read_text())
    ours = in_working_hours({"ours": run_ours(path, project, options.seconds, None, options)}, project)
    return {**undated, **ours, "undated": undated["ours"]}


def summarise(name, rows):
    def gap(who):
        return f"{mean(100 * (row[who]['makespan'] / row['best'] - 1) for row in rows):.2f}"

    def count(test):
        return str(sum(bool(test(row)) for row in rows))

    cells = [name, str(len(rows)), gap("ours") + (f" ({gap('undated')})" if "undated" in rows[0] else ""), gap("rival")]
    cells.append(count(lambda row: row["ours"]["makespan"] <= row["best"]))
    cells.append(count(lambda row: row["ours"]["proven"]) + " / " + count(lambda row: row["rival"]["proven"]))
    cells.append(count(lambda row: row["ours"]["makespan"] < row["rival"]["makespan"]))
    cells.append(count(lambda row: row["ours"]["makespan"] > row["rival"]["makespan"]))
    return "| " + " | ".join(cells) + " |"


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=10.0)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sets", help="only these, separated by commas")
    parser.add_argument("--dated", type=int, default=4, metavar="N", help="date every Nth job shop; 0 for none")
    parser.add_argument("--rival-settings", default="two-no-lp")
    parser.add_argument("--keep", type=Path, metavar="FILE", help="store each run here, and reuse it")
    parser.add_argument(
        "--records", type=Path, default=Path("build/records"), help="for schedules under the best known"
    )
    return parser.parse_args()


def main():
    options = parse_options()
    records = read_records(options.folder)
    table = [
        "| Set | Plans | Gap % | CP-SAT's | At the best | Proven, we / they | Wins | Losses |",
        "| --- " + "| ---: " * 7 + "|",
    ]
    dated = []
    with tempfile.TemporaryDirectory() as scratch:
        for name, paths in find_sets(options.folder, Path(scratch)).items():
            if options.sets and name not in options.sets.split(","):
                continue
            rows = []
            for number, path in enumerate(paths):
                instance = read(path, Path(scratch))
                rows.append(race(path, instance, records.get(f"{name}/{path.name}"), options))
                print(name, path.stem, json.dumps(rows[-1]), file=sys.stderr, flush=True)
                if path.suffix == ".fjs" and options.dated and number % options.dated == 0:
                    dated.append(race_dated(instance, rows[-1], Path(scratch), options))
                    print("dated", path.stem, json.dumps(dated[-1]), file=sys.stderr, flush=True)
            table.append(summarise(name, rows))
    print("\n".join(table + ([summarise("job shops, dated", dated)] if dated else [])))


if __name__ == "__main__":
    main()
