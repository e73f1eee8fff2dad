"""IR to bytes, and those bytes back."""
