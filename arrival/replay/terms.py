"""The paper's terms, each in a sentence. The player explains them where they appear."""

TERMS = {
    "S": "The chosen switches. In a multi-run, trains start from them and stop at them.",
    "w": "The guess: how many trains start from each switch of S.",
    "F(w)": "How many trains arrive at each switch of S, when w start from there.",
    "D(w)": "F(w), capped at the most visits that a switch can get.",
    "τ": "How many of a switch's waiting trains move on at once.",
    "φ": "How thin a layer must be, beside the layers before it, to join S.",
    "ℓ": "The longest of the shortest paths to a destination.",
    "run profile": "How often the train takes each edge on its way to a destination.",
    "switching flow": "Counts that conserve trains and split them evenly at each switch. "
    "Any such counts lead to the train's true destination.",
    "fixed point": "A guess w with D(w) = w. Its multi-run gives a switching flow.",
    "probe": "One multi-run, which finds D(w) for one guess.",
    "lattice": "All guesses w, from 0 up to the caps.",
    "range now": "Where the search looks now. A cut that is made while another vertex is held "
    "counts only for that guess, so a range may widen again.",
    "Up": "A guess at which every switch of S gets back at least what it sent.",
    "Down": "A guess at which no switch of S gets back more than it sent.",
    "feedback vertex set": "Switches that together meet every cycle.",
}
