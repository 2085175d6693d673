"""The commands that the README and the manual show, and what `make install` leaves."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "man").glob("*.md")), ROOT / "man" / "crewplan.1"]
SEARCHES = {"solve", "whatif", "risk", "compare", "export"}


def commands_of(crewplan):
    return re.findall(r"^  crewplan ([a-z]+)", crewplan.run("--help").stdout, re.MULTILINE)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_commands_shown_run_and_the_links_lead_somewhere(crewplan, page):
    text = page.read_text()
    for plan in re.findall(r"```yaml\n(.*?)```", text, re.DOTALL):
        crewplan.write("shed.yaml", plan)
    blocks = re.findall(r"```sh\n(.*?)```", text, re.DOTALL) + re.findall(r"\.Bd -literal\n(.*?)\.Ed", text, re.DOTALL)
    for words in (shlex.split(line, comments=True) for block in blocks for line in block.splitlines()):
        if words[0] == "make":
            assert re.search(rf"^{words[1]}:", (ROOT / "Makefile").read_text(), re.MULTILINE)
        elif words[0] == "crewplan" and (words[1] in ("learn", "reproduce") or words[1] not in commands_of(crewplan)):
            # The planner needs a terminal, and the papers take minutes; other tests run both.
            crewplan.run(*words[1:], "--help")
        elif words[0] == "crewplan":
            crewplan.run(*words[1:], *(["--time", 0.2] if words[1] in SEARCHES else []))
    for link in re.findall(r"\]\(([^):#]+)[#)]", text):
        assert (page.parent / link).exists()


def test_the_manual_page_names_every_command(crewplan):
    page = (ROOT / "man" / "crewplan.1").read_text()
    assert set(commands_of(crewplan)) <= set(re.findall(r"^\.It Cm (\w+)", page, re.MULTILINE))


def test_the_example_in_the_plan_page_solves(crewplan):
    example = re.search(r"\.Bd -literal\n(.*?)\.Ed", (ROOT / "man" / "crewplan-plan.5").read_text(), re.DOTALL)
    assert crewplan.solve(example.group(1))["status"] == "optimal"


@pytest.mark.parametrize(
    "line, offered",
    [
        ("sol", "solve solvers"),
        ("solve --fr", "--fresh"),
        ("solve x --solver ql", "qlm qlearn"),
        ("--no", "--no-mouse"),
    ],
)
def test_bash_completion(crewplan, line, offered):
    script = crewplan.run("completion", "bash").stdout
    script += f"COMP_WORDS=(crewplan {line}); COMP_CWORD={len(line.split())}; _crewplan; echo ${{COMPREPLY[@]}}"
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True, check=True, cwd=crewplan.folder)
    assert done.stdout.split() == offered.split()


def test_install_then_uninstall_leaves_no_file(crewplan, tmp_path):
    def make(target):
        words = ["make", "-s", "-o", "all", target, f"BUILD={crewplan.binary.parent}", f"DESTDIR={tmp_path}/a root"]
        subprocess.run([*words, "PREFIX=/opt"], cwd=ROOT, check=True)
        return {path.name for path in tmp_path.rglob("*") if path.is_file()}

    assert make("install") >= {"crewplan", "crewplan.1", "crewplan-plan.5", "_crewplan", "crewplan.fish", "README.md"}
    subprocess.run([tmp_path / "a root/opt/bin/crewplan", "check", "example:toy"], cwd=tmp_path, check=True)
    assert not make("uninstall")
