"""What every model in the lab's table must do, and the commands around them."""

import json
import re
import xml.etree.ElementTree as ElementTree

import pytest

MODELS = [
    "periodic",
    "step-learning",
    "v-shape",
    "open-shop",
    "regret",
    "controllable",
    "two-agents",
    "conditional",
    "gathering",
    "routine",
    "dual-criticality",
    "boxes",
    "tournament",
]
SVG = "{http://www.w3.org/2000/svg}"
UTF8 = {"LC_ALL": "C.UTF-8"}


def without_seconds(report):
    return [{key: value for key, value in result.items() if key != "seconds"} for result in report["results"]]


def words_of(svg):
    root = ElementTree.fromstring(svg)
    assert root.tag == SVG + "svg"
    return [element.text for element in root.iter(SVG + "text")]


def test_the_listing_and_the_help_name_everything(crewplan):
    models = crewplan.json("lab")["models"]
    assert [model["name"] for model in models] == MODELS
    assert [line.split()[0] for line in crewplan.run("lab").stdout.splitlines()[: len(MODELS)]] == MODELS
    for model in models:
        shown = crewplan.run("lab", model["name"], "--help").stdout
        assert model["problem"] in " ".join(shown.split())
        assert all(f"\n  {method} " in shown for method in model["methods"])
        assert all(f"\n  {setting['name']}=" in shown for setting in model["settings"])
    for shell in ("bash", "zsh", "fish"):
        assert " ".join(MODELS) in crewplan.run("completion", shell).stdout


@pytest.mark.parametrize("model", MODELS)
def test_a_seed_repeats_and_its_printed_instance_gives_the_same_results(crewplan, model):
    about = next(row for row in crewplan.json("lab")["models"] if row["name"] == model)
    instance = crewplan.run("lab", model, "--seed", 2, "--format", "yaml").stdout
    assert crewplan.run("lab", model, "--seed", 3, "--format", "yaml").stdout != instance
    report = crewplan.json("lab", model, "--seed", 2, "--time", 100)
    again = crewplan.json("lab", model, "-", "--seed", 2, "--time", 100, stdin=instance)
    assert without_seconds(again) == without_seconds(report)

    assert report["model"] == model
    assert sorted(row["method"] for row in report["results"] + report["refused"]) == sorted(about["methods"])
    for result in report["results"]:
        assert set(result) > {"method", "value", "status", "stopped", "seconds"}
        assert result["status"] in ("optimal", "feasible")
        if "bound" in result:
            excess = (result["value"] - result["bound"]) * (-1 if about["maximises"] else 1)
            assert excess >= -1e-9 * abs(result["value"])


@pytest.mark.parametrize("model", MODELS)
def test_it_runs_without_a_file_and_draws(crewplan, model):
    def no_key_twice(pairs):
        assert len(dict(pairs)) == len(pairs)
        return dict(pairs)

    report = json.loads(crewplan.run("lab", model, "--format", "json").stdout, object_pairs_hook=no_key_twice)
    best = report["best"]
    shown = crewplan.run("lab", model, "--method", best, env={"LC_ALL": "C"}).stdout
    picture = shown.split("\n\n")[-1]
    assert f"\n{best}: " in shown
    assert picture.isascii() and len(picture.splitlines()) >= 3
    assert max(map(len, shown.splitlines())) <= 100
    crewplan.run("lab", model, "--method", best, "-o", "best.svg")
    assert any(words.startswith(f"{best}: ") for words in words_of(crewplan.read("best.svg")) if words)


@pytest.mark.parametrize("model", MODELS)
def test_a_bad_file_gets_the_place_and_the_cause(crewplan, model):
    def complaint(contents):
        return crewplan.run("lab", model, crewplan.write("bad.yaml", contents), code=1).stderr

    good = crewplan.run("lab", model, "--format", "yaml").stdout
    assert complaint(good + "zzzzzz: 1\n").startswith(f"bad.yaml:{good.count(chr(10)) + 1}:1: unknown key 'zzzzzz'")
    number = re.search(r"(?<=[ \[])\d[\d.]*(?=[,\]}\n])", good)
    before = good[: number.start()].split("\n")
    said = complaint(good[: number.start()] + "nan" + good[number.end() :])
    assert said.startswith(f"bad.yaml:{len(before)}:{len(before[-1]) + 1}: ")
    assert "number from" in said
    assert complaint("").startswith("bad.yaml:")


@pytest.mark.parametrize(
    "contents", [b'{"rates": [7, 4, 1, 3, 8]}', "rates: [7, 4, 1, 3, 8]\r\n".encode("utf-16")], ids=["json", "utf-16"]
)
def test_a_file_is_decoded_as_a_plan_is(crewplan, contents):
    assert crewplan.json("lab", "v-shape", crewplan.write("rates", contents))["results"][0]["value"] == 24


def test_the_example_gives_way_to_a_seed_or_a_setting(crewplan):
    assert "Instance: the abstract's example" in crewplan.run("lab", "v-shape").stdout
    assert "Instance: generated with seed 1" in crewplan.run("lab", "v-shape", "--seed", 1).stdout
    crewplan.run("lab", "v-shape", "--set", "jobs=9", "-o", "nine.yaml")
    assert crewplan.read("nine.yaml").count(",") == 8


@pytest.mark.parametrize(
    "line, complaint",
    [
        ("vshape", "did you mean 'v-shape'"),
        ("v-shape --method best", "v-shape has v-shape"),
        ("v-shape --set zzzzzz=1", "it has jobs"),
        ("v-shape rates.yaml --set jobs=3", "jobs is a setting of the generator"),
        ("v-shape rates.yaml -o rates.yaml", "would overwrite"),
        ("v-shape --format png", "text, json, yaml or svg"),
        ("--seed 2", "needs a MODEL"),
    ],
)
def test_misuse(crewplan, line, complaint):
    crewplan.write("rates.yaml", "rates: [1, 2]")
    assert complaint in crewplan.run("lab", *line.split(), code=2).stderr


def test_a_method_that_does_not_fit_is_an_error_only_by_name(crewplan):
    shop = crewplan.write("shop.yaml", "rates: [[1, 2, 3], [3, 2, 1]]")
    (refused,) = crewplan.json("lab", "open-shop", shop)["refused"]
    assert refused["method"] == "ladr"
    assert f"ladr: {refused['reason']}" in " ".join(crewplan.run("lab", "open-shop", shop).stdout.split())
    assert refused["reason"] in crewplan.run("lab", "open-shop", shop, "--method", "ladr", code=1).stderr


def test_names_stay_text(crewplan):
    name = "<b>&屋根"
    graph = crewplan.write("graph.yaml", f"machines: 1\nnodes:\n- {{name: '{name}', time: 5}}\npairs: []\n")
    assert name in words_of(crewplan.run("lab", "conditional", graph, "--format", "svg").stdout)
    assert f"[{name}─" in crewplan.run("lab", "conditional", graph, env=UTF8).stdout
    assert "[<b>&????-" in crewplan.run("lab", "conditional", graph, env={"LC_ALL": "C"}).stdout


def test_hundreds_of_bars_keep_to_their_lanes(crewplan):
    shown = crewplan.run("lab", "periodic", "--set", "jobs=400", "--method", "lpt", env=UTF8).stdout
    picture = shown.split("\n\n")[-1]
    assert "several in one column" in picture
    assert len(picture.splitlines()) <= 10


def test_ctrl_c_prints_the_best_so_far(crewplan):
    report = crewplan.interrupted("lab", "controllable", "--set", "samples=100000000", "--method", "h6", "--time", 100)
    (result,) = report["results"]
    assert result["stopped"] and result["status"] == "feasible"


def test_reproduce_checks_the_claims_of_every_model(crewplan):
    report = crewplan.json("reproduce", "iwdsp", "--instances", 1)
    assert [table["name"] for table in report["tables"]] == MODELS
    rows = [row for table in report["tables"] for row in table["rows"]]
    assert all(row["name"] and row["ours"] and row["paper"] for row in rows)
    verdicts = [row["verdict"] for row in rows]
    assert report["verdicts"] == {word: verdicts.count(word) for word in ("agrees", "differs", "untestable")}
    shown = crewplan.run("reproduce", "iwdsp", "--instances", 1).stdout
    assert f"\n{len(rows)} claims. Agree: " in shown
    assert re.search(r"differs  step-learning: Property 2", shown)


def test_ctrl_c_ends_the_review_with_what_is_complete(crewplan):
    assert len(crewplan.interrupted("reproduce", "iwdsp")["tables"]) < len(MODELS)
