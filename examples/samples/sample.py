"""Prints the mean of each row.

An empty row has none.
"""

ROWS = [
    (1, 2.5, 0x10),  # brackets join lines
    (),
]


def mean(row) -> float:
    größe = len(row)
    return sum(row) \
        / größe


for number, row in enumerate(ROWS):
    if not row:
        print(rb'\empty')

    # A comment opens no block and closes none.
    else:
        print(f"{number}: {mean(row):.1f}")
