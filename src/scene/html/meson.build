sources += files('box-style.c', 'boxes.c', 'flow.c', 'label.c', 'lines.c')
