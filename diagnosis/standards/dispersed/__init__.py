"""The checks of Onishi, Teshigawara and Tago on the beams and joints between dispersed braces."""
