"""LING, the binary twin of PRELING. docs/ling.md has the layout."""
