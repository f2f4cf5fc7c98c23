"""`p3ap site`: the notebooks as web pages."""
