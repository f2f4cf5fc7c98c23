"""Each picture is written once as shapes, and painted as SVG or by matplotlib."""
