"""Rules over the IR. `checking` runs them; `rules` is their table."""
