"""The ways in which people's programs save the same text."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

reusing_files = settings(
    max_examples=150,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)

savers = st.builds(
    lambda ending, encoding, last: (
        lambda lines: (ending.join(lines) + ending * last).encode(encoding)
    ),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.integers(0, 3),
)


@st.composite
def damaged(draw, content):
    at = draw(st.integers(0, len(content)))
    marks = st.sampled_from([b'"', b",", b"\n", b"-", b"9" * 25, b"\t", b"#", b"\0", b"e", b"."])
    damage = draw(st.binary(max_size=3) | marks)
    return content[:at] + damage + content[at + draw(st.integers(0, 4)) :]
