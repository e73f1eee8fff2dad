"""`prelingc init`: a small project from the templates in starter/."""

import os

from jinja2 import Environment, PackageLoader, StrictUndefined

from prelingc.project.languages import NamedLanguage
from prelingc.system.staging import write_files

_MASTER = "master.preling"
_MODULES = ("modules/nouns.txt", "modules/verbs.txt")
_FILES = (_MASTER, *_MODULES, "prelingc.toml", "Makefile", ".pre-commit-config.yaml", ".gitignore")


def create_project(folder: str, *languages: NamedLanguage) -> dict[str, bool]:
    """Each file of a project, and whether it is new. One that exists is left as it is."""
    words = "".join(
        each if each.isalnum() else " " for each in os.path.basename(os.path.abspath(folder))
    ).split()
    names = {"title": " ".join(words) or "My dictionary", "name": "-".join(words).lower() or "dictionary"}
    # Someone else's master would not include the sample modules.
    has_master = os.path.lexists(os.path.join(folder, _MASTER))
    paths = [os.path.join(folder, name) for name in _FILES if not (has_master and name in _MODULES)]
    new = {
        path: [
            starter_file(os.path.basename(path).lstrip("."), languages=languages, is_imported=False, **names)
        ]
        for path in paths
        if not os.path.lexists(path)
    }
    write_files(new)
    return {path: path in new for path in paths}


def starter_file(file_name: str, /, **variables: object) -> bytes:
    loader = PackageLoader("prelingc.project", "starter")
    templates = Environment(
        loader=loader, keep_trailing_newline=True, trim_blocks=True, undefined=StrictUndefined
    )
    return templates.get_template(f"{file_name}.j2").render(variables).encode()
