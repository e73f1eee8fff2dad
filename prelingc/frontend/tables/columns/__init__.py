"""What each column of a table is: by its name, by its cells, or by `--columns`."""
