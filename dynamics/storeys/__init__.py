"""Storey-spring (せん断型) models: one mass a floor, parallel springs between floors."""
