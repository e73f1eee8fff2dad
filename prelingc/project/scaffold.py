"""`prelingc init`: a small project from the templates in starter/."""

import codecs
import locale
import os
import sys
from contextlib import suppress
from glob import glob

from jinja2 import Environment, PackageLoader, StrictUndefined

from prelingc.project.languages import NamedLanguage
from prelingc.project.settings import FILE_NAME
from prelingc.system.staging import write_files

_MASTER = "master.preling"
_SAMPLES = (_MASTER, "modules/nouns.csv", "modules/verbs.csv")
_SETTINGS = (FILE_NAME, "Makefile", ".pre-commit-config.yaml", ".gitignore")
_WORKFLOW = ".github/workflows/pages.yml"
_SITE = "build/site"


def create_project(folder: str, *languages: NamedLanguage, github_pages: bool = False) -> dict[str, bool]:
    """Each file of a project, and whether it is new. One that exists is left as it is."""

    def is_there(name: str) -> bool:
        return os.path.lexists(os.path.join(folder, name))

    words = "".join(
        each if each.isalnum() else " " for each in os.path.basename(os.path.abspath(folder))
    ).split()
    variables = {
        "title": " ".join(words) or "My dictionary",
        "name": "-".join(words).lower() or "dictionary",
        "languages": languages,
        "is_imported": False,
        "site": _SITE,
    }
    # Someone else's dictionary would not include the sample modules.
    is_begun = is_there(_MASTER) or is_there(FILE_NAME)
    names = [*(filter(is_there, [_MASTER]) if is_begun else _SAMPLES), *_SETTINGS]
    new: dict[str, bytes] = {}
    if github_pages:
        from prelingc.project import pages

        if is_there(FILE_NAME):
            variables["site"] = pages.site_folder(os.path.join(folder, FILE_NAME))
        wheel = min(glob(".github/prelingc-*.whl", root_dir=folder), default=f".github/{pages.WHEEL_NAME}")
        names += _WORKFLOW, wheel
        if not is_there(wheel):
            new[wheel] = pages.own_wheel(os.path.join(folder, wheel))
    for name in names:
        if name not in new and not is_there(name):
            content = starter_file(os.path.basename(name).lstrip("."), **variables)
            new[name] = _for_spreadsheets(content) if name.endswith(".csv") else content
    write_files({os.path.join(folder, name): [content] for name, content in new.items()})
    return {os.path.join(folder, name): name in new for name in names}


def starter_file(file_name: str, /, **variables: object) -> bytes:
    loader = PackageLoader("prelingc.project", "starter")
    templates = Environment(
        loader=loader, keep_trailing_newline=True, trim_blocks=True, undefined=StrictUndefined
    )
    return templates.get_template(f"{file_name}.j2").render(variables).encode()


def _for_spreadsheets(table: bytes) -> bytes:
    """Excel only reads UTF-8 after a byte-order mark, and only splits at its region's separator.

    No sample has a comma inside a cell, and a cell with a semicolon is in quotes.
    """
    return codecs.BOM_UTF8 + (table.replace(b",", b";") if _excel_splits_at_semicolons() else table)


def _excel_splits_at_semicolons() -> bool:
    """It does where a comma is the decimal sign. Windows has a setting for it."""
    if sys.platform == "win32":
        import winreg

        with (
            suppress(OSError),
            winreg.OpenKey(winreg.HKEY_CURRENT_USER, r"Control Panel\International") as key,
        ):
            return bool(winreg.QueryValueEx(key, "sList")[0] == ";")
    elif sys.platform == "darwin":
        with suppress(locale.Error):
            locale.setlocale(locale.LC_NUMERIC, "")
        return locale.localeconv()["decimal_point"] == ","
    return False
