"""Runs the stages, and owns the disk: inputs, the cache, and outputs put in place whole."""
