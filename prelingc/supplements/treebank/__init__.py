"""Treebanks, in CoNLL-U or the Prague Dependency Treebank's FS. docs/examples.md describes them."""
