"""Find the costs and their names in lines of text, or in the cells of a sheet.

The modules work in this order:

1. `lines` finds the separator, cuts the text into cells and marks the cells that are numbers.
2. `layouts.read_layers` is the entry point for those lines. It first has `headings` mark the
   headers that look like costs, such as "Name,101,102", and then chooses one of three layouts:

   - a long table, which has a line for each cost and is read by `long_table`;
   - numbers under a first line of sizes, which `layouts` reads itself;
   - square layers one under another, which `table` reads. It asks `labels` for the names of the
     crews, jobs and days, and `totals` for the rows and columns that hold no costs.

3. Each layout converts its cells to numbers with `numerals`, which uses `units` for "$" or "min".

These words have one meaning throughout:

    Mon               a *title* is a line of text above a layer
    Name,dig,mow      the *header* names the columns, and its first cell is the *corner*
    Ann,1,3           a *row* is a line of costs, and the text on its left is its *label*
    Bo,5,7,late       text on the right of a row is a *remark*

A *heading* is any text that stands above costs: a title, a header or one cell of a header.

A new word for a crew, a job or a total goes into `headings`, a new unit into `units`, and a new
layout into `layouts.read_layers`.
"""
