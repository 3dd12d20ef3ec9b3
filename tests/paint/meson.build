programs = ['diff', 'features', 'filters', 'left-out', 'images']
helpers = files('../document/helpers.c', 'pictures.c')

# The linker puts the test's own functions in the place of these, so the product has no hook.
wrapped = []
foreach name : [
  'sp_transform_list_parse',
  'sp_steps_product',
  'sp_viewport_new',
  'sp_draw_gradient',
  'sp_evaluator_instantiate',
]
  wrapped += '-Wl,--wrap=' + name
endforeach
faults = executable('paint-faults', 'faults.c', dependencies: support_dep, link_args: wrapped)
test('faults', faults, suite: 'paint', protocol: 'tap', env: test_env, timeout: 600)
