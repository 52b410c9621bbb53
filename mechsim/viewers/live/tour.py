"""The tour of a first visit: a few cards, each with the operation that shows what it says."""

from html import escape
from typing import NamedTuple

from mechsim.machines import MACHINES, Operation


class Card(NamedTuple):
    words: tuple[str, str] | str  # a title and a text, or the entry of a machine's legend that has them
    operation: Operation | None = None  # of the first column; with None the run plays on
    one_row: bool = False


_WELCOME = "It multiplies two matrices of 0s and 1s with moving parts. Four short steps show how."
_WHOLE = "The machine holds A, and its inputs hold v, a column of B. Each row gives one bit of A·v."
_REPEATED = (
    "It resets, and takes the next column of B. Click a bit of A or B to flip it, or a cell of the product "
    "to see why it is so. By hand lets you work the machine yourself."
)
CARDS = (
    Card(("Why does this machine multiply?", _WELCOME)),
    Card("why_and", Operation.ACTIVATE_COLUMNS, one_row=True),
    Card("why_or", Operation.EVALUATE_ROWS, one_row=True),
    Card(("The whole is A·v", _WHOLE), Operation.REPORT_OUTPUT),
    Card(("Column after column is A·B", _REPEATED)),
)


def tour_html(number: int, machine: str) -> str:
    """Nothing, once the number is past the last card."""
    if number not in range(len(CARDS)):
        return ""
    card, last = CARDS[number], number == len(CARDS) - 1
    title, text = getattr(MACHINES[machine].legend, card.words) if isinstance(card.words, str) else card.words
    count = f"{number} of {len(CARDS) - 1}" if number else ""
    skip = "" if last else f'<button data-say="tour {len(CARDS)}">Skip</button>'
    onward = "Done" if last else "Next" if number else "Show me"
    return (
        f'<aside id="tour" aria-label="Tour"><b>{escape(title)}</b><p>{escape(text)}</p><div>'
        f'<span>{count}</span>{skip}<button class="main" data-say="tour {number + 1}">{onward}</button>'
        "</div></aside>"
    )
