"""PRELING."""
