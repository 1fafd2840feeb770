"""A results section in LaTeX: the method in a paragraph, then the tables and figures."""

from colourbench import __version__
from colourbench.analysis.documents.latex import latex, table_latex
from colourbench.analysis.documents.section import Section

_TESTS = (
    "On each graph we compared the algorithms with the Kruskal-Wallis test and, where it rejected, "
    "with two-sided Wilcoxon rank-sum tests under Holm's correction, at the 5% level. A failed run "
    "ranks below every success."
)


def section_latex(section: Section) -> str:
    method = f"{section.method} {_TESTS} The analysis was made with colourbench {__version__}."
    lines = [
        r"% Needs \usepackage{booktabs,longtable,graphicx}, and this folder in \graphicspath",
        r"\section{Results}",
        latex(method.strip()),
        "",
        *(table_latex(table, section.scale_words) for table in section.findings),
    ]
    for i, picture in enumerate(section.pictures, 1):
        size = r"width=\linewidth,height=0.85\textheight,keepaspectratio"
        lines += [
            r"\begin{figure}[htbp]\centering",
            rf"\includegraphics[{size}]{{{picture.name}.pdf}}",
            rf"\caption{{{latex(picture.title)}.}}",
            r"\end{figure}" + r"\clearpage" * (i % 8 == 0),  # LaTeX holds only so many floats
        ]
    return "\n".join([*lines, ""])
