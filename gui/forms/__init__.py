"""Forms made from an analysis's Settings."""
