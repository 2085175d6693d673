"""Plans of every format open whole, in this release and every later one."""

import json
from pathlib import Path

import pytest
import yaml

TESTS = Path(__file__).parents[1]
FIXTURES = sorted(TESTS.glob("format[0-9]/*"))


def as_text(value):
    if isinstance(value, dict):
        return {key: as_text(item) for key, item in value.items()}
    return [as_text(item) for item in value] if isinstance(value, list) else str(value).replace("True", "true")


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_value_survives_opening_and_saving(crewplan, fixture):
    crewplan.run("convert", fixture, "copy.json")
    crewplan.run("convert", "copy.json", "copy.yaml")
    original = yaml.load(fixture.read_text(), yaml.BaseLoader)
    assert as_text(json.loads(crewplan.read("copy.json"))) == original
    assert yaml.load(crewplan.read("copy.yaml"), yaml.BaseLoader) == original


@pytest.mark.parametrize(
    "fixture, makespan",
    [
        ("format1/dated.yaml", 13620),
        ("format1/undated.json", 21),
        ("format2/dated.yaml", 7860),
        ("format2/undated.json", 7),
    ],
)
def test_they_still_mean_the_same(crewplan, fixture, makespan):
    result = crewplan.json("solve", TESTS / fixture)
    assert (result["makespan"], result["status"]) == (makespan, "optimal")
