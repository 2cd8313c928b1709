"""Whatever has a control: sliders on a figure, upload and save buttons, the keying studio."""
