import os
from pathlib import Path

import pytest

import prelingc
from prelingc import limits
from prelingc.driver.reading.media import read_media
from prelingc.driver.reading.sources import read_dictionary
from prelingc.driver.run import Run
from tests.support import PNG, WAV, built, faults, first_message, master, refusal, rules, write

FIELDS = '::extFieldCount=2\n::extFieldList="Audio","picture"\n'


def row(word, audio="", picture=""):
    return f"{word}|x {word}|||||||||{audio}|{picture}\n"


def published(source):
    run = Run(source, prelingc.Options())
    dictionary = read_dictionary(run.source, run.options, run.loader, run.workload)
    media = read_media(dictionary, run.source, run.inputs, run.collector)
    return media.published(dictionary), media.files


def test_paths_start_at_their_module():
    write("one/a.wav", WAV + b"1"), write("two/a.wav", WAV + b"2"), write("two/pictures/a.JPG", PNG)
    write("one/words.txt", row("a", "a.wav"))
    write("two/words.txt", row("b", "a.wav; ../one/a.wav", "pictures\\a.JPG"))
    source = master(FIELDS + "_include one/words.txt\n_include two/words.txt\n")
    assert rules(source) == []
    dictionary, files = published(source)
    a, b = (entry.extensions for entry in dictionary)
    assert [files[name]()[-1:] for name in f"{a[0]};{b[0]}".split(";")] == [b"1", b"2", b"1"]
    assert b[1].endswith(".png") and len(files) == 3


def test_a_missing_file_is_a_warning_at_its_place():
    write("a.WAV", WAV)
    if os.path.exists("a.wav"):
        pytest.skip("this disk ignores case")
    source = master(FIELDS + row("a", "a.wav"))
    assert faults(source) == [("missing-media", "master.preling", 3, 15)]
    assert '"a.WAV"' in first_message(source)
    assert [entry.extensions for entry in published(source)[0]] == [("", "")]


def test_a_missing_folder_is_said_once():
    source = master(FIELDS + "".join(row(f"w{n}", f"sounds/{n}.wav") for n in range(50)))
    assert rules(source) == ["missing-media"]
    assert "49 more" in first_message(source)


@pytest.mark.parametrize("path", ["../a.wav", "link.wav", "{here}/project/a.wav", "C:\\a.wav"])
def test_a_path_may_not_leave_the_project(path):
    write("a.wav", WAV), write("project/a.wav", WAV)
    if path == "link.wav":
        os.symlink("../a.wav", "project/link.wav")
    source = write("project/master.preling", FIELDS + row("a", path.format(here=Path.cwd())))
    assert rules(source) == ["media-outside-project"]
    assert not published(source)[1]


def test_the_project_file_marks_the_project():
    write("a.wav", WAV), write("prelingc.toml", "")
    source = write("source/master.preling", FIELDS + row("a", "../a.wav"))
    assert rules(source) == []
    assert rules(source, root="source") == ["media-outside-project"]


@pytest.mark.parametrize(
    ("name", "content"), [("a.png", b"<script>"), ("a.svg", b"<svg/>"), ("a.wav", WAV), ("a.png", b"")]
)
def test_only_pictures_are_published_as_pictures(name, content):
    write(name, content)
    source = master(FIELDS + row("a", picture=name))
    assert rules(source) == ["unusable-media"]
    assert not published(source)[1]


def test_a_file_past_the_limit_is_left_out(monkeypatch):
    monkeypatch.setattr(limits, "MEDIA_BYTES", len(WAV) - 1)
    write("a.wav", WAV)
    assert rules(master(FIELDS + row("a", "a.wav"))) == ["unusable-media"]


def test_a_field_that_holds_other_text_still_builds_and_is_shown():
    source = master(FIELDS + row("a", "tape 3; https://example.org/a.mp3") + row("b"))
    assert rules(source) == ["media-as-text"] * 2
    built(source, "a.ling", strict=True)
    dictionary, _ = published(source)
    assert dictionary.properties["extFieldList"] == ("Audio", "picture", "Audio")
    assert next(iter(dictionary)).extensions == ("", "", "tape 3; https://example.org/a.mp3")


def test_files_are_inputs_of_the_build():
    source = master(FIELDS + row("a", "a.wav"))

    def reason():
        return prelingc.build(source, "a.ifo").outputs[0].reason

    assert reason() and not reason()
    for content in (WAV, WAV + b"\0"):
        write("a.wav", content)
        assert reason() == "a.wav has changed"
        assert not reason()


def test_a_file_that_changes_during_the_build_is_not_published_under_its_old_name():
    write("a.wav", WAV)
    (read,) = published(master(FIELDS + row("a", "a.wav")))[1].values()
    write("a.wav", WAV + b"\0")
    assert refusal(read).rule == "unreadable-file"
