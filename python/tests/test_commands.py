"""The functions against the programs, and their files and errors."""

import itertools
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import unibranch
from unibranch._record import Key

KUO = "(y^2 - x^3)^2 - x^7"
CALLS = [
    (lambda: unibranch.prove(KUO, field=2), ["prove", "-e", KUO, "--field=GF(2)"]),
    (lambda: unibranch.prove(KUO, count=True, trace=True), ["prove", "-e", KUO, "--count", "--trace"]),
    (lambda: unibranch.prove(KUO, field="any", type=True), ["prove", "-e", KUO, "--field=any", "--type"]),
    (lambda: unibranch.singularities(KUO, vars=["y", "x"]), ["singularities", "-e", KUO, "--vars=y,x"]),
    (lambda: unibranch.branches(KUO, terms=3), ["branches", "-e", KUO, "--terms=3"]),
    (lambda: unibranch.tropisms(KUO), ["tropisms", "-e", KUO]),
    (lambda: unibranch.intersect(KUO, "y^2 - x^3"), ["intersect", "-e", KUO, "--with=y^2 - x^3"]),
    (lambda: unibranch.initial(KUO, weights=(1, float("inf"))), ["initial", "-e", KUO, "--weights=1,inf"]),
    (lambda: unibranch.pencil(KUO, "y^2", "x^3"), ["pencil", "-e", KUO, "-f", "y^2", "-g", "x^3"]),
    (lambda: unibranch.sagbi(["t^4", "t^6+t^7"], reduce="t^10"), ["sagbi", "t^4", "t^6+t^7", "--reduce=t^10"]),
    (lambda: unibranch.semigroup(6, 9, 20, member=44), ["semigroup", "6", "9", "20", "--member=44"]),
    (lambda: unibranch.format(KUO, at=(Fraction(1, 2), -3)), ["format", "-e", KUO, "--at=1/2,-3"]),
]


def undeclared(record):
    """The keys, at any depth, for which the record's class declares no type."""
    if type(record) is unibranch.Record or not isinstance(record, unibranch.Record):
        return [key for item in record for key in undeclared(item)] if isinstance(record, list) else []
    declared = {getattr(type(record), name).name for name in dir(type(record)) if is_key(type(record), name)}
    own = [key for key in record if key not in declared and not key.isdigit()]
    return own + undeclared(list(record.values()))


def is_key(kind, name):
    return isinstance(getattr(kind, name, None), Key)


@pytest.mark.parametrize(("call", "arguments"), CALLS, ids=[arguments[0] for _, arguments in CALLS])
def test_each_key_of_the_program_is_a_typed_attribute(call, arguments, program):
    result, expected = call(), program("unibranch", *arguments)
    expected.pop("certificate", None)
    assert result.to_dict() == expected
    assert {key: getattr(result, key) for key in expected} == expected
    assert undeclared(result) == []


def test_each_command_is_a_function():
    usage = subprocess.run([Path(sys.executable).with_name("unibranch"), "--help"], capture_output=True, check=True)
    lines = usage.stdout.decode().split("Commands:\n")[1].split("\n\n")[0].splitlines()
    assert {line.split()[0] for line in lines} - set(unibranch.__all__) == {"help"}


@pytest.mark.parametrize("command", [unibranch.prove, unibranch.singularities])
def test_a_saved_certificate_passes_both_checkers(command, program):
    result = command(KUO, field="GF(2)", output="first.cert")
    result.save(Path("kuo.cert"))
    assert Path("kuo.cert").read_bytes() == Path("first.cert").read_bytes() == result.certificate
    report = unibranch.check("kuo.cert", against=KUO, field=2)
    assert report == program("unibranch-check", "kuo.cert")
    assert undeclared(report) == []
    assert report.sha256 == result.sha256 == unibranch.check(bytearray(result.certificate)).sha256
    with pytest.raises(unibranch.RejectedError, match="against"):
        unibranch.check(result, against=KUO)
    with pytest.raises(unibranch.RejectedError):
        unibranch.check(result.certificate[:-1])


def test_an_incomplete_certificate_is_rejected_on_request():
    result = unibranch.prove("3*y^2 - 3*x^3", field="any")
    assert not unibranch.check(result).complete
    with pytest.raises(unibranch.RejectedError, match="incomplete"):
        unibranch.check(result, complete=True)


@pytest.mark.parametrize("format", ["text", "latex", "html", "singular", "json"])
def test_explain_writes_what_the_program_does(format, program):
    result = unibranch.prove(KUO, type=True, output="kuo.cert")
    document = unibranch.explain("kuo.cert", format, output="proof")
    assert document == program("unibranch", "explain", "kuo.cert", "--format", format)["document"]
    assert document == result.explain(format) == Path(document.file).read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_curve_is_read_from_a_file(encoding):
    Path("my curve (1).txt").write_text("y² = x³\r\n", encoding=encoding)
    for path in ("my curve (1).txt", Path("my curve (1).txt")):
        assert unibranch.prove(path).semigroup == [2, 3]


def test_a_word_is_a_formula_even_if_a_file_has_that_name():
    Path("x").write_text("y^2 - x^3")
    assert unibranch.format("x").ideal == ["x"]
    assert unibranch.format(Path("x")).ideal == ["y^2 - x^3"]


def test_no_file_is_overwritten_or_left_half_written():
    Path("cusp.curve").write_text("y^2 - x^3")
    with pytest.raises(unibranch.InputError, match="overwrite"):
        unibranch.prove("cusp.curve", output="./cusp.curve")
    with pytest.raises(unibranch.InputError, match=r"cannot write missing/cusp\.cert"):
        unibranch.prove("cusp.curve", output="missing/cusp.cert")
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("cusp.curve", "y^2 - x^3")]


@pytest.mark.parametrize("at", [(1, 2), ["1", "4/2"], "1, 2", {"y": 2, "x": 1}, "(2 : 4 : 2)", range(1, 3)])
def test_a_point_has_many_forms(at):
    assert unibranch.prove("(y - 2)^2 - (x - 1)^5", at=at).semigroup == [2, 5]


@pytest.mark.parametrize("field", [None, "GF(5)", "GF(7)"])
@pytest.mark.filterwarnings("ignore::unibranch.ReadingWarning")
@pytest.mark.parametrize("curve", ["y^2 - (x^2 - 2)^3", "(y^2 - x)^2 - (x^2 - 2)^3", "(x^2 + y^2)^3 - 4*x^2*y^2*z^2"])
def test_each_singular_point_can_be_given_back(curve, field):
    points = unibranch.singularities(curve, field=field).points
    assert points
    for point in points:
        assert unibranch.prove(curve, at=point, type=True).branch_groups == point.branch_groups


def test_a_point_does_not_change_the_characteristic_of_a_curve():
    point = unibranch.singularities("y^2 - x^3", field=7).points[0]
    with pytest.raises(unibranch.InputError, match=r"GF\(5\).*GF\(7\)"):
        unibranch.prove("y^2 = x^3 over GF(5)", at=point)
    with pytest.raises(unibranch.InputError, match=r"field= says Q"):
        unibranch.prove("y^2 = x^3", field="Q", at=point)


def test_an_ambiguous_text_warns_at_the_line_of_the_call():
    with pytest.warns(unibranch.ReadingWarning, match="vars=") as caught:
        assert unibranch.prove("x2y - y4", type=True).name == "D5"
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: unibranch.prove("y^2 - x3"), ValueError, "as in vars='x,y'"),
        (lambda: unibranch.prove("y^2 - x^3 - 1"), unibranch.NotACurveError, "origin"),
        (lambda: unibranch.prove("y^2 - x^2147483648"), unibranch.LimitError, "exponents"),
        (lambda: unibranch.prove("missing.curve"), unibranch.InputError, "cannot read missing.curve"),
        (lambda: unibranch.prove(KUO, at=(0.5, 0)), unibranch.InputError, "0.5 is not exact"),
        (lambda: unibranch.prove(KUO, field=6), unibranch.InputError, "6"),
        (lambda: unibranch.prove(False), unibranch.InputError, "difference of its sides"),
        (lambda: unibranch.prove(KUO, timeout=0), unibranch.InputError, "positive number"),
        (lambda: unibranch.semigroup(2, -3), unibranch.InputError, "not -3"),
        (lambda: unibranch.semigroup(2, 10**5000), unibranch.LimitError, "2\\^64"),
        (lambda: unibranch.check(b""), unibranch.RejectedError, "format"),
        (lambda: unibranch.check(b"", field=2), unibranch.InputError, "against"),
        (lambda: unibranch.explain(b"", "pdf"), unibranch.InputError, "latex"),
    ],
)
def test_an_error_names_its_cause(call, error, message):
    with pytest.raises(error, match=message) as caught:
        call()
    assert isinstance(caught.value, unibranch.Error)


ODD = [None, True, -1, 0, 2**70, 1.5, 1j, "", "\0", "\ud800", "@", b"\xff", [], [[]], [None], {}, object(), Path(".")]
KEYWORDS = {
    unibranch.prove: (["y^2 - x^3"], "field vars at pick timeout"),
    unibranch.singularities: (["y^2 - x^3"], "field vars"),
    unibranch.branches: (["y^2 - x^3"], "terms"),
    unibranch.initial: (["y^2 - x^3"], "weights"),
    unibranch.pencil: (["y^2 - x^3", "x", "x"], ""),
    unibranch.sagbi: (["t^2", "t^3"], "field reduce"),
    unibranch.semigroup: ([2, 3], "member"),
    unibranch.check: ([b"cert"], "against raise_limits"),
    unibranch.explain: ([b"cert", "text"], "raise_limits"),
}


@pytest.mark.filterwarnings("ignore::unibranch.ReadingWarning")
@pytest.mark.parametrize("function", KEYWORDS, ids=lambda function: function.__name__)
def test_an_odd_argument_gets_an_answer_or_one_of_our_errors(function):
    arguments, keywords = KEYWORDS[function]
    refused = 0
    for place, value in itertools.product([*range(len(arguments)), *keywords.split()], ODD):
        given = [value if i == place else argument for i, argument in enumerate(arguments)]
        try:
            function(*given, **({place: value} if isinstance(place, str) else {}))
        except (unibranch.InputError, unibranch.NotACurveError, unibranch.LimitError, unibranch.RejectedError):
            refused += 1
    assert refused >= len(ODD)


def test_the_package_imports_no_other():
    script = "import sys, unibranch; unibranch.prove('x*y'); print({'sympy', 'flint', 'sage'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip() == b"set()"


def test_only_format_skips_words_that_are_not_understood():
    text = "Is the mirror image of $y^2 = x^3$ irreducible?"
    with pytest.raises(unibranch.InputError, match=r"`unibranch\.format` skips such words"):
        unibranch.prove(text)
    with pytest.warns(unibranch.ReadingWarning, match="other commands refuse this text"):
        assert str(unibranch.format(text)).endswith("ideal y^2 - x^3")
