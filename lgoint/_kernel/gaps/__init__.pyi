from collections.abc import Sequence

from lgoint._kernel.core import Rows, Watch

class Sieve:
    """Decides for many points whether they lie in the cone of the generators that have been added."""

    def __init__(self, width: int, /) -> None: ...
    def add(self, generators: Rows, watch: Watch, /) -> None: ...
    def separate(self, point: Sequence[int], watch: Watch, /) -> list[int] | None:
        """None for a point of the cone; else a facet or an equation, whose product with it is negative."""
    def outside(self, points: Rows, watch: Watch, /) -> list[int]:
        """The indices of the points that are not in the cone. It is quickest if neighbours are alike."""
    def combinations(self, points: Rows, watch: Watch, /) -> list[tuple[list[tuple[int, int]], int] | None]:
        """For each point of the cone: (generator, weight) pairs, and the multiple of it that they give."""

def minimal_points(rows: Rows, upper: Sequence[int], most: int, watch: Watch, /) -> Rows | None:
    """The integer (1, z) with 0 <= z <= upper and rows·(1, z) >= 0 of which no entry can fall by 1.

    None if there are more than `most`, if the search is too long for that, or if the numbers are large.
    """
