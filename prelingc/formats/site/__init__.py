"""A static web site that also works from `file://`, where data can only be loaded as scripts."""
