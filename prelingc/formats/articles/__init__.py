"""The layout of articles, which every output for readers shares."""
