"""What depends on a language: its tag, its direction, its alphabetical order, and folding for search."""
