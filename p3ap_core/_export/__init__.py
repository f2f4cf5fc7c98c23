"""The course as web pages. This folder is imported only when it is used."""
