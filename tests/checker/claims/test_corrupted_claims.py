"""Each saved certificate with each of its fields corrupted. What still passes must still be true."""

import json
import shlex
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import pytest

import lgoint as lg
from lgoint.exact.arrays import to_matrix
from lgoint.polyhedra.faces.graph import GraphListing
from lgoint.polyhedra.faces.lattice import FaceCounts, FaceListing
from tests.checker.corruption import corruptions, model_of

FOLDER = Path(__file__).parents[2] / "samples" / "certificates-v1"
WEDGE = "-e 'x + y <= 4; x - 2y <= 1; x >= 0'"
CONE = "examples/cone.ext"
COMMANDS = {
    "tdi-yes": "tdi -e '2/5 x <= 0; 3/5 x <= 0; x >= -1/2; y <= 1'",
    "tdi-faces": "tdi -e 'x + y <= 1; y + z <= 1; x + z <= 1; x + y + z <= 1'",
    "tdi-unimodular": "tdi -e 'x + y <= 2; x >= 1/2'",
    "tdi-infeasible": "tdi -e '1 <= x <= 0'",
    "tdi-no-farkas": "tdi -e 'x + y <= 0; x - y <= 0'",
    "tdi-no-branching": "tdi -e '2x <= 0; 3x <= 0'",
    "tu-yes": "tu -e 'x + y <= 1; y + z <= 1'",
    "tu-no": "tu -e 'x + y <= 1; x - y <= 1'",
    "tu-no-vertex": "tu -e 'x + y <= 1; x - y <= 1' --method hoffman-kruskal",
    "hilbert": "hilbert -e '2y <= 3x; y >= 0; 0z = 0'",
    "describe-rows": "describe -e '1 <= x + y <= 1; x >= 0; 0z <= 1'",
    "describe-generators": f"describe {CONE}",
    "redundancy": "redundancy -e 'x <= 1; y <= 1; x + y <= 3'",
    "redundancy-infeasible": "redundancy -e '1 <= x <= 0; x <= 5'",
    "inequality-valid": "inequality -e 'x, y <= 1' --row 'x + y <= 2'",
    "inequality-invalid": f"inequality {CONE} --row 'x1 <= 2'",
    "membership-yes": "contains -e 'x, y >= 0' --point '1, 2'",
    "membership-no": f"contains {CONE} --point '0, 1'",
    "containment-yes": f"contains {CONE} --inner {CONE}",
    "containment-no": f"contains -e 'x + y <= 1' --inner {CONE}",
    "f-vector": f"faces {WEDGE}",
    "faces": "faces -e 'x + y >= 1; x, y >= 0' --dimension 1",
    "graph": f"graph {WEDGE}",
    "projection": f"project {WEDGE} --onto x",
    "elimination": f"project {WEDGE} --onto x --method fourier-motzkin",
    "polar": "polar -e '-2 <= x <= 3'",
    "volume": "volume -e 'x = 2y; 0 <= x <= 1' --relative",
    "volume-infinite": f"volume {CONE}",
    "symmetry-rows": "symmetry -e 'x + y + 2z <= 4'",
    "symmetry-set": "symmetry -e 'x <= 1; 2y <= 2' --set",
    "facet-classes": "facets -e 'x + y <= 1; x, y >= 0' --classes",
    "vertex-classes": "vertices -e 'x + y >= 1; x, y >= 0' --classes",
}
SAMPLES = [*COMMANDS, "equality", "implicit-equations"]
SAMPLES += ["tdi-no-separators", "tdi-perfect-graph", "tdi-factors", "tdi-undominated"]


def asked_again(fields):
    """The library's answer to the certificate's question."""
    model, question, claim = model_of(fields["problem"]), fields.get("question"), fields["claim"]
    plain = {
        "tdi": lg.is_tdi,
        "total-unimodularity": lg.is_totally_unimodular,
        "hilbert-basis": lg.hilbert_basis,
        "description": lg.describe,
        "implicit-equations": lg.implicit_equations,
        "redundancy": lg.remove_redundancy,
        "facet-classes": lg.facet_classes,
        "vertex-classes": lg.vertex_classes,
    }
    if claim in plain:
        return plain[claim](model)
    whole = lg.Polyhedron(model)
    return {
        "inequality": lambda: lg.classify_inequality(whole, question["inequality"]),
        "membership": lambda: lg.membership(whole, question["point"]),
        "containment": lambda: lg.containment(model_of(question["inner"]), model),
        "equality": lambda: lg.equality(model, model_of(question["second"])),
        "f-vector": lambda: FaceCounts(lg.f_vector(whole)),
        "faces": lambda: FaceListing(whole, question["dimension"], lg.faces(whole, question["dimension"])),
        "graph": lambda: GraphListing.of(whole),
        "projection": lambda: lg.project(whole, [whole.variables[j] for j in question["onto"]]),
        "elimination": lambda: lg.project(whole, [whole.variables[j] for j in question["onto"]]),
        "polar": lambda: (lg.polar_cone if question["cone"] else lg.polar)(whole),
        "volume": lambda: lg.volume(whole, relative=question["relative"]),
        "symmetry-group": lambda: lg.symmetry_group(whole if question["fixed"] == "set" else model),
    }[claim]()


# These have just one true value. Vectors may be scaled or moved along lines, so only their number is fixed.
UNIQUE = {
    *("tdi", "minimal_faces", "totally_unimodular", "dimension", "bounded", "recession_dimension"),
    *("feasible", "rows", "valid", "facet", "face_dimension", "tight_rows", "member", "contained"),
    *("equal", "f_vector", "faces", "edges", "diameter", "volume", "normalized", "order", "orbits"),
    *("sizes", "ray_sizes", "empty"),
}
COUNTED = ("basis", "vertices", "rays", "lines", "inequalities", "equations")


def assert_true(fields):
    result, answer = asked_again(fields), fields["answer"]
    truth = json.loads(result.to_json())
    for key in answer.keys() & truth.keys():
        is_uncounted = key == "minimal_faces" and None in (answer[key], truth[key])
        assert key not in UNIQUE or is_uncounted or answer[key] == truth[key]
        assert key not in COUNTED or len(answer[key]) == len(truth[key])
    if isinstance(result, lg.Polyhedron):
        rows = to_matrix(answer["inequalities"])
        assert (
            lg.Polyhedron([row[:-1] for row in rows], [row[-1] for row in rows], variables=result.variables)
            == result
        )
    if fields["claim"] == "redundancy":
        kept = lg.System.from_rows(
            (result.original.rows[i] for i in answer["kept"]), result.original.variables
        )
        assert lg.equality(kept, result.original)
        assert not lg.remove_redundancy(kept).dropped
    if fields["claim"] == "tdi" and not answer["tdi"]:
        system, witness = result.system, answer["certificate"]
        value = lg.solve(lg.Program(system, witness["objective"])).value
        bounds = [[row.sign * (i == k) for k in range(len(system))] for i, row in enumerate(system)]
        equations = [*zip(*system.A, strict=True), system.b]
        rhs = [*witness["objective"], value, *[0] * len(system)]
        dual = lg.System(equations + bounds, rhs, ["="] * len(equations) + [">="] * len(system))
        assert value == Fraction(witness["value"])
        assert lg.solve(lg.Program(dual, integers=True)).status == "infeasible"


def passes(fields):
    with suppress(lg.InputError):
        return bool(lg.verify(json.dumps(fields)))
    return False


@pytest.mark.parametrize("name", COMMANDS)
def test_the_command_writes_a_certificate_that_passes(name, lgoint, tmp_path):
    command, *arguments = shlex.split(COMMANDS[name])
    assert lgoint(command, *arguments, "--certificate", tmp_path / "proof.json").exit_code == 0
    text = arguments[1] if arguments[0] == "-e" else Path(arguments[0]).read_text()
    checked = lgoint("check", tmp_path / "proof.json", "--problem", "-", input=text)
    assert (checked.exit_code, checked.stdout[:7]) == (0, "Proved:")
    assert lgoint("check", tmp_path / "proof.json", "--problem", "examples/knapsack.txt").exit_code == 1


@pytest.mark.parametrize("name", SAMPLES)
def test_a_corruption_passes_only_if_it_is_still_true(name):
    sample = json.loads((FOLDER / f"{name}.json").read_text())
    changed = [sample | {"problem": problem} for problem in corruptions(sample["problem"])]
    for part in ("question", "answer", "proof"):
        changed += [sample | {part: value} for value in corruptions(sample[part], [None, 10**30])]
    for fields in [sample, *filter(passes, changed)]:
        assert_true(fields)


@pytest.mark.parametrize("name", SAMPLES)
def test_no_field_is_ignored(name):
    sample = json.loads((FOLDER / f"{name}.json").read_text())

    def places(value, put):
        """For each key, the certificate with junk in that place."""
        for key, item in value.items() if isinstance(value, dict) else enumerate(value[:1]):

            def put_here(new, key=key):
                return put(value | {key: new} if isinstance(value, dict) else [new, *value[1:]])

            if item is not None:
                yield key, put_here("junk")
            if isinstance(item, dict | list):
                yield from places(item, put_here)

    for part in ("answer", "proof"):
        for key, fields in places(sample[part], lambda new, part=part: sample | {part: new}):
            assert not passes(fields), key
