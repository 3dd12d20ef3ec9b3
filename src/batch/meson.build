sources += files(
  'baseline.c',
  'discover.c',
  'job.c',
  'merge.c',
  'pool.c',
  'progress.c',
  'run.c',
  'settings.c',
  'worker.c',
)
