"""Names for what the lab must tell apart: random ones, and those that follow from a value."""

import hashlib
import marshal
from secrets import token_hex
from typing import Any


def new_id() -> str:
    return token_hex(5)


def digest(*values: Any) -> str:
    """An id for plain values. Browser storage holds such ids, so it must never change."""
    # Version 2 writes equal values as equal bytes, and takes integers of any size.
    return hashlib.blake2b(marshal.dumps(values, 2), digest_size=8).hexdigest()
