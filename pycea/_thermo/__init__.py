"""Elements, species and databases, with one reader for each file format."""
