"""Each picture, written once as shapes. svg.py paints it for the screen, and plots/ for print."""
