"""Ids that pandas, NumPy or R has written as floats, such as 7.0 and 7e+00 for 7."""

import re
from decimal import Decimal

RESPELT = "ids such as 7.0 or 7e+00 were read as whole numbers"
_FLOAT = re.compile(r"-?(\d{1,15}\.0+|\d(\.\d{1,20})?e\+(0\d|1[0-5]))", re.ASCII)


def as_whole(id: str) -> str:
    """Return the id as an integer is written if it is a whole float, and otherwise as it is."""
    if _FLOAT.fullmatch(id) and not (value := Decimal(id)) % 1:
        return str(int(value))
    return id
