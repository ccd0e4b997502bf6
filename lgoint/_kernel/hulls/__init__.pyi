from collections.abc import Sequence

from lgoint._kernel.core import Rows, Watch
from lgoint._kernel.lp import Simplex

class VertexCandidates:
    """Lists the integer values that the first `depth` variables take on `body`, which bounds them.

    If those are all variables, `rows` holds the body's inequalities as (b, -a), and points that lie midway
    between two others are left out.
    """

    def __init__(self, body: Simplex, rows: Rows, depth: int, /) -> None: ...
    def run(self, watch: Watch, /) -> None:
        """Start afresh."""
    def points(self) -> Rows:
        """Those of the last run, also if it was interrupted; as (1, x), in lexicographic order."""

class IrreduciblePoints:
    """Lists the lattice points y >= 0 of a polyhedron, without most that lie midway between two others.

    The `rows` and `congruences` times (1, y) are multiples of `modulus` at lattice points, and the rows are
    not negative. No point exceeds the `widths`, and those that exceed the `caps` are not wanted. No row may
    fall along a coordinate without a cap.
    """

    def __init__(
        self,
        rows: Rows,
        congruences: Rows,
        modulus: int,
        widths: Sequence[int | None],
        caps: Sequence[int | None],
        /,
    ) -> None: ...
    def run(self, proof_nodes: int | None, watch: Watch, /) -> bool:
        """Start afresh. False if numbers outgrow 64 bits, or a proof would take more than so many nodes."""
    def points(self) -> Rows:
        """Those of the last run, also if it was interrupted; as (1, y), in lexicographic order."""
    def steps(self) -> Rows:
        """The lattice vectors that ruled out the other points, after a search for a proof."""
