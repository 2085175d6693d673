"""Reading, converting and saving files."""

import json
import os
import resource

import pytest
import yaml

PLAN = "workers: [A]\ntasks:\n  - {name: X, times: 2}\n"
JOB_SHOP = "2 2 1.5\n2  2 1 3 2 5  1 2 4\n1  1 1 6\n"


def test_convert_there_and_back_changes_nothing(crewplan):
    crewplan.run("convert", "example:renovation", "first.yaml")
    crewplan.run("convert", "first.yaml", "middle.json")
    crewplan.run("convert", "middle.json", "last.yml")
    assert crewplan.json("convert", "last.yml", "-") == crewplan.json("convert", "first.yaml", "-")
    assert len(json.loads(crewplan.read("middle.json"))["tasks"]) > 30


def test_names_stay_text_for_other_readers_too(crewplan):
    names = ["No", "007", "null", "1e3", "12:30", "2027-03-08", "0x1F", ".inf", "~", "="]
    crewplan.write("plan.yaml", f"workers: [{', '.join(names)}]\ntasks: []\n")
    crewplan.run("convert", "plan.yaml", "plan.json")
    assert yaml.safe_load(crewplan.run("convert", "plan.json", "-").stdout)["workers"] == names
    assert crewplan.json("convert", "plan.yaml", "-")["workers"] == names


@pytest.mark.parametrize(
    "text, makespan", [(PLAN, 2), (json.dumps(yaml.safe_load(PLAN), indent="\t"), 2), (JOB_SHOP, 9)]
)
def test_any_format_is_read_from_standard_input(crewplan, text, makespan):
    assert crewplan.json("solve", "-", stdin=text)["makespan"] == makespan


@pytest.mark.parametrize("name, text", [("a.yaml", PLAN), ("a.JSON", json.dumps(yaml.safe_load(PLAN), indent=1))])
def test_a_byte_order_mark_and_windows_line_ends_are_read(crewplan, name, text):
    crewplan.write(name, text.replace("\n", "\r\n").encode("utf-8-sig"))
    assert crewplan.json("solve", name)["makespan"] == 2


@pytest.mark.parametrize("text", [JOB_SHOP, "2 2\r\n2 2 0 3 1 5\r\n1 1 4\r\n\r\n1\t1 0 6"])
def test_a_job_shop_is_named_in_file_order(crewplan, text):
    plan = crewplan.json("convert", crewplan.write("shop.fjs", text), "-")
    assert plan["workers"] == ["W1", "W2"]
    assert plan["tasks"] == [
        {"name": "T1", "times": {"W1": 3, "W2": 5}},
        {"name": "T2", "times": {"W2": 4}, "after": ["T1"]},
        {"name": "T3", "times": {"W1": 6}},
    ]


@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_saving_replaces_the_file_and_keeps_its_permissions(crewplan, mode):
    path = crewplan.folder / crewplan.write("plan.yaml", PLAN)
    path.chmod(mode)
    with path.open() as old:
        crewplan.run("solve", "plan.yaml", "--save")
        assert old.read() == PLAN
    assert yaml.safe_load(path.read_text())["schedule"] == [{"task": "X", "worker": "A", "start": 0, "end": 2}]
    assert path.stat().st_mode & 0o777 == mode
    assert os.listdir(crewplan.folder) == ["plan.yaml"]


def test_saving_follows_a_symbolic_link(crewplan):
    link = crewplan.folder / "link.yaml"
    link.symlink_to(crewplan.write("plan.yaml", PLAN))
    crewplan.run("solve", "link.yaml", "--save")
    assert link.is_symlink()
    assert "schedule" in crewplan.read("plan.yaml")


def test_a_write_that_fails_half_way_leaves_the_old_file(crewplan):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    crewplan.write("plan.yaml", PLAN)
    message = crewplan.refusal("convert", "example:renovation", "plan.yaml", preexec_fn=limit_file_size)
    assert message.startswith("plan.yaml: cannot write")
    assert crewplan.read("plan.yaml") == PLAN
    assert os.listdir(crewplan.folder) == ["plan.yaml"]


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write to any file")
def test_a_read_only_plan_is_not_replaced(crewplan):
    (crewplan.folder / crewplan.write("plan.yaml", PLAN)).chmod(0o444)
    assert "Permission denied" in crewplan.run("solve", "plan.yaml", "--save", code=1).stderr
    assert crewplan.read("plan.yaml") == PLAN


@pytest.mark.parametrize("flag", ["-o", "--trace"])
def test_a_report_never_overwrites_its_plan(crewplan, flag):
    crewplan.write("plan.yaml", PLAN)
    assert "overwrite the plan" in crewplan.refusal("solve", "plan.yaml", flag, "./plan.yaml", code=2)
    assert crewplan.read("plan.yaml") == PLAN


@pytest.mark.parametrize("flag", ["-o", "--trace"])
def test_a_missing_folder_is_a_failed_write(crewplan, flag):
    assert crewplan.refusal("solve", "example:toy", flag, "gone/out").startswith("gone/out: cannot write")


def test_output_that_cannot_be_written_is_a_failure(crewplan):
    with (crewplan.folder / crewplan.write("out", "")).open() as read_only:
        assert "<stdout>: cannot write" in crewplan.refusal("solve", "example:toy", stdout=read_only)


@pytest.mark.parametrize(
    "path, cause", [("gone.yaml", "No such file"), (".", "Is a directory"), ("example:gone", "example:office")]
)
def test_a_plan_that_cannot_be_opened(crewplan, path, cause):
    message = crewplan.refusal("solve", path)
    assert message.startswith(f"{path}: ")
    assert cause in message


def test_saving_keeps_the_line_ends_and_spellings_of_a_typed_file(crewplan):
    typed = b"Workers: [Joiner, Mate]\r\nTasks:\r\n  # Oak.\r\n  - Name: Frame\r\n    Times: {joiner: 3, Mate: n/a}\r\n"
    crewplan.run("solve", crewplan.write("plan.yaml", typed), "--save")
    saved = (crewplan.folder / "plan.yaml").read_bytes()
    assert saved.startswith(typed + b"schedule:\r\n")
    assert saved.count(b"\n") == saved.count(b"\r\n")
