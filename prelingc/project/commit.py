"""What git is about to commit. A hook is told of no deleted file and no link, so git is asked."""

import os
import subprocess
from collections.abc import Sequence
from dataclasses import replace

from prelingc.diagnostics import Diagnostic, Location, Report, Severity
from prelingc.project.settings import Target
from prelingc.system.inputs import ABSENT, canonical, is_inside
from prelingc.system.names import resolved


def repository_of(folder: str) -> str | None:
    while not os.path.exists(os.path.join(folder, ".git")):
        if folder == os.path.dirname(folder):
            return None
        folder = os.path.dirname(folder)
    return folder


class Commit:
    def __init__(self, repository: str | None, named: Sequence[str]) -> None:
        self._repository = repository
        staged = self._paths("diff", "--cached", "--name-only", "--no-renames") or set()
        self.changed = set(map(canonical, named)) | staged
        self._tracked = self._paths("ls-files", "--recurse-submodules") or None
        if self._tracked is not None:
            self._tracked |= set(map(canonical, named))

    def holds(self, path: str) -> bool:
        """Without git to ask, or before anything is added, every file counts."""
        return self._tracked is None or path in self._tracked

    def with_absent_files(self, target: Target, report: Report) -> Report:
        """Adds a fault for each file that the check read and that a fresh clone would not have."""
        read = [path for path, digest in report.inputs.items() if digest != ABSENT and os.path.isfile(path)]
        names = {name for path in read for name in (canonical(path), resolved(path))}
        absent = sorted(name for name in names if not self.holds(name))
        if not absent:
            return report
        ignored = self._paths("ls-files", "--others", "--ignored", "--exclude-standard", "--directory") or ()
        faults = []
        for path in absent:
            if not any(is_inside(path, each) for each in ignored):
                message = "the dictionary needs this file, but git does not track it; add it with git add"
                faults.append(Diagnostic(Severity.ERROR, "untracked-file", message, Location(path)))
            elif "ignored-file" not in target.options.disable:
                message = "the dictionary needs this file, but git ignores it; add it with git add --force"
                faults.append(Diagnostic(Severity.WARNING, "ignored-file", message, Location(path)))
        return replace(report, diagnostics=(*report.diagnostics, *faults))

    def _paths(self, *command: str) -> set[str] | None:
        if not self._repository:
            return None
        try:
            done = subprocess.run(
                ["git", *command, "-z"], cwd=self._repository, capture_output=True, check=True
            )
        except (OSError, subprocess.CalledProcessError):
            return None
        names = filter(None, os.fsdecode(done.stdout).split("\0"))
        return {canonical(os.path.join(self._repository, name)) for name in names}
