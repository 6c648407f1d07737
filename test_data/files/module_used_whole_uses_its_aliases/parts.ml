module Label = Z_label
