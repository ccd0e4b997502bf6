"""Long proofs are written and read in pieces. Here the pieces are tiny, and every proof is long."""

import errno
import gzip
import io
import json
import os
import pickle
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker import reading
from lgoint.checker.checking import check_json, check_stream
from lgoint.mip.derivations import Derivations
from lgoint.results import Certificate, spool

PROBLEM = "max 5x + 3y + 4z; 11x + 7y + 9z <= 37; 3x - 5y + 2z <= 4; x, y, z >= 0; int x, y, z"


@pytest.fixture
def tiny(monkeypatch):
    monkeypatch.setattr(spool, "LONGEST_IN_MEMORY", 100)
    monkeypatch.setattr(reading, "PIECE", 40)


def certified():
    return lg.certificate(lg.solve(PROBLEM))


def stream(text):
    return io.BufferedReader(io.BytesIO(text.encode()))


@pytest.mark.parametrize("name", ["a.json", "a.vipr", "a.json.gz", "a.vipr.gz"])
def test_a_long_proof_makes_the_same_file_as_a_short_one(name, tmp_path, request):
    short = certified()
    request.getfixturevalue("tiny")
    long = certified()
    assert type(short.proof["derivations"]) is list
    assert type(long.proof["derivations"]) is spool.Spool
    long.save(tmp_path / name)
    with (gzip.open if name.endswith(".gz") else open)(tmp_path / name, "rt") as file:
        assert file.read() == (short.to_vipr() if "vipr" in name else short.to_json() + "\n")
    assert lg.verify(tmp_path / name, PROBLEM)
    assert lg.verify(long, PROBLEM) == lg.verify(short, PROBLEM)
    assert (long.to_json(), long.to_vipr()) == (short.to_json(), short.to_vipr())
    assert pickle.loads(pickle.dumps(long)) == short == long


@pytest.mark.parametrize("length", [2, 50])
def test_lines_after_a_mark_are_dropped(tiny, length):
    proof = Derivations(7)
    proof.extend("a\nb\n")
    proof.extend("c\n" * length)
    mark = proof.next_line
    proof.extend("dropped\n" * length)
    proof.drop_from(mark)
    assert proof.assume("L 0 0") == mark == 9 + length
    lines, expected = proof.lines(), ["a", "b", *["c"] * length, f"d{mark} L 0 0 {{ asm }} -1"]
    assert (list(lines), lines[-1], lines[::-2]) == (expected, expected[-1], expected[::-2])
    assert list(reversed(lines)) == expected[::-1]
    with pytest.raises(ValueError, match="no piece"):
        proof.drop_from(8)


def test_a_spool_is_written_as_its_list_would_be():
    lines = spool.Spool()
    for piece in ("a b\n\nc\n", '"\n', "\\n\n", "\t\x7f\n", "é\n"):
        lines.add(piece)
    certificate = Certificate("solution", (), {}, {"derivations": lines, "none": spool.Spool()})
    assert "".join(certificate._outline().pieces()) == certificate.to_json()


def test_a_full_disk_is_named(tiny, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "pwrite", full)
    with pytest.raises(lg.InputError, match=r"No space left.*TMPDIR"):
        certified()


@pytest.mark.parametrize("name", ["old.json", "link.json"])
def test_a_save_that_is_stopped_leaves_the_old_file(tiny, tmp_path, name):
    certificate = certified()
    (tmp_path / "old.json").write_text("old")
    (tmp_path / "link.json").symlink_to(tmp_path / "old.json")
    with pytest.raises(lg.LimitReached), lg.limits(0):
        certificate.save(tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old", "old"]


WORDS = st.sampled_from(
    ["a", "bb c", '",', '"', "\\", ",", "]", "\n", "é", '"derivations": [', "derivations"]
)
STRINGS = st.lists(WORDS, max_size=3).map("".join)
VALUES = st.recursive(
    STRINGS | st.just(1) | st.lists(STRINGS, min_size=5, max_size=20),
    lambda inner: st.lists(inner) | st.dictionaries(st.just("derivations") | STRINGS, inner),
    max_leaves=8,
)


def parsed(text, hook=None):
    def plain(value):
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, list | spool.Spool):
            return [plain(item) for item in value]
        return value.replace("\n", " ") if isinstance(value, str) else value

    try:
        return plain(json.loads(text, object_hook=hook))
    except json.JSONDecodeError as error:
        return error.msg, error.lineno


@given(st.lists(STRINGS, max_size=30), VALUES, st.sampled_from([None, 1]), st.integers(1, 30), st.data())
def test_reading_in_pieces_gives_what_the_json_parser_does(lines, other, indent, piece, data):
    fields = {"a": other, "derivations": lines, "b": {"derivations": [*lines, other, *lines]}}
    text = json.dumps(fields, indent=indent, ensure_ascii=False)
    place, word = data.draw(st.integers(1, len(text))), data.draw(WORDS | st.just(""))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reading, "PIECE", piece)
        for version in (text, text[:place], text[:place] + word + text[place + 1 :]):
            outline = reading.Reader(stream(version)).outline()
            assert parsed(outline.text, outline.filled) == parsed(version)


@pytest.mark.parametrize("piece", range(1, 80, 3))
def test_a_false_line_is_named_wherever_the_pieces_end(monkeypatch, piece):
    certificate = certified()
    lines = certificate.proof["derivations"]
    k = max(k for k, line in enumerate(lines) if "L -1 0 { lin" in line)
    lines[k] = lines[k].replace("{ lin", "% a comment\n{ lin")
    lines[k - 1] += " % } -1"
    commented = certificate.to_json()
    lines[k] = "d L -1 0 { lin 0 } -1"
    texts = [commented, certificate.to_json(), certificate.to_vipr().replace("\n", "\r\n")]
    whole = [check_stream(stream(text)) for text in texts]
    assert not any(whole)
    assert whole[1].failure.startswith(f"proof.derivations[{k}]: the sum")
    monkeypatch.setattr(reading, "PIECE", piece)
    assert [check_stream(stream(text)) for text in texts] == whole
    assert check_json(texts[1]) == whole[1]


def test_a_repeated_list_is_refused(tiny):
    certificate = certified()
    twice = f'"derivations": {json.dumps(list(certificate.proof["derivations"]))}, "derivations"'
    with pytest.raises(lg.InputError, match="repeats a key"):
        check_stream(stream(certificate.to_json().replace('"derivations"', twice)))


@pytest.mark.parametrize("name", ["a.json", "a.vipr.gz"])
def test_a_long_proof_is_not_held_and_counts_less_for_the_size_limits(monkeypatch, tmp_path, name):
    monkeypatch.setattr(spool, "LONGEST_IN_MEMORY", 2**16)
    monkeypatch.setattr(reading, "PIECE", 2**16)
    certificate, lines = certified(), spool.Spool()
    lines.add(spool.joined(certificate.proof["derivations"]))
    copy = f"{'d' * 1000} L {certificate.answer['value']} OBJ {{ lin 1 {4 + len(lines)} 1 }} -1\n"
    for _ in range(200):
        lines.add(copy * 50)
    certificate.proof["derivations"] = lines
    assert lg.verify(certificate)
    tracemalloc.start()
    try:
        certificate.save(tmp_path / name)
        with lg.input_limits(file_size=10**6, unpacked_size=10**6):
            assert lg.verify(tmp_path / name)
        assert lg.verify(certificate)
        assert tracemalloc.get_traced_memory()[1] < 3 * 10**6
    finally:
        tracemalloc.stop()
    with lg.input_limits(file_size=10**5, unpacked_size=10**5), pytest.raises(lg.InputError, match="size=N"):
        lg.verify(tmp_path / name)
