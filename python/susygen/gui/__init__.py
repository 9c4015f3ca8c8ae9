"""The graphical interface: a local web page. See docs/plots-and-gui.md."""
