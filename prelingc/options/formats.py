"""The options that readers and writers see."""

from dataclasses import dataclass

from prelingc.options.book import BookOptions
from prelingc.options.declaration import Group, Path, Takes, declarations, option
from prelingc.options.reading import ReadingOptions
from prelingc.options.site import SiteOptions


@dataclass(frozen=True, kw_only=True)
class FormatOptions(BookOptions, ReadingOptions, SiteOptions):
    labels: Path | None = option(
        None, Takes.FILE, Group.LAYOUT, "Take the labels that readers see from this file."
    )

    def __post_init__(self) -> None:
        for name, declared in declarations(type(self)).items():
            if declared.clean and (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, declared.clean(value))
