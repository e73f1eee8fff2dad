"""Rules over the IR. `checking` lists and runs them."""
