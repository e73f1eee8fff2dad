"""People's own tables: how they are stored, and what their columns mean."""
