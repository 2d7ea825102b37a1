"""A bar chart, as SVG, of how many times as fast as each peer luge is."""

import math

LEFT, TOP, ROW, WIDTH = 110, 50, 24, 560
PEERS = (("swipl -O", "#2a6fb0"), ("gplc", "#e08a2e"))


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def bar(start: float, end: float, y: float, colour: str) -> str:
    x, width = min(start, end), abs(end - start)
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="9" fill="{colour}"/>'


def draw_chart(rows: list[tuple[str, float | None, float | None]]) -> str:
    """Each row is a program's name and its ratio for each peer, None where the peer failed.

    The scale is logarithmic, and the bars start from equal speed.
    """
    powers = [0.0, 1.0, *(math.log2(ratio) for _, *ratios in rows for ratio in ratios if ratio)]
    least, most = math.floor(min(powers)), math.ceil(max(powers))
    bottom = TOP + ROW * len(rows)

    def place(ratio: float) -> float:
        return LEFT + WIDTH * (math.log2(ratio) - least) / (most - least)

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for n, (peer, colour) in enumerate(PEERS):
        x = LEFT + 220 * n
        parts += [bar(x, x + 14, 12, colour), text(x + 20, 21, f"times as fast as {peer}")]
    for tick in (2.0**power for power in range(least, most + 1)):
        stroke = "#444" if tick == 1 else "#ddd"
        parts += [f'<path d="M{place(tick):.0f} {TOP - 4}V{bottom}" stroke="{stroke}"/>']
        parts += [text(place(tick), TOP - 8, f"{tick:g}×", "middle")]
    for n, (name, *ratios) in enumerate(rows):
        y = TOP + ROW * n
        parts += [text(LEFT - 8, y + 14, name, "end")]
        for k, ratio in enumerate(ratios):
            if ratio:
                parts += [bar(place(1), place(ratio), y + 10 * k, PEERS[k][1])]
    size = f'width="{LEFT + WIDTH + 20}" height="{bottom + 10}"'
    font = 'font-family="sans-serif" font-size="12"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>'
    return "\n".join([head, *parts, "</svg>"]) + "\n"
