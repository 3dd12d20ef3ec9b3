programs = ['names', 'changes', 'variables', 'omissions']
helpers = files('hosts.c')
