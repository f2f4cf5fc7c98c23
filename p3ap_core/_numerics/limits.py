"""Every limit of the package. docs/api.md explains them, and a test keeps the two in step."""

FILE_BYTES = 50_000_000
FILE_DIGITS = 100_000  # of one number; converting them takes quadratic time
DP_LAYERS = 3
BRUTE_FORCE_N = {1: 8, 2: 7, 3: 6, 4: 5, 5: 5}  # p: the largest n
PROGRAM_VARIABLES = 250_000
DOMINANCE_N = 11
GENERATED_ENTRIES = 50_000_000
SINGLE_BLOCK_PRINTED_A = 1000
LARGEST_DECIMAL = 1e290  # sums of smaller floats stay finite
DRAWN_N = 60
DRAWN_LAYERS = 8
STEPPED_N = 24
EDITED_N = 12
