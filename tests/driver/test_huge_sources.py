"""The modules of a huge dictionary are not held in memory, and nothing else shows it."""

from pathlib import Path

import pytest

from prelingc.system.inputs import Inputs, canonical
from tests.support import built, faults, master, refusal, write


@pytest.fixture
def huge(monkeypatch):
    return lambda: monkeypatch.setattr("prelingc.system.inputs._HELD_BYTES", 0)


def test_output_and_faults_are_the_same(huge):
    write("a.txt", "a|b\nc|d (e;f)\n")
    source = master("_include a.txt\n_include a.txt")
    held = built(source, "a.ling", cache=False), faults(source, cache=False)
    huge()
    assert (built(source, "b.ling"), faults(source)) == held
    assert ("cut-bracket", "a.txt", 2, 5) in held[1]


def test_module_is_read_again_and_must_not_have_changed(huge):
    huge()
    inputs, path = Inputs(), canonical(write("a.txt", "old"))
    content = inputs.content(path)
    assert (content.held, len(inputs.contents)) == (None, 0)
    assert content.read() == inputs.read(path) == inputs.contents[path] == b"old"
    Path(path).write_text("new")
    assert "changed during the build" in refusal(content.read).message
