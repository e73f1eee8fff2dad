"""StarDict."""
