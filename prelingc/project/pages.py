"""What GitHub needs in order to build a project's site: its folder, and prelingc itself."""

import base64
import hashlib
import io
import os
from importlib import metadata
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import prelingc
from prelingc.diagnostics import Location, failure
from prelingc.project.settings import read_project
from prelingc.system.inputs import canonical, is_inside

WHEEL_NAME = f"prelingc-{prelingc.__version__}-py3-none-any.whl"
_WHEEL_TAGS = "Wheel-Version: 1.0\nGenerator: prelingc\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def site_folder(project_file: str) -> str:
    """From the project's folder. All that is in it gets published, so it may hold no source."""
    project_file = canonical(project_file)
    home = os.path.dirname(project_file)
    targets = read_project(project_file, {}).targets
    pages = [canonical(path) for each in targets for path in (*each.outputs, *each.reverse)]
    folders = [os.path.dirname(path) for path in pages if os.path.basename(path) == "index.html"]
    for folder in folders:
        own = [project_file, *(each.source for each in targets)]
        if is_inside(folder, home) and not any(is_inside(path, folder) for path in own):
            return os.path.relpath(folder, home).replace(os.sep, "/")
    message = 'GitHub Pages needs a site in a folder of its own; add "build/site/index.html" to outputs'
    raise failure("bad-project-file", message, Location(project_file))


def own_wheel(path: str) -> bytes:
    """The installed prelingc as a file that pip installs. It is in no registry that GitHub could ask."""
    try:
        installed = metadata.distribution("prelingc")
    except metadata.PackageNotFoundError:
        message = "prelingc can only copy itself when it is installed; run `pip install .` in its folder"
        raise failure("write-failed", message, Location(path)) from None
    package = Path(prelingc.__file__).parent
    files = {
        each.relative_to(package.parent).as_posix(): each.read_bytes()
        for each in sorted(package.rglob("*"))
        if each.is_file() and each.parent.name != "__pycache__"
    }
    about = f"prelingc-{prelingc.__version__}.dist-info"
    for name in ("METADATA", "entry_points.txt", "licenses/LICENSE"):
        if text := installed.read_text(name):
            files[f"{about}/{name}"] = text.encode()
    files[f"{about}/WHEEL"] = _WHEEL_TAGS.encode()
    record = [*map(_record_line, files, files.values()), f"{about}/RECORD,,\n"]
    files[f"{about}/RECORD"] = "".join(record).encode()
    with ZipFile(archive := io.BytesIO(), "w") as wheel:
        for name, content in files.items():
            wheel.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return archive.getvalue()


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"
