"""Treebanks in the FS format of the Prague Dependency Treebank. docs/examples.md describes it."""
