"""The course as pages that need no Python. This folder is imported only when it is used."""
