"""What PRELING and tables share: lines cut into cells, and rows packed into blocks."""
