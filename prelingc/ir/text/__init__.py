"""What stands in a cell: lists, tags, and the HTML and invisible characters that come with it."""
