"""The commands that the README and the manual show, and what `make install` leaves."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "man").glob("*.md")), ROOT / "man" / "crewplan.1"]
SEARCHES = {"solve", "whatif", "risk", "compare", "export", "tradeoff", "changes", "slip"}
PLACEHOLDERS = {"PLAN": "example:office"}
TASKS = """
ID,Name,Duration,Start,Predecessors,Resources
1,Strip out,1 day,01/03/2027,,Labourer
2,Pipework,2 days,02/03/2027,1,Plumber
"""


def commands_of(crewplan):
    return re.findall(r"^  crewplan ([a-z]+)", crewplan.run("--help").stdout, re.MULTILINE)


def shown_on(page):
    """The words of each command in a page's blocks, and between backticks in its prose."""
    text = page.read_text()
    fenced = re.compile(r"^```\w*\n(.*?)^```", re.DOTALL | re.MULTILINE)
    blocks = fenced.findall(text) + re.findall(r"\.Bd -literal\n(.*?)\.Ed", text, re.DOTALL)
    # In a block, two blanks or more set a remark off from the command.
    lines = [re.split(r" {2,}", line)[0] for block in blocks for line in block.splitlines()]
    lines += re.findall(r"`([^`]+)`", fenced.sub("", text))
    return [shlex.split(line, comments=True) for line in lines if re.match(r"(crewplan|make)\s", line)]


def run_as_shown(crewplan, terminals, words):
    """Adds only what keeps a search short."""
    command, *rest = (name for word in words for name in expanded(crewplan.folder, word))
    if command == "learn" or command not in commands_of(crewplan):
        terminal = terminals().start(command, *rest, expect="Esc" if command.endswith(".csv") else "? help")
        terminal.press("Escape")
        terminal.quit()
    elif not rest and command != "solvers":
        # The prose only names the command.
        assert f"crewplan {command}" in crewplan.run(command, "--help").stdout
    elif command == "reproduce":
        # These take long, and test_papers.py runs each.
        assert rest[0] in crewplan.run(command, "--help").stdout
    else:
        crewplan.run(command, *rest, *(["--time", 0.1] if command in SEARCHES and "--time" not in rest else []))


def expanded(folder, word):
    return sorted(path.name for path in folder.glob(word)) if "*" in word else [PLACEHOLDERS.get(word, word)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_commands_shown_run(crewplan, terminals, page):
    crewplan.write("tasks.csv", TASKS)
    if page.name == "methods.md":
        crewplan.require("milp")
        crewplan.run("convert", "example:office", "flat.yaml")
    for plan in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL):
        crewplan.write("shed.yaml", plan)
    shown = shown_on(page)
    assert shown, "no command was found on this page"
    for program, *words in shown:
        if program == "crewplan":
            run_as_shown(crewplan, terminals, words)
            continue
        # These build, install or take minutes.
        for target in (word for word in words if re.fullmatch(r"[a-z][\w-]*", word)):
            assert re.search(rf"^{target}:", (ROOT / "Makefile").read_text(), re.MULTILINE)


def test_commands_are_found_in_blocks_and_in_prose():
    found = [words[:2] for page in PAGES if page.match("man/*.md") for words in shown_on(page)]
    assert ["crewplan", "export"] in found
    assert ["crewplan", "reproduce"] in found


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^):#]+)[#)]", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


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
        ("tra", "tradeoff train"),
        ("tradeoff x --ad", "--adopt"),
        ("whatif x --fin", "--finish-by"),
        ("solve x --solver ql", "qlm qlearn qlinear"),
        ("--no", "--no-mouse"),
        ("lab t", "two-agents tournament"),
        ("lab boxes --me", "--method"),
        ("reproduce i", "iwdsp"),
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
