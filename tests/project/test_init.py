import os
import re
import sys
from importlib import metadata
from pathlib import Path
from zipfile import ZipFile

import pytest

import prelingc
from tests.support import FRESH, cli, master, program, run, write

WORKFLOW = Path(".github/workflows/pages.yml")


def test_init_makes_a_project_that_builds_and_lints_clean():
    cli("init", "Mon «dico»")
    assert cli("build", "--strict", cwd="Mon «dico»").stdout.count("wrote") == 4
    assert sorted(os.listdir("Mon «dico»/build")) == [
        "mon-dico-reversed.ling",
        "mon-dico.ling",
        "site",
        "stardict",
    ]


def test_init_never_overwrites():
    mine = [write("Makefile", "mine"), master("mine")]
    assert cli("init").stdout.count("kept") == 2
    assert [path.read_text() for path in mine] == ["mine"] * 2


def test_samples_have_senses_and_links():
    cli("init")
    book, _, _, play, read = prelingc.load("master.preling", FRESH)
    assert [sense.translations for sense in play.senses] == [("jugar",), ("tocar",)]
    assert book.see_also == (read.word_id,)


def test_samples_say_the_same_with_semicolons(monkeypatch):
    from prelingc.project import scaffold
    from prelingc.project.languages import named_language

    for folder, answer in ("comma", False), ("semicolon", True):
        monkeypatch.setattr(scaffold, "_excel_splits_at_semicolons", lambda answer=answer: answer)
        scaffold.create_project(folder, *map(named_language, ["en", "es"]))
    assert Path("semicolon/modules/nouns.csv").read_bytes().startswith(b"\xef\xbb\xbfHeadword;Sense;")
    strict = prelingc.Options(strict=True)
    assert list(prelingc.load("comma/master.preling")) == list(
        prelingc.load("semicolon/master.preling", strict)
    )


def test_samples_open_in_libreoffice(tmp_path):
    office = [program("soffice"), f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    # Without its dialog, LibreOffice does not look for the encoding.
    utf8 = "--infilter=CSV:44,34,76"
    cli("init")
    before = list(prelingc.load("master.preling", FRESH))
    run(*office, utf8, "--convert-to", "xlsx", "nouns.csv", "verbs.csv", cwd="modules")
    master(Path("master.preling").read_text("utf-8").replace(".csv", ".xlsx"))
    assert list(prelingc.load("master.preling", FRESH)) == before


def test_workflow_passes_actionlint():
    actionlint = program("actionlint")
    cli("init", "--github-pages")
    assert run(actionlint, WORKFLOW).stdout == ""


def test_copy_of_prelingc_installs_and_builds_the_folder_that_is_published(monkeypatch):
    cli("init", "--github-pages")
    (wheel,) = Path(".github").glob("prelingc-*.whl")
    with ZipFile(wheel) as archive:
        about = archive.read(f"prelingc-{prelingc.__version__}.dist-info/METADATA").decode()
    assert all(each in about for each in metadata.requires("prelingc"))
    run(
        sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile", "-t", "site", wheel
    )
    copy = {"PYTHONPATH": os.path.abspath("site")}
    assert run(sys.executable, "-c", "import prelingc; print(prelingc.__file__)", env=copy).stdout.startswith(
        copy["PYTHONPATH"]
    )
    cli("build", "--site-url", "https://example.org/words", env=copy)
    assert 'build --site-url "$SITE_URL"' in WORKFLOW.read_text()
    assert Path(re.search(r'path: "(.*)"', WORKFLOW.read_text())[1], "index.html").exists()


def test_workflow_is_added_to_a_project_of_another_shape():
    write("words.csv", "word,meaning\ntalu,river\n")
    write("prelingc.toml", '[[dictionary]]\nsource = "words.csv"\noutputs = ["a.ling", "my site/index.html"]')
    cli("init", "--github-pages")
    assert 'path: "my site"' in WORKFLOW.read_text()
    assert not os.path.exists("master.preling") and not os.path.exists("modules")


@pytest.mark.parametrize("output", ["a.ling", "index.html", "../site/index.html"])
def test_sources_are_never_what_is_published(output):
    write("prelingc.toml", f'[[dictionary]]\nsource = "words.csv"\noutputs = ["{output}"]')
    assert "a folder of its own" in cli("init", "--github-pages", status=1).stderr
    assert os.listdir() == ["prelingc.toml"]
