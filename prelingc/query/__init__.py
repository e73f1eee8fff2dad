"""Questions to a dictionary: `lookup` and `info`."""
