"""Find the costs and their names in lines of text, or in the cells of a sheet.

The modules work in this order:

1. `lines` finds the separator, cuts the text into cells and marks the cells that are numbers.
2. `layouts.read_layers` is the entry point for those lines. It first has `headings` mark the
   headers that look like costs, such as "Name,101,102", and then chooses one of three layouts:

   - a long table or a pivot table, which `long_table` reads. `columns` tells from the headings what
     each column holds, and `pivot` from the structure;
   - numbers under a first line of sizes, which `sizes` reads;
   - square layers one under another, which `table` reads. It asks `rows` which lines hold costs,
     `labels` for the names, `totals` and `margins` for the rows and columns that hold no costs,
     and `shape` whether the rest is square.

3. Each layout converts its cells to numbers with `numerals`, which uses `units` for "$" or "min".

These words have one meaning throughout:

    Mon               a *title* is a line of text above a layer
    Name,dig,mow      the *header* names the columns, and its first cell is the *corner*
    Ann,1,3           a *row* is a line of costs, and the text on its left is its *label*
    Bo,5,7,late       text on the right of a row is a *remark*

A *heading* is any text that stands above costs: a title, a header or one cell of a header.

`plain` is a shortcut past all this, for a table of bare numbers.

Mend a misread table with a rule about its structure, and not with a new word in a list: a word
covers one language, and takes a name away from every crew and job.
"""
