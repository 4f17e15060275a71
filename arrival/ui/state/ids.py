"""Random names for what the lab must tell apart: drawings, lessons, views and widgets."""

from secrets import token_hex


def new_id() -> str:
    return token_hex(5)
