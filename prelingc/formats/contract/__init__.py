"""What a format declares, what its reader and writer are given, and what they give back."""
