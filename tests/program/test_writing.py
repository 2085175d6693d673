"""A write changes a file's contents, and nothing else about it."""

import errno
import json
import os
import resource
import struct

import pytest

PLAN = "workers: [A]\ntasks:\n  - {name: X, times: 2}\n"
ACL, DEFAULT_ACL = "system.posix_acl_access", "system.posix_acl_default"
STRANGER = 4321


def acl_admitting(user):
    """user::rw-, user:USER:rw-, group::---, mask::rw-, other::---, as Linux stores it."""
    entries = [(0x01, 6, -1), (0x02, 6, user), (0x04, 0, -1), (0x10, 6, -1), (0x20, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def set_attribute(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError as error:
        if error.errno not in (errno.ENOTSUP, errno.EINVAL):
            raise
        pytest.skip(f"this file system cannot hold {name}")


def attributes(path):
    status = path.stat()
    return status.st_mode, status.st_uid, status.st_gid, {name: os.getxattr(path, name) for name in os.listxattr(path)}


@pytest.fixture
def plan(crewplan):
    return crewplan.folder / crewplan.write("plan.yaml", PLAN)


@pytest.mark.parametrize("mode", ["a", "r+"])
@pytest.mark.parametrize("target", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "/proc/thread-self/fd/1", "fds/1"])
def test_a_descriptor_is_written_where_it_stands(crewplan, plan, target, mode):
    (crewplan.folder / "fds").symlink_to("/dev/fd")
    sheet = crewplan.run("export", plan, "--format", "csv").stdout
    with (crewplan.folder / crewplan.write("log", "before\n")).open(mode + "b", buffering=0) as log:
        log.seek(0, os.SEEK_END)
        crewplan.run("export", plan, "--format", "csv", "-o", target, stdout=log)
        log.write(b"after\n")
    assert crewplan.read("log") == f"before\n{sheet}after\n"


@pytest.mark.parametrize("owner", ["self", "the caller"])
@pytest.mark.parametrize(
    "line",
    ["solve plan.yaml -o out.yaml", "solve plan.yaml --solver qlm --trace out.yaml", "convert plan.yaml out.yaml"],
)
def test_a_link_to_a_descriptor_adds_to_the_log(crewplan, plan, line, owner):
    with (crewplan.folder / crewplan.write("log", "before\n")).open("a") as log:
        (crewplan.folder / "out.yaml").symlink_to(
            f"/proc/{owner if owner == 'self' else os.getpid()}/fd/{log.fileno()}"
        )
        crewplan.run(*line.split(), pass_fds=[log.fileno()] if owner == "self" else [])
    first, *added = crewplan.read("log").splitlines()
    assert first == "before"
    assert added


def test_a_trace_and_a_result_in_one_place_do_not_mix(crewplan):
    flags = ["--solver", "qlm", "--format", "json", "--trace", "/dev/stdout", "-o", "/dev/stdout"]
    trace, result = crewplan.run("solve", "example:toy", *flags).stdout.split("\n{\n", 1)
    assert all(json.loads(line) for line in trace.splitlines())
    assert json.loads("{" + result)["makespan"] > 0


def test_a_descriptor_for_reading_is_not_written(crewplan, plan):
    with (crewplan.folder / crewplan.write("input", "mine\n")).open() as file:
        message = crewplan.refusal("solve", plan, "-o", f"/dev/fd/{file.fileno()}", pass_fds=[file.fileno()])
    assert "Bad file descriptor" in message
    assert crewplan.read("input") == "mine\n"


def test_a_named_pipe_stays_one(crewplan, plan):
    pipe = crewplan.folder / "pipe.yaml"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        crewplan.run("convert", plan, pipe)
        assert reader.read() == PLAN
    assert pipe.is_fifo()


def test_saving_keeps_the_acl_and_extended_attributes_in_one_step(crewplan, plan):
    set_attribute(plan, ACL, acl_admitting(STRANGER))
    set_attribute(plan, "user.client", b"Flat 2\0")
    set_attribute(plan, "user.checked", b"")
    before = attributes(plan)
    with plan.open() as old:
        crewplan.run("solve", plan, "--save")
        assert old.read() == PLAN
    assert "schedule" in plan.read_text()
    assert attributes(plan) == before


def test_a_folders_default_acl_reaches_only_new_files(crewplan, plan):
    plan.chmod(0o660)
    set_attribute(crewplan.folder, DEFAULT_ACL, acl_admitting(STRANGER))
    before = attributes(plan)
    crewplan.run("solve", plan, "--save")
    assert attributes(plan) == before
    crewplan.run("convert", plan, "new.yaml")
    assert os.getxattr(crewplan.folder / "new.yaml", ACL) == acl_admitting(STRANGER)


@pytest.mark.parametrize("source", ["example:renovation", "small.yaml"])
def test_saving_keeps_hard_links_together(crewplan, plan, source):
    crewplan.write("small.yaml", "workers: []\ntasks: []\n")
    os.link(plan, crewplan.folder / "twin.yaml")
    crewplan.run("convert", source, plan)
    assert plan.samefile(crewplan.folder / "twin.yaml")
    assert plan.read_text() == crewplan.run("convert", source, "-").stdout
    assert sorted(os.listdir(crewplan.folder)) == ["plan.yaml", "small.yaml", "twin.yaml"]


def test_a_write_that_fails_half_way_leaves_a_linked_file_whole(crewplan, plan):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    os.link(plan, crewplan.folder / "twin.yaml")
    assert "nothing was changed" in crewplan.refusal("convert", "example:renovation", plan, preexec_fn=limit_file_size)
    assert plan.read_text() == PLAN
    assert sorted(os.listdir(crewplan.folder)) == ["plan.yaml", "twin.yaml"]


def test_a_dangling_link_gets_its_file(crewplan, plan):
    site = crewplan.folder / "site"
    site.mkdir()
    (crewplan.folder / "first.yaml").symlink_to("site/second.yaml")
    (site / "second.yaml").symlink_to("real.yaml")
    crewplan.run("convert", plan, "first.yaml")
    assert crewplan.read("site/real.yaml") == PLAN
    assert (crewplan.folder / "first.yaml").is_symlink()
    assert (site / "second.yaml").is_symlink()


@pytest.mark.parametrize("leads_to, cause", [("gone/plan.yaml", "No such file"), ("link.yaml", "symbolic links")])
def test_a_link_that_leads_nowhere_is_not_replaced(crewplan, plan, leads_to, cause):
    (crewplan.folder / "link.yaml").symlink_to(leads_to)
    assert cause in crewplan.refusal("convert", plan, "link.yaml")
    assert os.readlink(crewplan.folder / "link.yaml") == leads_to
