"""Texts with a syntax of their own: those that hold a table, and those that plainly are none."""
