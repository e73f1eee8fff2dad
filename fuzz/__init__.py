"""Fuzzing of every reader. `python -m fuzz` needs atheris; the tests run the same targets without it."""
