"""Inflection paradigms: a folder tree of `.dat` files. docs/inflections.md describes them."""
