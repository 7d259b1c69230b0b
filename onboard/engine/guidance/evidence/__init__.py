"""What she is measured to do, as evidence about the chart. See docs/methods/chart.md."""
