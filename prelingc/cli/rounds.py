"""Builds a plan of targets and says what happened: once, or on every save."""

import gc
import os
import time
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress

import click

from prelingc.cli.printing import reports
from prelingc.cli.printing.progress import with_progress
from prelingc.cli.printing.terminal import messages, results, shown_path
from prelingc.diagnostics import CompileError
from prelingc.driver import api
from prelingc.driver.options import Options
from prelingc.driver.outputs import BuildResult, Output, plan_outputs, refuse_shared_paths
from prelingc.options.book import BookOptions
from prelingc.options.declaration import declarations
from prelingc.options.site import SiteOptions
from prelingc.project.settings import FILE_NAME, Target
from prelingc.system.inputs import Inputs


class Rounds:
    def __init__(
        self,
        plan: Callable[[], list[Target]],
        typed: Sequence[str],
        stated: Collection[str],
        depfile: str | None,
        verbose: bool,
    ) -> None:
        """`typed` are the outputs that the command line names, and `stated` the names of its options."""
        self._stated = stated
        self._typed = typed
        self._plan = plan
        self._depfile = depfile
        self._verbose = verbose
        #: What the latest round read, to watch.
        self._digests: dict[str, str] = {}

    def run(self, watch: bool) -> int:
        if not watch:
            return self._build_all()
        from prelingc.driver.watch import slowness, wait_for_change

        if reason := slowness():
            messages().say(reason)
        with suppress(KeyboardInterrupt):
            while True:
                watched, self._digests = self._digests, {}
                try:
                    self._build_all()
                except click.UsageError as problem:
                    # A project file is empty or gone for a moment while it is being saved.
                    if not watched:
                        raise
                    messages().say(problem.message)
                    self._note_digests(watched)
                results().stream.flush()
                messages().say(f"[{time.strftime('%X')}] watching for changes; Ctrl-C stops", dim=True)
                gc.collect()
                wait_for_change(self._digests)
        return 0

    def _build_all(self) -> int:
        try:
            targets = self._plan()
            project_files = sorted({target.project_file for target in targets if target.project_file})
            self._note_digests(project_files or [os.path.abspath(FILE_NAME)])
            outputs = [
                output
                for each in targets
                for output in plan_outputs(each.source, each.options, each.outputs, each.reverse)
            ]
            refuse_shared_paths(outputs)
            if not any(each.options.downloads for each in targets) or "downloads" in self._stated:
                self._say_unused(outputs)
            built = list(filter(None, map(self._build, targets)))
            if self._depfile and len(built) == len(targets):
                from prelingc.driver.depfile import write_depfile

                write_depfile(self._depfile, built, project_files, self._typed)
        except CompileError as problem:
            self._note_digests([each.location.path for each in problem.report.diagnostics])
            self._fail(problem)
            return 1
        return int(len(built) < len(targets))

    def _say_unused(self, outputs: Sequence[Output]) -> None:
        """A project's own settings are for whichever of its outputs can use them, so only flags count."""
        kinds = {each.format.suffixes[0] for each in outputs}
        # A site may offer the book for download.
        kinds |= {".pdf"} if ".html" in kinds and "downloads" in self._stated else set()
        needs = {name: [".html"] for name in declarations(SiteOptions)}
        needs |= {name: [".pdf"] for name in declarations(BookOptions)} | {"pages": [".pdf", ".html"]}
        for name in (name for name in self._stated if name in needs and kinds.isdisjoint(needs[name])):
            flag = next(iter(declarations(Options)[name].flags), f"--{name.replace('_', '-')}")
            messages().say(f"note: {flag} has no effect, as no output ends in {' or '.join(needs[name])}")

    def _note_digests(self, paths: Iterable[str]) -> None:
        self._digests |= {path: Inputs().current_digest(path) for path in paths}

    def _fail(self, problem: CompileError) -> None:
        self._digests |= problem.report.inputs
        reports.show(problem.report, messages())

    def _build(self, target: Target) -> BuildResult | None:
        try:
            with with_progress(target.options) as options:
                result = api.build(target.source, target.outputs, options, reverse=target.reverse)
        except CompileError as problem:
            self._fail(problem)
            return None
        self._digests |= result.report.inputs
        reports.show(result.report, messages())
        screen = results()
        for path in result.compiled if self._verbose else ():
            screen.say(f"compiled {shown_path(path)}", dim=True)
        for output in result.outputs:
            name = screen.text(shown_path(output.path), bold=True)
            if output.reason:
                why = f" ({output.reason})" if self._verbose else ""
                screen.line(screen.text("wrote ", fg="green"), name, screen.text(why))
            else:
                screen.line(name, " is up to date")
        return result
