"""The pictures of the course, one file for each subject.

A function named after a picture returns a new `Picture`, and a ``draw_*`` function draws on a panel
that it is given. ``picture.panel(left, bottom, width, height)`` is in inches, as are the
coordinates of the shapes that are added to the picture itself.
"""
