"""Holds the sources to the table of folders in man/architecture.md. Needs no binary."""

import graphlib
import re
from collections import Counter, defaultdict
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
MOST_SOURCES = 25


def listed_folders(root):
    """The first column of the table that is headed Folder, from the top down."""
    page = (root / "man/architecture.md").read_text()
    table = re.search(r"^\| Folder \|.*\n((?:\|.*\n)+)", page, re.MULTILINE)[1]
    return [folder for row in table.splitlines() for folder in re.findall(r"`(.+?)`", row.split("|")[1])]


def includes(root):
    """The headers that each source includes, looked for where the compiler looks."""
    sources = sorted(path.relative_to(root) for top in ("src", "ui") for path in (root / top).rglob("*.[ch]"))
    found = {}
    for source in sources:
        found[source] = []
        for name in re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', (root / source).read_text(), re.MULTILINE):
            places = ((root / folder / name).resolve() for folder in (source.parent, "src", "."))
            found[source] += [place.relative_to(root) for place in places if place.is_file()][:1]
    return found


def folder_faults(folders, graph):
    present = {str(source.parent) for source in graph}
    sizes = Counter(str(source.parent) for source in graph if source.suffix == ".c")
    yield from (f"{folder} is not listed" for folder in sorted(present - set(folders)))
    yield from (f"{folder} is listed, but has no sources" for folder in folders if folder not in present)
    yield from (f"{folder} has {size} .c files" for folder, size in sizes.items() if size > MOST_SOURCES)


def order_faults(folders, graph):
    rank = {Path(folder): place for place, folder in enumerate(folders)}
    for source, headers in graph.items():
        for header in headers:
            if source.parent in rank and rank.get(header.parent, 0) > rank[source.parent]:
                yield f"{source} includes {header}, from a later folder"


def cycle_faults(graph):
    """A module is x.c with x.h. Each cycle found is cut, so that the others are found too."""
    uses = defaultdict(set)
    for source, headers in graph.items():
        module = source.with_suffix("")
        uses[module] |= {header.with_suffix("") for header in headers} - {module}
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            cycle = error.args[1]
            uses[cycle[1]].remove(cycle[0])
            yield "a cycle through " + ", ".join(sorted(map(str, cycle[1:])))


def faults(root):
    folders, graph = listed_folders(root), includes(root.resolve())
    return [*folder_faults(folders, graph), *order_faults(folders, graph), *cycle_faults(graph)]


def test_the_project_stands_in_layers():
    found = faults(PROJECT)
    assert not found, "\n".join(found)


SOUND_TREE = {
    "man/architecture.md": "| Folder | Its job |\n| --- | --- |\n| `src/low` | Not `ui` |\n| `ui` | On top |\n",
    "src/low/a.h": "",
    "src/low/a.c": '#include "low/a.h"\n#include <stdio.h>',
    "src/low/b.h": '#include "low/a.h"',
    "ui/top.h": "",
    "ui/top.c": '#include "ui/top.h"\n#include "low/b.h"',
}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"src/low/deep/c.c": ""}, ["src/low/deep is not listed"]),
        ({"ui/top.h": None, "ui/top.c": None}, ["ui is listed, but has no sources"]),
        ({"src/low/c.c": '#include "ui/top.h"'}, ["src/low/c.c includes ui/top.h, from a later folder"]),
        ({"src/low/c.c": '#include "../../ui/top.h"'}, ["src/low/c.c includes ui/top.h, from a later folder"]),
        ({"src/low/a.c": '#include "b.h"'}, ["a cycle through src/low/a, src/low/b"]),
        ({f"ui/{n}.c": "" for n in range(MOST_SOURCES - 1)}, []),
        ({f"ui/{n}.c": "" for n in range(MOST_SOURCES)}, ["ui has 26 .c files"]),
    ],
)
def test_each_fault_is_found_in_a_made_up_tree(tmp_path, changes, expected):
    for name, text in (SOUND_TREE | changes).items():
        if text is not None:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
    assert faults(tmp_path) == expected
