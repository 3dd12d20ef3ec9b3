executable('weigh', 'lib/weigh.c', dependencies: core_dep, build_by_default: false)
executable('draw-all', 'lib/draw-all.c', dependencies: libraries, build_by_default: false)
executable('weigh-reference', 'lib/weigh-reference.c', dependencies: core_dep, build_by_default: false)
executable('stroke-error', 'lib/stroke-error.c', dependencies: core_dep, build_by_default: false)
