"""Random formulas with every quirk: empty clauses, repeats, tautologies and unused variables."""

from hypothesis import strategies as st

from qlearn import sat


@st.composite
def formulas(draw, max_variables=4, max_clauses=5):
    n = draw(st.integers(1, max_variables))
    literal = st.sampled_from([x for x in range(-n, n + 1) if x])
    clause = st.lists(literal, min_size=draw(st.sampled_from([0, 1, 1, 2])), max_size=5)
    clauses = draw(st.lists(clause, max_size=max_clauses))
    return sat.Formula(n, clauses, draw(st.sampled_from(["cnf", "dnf"])))
