"""Every way to hand over symbols gives the same word, or an error that names the cause and the place."""

import numpy as np
import pytest

from hermitian import Channel, Code, Decoder

CODE = Code.hermitian(4, 15, h=2)
DECODER = Decoder(CODE, ell=1, s=1)
MESSAGES = CODE.random_messages(3, seed=0)
WORDS = Channel(20).transmit(CODE, CODE.encode(MESSAGES), seed=0)


def changed(value, dtype=object):
    words = WORDS.astype(dtype)
    words[2, 1, 5] = value
    return words


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


FORMS = {
    **{dtype: WORDS.astype(dtype) for dtype in ("i1", "u1", "<i2", ">u2", ">i4", "u4", ">i8", "u8", "O")},
    "fortran": np.asfortranarray(WORDS),
    "backwards": WORDS[::-1, :, ::-1].copy()[::-1, :, ::-1],
    "strided": WORDS.repeat(3, axis=2)[:, :, 1::3],
    "unaligned": np.frombuffer(b"\0" + WORDS.tobytes(), np.int32, offset=1).reshape(WORDS.shape),
    "read-only": read_only(WORDS),
    "unmasked": np.ma.array(WORDS),
    "lists": WORDS.tolist(),
    "arrays in tuples": tuple(tuple(word) for word in WORDS),
    "scalars in lists": [[list(row) for row in word] for word in WORDS],
    "bytes": [[bytes(row) for row in word] for word in WORDS.tolist()],
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    batch = DECODER.decode_batch(FORMS[form])
    assert np.array_equal(batch.messages, MESSAGES) and batch.errors.tolist() == [20] * 3
    assert np.array_equal(DECODER.decode(FORMS[form][1]).message, MESSAGES[1])


def test_erasures():
    words = Channel(10, erasures=20, symbol_erasures=3).transmit(CODE, CODE.encode(MESSAGES), seed=1)
    lists = words.tolist()
    constants = [[list(row) for row in word] for word in words]
    for form in (words, lists, np.array(lists), list(words), constants, words.astype(object)):
        batch = DECODER.decode_batch(form)
        assert np.array_equal(batch.messages, MESSAGES) and batch.errors.tolist() == [10] * 3
    with pytest.raises(ValueError, match="is -1, outside"):
        DECODER.decode_batch(np.array(words))


@pytest.mark.parametrize("leading", [(), (1,), (4,), (1, 1), (4, 1), (0,)])
def test_one_row_keeps_the_shape(leading):
    code = Code.hermitian(2, 3)
    messages = np.ones((*leading, code.k), int)
    words = Channel(1).transmit(code, code.encode(messages))
    assert words.shape == (*leading, 8)
    if leading:
        assert np.array_equal(Decoder(code).decode_batch(words).messages, messages)
    if leading in ((), (1,)):
        assert np.array_equal(Decoder(code).decode(words).message, messages)


def test_empty_batches():
    assert CODE.encode([]).shape == CODE.encode(MESSAGES[:0]).shape == (0, 2, 64)
    assert DECODER.decode_batch([]).messages.shape == (0, 2, 10)


def test_rows_of_different_rates():
    code = Code.reed_solomon(7, [1, 3])
    expected = [[2] * 7, [x * x % 7 for x in range(7)]]
    for first in ([2], [2, 0, 0], [2, None, None], np.array([2])):
        assert code.encode([first, [0, 0, 1]]).tolist() == expected
    with pytest.raises(ValueError, match=r"messages\[0\]\[2\] must be 0"):
        code.encode([[2, 0, 1], [0, 0, 1]])
    with pytest.raises(ValueError, match=r"messages\[1\] has 1 symbols, but must have 3"):
        code.encode([[2], [1]])


@pytest.mark.parametrize(
    ("words", "error", "cause"),
    [
        (changed(16, "u1"), ValueError, r"words\[2\]\[1\]\[5\] is 16, outside GF\(16\)"),
        (changed(-1, "i1"), ValueError, r"words\[2\]\[1\]\[5\] is -1"),
        (changed(2**16, "i8"), ValueError, r"words\[2\]\[1\]\[5\] is 65536"),
        (changed(2**64 - 1, "u8"), ValueError, r"words\[2\]\[1\]\[5\] is 18446744073709551615"),
        (changed(2**70).tolist(), ValueError, r"words\[2\]\[1\]\[5\] is 1180591620717411303424"),
        (changed(1.0).tolist(), TypeError, r"words\[2\]\[1\]\[5\] is 1.0 \(float\)"),
        (changed("1"), TypeError, r"words\[2\]\[1\]\[5\] is '1'"),
        (changed(True), TypeError, r"words\[2\]\[1\]\[5\] is True"),
        (changed([1]), ValueError, r"words\[2\]\[1\]\[5\] has the shape"),
        (WORDS.astype(float), TypeError, "float64"),
        (WORDS > 0, TypeError, "bool"),
        (WORDS[:, :, 1:], ValueError, r"\(3, 2, 63\), but must have \(3, 2, 64\)"),
        (WORDS[:, :1], ValueError, "h = 2"),
        (WORDS[None], ValueError, r"\(1, 3, 2, 64\)"),
        (WORDS[0], ValueError, "use decode"),
        (
            [WORDS[0], [WORDS[1, 0], [0] * 63]],
            ValueError,
            r"words\[1\]\[1\] has 63 symbols, but must have 64",
        ),
        ([WORDS[0], WORDS[1, :1]], ValueError, r"words\[1\] has the shape \(1, 64\)"),
        ([WORDS[0], None], ValueError, r"words\[1\] has the shape \(\)"),
        ("0 1 2", TypeError, "not str"),
    ],
)
def test_refusals(words, error, cause):
    with pytest.raises(error, match=cause):
        DECODER.decode_batch(words)


def test_what_needs_one_whole_word():
    with pytest.raises(ValueError, match="decode_batch"):
        DECODER.decode(WORDS)
    with pytest.raises(ValueError, match=r"words\[2\]\[1\]\[5\] is erased"):
        CODE.syndrome(changed(None))


def test_buffers_empty_words_and_other_slips():
    assert np.array_equal(DECODER.decode(memoryview(WORDS[0])).message, MESSAGES[0])
    with pytest.raises(ValueError, match="word is empty"):
        DECODER.decode([])
    with pytest.raises(TypeError, match="one index"):
        DECODER.decode_batch(WORDS)[:2]
    with pytest.raises(TypeError, match="True or False"):
        Code.hermitian(4, 15, systematic="no")
