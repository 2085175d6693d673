"""pictures.py BINARY FOLDER: draws the manual's pictures from the running planner, as SVG."""

import re
import sys
import tempfile
from html import escape
from pathlib import Path

from terminal import Terminal

CELL, ROW, MARGIN = 9, 19, 10
INK, PAPER = "#d8dade", "#1c1e22"
# Blocks are drawn as shapes, since fonts leave gaps between them: left, top, width, height in cells.
BLOCKS = {"█": (0, 0, 1, 1), "▀": (0, 0, 1, 0.5), "▄": (0, 0.5, 1, 0.5), "▎": (0, 0, 0.25, 1), "▏": (0, 0, 0.12, 1)}
BLOCKS |= {"─": (0, 0.48, 1, 0.05), "│": (0.45, 0, 0.1, 1), "━": (0, 0.42, 1, 0.16)}
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def colour(number):
    if number >= 232:
        return "#" + f"{8 + 10 * (number - 232):02x}" * 3
    levels = (0, 95, 135, 175, 215, 255)
    return "#" + "".join(f"{levels[(number - 16) // weight % 6]:02x}" for weight in (36, 6, 1))


def restyled(style, codes):
    codes = [int(code or 0) for code in codes.split(";")]
    while codes:
        code = codes.pop(0)
        if code in (38, 48):
            style = style | {code: colour(codes[1])}
            del codes[:2]
        else:
            ended = {0: list(style), 39: [38], 49: [48], 22: [1], 24: [4], 27: [7]}.get(code)
            style = style | {code: True} if ended is None else {k: v for k, v in style.items() if k not in ended}
    return style


def box(x, y, width, height, fill):
    return f'<rect x="{x * CELL:g}" y="{y * ROW:g}" width="{width * CELL:g}" height="{height * ROW:g}" fill="{fill}"/>'


def shapes(text, x, y, style):
    ink, paper = style.get(38, INK), style.get(48, PAPER)
    ink, paper = (paper, ink) if 7 in style else (ink, paper)
    if paper != PAPER:
        yield box(x, y, len(text), 1, paper)
    for run in re.finditer(r"([█▀▄─━])\1*|[▎▏│⠁-⣿]|[^ █▀▄─━▎▏│⠁-⣿]+", text):
        left, word = x + run.start(), run.group()
        if word[0] in BLOCKS:
            across, down, width, height = BLOCKS[word[0]]
            yield box(left + across, y + down, width * len(word), height, ink)
        elif "⠁" <= word[0] <= "⣿":
            for across, down in (dot for bit, dot in enumerate(DOTS) if ord(word) >> bit & 1):
                yield box(left + across / 2 + 0.1, y + down / 4 + 0.05, 0.3, 0.15, ink)
        else:
            places = " ".join(str((left + i) * CELL) for i in range(len(word)))
            weight = ' font-weight="bold"' if 1 in style else ""
            yield f'<text x="{places}" y="{y * ROW + 14}" fill="{ink}"{weight}>{escape(word)}</text>'
    if 4 in style:
        yield box(x, y + 0.9, len(text), 0.05, ink)


def draw(capture, size):
    width, height = size[0] * CELL + 2 * MARGIN, size[1] * ROW + 2 * MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">',
        f'<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})" shape-rendering="crispEdges" font-size="15" '
        'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">',
    ]
    style = {}
    for y, line in enumerate(capture.splitlines()):
        x = 0
        for at, piece in enumerate(re.split(r"\x1b\[([\d;]*)m", line)):
            if at % 2:
                style = restyled(style, piece)
            elif piece:
                parts.append("".join(shapes(piece, x, y, style)))
                x += len(piece)
    return "\n".join(filter(None, parts)) + "\n</g></svg>\n"


def planner(terminal):
    terminal.start("example:refit").wait_for("proven soonest")
    terminal.wait_without("searching")
    terminal.press("/")
    terminal.enter("Tile bath")
    terminal.press("s", "Enter")
    terminal.wait_for("slower by 1.5", "proven soonest")
    terminal.wait_without("searching")


def learn(terminal):
    terminal.start("learn").press("f")
    terminal.wait_for("ended")
    terminal.press(*"b" * 9, *["Right"] * 10)
    terminal.wait_for("episode 1101/")


def today(terminal):
    terminal.start("example:block").wait_for("Finish")
    terminal.wait_without("searching")
    terminal.press("6", "v", "v")
    terminal.wait_for("Flat")


PICTURES = [(planner, (124, 32)), (today, (124, 32)), (learn, (112, 34))]


def main():
    for scene, size in PICTURES:
        with tempfile.TemporaryDirectory() as home:
            terminal = Terminal(sys.argv[1], home, size)
            try:
                scene(terminal)
                (Path(sys.argv[2]) / f"{scene.__name__}.svg").write_text(draw(terminal.screen(colours=True), size))
            finally:
                terminal.close()


if __name__ == "__main__":
    main()
