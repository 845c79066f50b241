"""Arrays of the package `galois` are taken over the same field and refused over any other."""

import galois
import numpy as np
import pytest

from hermitian import Code, Decoder


def field(order, **options):
    return galois.GF(order, compile="python-calculate", **options)


GF = field(16)
CODE = Code.hermitian(4, 15)


def test_the_arithmetic_agrees():
    message = GF.Random(CODE.k, seed=1)
    codeword = (message[:, None] * GF(CODE.generator_matrix())).sum(axis=0)
    assert np.array_equal(GF(CODE.encode(message)), codeword)
    codeword[3] += GF(7)
    for word in (codeword, list(codeword), [codeword], np.ma.array(codeword, mask=np.arange(64) > 50)):
        outcome = Decoder(CODE).decode(word)
        assert outcome.message.ravel().tolist() == message.tolist() and outcome.error_positions == [3]


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (
            field(16, irreducible_poly=0b11001, primitive_element=2, verify=False),
            r"modulus x\^4 \+ x\^3 \+ 1",
        ),
        (field(13), r"over GF\(13\), but the code is over GF\(16\)"),
    ],
)
def test_other_fields_are_refused_wherever_they_hide(other, cause):
    word = other.Ones(64)
    boxed = np.empty(1, object)
    boxed[0] = word
    for words in ([word], [list(word)], [GF.Ones(64), word], word[None], boxed, np.ma.array(word[None])):
        with pytest.raises(ValueError, match=cause):
            Decoder(CODE).decode_batch(words)
    with pytest.raises(ValueError, match=cause):
        Code.reed_solomon(16, 1, points=other([1, 2]))


def test_a_prime_field_has_one_numbering():
    prime = field(7, primitive_element=5)
    assert Code.reed_solomon(7, 2, points=prime([1, 2, 3])).encode(prime([1, 3])).tolist() == [4, 0, 3]


def test_a_code_takes_the_arrays_of_its_own_modulus():
    own = field(16, irreducible_poly=0b11001, primitive_element=2, verify=False)
    points, multipliers, message = own([1, 2, 7, 9, 14]), own([3, 1, 8, 15, 6]), own([5, 11])
    code = Code.reed_solomon(16, 2, modulus=own.irreducible_poly, points=points, multipliers=multipliers)
    codeword = multipliers * (message[0] + message[1] * points)
    assert code.encode(message).tolist() == code.encode_bytes(message).tolist() == codeword.tolist()
    assert Decoder(code).decode(codeword).message.tolist() == [5, 11]
    for call in (code.encode, code.encode_bytes):
        with pytest.raises(ValueError, match="modulus=19, or the array with irreducible_poly=25"):
            call(GF([5, 11]))
