"""Mathematics as one line of plain text."""

from rcreport.markup.tree import Atom, Fence, Fraction, Grid, Node, Root, Row, Ruled, Scripts


def plain(row: Row) -> str:
    texts = [_text(node) for node in row]
    for index, node in enumerate(row):
        # On one line, a/b c would be read as a/(b c).
        beside = row[max(index - 1, 0) : index] + row[index + 1 : index + 2]
        if isinstance(node, Fraction) and Atom(" ", role="space") in beside:
            texts[index] = f"({texts[index]})"
    return "".join(texts)


def _grouped(row: Row) -> str:
    text = plain(row)
    single = len(row) == 1 and (isinstance(row[0], Fence) or not set(text) & set(" /"))
    return text if single or not set(text) & set(" /−") else f"({text})"


def _text(node: Node) -> str:
    match node:
        case Atom(text, _, role):
            return {"operator": f" {text} ", "relation": f" {text} ", "comma": f"{text} "}.get(
                role, text
            )
        case Fraction(top, bottom):
            return f"{_grouped(top)}/{_grouped(bottom)}"
        case Root(body, index):
            return f"{plain(index)}√{_grouped(body)}"
        case Scripts(base, below, above):
            power = plain(above)
            raised = {"2": "²", "3": "³", "": ""}.get(power, f"^{_grouped(above)}")
            return plain(base) + ("_" + plain(below) if below else "") + raised
        case Fence(body, left, right):
            return left + plain(body) + right
        case Ruled(body):
            return plain(body)
        case Grid(rows):
            return "; ".join(" ".join(map(plain, row)) for row in rows)
