"""Find the costs and their names in lines of text, or in the cells of a sheet."""
