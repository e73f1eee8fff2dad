"""Help for the readers of other tools' dictionaries."""
