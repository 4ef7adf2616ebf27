"""A bar chart of ratios, as SVG."""

from xml.sax.saxutils import escape

LABELS, UNIT, ROW, TOP = 340, 250, 24, 52
"""Pixels: the column of labels, a ratio of one, a bar's pitch, and the heading."""


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def upright(x: float, top: float, bottom: float, style: str) -> str:
    return f'<line x1="{x:.0f}" x2="{x:.0f}" y1="{top:.0f}" y2="{bottom:.0f}" {style}/>'


def draw(bars: list[tuple[str, float, float]]) -> str:
    """Each bar is a label, a ratio and the most that it should be."""
    right = LABELS + UNIT * max(max(ratio, most) for _, ratio, most in bars)
    width, height = right + 60, TOP + ROW * len(bars) + 10
    shapes = [
        f'<rect width="{width:.0f}" height="{height}" fill="white"/>',
        text(10, 20, "Time or memory as a ratio to the peer: shorter is better. A black mark is the target."),
        text(LABELS + UNIT, TOP - 10, "equal", "middle"),
        upright(LABELS + UNIT, TOP - 5, height - 10, 'stroke="#999" stroke-dasharray="3"'),
    ]
    for index, (label, ratio, most) in enumerate(bars):
        y = TOP + ROW * index
        colour = "#3b78b5" if ratio <= most else "#d9822b"
        shapes += [
            text(LABELS - 8, y + 13, label, "end"),
            f'<rect x="{LABELS}" y="{y + 1}" width="{UNIT * ratio:.0f}" height="16" fill="{colour}"/>',
            upright(LABELS + UNIT * most, y - 1, y + 19, 'stroke="black" stroke-width="2"'),
            text(right + 50, y + 13, f"{ratio:.2f}", "end"),
        ]
    size = f'width="{width:.0f}" height="{height}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    return "\n".join([head, *shapes, "</svg>", ""])
