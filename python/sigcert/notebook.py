"""A result as a notebook shows it."""

# A browser takes seconds to set more.
MOST_CHARACTERS = 50_000
TOO_LONG = 'The basis is too long to show here. See .basis, or .export("latex").'


def _verbatim(line: str) -> str:
    """`\\verb` is the one way to set any text that LaTeX, MathJax and KaTeX share."""
    return r"\verb!|!".join(rf"\verb|{part}|" if part else "" for part in line.split("|"))


def latex(summary: str, basis: str) -> str:
    """The summary as it is printed, and then the LaTeX of the basis without its comments."""
    lines = summary.splitlines()
    if len(basis) > MOST_CHARACTERS:
        lines.append(TOO_LONG)
        basis = ""
    rows = " \\\\\n".join(map(_verbatim, lines))
    formulas = (line for line in basis.splitlines() if not line.startswith("%"))
    return "\n".join([r"\[\begin{array}{l}", rows, r"\end{array}\]", *formulas])
