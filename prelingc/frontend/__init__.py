"""The source language, from text to IR."""
