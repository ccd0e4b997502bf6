from hypothesis import strategies as st

import lgoint as lg


@st.composite
def corners(draw):
    """The columns, the orders of the cyclic factors, and the right-hand side."""
    orders = draw(st.sampled_from([(n,) for n in range(2, 12)] + [(2, 2), (2, 4), (3, 3), (2, 2, 2)]))
    element = st.tuples(*(st.integers(0, order - 1) for order in orders))
    return draw(st.lists(element, min_size=1, max_size=4)), orders, draw(element)


def group_problem(columns, orders, sides):
    size, count = len(columns), len(orders)
    A = [[*(a[i] for a in columns), *(-n * (i == k) for k in range(count))] for i, n in enumerate(orders)]
    A += [[int(j == k) for k in range(size + count)] for j in range(size)]
    return lg.System(A, [*sides, *[0] * size], ["="] * count + [">="] * size)


@st.composite
def monotone_systems(draw):
    """Covering or packing rows, with x >= 0 and some upper bounds."""
    size, relation = draw(st.integers(2, 5)), draw(st.sampled_from(["<=", ">="]))
    A = draw(st.lists(st.lists(st.integers(0, 7), min_size=size, max_size=size), min_size=1, max_size=3))
    sides = [draw(st.integers(1, 20)) for _ in A]
    units = [[int(j == k) for k in range(size)] for j in range(size)]
    capped = [unit for unit in units if draw(st.booleans())]
    return lg.System(
        A + units + capped,
        sides + [0] * size + [draw(st.integers(1, 4)) for _ in capped],
        [relation] * len(A) + [">="] * size + ["<="] * len(capped),
    )
