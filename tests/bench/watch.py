"""Runs the planner on a pseudo-terminal and records when each piece of output arrives.

The output is read as a screen only afterwards, so that reading it costs the planner no time.
"""

import fcntl
import os
import pty
import select
import signal
import struct
import tempfile
import termios
import time

import pyte
from program import CREWPLAN


class Recording:
    def __init__(self, *words, size=(160, 48)):
        self.size, self.pieces = size, []
        self.home = tempfile.TemporaryDirectory()
        self.began = time.perf_counter()
        self.process, self.terminal = pty.fork()
        if not self.process:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
            environment = {"TERM": "screen-256color", "LANG": "C.UTF-8", "HOME": self.home.name}
            os.execve(CREWPLAN, [CREWPLAN, *map(str, words)], environment)

    def listen(self, seconds):
        until = time.perf_counter() + seconds
        while (left := until - time.perf_counter()) > 0:
            if select.select([self.terminal], [], [], left)[0]:
                self.pieces.append((time.perf_counter(), os.read(self.terminal, 1 << 20)))

    def press(self, keys, then_listen):
        """Returns when the keys were sent."""
        sent = time.perf_counter()
        os.write(self.terminal, keys.encode())
        self.listen(then_listen)
        return sent

    def close(self):
        os.kill(self.process, signal.SIGKILL)
        os.waitpid(self.process, 0)
        os.close(self.terminal)
        self.home.cleanup()

    def screens(self):
        """Each moment at which output came, with a function that gives a row's text then."""
        screen = pyte.Screen(*self.size)
        # The emulator lacks the two commands that scroll a region.
        screen.scroll_up = lambda count=1: scroll(screen, count, screen.index, "bottom")
        screen.scroll_down = lambda count=1: scroll(screen, count, screen.reverse_index, "top")
        stream = type("Stream", (pyte.ByteStream,), {"csi": pyte.Stream.csi | {"S": "scroll_up", "T": "scroll_down"}})
        stream.events = pyte.Stream.events | {"scroll_up", "scroll_down"}
        reader = stream(screen)
        for moment, piece in self.pieces:
            reader.feed(piece)
            yield moment, lambda row: "".join(screen.buffer[row][x].data for x in range(self.size[0]))

    def delays(self, expectations):
        """For each (moment sent, test of the rows), the milliseconds until the test first held."""
        delays, waiting = [], list(reversed(expectations))
        for moment, row in self.screens():
            while waiting and moment > waiting[-1][0] and waiting[-1][1](row):
                delays.append(1000 * (moment - waiting.pop()[0]))
        if waiting:
            raise RuntimeError(f"the screen never answered key {len(delays) + 1}")
        return delays


def scroll(screen, count, step, edge):
    margins = screen.margins or pyte.screens.Margins(0, screen.lines - 1)
    kept, screen.cursor.y = screen.cursor.y, getattr(margins, edge)
    for _ in range(max(count, 1)):
        step()
    screen.cursor.y = kept
