"""Reads and checks what a build is made from: the dictionary, its media, its template and its labels."""
