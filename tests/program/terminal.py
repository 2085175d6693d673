"""Drives the planner in a tmux server of its own."""

import os
import re
import shlex
import subprocess
import tempfile
import time
from pathlib import Path

# Only a planner that has hung takes this long.
PATIENCE = int(os.environ.get("CREWPLAN_PATIENCE", "60"))


class Terminal:
    """A shell in a pane, in which the planner is started."""

    def __init__(self, binary, folder, size=(100, 30), environment=None):
        self.binary, self.folder = str(binary), Path(folder)
        # A socket's path must be short, which a test's own folder need not be.
        self.scratch = tempfile.TemporaryDirectory()
        settings = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "LANG": "C.UTF-8",
            "TERM": "tmux-256color",
            "PS1": "$ ",
            "ASAN_OPTIONS": "exitcode=99",
            "UBSAN_OPTIONS": "exitcode=99",
            **(environment or {}),
        }
        shell = ["env", "-i", *(f"{name}={value}" for name, value in settings.items()), "sh", "-i"]
        self.tmux("new-session", "-d", "-x", size[0], "-y", size[1], "-c", folder, "exec " + shlex.join(shell))
        self.wait_for("$")

    def tmux(self, *words, stdin=None):
        command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{self.scratch.name}/socket", *map(str, words)]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8", input=stdin).stdout

    def close(self):
        self.tmux("kill-server")
        self.scratch.cleanup()

    def start(self, *words, expect="? help"):
        self.enter(f"clear; {shlex.join([self.binary, *map(str, words)])}; echo exit=$?")
        self.wait_for(expect)
        return self

    def press(self, *keys):
        for key in keys:
            # A busy planner would read a bare Esc and the next key together, as Alt and that key.
            if key == "Escape":
                self.type("\x1b[27u")
            else:
                self.tmux("send-keys", "--", key)

    def type(self, text):
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in text.encode()))

    def enter(self, *lines):
        for line in lines:
            self.type(line + "\r")

    def paste(self, text):
        self.tmux("load-buffer", "-", stdin=text)
        self.tmux("paste-buffer", "-p")

    def click(self, text, button=0):
        """Clicks on the first place that shows the text. Buttons 64 and 65 are the wheel."""
        row, line = next((row, line) for row, line in enumerate(self.wait_for(text).splitlines()) if text in line)
        # The press and the release arrive together, as after a tap.
        codes = (button, 3) if button < 64 else (button,)
        sent = [b for code in codes for b in (27, 91, 77, 32 + code, 33 + line.index(text), 33 + row)]
        self.tmux("send-keys", "-H", *(f"{b:x}" for b in sent))

    def resize(self, width, height):
        self.tmux("resize-window", "-x", width, "-y", height)

    def screen(self, colours=False):
        return self.tmux("capture-pane", "-p", *(["-e", "-N"] if colours else []))

    def state(self, name):
        return self.tmux("display-message", "-p", f"#{{{name}}}").strip()

    def planner_process(self):
        shell = self.state("pane_pid")
        return int(Path(f"/proc/{shell}/task/{shell}/children").read_text().split()[0])

    def wait_until(self, test, what="a condition"):
        deadline = time.monotonic() + PATIENCE
        while not (found := test(screen := self.screen())):
            assert time.monotonic() < deadline, f"waited in vain for {what}:\n{screen}"
            time.sleep(0.01)
        return found

    def wait_for(self, *texts):
        """The first screen that shows every one of the texts."""
        return self.wait_until(lambda screen: all(text in screen for text in texts) and screen, texts)

    def wait_without(self, text):
        return self.wait_until(lambda screen: text not in screen and screen, f"the end of {text!r}")

    def match(self, pattern):
        return self.wait_until(lambda screen: re.search(pattern, screen, re.MULTILINE), pattern)

    def quit(self, *keys):
        self.press("q", *keys)
        assert self.match(r"exit=(\d+)").group(1) == "0", self.screen()
