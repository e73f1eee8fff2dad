"""UniMorph tables, as a source of inflected forms. docs/inflections.md describes them."""
