"""The author's own pages, such as an introduction, which the book and the site both show."""
