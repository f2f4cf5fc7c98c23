"""What a picture needs to go into a user's own document.

- `look.py` reads the user's matplotlib style, and holds the style of the paper.
- `lettering.py` measures and wraps text, and translates it for TeX.
- `scaling.py` resizes one part of a picture, with its text kept legible.
- `arranging.py` chooses the sizes, and the places of the parts, that suit some room.
- `placing.py` finds the room that some axes have, and paints the result there.
"""
