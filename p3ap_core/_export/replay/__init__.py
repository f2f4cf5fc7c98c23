"""Record what a widget shows, so that a web page can replay it without Python."""
