"""With the real python-flint."""

import flint
import pytest
import sympy

import unibranch

NAMES = ("u", "v")


def kuo(context):
    x, y = context.gens()
    return (y**2 - x**3) ** 2 - x**7


@pytest.mark.parametrize(
    ("context", "field", "branches"),
    [
        (flint.fmpz_mpoly_ctx.get(NAMES), "Q", 2),
        (flint.fmpq_mpoly_ctx.get(NAMES, "degrevlex"), "Q", 2),
        (flint.nmod_mpoly_ctx.get(NAMES, modulus=2), "GF(2)", 1),
        (flint.fmpz_mod_mpoly_ctx.get(NAMES, modulus=2**61 - 1), f"GF({2**61 - 1})", 2),
    ],
)
def test_the_field_is_that_of_the_context(context, field, branches):
    result = unibranch.prove(kuo(context), count=True)
    assert result.statement.startswith(f"field {field}\nvars u, v\n")
    assert (result.branches, result.delta) == (branches, 9)


def test_vectors_fractions_and_residues():
    context = flint.fmpq_mpoly_ctx.get(("x", "y", "z"))
    x, y, z = context.gens()
    ideal = flint.fmpq_mpoly_vec([(y - flint.fmpq(1, 2)) ** 2 - x**3, z], context)
    assert unibranch.prove(ideal, at=(0, flint.fmpq(1, 2), flint.fmpz(0))).semigroup == [2, 3]
    for minus_one in (flint.nmod(4, 5), flint.fmpz_mod_ctx(5)(4)):
        result = unibranch.prove("y^2 - (x + 1)^3", at=(minus_one, 0))
        assert result.statement.startswith("field GF(5)\n")


def test_series_over_a_finite_field_keep_its_modulus():
    k = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)([1, 0, 1, 1]), var="w")
    t = flint.fq_default_poly_ctx(k).gen()
    result = unibranch.sagbi(t**4, t**6 + k.gen() * t**7)
    assert (result.field, result.basis[1]) == ("GF(2)[w]/(w^3 + w^2 + 1)", "t^6 + w*t^7")
    assert unibranch.format("x*y", field=k).field == result.field
    assert unibranch.sagbi(flint.nmod_poly([0, 0, 1], 3), flint.nmod_poly([0, 0, 0, 1], 3)).field == "GF(3)"


@pytest.mark.parametrize(
    ("curve", "keywords", "message"),
    [
        (kuo(flint.nmod_mpoly_ctx.get(NAMES, modulus=4)), {}, "not in Z/4"),
        (kuo(flint.fmpz_mod_mpoly_ctx.get(NAMES, modulus=2**89 - 1)), {}, "2\\^64"),
        (kuo(flint.nmod_mpoly_ctx.get(NAMES, modulus=5)), {"at": (flint.nmod(0, 7), 0)}, "different characteristics"),
        (kuo(flint.fmpz_mpoly_ctx.get(NAMES)), {"at": (flint.arb(0), 0)}, "not exact"),
        (kuo(flint.fmpz_mpoly_ctx.get(NAMES)), {"at": (sympy.sqrt(2), 0)}, "cannot be mixed"),
        (flint.fmpz_mat([[1]]), {}, "not a polynomial"),
    ],
)
def test_what_has_no_exact_meaning_is_refused(curve, keywords, message):
    with pytest.raises(unibranch.Error, match=message):
        unibranch.prove(curve, **keywords)
