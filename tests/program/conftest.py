"""Runs the binary that CREWPLAN names, in a folder of the test's own."""

import json
import os
import pty
import signal
import subprocess
from pathlib import Path
from textwrap import dedent

import pytest
from terminal import Terminal

# Only a run that has hung takes this long.
PATIENCE = 120


class Crewplan:
    def __init__(self, binary, folder):
        self.binary = binary
        self.folder = folder

    def write(self, name, contents):
        """Writes text (dedented) or bytes, and returns the name."""
        data = contents if isinstance(contents, bytes) else dedent(contents).lstrip("\n").encode()
        (self.folder / name).write_bytes(data)
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def start(self, *words, env=None, **options):
        streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        # A sanitizer's own exit code is 1, which would pass for a refusal.
        environment = {"ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99", **os.environ, **(env or {})}
        return subprocess.Popen(
            [self.binary, *map(str, words)], cwd=self.folder, env=environment, encoding="utf-8", **streams | options
        )

    def run(self, *words, code=0, stdin="", **options):
        """Checks the exit code, and returns the finished process."""
        with self.start(*words, **options) as process:
            try:
                stdout, stderr = process.communicate(stdin, timeout=PATIENCE)
            finally:
                process.kill()
        assert process.returncode == code, stderr
        return subprocess.CompletedProcess(words, code, stdout, stderr)

    def json(self, *words, **options):
        return json.loads(self.run(*words, "--format", "json", **options).stdout)

    def interrupted(self, *words, code=0, meanwhile=lambda: None):
        """Presses Ctrl-C once progress shows, and returns what is printed."""
        screen, terminal = pty.openpty()
        with self.start(*words, "--format", "json", stderr=terminal) as process:
            os.close(terminal)
            try:
                progress = b""
                while b"Ctrl-C" not in progress:
                    progress += os.read(screen, 200)
                meanwhile()
                process.send_signal(signal.SIGINT)
                output, _ = process.communicate(timeout=PATIENCE)
            finally:
                process.kill()
                os.close(screen)
        assert process.returncode == code
        return json.loads(output)

    def solve(self, plan, *words, **options):
        """The result for a plan given as YAML text."""
        return self.json("solve", self.write("plan.yaml", plan), *words, **options)

    def require(self, solver):
        """Skips the test if this build lacks the solver."""
        missing = next(row["missing"] for row in self.json("solvers")["solvers"] if row["name"] == solver)
        if missing:
            pytest.skip(f"built without {missing}")

    def refusal(self, *words, code=1, **options):
        """The message of a run that must fail and print no result."""
        done = self.run(*words, code=code, **options)
        assert not done.stdout
        return done.stderr


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ.get("CREWPLAN", Path(__file__).parents[2] / "build" / "crewplan")).resolve()


@pytest.fixture
def crewplan(binary, tmp_path):
    return Crewplan(binary, tmp_path)


@pytest.fixture
def terminals(binary, tmp_path):
    """Opens terminals in the test's folder, and closes them afterwards."""
    opened = []

    def open_terminal(**options):
        opened.append(Terminal(binary, tmp_path, **options))
        return opened[-1]

    yield open_terminal
    for terminal in opened:
        terminal.close()


@pytest.fixture
def terminal(terminals):
    return terminals()
