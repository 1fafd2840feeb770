"""Tests of whether algorithms differ, on one graph and across many."""
