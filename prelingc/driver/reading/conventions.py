"""What the options say about each PRELING file or table of a dictionary."""

import os
from fnmatch import fnmatchcase

from prelingc.driver.options import Options
from prelingc.frontend.preling.dialect import Convention
from prelingc.frontend.tables import workbooks
from prelingc.frontend.tables.settings import SettingOrigin, TableSettings

TABLE_SUFFIXES = (".csv", ".tsv", *workbooks.SUFFIXES)


class Conventions:
    def __init__(self, source: str, options: Options) -> None:
        self._source = source
        self._options = options
        #: The patterns of `modules` that no file has matched yet.
        self.unused = list(options.modules)

    def of_master(self) -> Convention:
        stated = Convention(self._options.encoding, self._options.separator, True, True)
        return self.of_module(self._source, stated)._replace(
            is_meant=self._source.lower().endswith(".preling")
        )

    def of_module(self, path: str, inherited: Convention) -> Convention:
        own: dict[str, object] = {}
        for pattern, settings in self._options.modules.items():
            if self._matches(path, pattern):
                own |= settings
                self.unused = [each for each in self.unused if each != pattern]
        options = self._options.for_module(own)
        given = inherited._replace(
            table=TableSettings(
                options.columns, options.header, options.sheet, options.split, _origin(options.source_format)
            ),
            is_meant=not path.lower().endswith(TABLE_SUFFIXES),
        )
        if "encoding" in own:
            given = given._replace(encoding=options.encoding, is_encoding_forced=True)
        if "separator" in own:
            given = given._replace(separator=options.separator, is_separator_forced=True)
        return given

    def _matches(self, path: str, pattern: str) -> bool:
        """As in .gitignore, a pattern without a slash is about the name alone. Letter case never matters."""
        pattern = pattern.replace("\\", "/").lower()
        if "/" not in pattern:
            return fnmatchcase(os.path.basename(path).lower(), pattern)
        try:
            relative = os.path.relpath(path, self._options.modules_folder or os.path.dirname(self._source))
        except ValueError:  # It is on another drive.
            return False
        return fnmatchcase(relative.replace(os.sep, "/").lower(), pattern.removeprefix("./"))


def _origin(source_format: str | None) -> SettingOrigin:
    return next((each for each in SettingOrigin if each == source_format), SettingOrigin.UNKNOWN)
