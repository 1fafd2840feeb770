"""Tables and figures written out: CSV, LaTeX and the HTML report."""
