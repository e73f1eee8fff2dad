"""What is wrong with one file of a supplement, and the encoding in which its lines can be shown."""

from typing import NamedTuple

from prelingc.text.spans import Fault


class Verdict(NamedTuple):
    encoding: str
    faults: list[Fault]
