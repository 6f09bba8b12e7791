"""The science, files and storage of Pondwise. Nothing here imports Qt."""

VERSION = "0.2.0"
