"""The look that all figures share."""

from typing import Any, NamedTuple

from matplotlib.figure import Figure

STYLE: Any = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 13,
    "axes.titlesize": 13,
    "xtick.direction": "in",
    "ytick.direction": "in",
    "xtick.top": True,
    "ytick.right": True,
    "xtick.minor.visible": True,
    "ytick.minor.visible": True,
    "legend.frameon": False,
    "figure.constrained_layout.use": True,
    "savefig.dpi": 160,
    "pdf.fonttype": 42,
}
LINE_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")


class Drawing(NamedTuple):
    name: str  # Of its files.
    caption: str
    figure: Figure


def spread(places: list[float], gap: float, top: float) -> list[float]:
    """Rising places for labels, moved as little as needed to lie `gap` apart and below `top`."""
    groups: list[tuple[float, int]] = []  # The lowest place and the number of labels.
    for place in places:
        start, count = place, 1
        while groups and groups[-1][0] + groups[-1][1] * gap > min(start, top - (count - 1) * gap):
            low, below = groups.pop()
            start = (low * below + (start - below * gap) * count) / (below + count)
            count += below
        groups.append((min(start, top - (count - 1) * gap), count))
    return [start + i * gap for start, count in groups for i in range(count)]
