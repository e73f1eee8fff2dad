"""What a build can add to a dictionary: inflected forms and example sentences."""
