"""Bytes as several formats store them: checked when read, cut and compressed when written."""
