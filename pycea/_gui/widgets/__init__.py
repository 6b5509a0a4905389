"""The widgets, which edit a `Case` and show a `Study`. User text goes only into labels, values and cells."""
