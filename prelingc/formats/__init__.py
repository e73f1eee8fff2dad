"""The back ends, and the readers of other dictionaries: one folder a format, listed in `table`."""
