"""The web page. A `Case` is plain data; only `server` and `widgets` know of NiceGUI."""
