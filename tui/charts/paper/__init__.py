"""Results for a report: charts as SVG, PDF or PNG, and tables as Markdown or LaTeX."""
