"""A bar chart, as SVG, of how many times as fast as each peer luge is."""

import math

LEFT, TOP, ROW, WIDTH = 110, 50, 24, 560
PEERS = (("swipl -O", "#2a6fb0"), ("gplc", "#e08a2e"))


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def bar(x: float, y: float, width: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.1f}" height="9" fill="{colour}"/>'


def draw_chart(rows: list[tuple[str, float | None, float | None]]) -> str:
    """Each row is a program's name and its ratio for each peer, None where the peer failed."""
    top = math.ceil(max((ratio or 1 for _, *ratios in rows for ratio in ratios), default=1))
    scale, bottom = WIDTH / top, TOP + ROW * len(rows)
    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for n, (peer, colour) in enumerate(PEERS):
        parts += [bar(LEFT + 220 * n, 12, 14, colour)]
        parts += [text(LEFT + 220 * n + 20, 21, f"times as fast as {peer}")]
    for tick in range(top + 1):
        x, stroke = LEFT + tick * scale, "#444" if tick == 1 else "#ddd"
        parts += [f'<path d="M{x:.0f} {TOP - 4}V{bottom}" stroke="{stroke}"/>']
        parts += [text(x, TOP - 8, str(tick), "middle")]
    for n, (name, *ratios) in enumerate(rows):
        y = TOP + ROW * n
        parts += [text(LEFT - 8, y + 14, name, "end")]
        for k, ratio in enumerate(ratios):
            if ratio:
                parts += [bar(LEFT, y + 10 * k, ratio * scale, PEERS[k][1])]
    size = f'width="{LEFT + WIDTH + 20}" height="{bottom + 10}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([head, *parts, "</svg>"]) + "\n"
