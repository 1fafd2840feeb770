"""`python -m docs.quotes` rewrites the quoted parts of the manual."""

from docs.quotes import PAGES, quoted

for page in PAGES:
    page.write_text(quoted(page), "utf-8")
