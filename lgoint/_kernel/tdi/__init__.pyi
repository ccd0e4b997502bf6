from collections.abc import Sequence

from lgoint._kernel.core import Rows, Watch

class FaceWalk:
    """Goes along the edges of a polyhedron to one minimal face of each class, and peels its normal cone.

    A row (b, -a) stands for a·x <= b, and a point (t, x) for x / t. Each symmetry permutes the rows. An
    unsettled face of a normal cone is a list of rows that may or may not be a Hilbert basis, and perhaps an
    edge (0, x) for each of its facets; it is told once.
    """

    def __init__(self, rows: Rows, symmetries: Sequence[Sequence[int]], most_bytes: int, /) -> None: ...
    def add(self, point: Rows, watch: Watch, /) -> None:
        """Start from the minimal face of this point."""
    def run(self, work: int, most_conversion: int, watch: Watch, /) -> list[tuple[list[int], Rows | None]]:
        """Visit faces until `work` is done, or none waits, or that of `last_point` has these unsettled faces.

        The walk also stops at a face whose edges take more than `most_conversion`.
        """
    def hard_cone(self) -> Rows | None:
        """If it has so stopped, the rows (0, -a) whose dual cone it waits for."""
    def give_edges(self, edges: Rows, /) -> None:
        """The extreme rays of that dual cone."""
    def adopt_generators(self, rays: Rows, watch: Watch, /) -> None:
        """Take all minimal faces and edges from the extreme rays of the cone over the polyhedron."""
    def skip_faces_without(self, row_lists: Sequence[Sequence[int]], /) -> None:
        """From now on, visit only faces with a tight row from each list."""
    def visit_count(self) -> int: ...
    def visited(self) -> Rows:
        """A point of each minimal face visited, in order."""
    def last_point(self) -> Rows: ...
    def found(self) -> int:
        """The number of minimal faces in the classes met so far."""
    def waiting(self) -> int: ...
    def is_full(self) -> bool:
        """Whether the faces found fill `most_bytes`, which ends the walk."""
