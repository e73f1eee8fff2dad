"""Text files: their encodings, places in them, and what the grammars share."""
