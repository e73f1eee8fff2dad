"""People's own tables: what their columns mean. The code here sees cells, never lines of text."""
