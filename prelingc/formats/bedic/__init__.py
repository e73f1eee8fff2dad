"""bedic, as libbedic 1.1 really reads it. docs/formats.md says where that departs from its specification."""
