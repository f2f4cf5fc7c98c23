"""What all widgets share: their base classes, their controls and the view of a picture."""
