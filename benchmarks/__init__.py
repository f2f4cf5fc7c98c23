"""Measurements of speed and memory, with baselines from the same run. See docs/performance.md."""
