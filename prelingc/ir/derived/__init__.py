"""What is worked out from a whole dictionary, for the passes and the formats alike."""
