"""The size limits that several modules share. A limit of one widget alone is the end of its slider.

docs/api.md lists both kinds, and tests/project/test_api_page.py holds that table to the code.
"""

FILE_BYTES = 50_000_000
FILE_DIGITS = 100_000  # of one number; converting them takes quadratic time
DP_LAYERS = 3  # the fast dynamic programme has too many states beyond this p
GUIDED_LAYERS = 6  # the largest p of the guided dynamic programme
BRUTE_FORCE_N = {1: 8, 2: 7, 3: 6, 4: 5, 5: 5}  # for each p, the largest n
PROGRAM_VARIABLES = 250_000  # of an integer program
DOMINANCE_N = 11  # the largest n of `check_blocks`
GENERATED_ENTRIES = 50_000_000  # n * n * p of a generated instance
SINGLE_BLOCK_PRINTED_A = 1000  # the printed density holds a ** a
LARGEST_DECIMAL = 1e290  # sums of smaller floats stay finite
DRAWN_N = 100  # the largest n of a plot
LISTED_N = 60  # the largest n of the playground, and of a solution that shows all its symbols
STEPPED_N = 24  # the largest n of `PivotalStepper`
EDITED_N = 12  # the largest n of the widgets that show a number in every cell
