"""CRCs, against the standard library and a register stepped bit by bit."""

import binascii
import random
import zlib

import numpy as np
import pytest

import ffr


def bit_by_bit(crc: ffr.Crc, message: bytes) -> int:
    register = crc.init
    for byte in message:
        for place in range(8) if crc.refin else reversed(range(8)):
            register = register << 1 ^ (byte >> place & 1) << crc.width
            if register >> crc.width:
                register ^= int(crc.modulus)
    if crc.refout:
        register = int(f"{register:0{crc.width}b}"[::-1], 2)
    return register ^ crc.xorout


def test_the_catalogue() -> None:
    message = random.Random(1).randbytes(100)
    assert len(ffr.Crc.catalogue()) >= 113
    for name in ffr.Crc.catalogue():
        crc = ffr.Crc(name.lower())
        assert crc.name == name
        first, second = message[:37], message[37:]
        joined = crc.combine(crc(first), crc(second), length=len(second))
        assert crc(message) == crc(second, value=crc(first)) == joined == bit_by_bit(crc, message)


@pytest.mark.parametrize("length", [0, 9, 1 << 20, 3_000_016])
def test_buffers(length: int) -> None:
    message = random.Random(length).randbytes(length)
    for data in (message, bytearray(message), memoryview(message)):
        assert ffr.crc(data, "CRC-32") == zlib.crc32(message)
    assert ffr.crc(memoryview(message)[::2], model="XMODEM") == binascii.crc_hqx(message[::2], 0)
    words = np.frombuffer(message, "u4", length // 8 * 2).reshape(2, length // 8)
    assert ffr.crc(words, "CRC-32") == zlib.crc32(words.tobytes())


def test_parameters() -> None:
    assert ffr.crc(b"123456789", modulus=0x18005, init=0xFFFF, refin=True, refout=True) == 0x4B37
    assert ffr.crc(b"123456789", modulus="x^8 + x^2 + x + 1", xorout=0x55) == 0xA1
