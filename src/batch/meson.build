sources += files(
  'baseline-file.c',
  'baseline.c',
  'chain.c',
  'discover.c',
  'ignore.c',
  'job.c',
  'label.c',
  'merge.c',
  'pool.c',
  'progress.c',
  'rewrite.c',
  'run.c',
  'save.c',
  'settings.c',
  'worker.c',
)
subdir('reduce')
