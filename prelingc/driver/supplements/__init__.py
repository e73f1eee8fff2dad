"""Loads what is added to a dictionary from outside: inflected forms and example sentences."""
