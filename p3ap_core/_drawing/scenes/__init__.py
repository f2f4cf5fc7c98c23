"""The pictures of the course, one file for each subject."""
