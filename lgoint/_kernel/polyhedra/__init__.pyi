from lgoint._kernel.core import Rows, Watch

class DoubleDescription:
    """The extreme rays and lines of {x : row·x >= 0 or = 0 for each row so far}; at first the whole space."""

    def __init__(self, width: int, /) -> None: ...
    def add_inequalities(self, rows: Rows, watch: Watch, /) -> None: ...
    def add_some(self, rows: Rows, first: int, work: int, watch: Watch, /) -> int:
        """Add inequalities from `first` on until they have taken so much `work`; the next one's index."""
    def add_equations(self, rows: Rows, watch: Watch, /) -> None: ...
    def rays(self) -> Rows: ...
    def lines(self) -> Rows: ...
    def ray_count(self) -> int: ...
    def memory(self) -> int:
        """Roughly, in bytes."""
    def ray_after(self, serial: int, /) -> tuple[int, Rows] | None:
        """Rays are numbered from 1 as they arise: the first living one after `serial`, with its number."""
    def rays_after(self, serial: int, most: int, /) -> tuple[list[int], Rows]:
        """The same for at `most` so many, the oldest first."""

class GraphDescription:
    """Double description with the edges kept, for a cone whose rays are nearly all simple."""

    def __init__(self, inequalities: Rows, equations: Rows, watch: Watch, /) -> None: ...
    def advance(self, watch: Watch, /) -> bool:
        """Go on to the end of the turn. False if the cone is too degenerate."""
    def is_done(self) -> bool: ...
    def rays(self) -> Rows: ...
    def lines(self) -> Rows: ...

class RayShooting:
    """Finds single facets of a cone of generators and lines, by the lexicographic simplex method."""

    def __init__(self, generators: Rows, lines: Rows, watch: Watch, /) -> None: ...
    def equations(self) -> Rows:
        """A basis of the forms that vanish on the cone."""
    def start_from(self, generators: Rows, watch: Watch, /) -> None:
        """From now on prefer facets that hold the first of these generators, then the second, and so on."""
    def violated_facet(self, vector: Rows, watch: Watch, /) -> Rows | None:
        """For one row in the cone's span; None if it lies in the cone."""

def sign_masks(left: Rows, right: Rows, sign: int, watch: Watch, /) -> list[int]:
    """For each left row, a bit mask of the right rows whose product with it has the sign -1, 0 or 1."""

def generator_roles(generators: Rows, dual_rays: Rows, watch: Watch, /) -> tuple[list[int], list[int]]:
    """The indices of one generator for each extreme ray, and of the generators in the lineality space."""

def lowest_point(points: Rows, form: Rows, watch: Watch, /) -> int:
    """The index of the first of the points (t, x) at whose x / t the one row of `form` is least."""

def neighbouring_facets(generators: Rows, facet: Rows, ridges: Rows, watch: Watch, /) -> Rows:
    """For each ridge of `facet` (one row), the other facet of the cone of `generators` that contains it."""

def normalized_volume(vertices: Rows, facets: Rows, watch: Watch, /) -> tuple[int, int]:
    """d! times the volume of a d-polytope in d variables, as a numerator and a denominator."""

# The rest take a pointed cone of some `rank` by its extreme `rays` and its `facets`. The first rays are a
# polyhedron's `points`; faces without any of them are left out.

def count_faces(rays: Rows, facets: Rows, points: int, rank: int, watch: Watch, /) -> list[int]:
    """The number of faces of each rank from 1 to rank - 1."""

class FaceList:
    def __len__(self) -> int: ...
    def face(self, index: int, /) -> tuple[int, list[int]]:
        """Its rank, and the indices of its rays, rising."""

def list_faces(
    rays: Rows, facets: Rows, points: int, rank: int, wanted: int, upwards: bool, most: int, watch: Watch, /
) -> FaceList | None:
    """The proper faces of the rank `wanted`, or all for 0; None if they list more than `most` rays in all.

    With `upwards` the search starts from the rays instead of the facets.
    """

class Skeleton:
    """The graph of the points."""

    def __init__(self, rays: Rows, facets: Rows, points: int, rank: int, watch: Watch, /) -> None: ...
    def later_neighbours(self, vertex: int, /) -> list[int]: ...
    def diameter(self, watch: Watch, /) -> tuple[int, int, int]:
        """The largest distance, and the first pair of points that has it."""
