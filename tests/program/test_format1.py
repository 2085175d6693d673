"""Plans of format 1 open whole, in this release and every later one."""

import json
from pathlib import Path

import pytest
import yaml

FIXTURES = sorted((Path(__file__).parents[1] / "format1").iterdir())


def as_text(value):
    if isinstance(value, dict):
        return {key: as_text(item) for key, item in value.items()}
    return [as_text(item) for item in value] if isinstance(value, list) else str(value).replace("True", "true")


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: path.name)
def test_every_value_survives_opening_and_saving(crewplan, fixture):
    crewplan.run("convert", fixture, "copy.json")
    crewplan.run("convert", "copy.json", "copy.yaml")
    original = yaml.load(fixture.read_text(), yaml.BaseLoader)
    assert as_text(json.loads(crewplan.read("copy.json"))) == original
    assert yaml.load(crewplan.read("copy.yaml"), yaml.BaseLoader) == original


@pytest.mark.parametrize("fixture, makespan", [("dated.yaml", 13620), ("undated.json", 21)])
def test_they_still_mean_the_same(crewplan, fixture, makespan):
    result = crewplan.json("solve", FIXTURES[0].parent / fixture)
    assert (result["makespan"], result["status"]) == (makespan, "optimal")
